//! The numbers of one step, and its two sums.

use std::sync::Arc;

use crate::algorithms::dpcm::{self, Predictor};
use crate::families::lossy::definition::LossyRun;
use crate::families::lossy::wording::{added, equals, shown, term};

pub struct Samples(pub Arc<LossyRun<dpcm::Options>>);

/// Its numbers are all whole. They are floats so that a student's can be compared with them.
#[derive(Debug, Clone, Copy)]
pub struct SampleStep {
    pub step_size: f64,
    pub predicts: bool,
    /// An encoder's value, and the one before it. A decoder has neither.
    pub value: Option<f64>,
    pub value_before: Option<f64>,
    pub prediction: f64,
    pub sent: f64,
    pub restored: f64,
}

impl Samples {
    pub fn len(&self) -> usize {
        self.0.numbers.len()
    }

    pub fn is_decoding(&self) -> bool {
        self.0.original().is_none()
    }

    pub fn step(&self, index: usize) -> SampleStep {
        let run = &self.0;
        let before = index.checked_sub(1);
        let value = |index: usize| Some(f64::from(run.original()?.get(index)));
        let last_restored = before.map_or(0, |before| run.restored.values.get(before));
        SampleStep {
            step_size: run.codec.step_size.into(),
            predicts: run.codec.predictor == Predictor::Previous,
            value: value(index),
            value_before: before.and_then(value),
            prediction: run.codec.predict(last_restored) as f64,
            sent: run.numbers.get(index) as f64,
            restored: run.restored.values.get(index) as f64,
        }
    }
}

impl SampleStep {
    /// Such as "(27 − 15) / 5 = 2.4, which rounds to 2.".
    pub fn sent_sum(self) -> String {
        let value = self.value.unwrap_or_default();
        let quotient = (value - self.prediction) / self.step_size;
        let residual = match self.predicts {
            true => format!("({} − {})", shown(value), term(self.prediction)),
            false => shown(value),
        };
        let sum = format!("{residual} / {} {} {}", self.step_size, equals(&[quotient]), shown(quotient));
        match quotient.fract().abs() {
            0.0 => format!("{sum}."),
            0.5 => format!("{sum}, which rounds away from zero to {}.", shown(self.sent)),
            _ => format!("{sum}, which rounds to {}.", shown(self.sent)),
        }
    }

    /// What a value comes back as, before it is held to the range of a pixel.
    pub fn unclamped(self) -> f64 {
        self.prediction + self.sent * self.step_size
    }

    /// Such as "15 + 2 × 5 = 25.".
    pub fn restored_sum(self) -> String {
        let product = match self.predicts {
            true => format!("{} {}", shown(self.prediction), added(self.sent)),
            false => shown(self.sent),
        };
        let held = if self.unclamped() == self.restored {
            String::new()
        } else {
            format!(", held to {}", self.restored)
        };
        format!("{product} × {} = {}{held}.", self.step_size, shown(self.unclamped()))
    }
}
