//! What fractal coding shows: the picture pass by pass, and each square linked to the one that it copies.

use std::sync::{Arc, OnceLock};

use super::map::{CONTRAST_UNIT, FractalOptions, PASSES};
use super::passes;
use crate::base::Monitor;
use crate::codec::exhibit::{Align, Exhibit, Square, View};
use crate::codec::recording::{Presentation, Stage, Value, Working, WorkingRow};
use crate::families::lossy::definition::LossyRun;
use crate::families::lossy::view::{cell, result};
use crate::source::Signal;

const TURNS: [&str; 8] = [
    "as it stands",
    "mirrored left to right",
    "mirrored top to bottom",
    "turned half round",
    "mirrored in its diagonal",
    "turned a quarter right",
    "turned a quarter left",
    "mirrored in its other diagonal",
];

struct FractalPasses {
    run: Arc<LossyRun<FractalOptions>>,
    /// The picture after each pass, once any has been looked at.
    pictures: OnceLock<Vec<Signal>>,
    /// How far a pixel is on average after each pass: from the original, or in a decoder from the pass before.
    distances: [OnceLock<f64>; PASSES],
}

pub fn present(run: Arc<LossyRun<FractalOptions>>) -> Presentation {
    let record = &Arc::new(FractalPasses { run, pictures: OnceLock::new(), distances: Default::default() });
    let mut stage = Stage::new("copies").wide().with_exhibit(record, FractalPasses::exhibit);
    if record.run.original().is_none() {
        stage = stage.with_working(record, FractalPasses::passes);
    }
    Presentation::new(
        record,
        FractalPasses::caption,
        vec![stage.with_working(record, FractalPasses::squares)],
    )
}

impl FractalPasses {
    fn after_pass(&self, pass: usize) -> Option<&Signal> {
        let all = || passes::pictures(&self.run.numbers, 0, &Monitor::default()).unwrap_or_default();
        self.pictures.get_or_init(all).get(pass)
    }

    fn distance(&self, pass: usize) -> Option<f64> {
        let picture = self.after_pass(pass)?;
        let other = self.run.original().or_else(|| self.after_pass(pass.checked_sub(1)?));
        let measure = || {
            let mut sum = 0;
            for (position, value) in picture.iter().enumerate() {
                // The first pass starts from flat grey.
                sum += u64::from(value.abs_diff(other.map_or(128, |other| other.get(position))));
            }
            sum as f64 / picture.raster.len() as f64
        };
        Some(*self.distances[pass].get_or_init(measure))
    }

    /// A square, and its source unless it is flat.
    fn outlines(&self, token: usize) -> Vec<Square> {
        let map = &self.run.numbers;
        let Some(index) = token.checked_sub(PASSES) else { return Vec::new() };
        let [x, y] = map.position(index).map(|squares| squares * map.side);
        let mut outlines = vec![Square { x, y, side: map.side, is_source: false }];
        if map.copies[index].contrast != 0 {
            let [x, y] = map.copies[index].source.map(|squares| squares * map.side);
            outlines.push(Square { x, y, side: 2 * map.side, is_source: true });
        }
        outlines
    }

    fn passes<'a>(&'a self, view: &'a View) -> Working<'a> {
        let columns = [("pass", Align::Right), ("change", Align::Right), ("pixels", Align::Left)];
        Working::new("Passes", &columns, view.written.min(PASSES), |pass| {
            let pixels = self.after_pass(pass).into_iter().flat_map(Signal::iter);
            WorkingRow {
                values: vec![Value::text(pass + 1), cell(self.distance(pass)), cell(pixels)],
                token: Some(pass),
            }
        })
    }

    fn squares<'a>(&'a self, view: &'a View) -> Working<'a> {
        let map = &self.run.numbers;
        let columns =
            ["x", "y", "source_x", "source_y", "turn", "contrast", "mean"].map(|key| (key, Align::Right));
        Working::new("Squares", &columns, view.written.saturating_sub(PASSES), |index| {
            let mut values = Vec::from(map.position(index).map(|squares| Value::text(squares * map.side)));
            values.extend(map.fields(index).map(Value::text));
            WorkingRow { values, token: Some(PASSES + index) }
        })
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let original = self.run.original();
        if let Some(pass @ ..PASSES) = view.selected {
            let name = format!("pass {} of {PASSES}", pass + 1);
            return Some(result(view, original, self.after_pass(pass)?, &name, Vec::new()));
        }
        let outlines = view.selected.map(|token| self.outlines(token)).unwrap_or_default();
        Some(result(view, original, &self.run.restored, "restored", outlines))
    }

    fn caption(&self, _: &View, token: usize, _: usize) -> Option<String> {
        let Some(index) = token.checked_sub(PASSES) else { return self.pass_caption(token) };
        let [x, y, turn, contrast, mean] = self.run.numbers.fields(index);
        Some(match self.outlines(token)[..] {
            [own, _] => format!(
                "The square at ({}, {}) is the one at ({x}, {y}), halved, {}, at {contrast}/{CONTRAST_UNIT} of its contrast, around a mean of {mean}.",
                own.x, own.y, TURNS[turn as usize]
            ),
            _ if self.run.original().is_none() => {
                format!("This square has no contrast, so all its pixels are {}.", mean.min(255))
            }
            _ => format!("This square is nearly flat, so only its mean is sent: {mean}."),
        })
    }

    fn pass_caption(&self, pass: usize) -> Option<String> {
        let work = match pass {
            0 => "starts from flat grey, so each square gets only its mean",
            _ => "copies every square again, from the last pass",
        };
        let outcome = match self.run.original() {
            Some(_) => format!("is now {:.1} off", self.distance(pass)?),
            None => format!("changes by {:.2}", self.distance(pass)?),
        };
        Some(format!("Pass {} of the decoder {work}. A pixel {outcome} on average.", pass + 1))
    }
}
