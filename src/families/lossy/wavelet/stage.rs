//! What wavelet coding shows: the result, the levels of a list or the bands of a picture, and the rounding.
//!
//! A decoder shows them the other way round: the products with the steps, the levels undone, and the result.

use std::sync::{Arc, OnceLock};

use super::bands::{BandPosition, WaveletOptions};
use super::transform::{Band, Filter, FirstAverages};
use crate::base::{Monitor, counted, grouped};
use crate::codec::exhibit::{Align, Exhibit, Panel, Pictures, Shape, Square, Tone, View, Width};
use crate::codec::recording::{Presentation, Stage, Value, Working, WorkingRow};
use crate::families::lossy::definition::LossyRun;
use crate::families::lossy::view::{LISTED, brief, cell, equals, result, selected_pixel};

const BAND_NAMES: [&str; 4] = ["average", "difference across", "difference down", "diagonal difference"];

struct Pyramid {
    run: Arc<LossyRun<WaveletOptions>>,
    /// A decoder's, once they have been looked at.
    first_averages: OnceLock<FirstAverages>,
}

pub fn present(run: Arc<LossyRun<WaveletOptions>>) -> Presentation {
    let kept = format!("{} kept", grouped(run.numbers.kept));
    let record = &Arc::new(Pyramid { run, first_averages: OnceLock::new() });
    let stage = |name| Stage::new(name).wide().with_size(|_| String::new());
    let result = stage("result").with_exhibit(record, Pyramid::result);
    let numbers = |name| stage(name).with_size(move |_| kept.clone()).with_exhibit(record, Pyramid::numbers);
    let levels = match record.is_list() {
        true => stage("levels").with_exhibit(record, Pyramid::levels),
        false => stage("bands").with_exhibit(record, Pyramid::bands),
    };
    let stages = match record.run.original() {
        Some(_) => vec![
            result,
            levels.with_working(record, Pyramid::splits),
            numbers("rounding").with_working(record, Pyramid::number_rows),
        ],
        None => vec![numbers("products").with_working(record, Pyramid::joins), levels, result.shown_first()],
    };
    let caption = if record.run.original().is_some() { Pyramid::caption } else { Pyramid::decoder_caption };
    Presentation::new(record, caption, stages)
}

impl Pyramid {
    fn is_list(&self) -> bool {
        self.run.restored.raster.height == 1
    }

    fn averages(&self) -> &FirstAverages {
        let bands = &self.run.numbers;
        if let Some(unrounded) = &bands.unrounded {
            return &unrounded.first_averages;
        }
        self.first_averages.get_or_init(|| {
            let product = |band, offset| bands.product(band, offset);
            bands.wavelet.inverse(bands.raster, product, |_, _| {}, &Monitor::default()).unwrap_or_default()
        })
    }

    /// What the notation has for a coefficient, and the step that it counts. `step=0` has none.
    fn sent(&self, position: BandPosition) -> (f64, Option<f64>) {
        let bands = &self.run.numbers;
        let number = self.run.codec.written(bands, position);
        (number, (self.run.codec.step > 0).then_some(bands.raster.real(bands.steps[position.band])))
    }

    /// The name of a coefficient's band, and its level.
    fn band(&self, position: BandPosition) -> (&'static str, usize) {
        let band = self.run.numbers.bands[position.band];
        let name =
            if self.is_list() && band.left > 0 { "difference" } else { BAND_NAMES[band.orientation()] };
        (name, band.level + self.run.numbers.omitted_levels)
    }

    /// The cells for the first coefficients of these bands: their values, their steps, and the numbers sent.
    fn cells(&self, is_wanted: impl Fn(Band) -> bool) -> [Value; 3] {
        let bands = &self.run.numbers;
        let mut positions = Vec::new();
        let mut steps = Vec::new();
        for &band in bands.bands.iter().filter(|&&band| is_wanted(band)) {
            let at = |offset: usize| {
                bands.position_at(band.left + offset % band.width, band.top + offset / band.width)
            };
            positions.extend((0..band.len().min(LISTED + 1)).map(at));
            steps.extend(self.sent(at(0)).1);
        }
        [
            cell(positions.iter().map(|&position| self.run.numbers.coefficient(position)))
                .in_tone(Tone::ACCENT),
            cell(steps).in_tone(Tone::MUTED),
            cell(positions.iter().map(|&position| self.sent(position).0)),
        ]
    }

