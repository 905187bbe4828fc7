//! What wavelet coding shows: the result, the levels of a list or the bands of a picture, and the rounding.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::bands::Bands;
use super::transform::{Band, Wavelet};
use crate::base::{counted, grouped};
use crate::codec::exhibit::{Align, Exhibit, Panel, Pictures, Row, Shape, Span, Square, Table, View, Width};
use crate::codec::{Stage, Stages};
use crate::families::lossy::scheme::Work;
use crate::families::lossy::view::{brief, comparison, selected_square};
use crate::source::{Picture, Raster};

/// How many numbers of a level are listed.
const LISTED: usize = 16;
const NAMES: [&str; 4] = ["average", "difference across", "difference down", "diagonal difference"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Kind {
    Result,
    Levels,
    Rounding,
}

#[derive(Debug)]
struct Shared {
    wavelet: Wavelet,
    step: u64,
    work: Arc<Work<Bands>>,
    coefficients: OnceLock<Vec<f64>>,
    /// The first averages and differences of each level of a list.
    levels: OnceLock<Vec<[String; 2]>>,
    kept: usize,
}

#[derive(Debug)]
struct Pyramid(Kind, Arc<Shared>);

pub fn stages(wavelet: Wavelet, step: u64, work: &Arc<Work<Bands>>) -> Stages {
    let kept = work.sent.numbers.iter().filter(|&&number| number != 0).count();
    let shared = Arc::new(Shared {
        wavelet,
        step,
        work: Arc::clone(work),
        coefficients: OnceLock::new(),
        levels: OnceLock::new(),
        kept,
    });
    [Kind::Result, Kind::Levels, Kind::Rounding]
        .map(|kind| Box::new(Pyramid(kind, Arc::clone(&shared))) as Box<dyn Stage>)
        .into()
}

impl Shared {
    fn coefficients(&self) -> &[f64] {
        self.coefficients.get_or_init(|| self.wavelet.forward(&self.work.loss.original))
    }

    /// A token's band, and its column and row there.
    fn place(&self, token: usize) -> (Band, usize, usize) {
        let bands = &self.work.sent;
        let index = bands.band_of(token);
        let band = bands.bands[index];
        let offset = token - bands.starts[index];
        (band, offset % band.width, offset / band.width)
    }

    fn coefficient(&self, token: usize) -> f64 {
        let (band, x, y) = self.place(token);
        self.coefficients()[self.work.loss.original.raster.position(band.left + x, band.top + y)]
    }

    fn name(&self, band: Band) -> &'static str {
        if self.work.loss.original.raster.height == 1 && band.left > 0 {
            "difference"
        } else {
            NAMES[band.orientation()]
        }
    }

    fn levels(&self) -> Table<'_> {
        let original = &self.work.loss.original;
        let levels = self.levels.get_or_init(|| {
            let list = |values: &[f64]| {
                values
                    .iter()
                    .take(LISTED)
                    .map(|&value| brief(value))
                    .chain((values.len() > LISTED).then(|| "…".into()))
                    .collect::<Vec<_>>()
                    .join(" ")
            };
            // The first numbers of a level depend only on the start of the list.
            let level = |level: usize| {
                let length = original.values.len().min((2 * LISTED) << level);
                let start = Picture {
                    raster: Raster::row(length, false),
                    values: original.values[..length].to_vec(),
                };
                let values = Wavelet { max_levels: level, ..self.wavelet }.forward(&start);
                let averages = length.div_ceil(1 << level);
                [
                    list(&values[..averages]),
                    list(&values[averages..length.div_ceil(1 << level.saturating_sub(1))]),
                ]
            };
            (0..=self.wavelet.sizes(original.raster).len()).map(level).collect()
        });
        let row = |level: usize| {
            Row::of_spans(
                vec![Span::muted(level), Span::plain(&levels[level][0]), Span::accent(&levels[level][1])],
                false,
                None,
            )
        };
        let mut table = Table::new(
            &[("level", Align::Right), ("averages", Align::Left), ("differences", Align::Left)],
            levels.len(),
            None,
            row,
        );
        table.columns[1].width = Width::Wide;
        table
    }

    fn bands(&self, view: &View) -> Pictures<'_> {
        let raster = self.work.loss.original.raster;
        let sent = &self.work.sent;
        let panel = |title: &str, is_rounded: bool| {
            Panel::new(title, move |x, y| {
                let holds = |band: &Band| {
                    (band.left..band.left + band.width).contains(&x)
                        && (band.top..band.top + band.height).contains(&y)
                };
                let index = sent.bands.iter().rposition(holds).unwrap_or(0);
                let band = sent.bands[index];
                let number = sent.numbers[sent.starts[index] + (y - band.top) * band.width + x - band.left];
                let value = if is_rounded {
                    number as f64 * sent.steps[index]
                } else {
                    self.coefficients()[raster.position(x, y)]
                };
                // The root keeps small differences in sight.
                [if index == 0 { value } else { 48.0 * value.abs().sqrt() } as u8; 3]
            })
        };
        let outline = view.selected.map(|token| self.place(token)).map(|(band, x, y)| Square {
            x: band.left + x,
            y: band.top + y,
            side: 1,
            is_source: false,
        });
        let panels = [panel("coefficients; black is 0", false), panel("after rounding", true)];
        Pictures {
            raster,
            panels: panels.map(|panel| Panel { outlines: outline.into_iter().collect(), ..panel }).into(),
        }
    }

    fn rounding<'a>(&'a self, view: &'a View) -> Table<'a> {
        let headings = [
            ("level", Align::Right),
            ("value", Align::Right),
            ("step", Align::Right),
            ("sent", Align::Right),
            ("band", Align::Left),
        ];
        view.token_table(&headings, move |index, token| {
            let (band, ..) = self.place(index);
            let step =
                if self.step == 0 { "–".into() } else { brief(self.wavelet.step_in(band, self.step)) };
            vec![
                Span::muted(band.level),
                Span::plain(brief(self.coefficient(index))),
                Span::muted(step),
                Span::accent((view.label)(token)),
                Span::muted(self.name(band)),
            ]
        })
    }
}

