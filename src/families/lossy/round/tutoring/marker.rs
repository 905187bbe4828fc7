//! Marks the numbers that are sent, or the values that are restored. Each is a step.

use super::sample::{SampleStep, Samples};
use super::slips::{habits, restoring_reason, sending_reason};
use crate::base::{Result, counted};
use crate::codec::exhibit::View;
use crate::codec::tutoring::{Grade, Marker, Mistake};
use crate::families::lossy::typed_numbers::{self, agrees};
use crate::families::lossy::wording::precise;

impl Marker for Samples {
    fn mark(&self, _: &View, typed: &str) -> Option<Result<Grade>> {
        let steps: Vec<SampleStep> = (0..self.len()).map(|index| self.step(index)).collect();
        let right: Vec<f64> =
            steps.iter().map(|step| if self.is_decoding() { step.restored } else { step.sent }).collect();
        Some(typed_numbers::read(typed, &right).map(|written| self.grade(&steps, &right, &written)))
    }
}

impl Samples {
    fn grade(&self, steps: &[SampleStep], right: &[f64], written: &[f64]) -> Grade {
        let index =
            written.iter().zip(right).take_while(|&(&written, &right)| agrees(written, right)).count();
        let sum = |step: SampleStep| if self.is_decoding() { step.restored_sum() } else { step.sent_sum() };
        let lengths =
            format!("The answer has {}, and needs {}.", counted(written.len(), "number"), right.len());
        let why = match (steps.get(index), written.get(index)) {
            (None, None) => return Grade::right(steps.len()),
            (None, Some(_)) => lengths,
            (Some(&step), None) => format!("{lengths} Next comes {}", sum(step)),
            (Some(&step), Some(_)) if written[index..] == right[index + 1..] => {
                format!("A number is left out here: {}", sum(step))
            }
            (Some(&step), Some(&number)) if self.is_decoding() => restoring_reason(step, number),
            (Some(&step), Some(&number)) => sending_reason(step, number, &habits(steps, written)),
        };
        let text = |numbers: &[f64]| numbers.get(index).copied().map(precise).unwrap_or_default();
        Grade::wrong(steps.len(), Mistake { step: index + 1, expected: text(right), got: text(written), why })
    }
}