    /// The encoder's working: the values, a row for each level, and one for the last averages.
    fn splits<'a>(&'a self, _: &'a View) -> Working<'a> {
        let averages = self.averages();
        let columns = ["level", "averages", "differences", "step", "sent"].map(|key| (key, Align::Left));
        Working::new("Levels", &columns, averages.len() + 1, move |level| {
            let Some(own) = averages.get(level) else {
                let [averages, step, sent] = self.cells(|band| band.orientation() == 0);
                return WorkingRow {
                    values: vec![Value::text(level - 1), averages, Value::empty(), step, sent],
                    token: None,
                };
            };
            let [differences, step, sent] = self.cells(|band| band.orientation() > 0 && band.level == level);
            WorkingRow {
                values: vec![Value::text(level), cell(own.clone()), differences, step, sent],
                token: None,
            }
        })
    }

    /// The decoder's working: the coarsest averages, and then a row for each level that is undone.
    fn joins<'a>(&'a self, view: &'a View) -> Working<'a> {
        let bands = &self.run.numbers;
        let averages = self.averages();
        let coarsest = bands.bands[0].level;
        // A row is done when the last of its bands has been read.
        let is_done = |row: &usize| {
            let last = bands.bands.iter().rposition(|band| band.level + row > coarsest).unwrap_or(0);
            view.written >= if bands.is_grid { bands.raster.len() } else { bands.starts[last + 1] }
        };
        let columns =
            ["level", "sent", "step", "products", "inverse", "restored"].map(|key| (key, Align::Left));
        Working::new("Levels", &columns, (0..averages.len()).take_while(is_done).count(), move |row| {
            let level = coarsest - row.saturating_sub(1);
            let [products, step, sent] =
                self.cells(|band| (band.orientation() > 0) == (row > 0) && band.level == level);
            let inverse = cell(averages[coarsest - row].clone());
            let mut values = vec![Value::text(level + bands.omitted_levels), sent, step, products, inverse];
            let restored = self.run.restored.iter().map(|value| bands.raster.real(value));
            values.extend((row == coarsest).then(|| cell(restored)));
            WorkingRow { values, token: None }
        })
    }

    /// A row for each coefficient.
    fn number_rows<'a>(&'a self, view: &'a View) -> Working<'a> {
        let is_encoder = self.run.original().is_some();
        let [first, last] = if is_encoder { ["value", "sent"] } else { ["sent", "product"] };
        let mut columns = ["level", first, "step", last, "band"].map(|key| (key, Align::Right));
        columns[4].1 = Align::Left;
        Working::of_tokens("Rounding", &columns, view, move |token| {
            let position = self.run.numbers.position_of(token.index);
            let (name, level) = self.band(position);
            let (sent, step) = self.sent(position);
            let sent = Value::text(sent).in_tone(Tone::ACCENT);
            let coefficient = cell([self.run.numbers.coefficient(position)]);
            let [first, last] = if is_encoder { [coefficient, sent] } else { [sent, coefficient] };
            let [level, step, name] =
                [Value::text(level), cell(step), Value::text(name)].map(|value| value.in_tone(Tone::MUTED));
            vec![level, first, step, last, name]
        })
    }

