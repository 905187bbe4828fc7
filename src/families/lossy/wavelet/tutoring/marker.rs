//! Marks the coefficients, or the restored values. Each number is a step, and the finest level is the first.

use super::habits;
use super::sheet::WaveletByHand;
use super::sums::{HandSum, SumSource};
use crate::base::{Result, counted};
use crate::codec::exhibit::View;
use crate::codec::tutoring::{Grade, Marker, Mistake};
use crate::families::lossy::typed_numbers::{self, agrees};
use crate::families::lossy::wording::{exact, precise};

const ORDER: &str = "The average comes first, then the differences from the last level back to the first.";

impl Marker for WaveletByHand {
    fn mark(&self, _: &View, typed: &str) -> Option<Result<Grade>> {
        let right: Vec<f64> = match self.is_decoding() {
            true => self.run.restored.iter().map(|value| self.run.restored.raster.real(value)).collect(),
            false => (0..self.len()).map(|token| self.sent(token)).collect(),
        };
        Some(typed_numbers::read(typed, &right).map(|written| match self.mistake(&written, &right) {
            Some(mistake) => Grade::wrong(self.len(), mistake),
            None => Grade::right(self.len()),
        }))
    }
}

fn listed(numbers: &[f64]) -> String {
    numbers.iter().copied().map(precise).collect::<Vec<_>>().join(" ")
}

impl WaveletByHand {
    /// The places of the answer's numbers, in the order in which they are worked out.
    fn places_in_turn(&self) -> Vec<usize> {
        let mut places: Vec<usize> = (0..self.len()).collect();
        if !self.is_decoding() {
            let bands = &self.run.numbers;
            places.sort_by_key(|&token| {
                let position = bands.position_of(token);
                (bands.bands[position.band].level, position.y, position.x, position.band)
            });
        }
        places
    }

    /// Where a number of the answer lies in the grid.
    fn position_of(&self, place: usize) -> usize {
        let bands = &self.run.numbers;
        if self.is_decoding() {
            return place;
        }
        let position = bands.position_of(place);
        let band = bands.bands[position.band];
        (band.top + position.y) * bands.raster.width + band.left + position.x
    }

    /// The last sum that finds the number at this place of the answer, and which of its results that is.
    fn sum_for(&self, place: usize) -> Option<(&HandSum, usize)> {
        let sheet = self.sheet();
        let position = self.position_of(place);
        // A value that the last line only passes on has no sum there.
        let line = sheet.lines.iter().rposition(|line| line.positions.contains(&position))?;
        sheet.sums.iter().filter(|sum| sum.source == SumSource::Line(line)).find_map(|sum| {
            Some((sum, sum.found.iter().position(|&slot| sheet.lines[line].position(slot) == position)?))
        })
    }

    /// A grid of coefficients may be written as it lies, and a restored value before it is rounded.
    fn is_also_right(&self, written: &[f64], right: &[f64]) -> bool {
        if written.len() != right.len() {
            return false;
        }
        if !self.is_decoding() {
            return !self.is_list()
                && (0..right.len()).all(|token| agrees(written[self.position_of(token)], right[token]));
        }
        let is_unrounded = |place: usize| {
            let result = self.sum_for(place).map(|(sum, result)| sum.results[result]);
            result.is_some_and(|result| (written[place] - result).abs() < 0.05)
        };
        self.rounds()
            && (0..right.len()).all(|place| agrees(written[place], right[place]) || is_unrounded(place))
    }

    fn mistake(&self, written: &[f64], right: &[f64]) -> Option<Mistake> {
        if self.is_also_right(written, right) {
            return None;
        }
        let places = self.places_in_turn();
        let is_wrong =
            |&place: &usize| !written.get(place).is_some_and(|&number| agrees(number, right[place]));
        let text =
            |numbers: &[f64], place: usize| numbers.get(place).copied().map(precise).unwrap_or_default();
        let lengths = format!(
            "The answer has {}, and needs {}: one for each value.",
            counted(written.len(), "number"),
            right.len()
        );
        let Some(turn) = places.iter().position(is_wrong) else {
            let got = text(written, right.len());
            return (!got.is_empty()).then(|| Mistake {
                step: right.len() + 1,
                expected: String::new(),
                got,
                why: lengths,
            });
        };
        let is_plain_list = self.is_list() && !self.rounds() && !self.is_decoding();
        // All is worked out rightly then, and only the last step, the writing down, has gone wrong.
        if is_plain_list && let Some(cause) = habits::in_ordering(&self.sheet().lines, written, right) {
            let why = format!("{cause} {ORDER}");
            return Some(Mistake { step: right.len(), expected: listed(right), got: listed(written), why });
        }
        let place = places[turn];
        let (expected, got) = (text(right, place), text(written, place));
        if let Some(habit) = self.habit(written).filter(|_| self.rounds()) {
            let step = self.run.codec.step;
            let why = format!("{habit} Besides, step={step} rounds the coefficients, and step=0 keeps them.");
            return Some(Mistake { step: turn + 1, expected, got, why });
        }
        let cause = if written.len() == right.len() { self.cause(written, place) } else { Some(lengths) };
        let why = Vec::from_iter(cause.into_iter().chain([self.right_number(place, right[place])])).join(" ");
        Some(Mistake { step: turn + 1, expected, got, why })
    }

    fn rounding_of(&self, token: usize) -> Option<&HandSum> {
        let sums = &self.sheet().sums;
        sums.iter().find(|sum| sum.source == SumSource::Token(token)).filter(|_| !self.is_decoding())
    }

    /// A slip that explains the whole answer.
    fn habit(&self, written: &[f64]) -> Option<String> {
        let lines = &self.sheet().lines;
        match (self.is_haar() && self.is_list(), self.is_decoding()) {
            (true, false) => habits::in_splitting(lines, written),
            (true, true) if !self.rounds() => habits::in_joining(lines, written),
            _ => None,
        }
    }

    /// A habit, or else a slip that gives the first wrong number.
    fn cause(&self, written: &[f64], place: usize) -> Option<String> {
        self.habit(written).or_else(|| {
            let (sum, result) =
                self.rounding_of(place).map(|sum| (sum, 0)).or_else(|| self.sum_for(place))?;
            let slip = sum.slips.iter().find(|(results, _)| agrees(written[place], results[result]))?;
            Some(slip.1.to_owned())
        })
    }

    /// How the number at this place comes about.
    fn right_number(&self, place: usize, number: f64) -> String {
        let lead = format!("Number {} is {}", place + 1, exact(number));
        if let Some(sum) = self.rounding_of(place) {
            return format!("{lead}: {}.", sum.workings[0]);
        }
        match self.sum_for(place) {
            Some((HandSum { source: SumSource::Line(line), workings, .. }, result)) => {
                format!(
                    "{lead}: at {}, {}.",
                    self.sheet().lines[*line].title().to_lowercase(),
                    workings[result]
                )
            }
            _ => format!("{lead}."),
        }
    }
}