impl Stage for Pyramid {
    fn name(&self) -> &'static str {
        let is_list = self.1.work.loss.original.raster.height == 1;
        ["result", if is_list { "levels" } else { "bands" }, "rounding"][self.0 as usize]
    }

    fn size(&self, _: &View) -> Option<String> {
        Some(if self.0 == Kind::Rounding { format!("{} kept", grouped(self.1.kept)) } else { String::new() })
    }

    fn is_wide(&self) -> bool {
        true
    }

    /// The first values that a coefficient is made from.
    fn origin(&self, token: usize) -> Option<Range<usize>> {
        let raster = self.1.work.loss.original.raster;
        let (band, x, y) = self.1.place(token);
        let [left, right] = [x << band.splits[0], ((x + 1) << band.splits[0]) - 1]
            .map(|x| raster.position(x, y << band.splits[1]));
        Some(left..right + 1)
    }

    /// The finest coefficient that a value goes into.
    fn token_of(&self, position: usize) -> Option<usize> {
        let sent = &self.1.work.sent;
        let (x, y) = self.1.work.loss.original.raster.place(position);
        sent.bands.iter().zip(&sent.starts).rev().find_map(|(band, start)| {
            let (x, y) = (x >> band.splits[0], y >> band.splits[1]);
            (x < band.width && y < band.height).then_some(start + y * band.width + x)
        })
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let Self(kind, shared) = self;
        let loss = &shared.work.loss;
        Some(match kind {
            Kind::Result => comparison(view, loss, selected_square(view, loss, 1).into_iter().collect()),
            Kind::Levels if loss.original.raster.height == 1 => {
                Exhibit::new("Levels", vec![Shape::Table(shared.levels())])
            }
            Kind::Levels => Exhibit::new("Bands", vec![Shape::Pictures(shared.bands(view))])
                .detail(counted(shared.work.sent.bands[0].level, "level")),
            Kind::Rounding => Exhibit::new("Rounding", vec![Shape::Table(shared.rounding(view))]),
        })
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let shared = &self.1;
        let (band, ..) = shared.place(index);
        let outcome = match shared.step {
            0 => "It is sent as it is".to_owned(),
            step => format!(
                "In steps of {} that is {}",
                brief(shared.wavelet.step_in(band, step)),
                shared.work.sent.numbers[index]
            ),
        };
        let settled = counted(view.trace.get(index)?.bit_len(), "bit");
        Some(format!(
            "This {} of level {} is {}. {outcome}, and the arithmetic coder writes {settled}.",
            shared.name(band),
            band.level,
            brief(shared.coefficient(index))
        ))
    }

    fn decoder_caption(&self, _: &View, index: usize) -> Option<String> {
        let (band, ..) = self.1.place(index);
        Some(format!(
            "This number is the next {} of level {}. Once all are read, the levels are undone from the coarsest on.",
            self.1.name(band),
            band.level
        ))
    }

    fn worked_table<'a>(&'a self, view: &'a View) -> Option<(&'static str, Table<'a>)> {
        match self.0 {
            Kind::Levels if self.1.work.loss.original.raster.height == 1 => Some(("Levels", self.1.levels())),
            Kind::Rounding => Some(("Rounding", self.1.rounding(view))),
            _ => None,
        }
    }
}