    fn result<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let restored = &self.run.restored;
        Some(result(view, self.run.original(), restored, "restored", selected_pixel(view, restored)))
    }

    fn numbers<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let title = if self.run.original().is_some() { "Rounding" } else { "Products" };
        Some(Exhibit::new(title, vec![Shape::Table(self.number_rows(view).table(view))]))
    }

    fn levels<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let mut working = match self.run.original() {
            Some(_) => Working { row_count: self.averages().len(), ..self.splits(view) },
            None => self.joins(view),
        };
        // The next stage has the rest.
        working.columns.truncate(if self.run.original().is_some() { 3 } else { 5 });
        let mut table = working.table(view);
        table.columns[0].align = Align::Right;
        table.columns[1].width = Width::Wide;
        Some(Exhibit::new("Levels", vec![Shape::Table(table)]))
    }

    fn bands<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let bands = &self.run.numbers;
        let outline = view.selected.map(|token| {
            let BandPosition { band, x, y, .. } = bands.position_of(token);
            Square { x: bands.bands[band].left + x, y: bands.bands[band].top + y, side: 1, is_source: false }
        });
        let panel = |title: &str, is_rounded: bool| {
            let colour = move |x, y| {
                let position @ BandPosition { band, .. } = bands.position_at(x, y);
                let value = if is_rounded {
                    bands.raster.real(bands.number(position) as f64 * bands.steps[band])
                } else {
                    self.run.numbers.coefficient(position)
                };
                // The root keeps small differences in sight.
                [if band == 0 { value } else { 48.0 * value.abs().sqrt() } as u8; 3]
            };
            Panel { outlines: outline.into_iter().collect(), ..Panel::new(title, colour) }
        };
        let panels = match self.run.original() {
            Some(_) => vec![panel("coefficients; black is 0", false), panel("after rounding", true)],
            None => vec![panel("products; black is 0", true)],
        };
        let pictures = Shape::Pictures(Pictures { raster: bands.raster, panels });
        Some(Exhibit::new("Bands", vec![pictures]).detail(counted(bands.bands[0].level, "level")))
    }

    /// The average of a pair and its two values, for one of the first coefficients in Haar's transform of a list.
    fn pair(&self, position: BandPosition) -> Option<[f64; 3]> {
        if !self.is_list() || self.run.codec.wavelet.filter != Filter::Haar {
            return None;
        }
        let level = self.run.numbers.bands[position.band].level;
        let averages = self.averages();
        let &[a, b] = averages[level.checked_sub(1)?].get(2 * position.x..)?.first_chunk()?;
        Some([averages[level][position.x], a, b])
    }

    fn caption(&self, view: &View, token: usize, _: usize) -> Option<String> {
        let position = self.run.numbers.position_of(token);
        let (name, level) = self.band(position);
        let (sent, step) = self.sent(position);
        let exact = self.run.numbers.coefficient(position);
        let value = brief(exact);
        let mut found = value.clone();
        if let Some([_, a, b]) = self.pair(position) {
            let sign = if position.band == 0 { '+' } else { '−' };
            found = format!("({} {sign} {}) / 2 {} {value}", brief(a), term(b), equals(&[a, b, exact]));
            if level > 1 {
                found += &format!(", from the averages of level {}", level - 1);
            }
        }
        let outcome = match step {
            None => "It is sent as it is".to_owned(),
            Some(step) => {
                let quotient = exact / step;
                let sign = equals(&[exact, step, quotient]);
                format!("{value} / {} {sign} {}: send {sent}", brief(step), brief(quotient))
            }
        };
        let size = counted(view.trace.get(token)?.bit_len(), "bit");
        Some(format!("This {name} of level {level} is {found}. {outcome}, in {size}."))
    }

    fn decoder_caption(&self, _: &View, token: usize, _: usize) -> Option<String> {
        let position = self.run.numbers.position_of(token);
        let (name, level) = self.band(position);
        let (sent, step) = self.sent(position);
        let exact = self.run.numbers.coefficient(position);
        let product = match step {
            Some(step) => format!("{sent} × {} {} {}", brief(step), equals(&[step, exact]), brief(exact)),
            None => brief(exact),
        };
        let undone = match self.pair(position) {
            _ if position.band == 0 => "The levels are undone from the coarsest averages on".into(),
            Some(pair) => {
                let sign = equals(&[&pair[..], &[exact]].concat());
                let [average, a, b] = pair.map(brief);
                format!("The pair is {average} + {0} {sign} {a} and {average} − {0} {sign} {b}", term(exact))
            }
            None => format!(
                "With the averages of level {level}, the differences give those of level {}",
                level - 1
            ),
        };
        Some(format!("This {name} of level {level} is {product}. {undone}."))
    }
}

/// A number that follows a sign.
fn term(number: f64) -> String {
    let text = brief(number);
    if text.starts_with('-') { format!("({text})") } else { text }
}
