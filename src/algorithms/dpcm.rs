//! Uniform quantisation, and differential pulse-code modulation (C. Chapin Cutler, 1950).
//!
//! A quantiser divides each value by a step size and rounds, so a value comes back at most half a step off. DPCM
//! first subtracts a prediction. Neighbours are alike, so the residuals are small and cheap to code.
//!
//! The encoder predicts from the last *restored* value, and not from the last true one. The decoder has only
//! the restored one, and the errors would add up if the two predicted differently.
//!
//! ```
//! use bitlens::algorithms::dpcm::{self, Predictor};
//!
//! let mut options = dpcm::Options::default();
//! options.predictor = Predictor::Previous;
//! let mut numbers = Vec::new();
//! for step in dpcm::encode([12, 40, 8, 200], &options) {
//!     numbers.push(step?.quantised);
//! }
//! assert_eq!(numbers, [1, 2, -3, 13]);
//!
//! let mut values = Vec::new();
//! for step in dpcm::decode(numbers, &options) {
//!     values.push(step?.restored);
//! }
//! assert_eq!(values, [16, 48, 0, 208]);
//! # Ok::<(), bitlens::Error>(())
//! ```

use crate::base::{Error, Result, for_each};

/// What is subtracted from a value before it is rounded.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Predictor {
    /// Nothing: plain quantisation.
    None,
    /// The last restored value, and 0 at the start: DPCM.
    Previous,
}

/// The quantiser and the predictor.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The distance between two levels, at least 1. The default is 16.
    pub step_size: u32,
    /// The default is [`Predictor::None`].
    pub predictor: Predictor,
    /// Whether restored values are held to 0..=255, as pixels are. By default they are not.
    pub clamps: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { step_size: 16, predictor: Predictor::None, clamps: false }
    }
}

/// One value that the encoder has quantised.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The value that was read.
    pub value: i64,
    /// What the decoder will expect it to be.
    pub prediction: i64,
    /// (value − prediction) / step size, rounded. Halves round away from zero.
    pub quantised: i64,
    /// What the decoder will make of that.
    pub restored: i64,
}

/// One value that the decoder has restored.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecodeStep {
    /// The number that was read.
    pub quantised: i64,
    /// What the value was expected to be.
    pub prediction: i64,
    /// prediction + quantised × step size.
    pub restored: i64,
}

/// Quantises each value in turn.
pub fn encode(
    values: impl IntoIterator<Item = i32>,
    options: &Options,
) -> impl Iterator<Item = Result<Step>> {
    let options = *options;
    let mut prediction = 0;
    for_each("value", values, options.checked_step_size(), move |value, &mut size| {
        let value = i64::from(value);
        let residual = value - prediction;
        let quantised = residual.signum() * ((residual.abs() + size / 2) / size);
        let restored = options.clamp(prediction + quantised * size);
        let step = Step { value, prediction, quantised, restored };
        prediction = options.predict(restored);
        Ok(step)
    })
}

/// Restores a value from each number. One that overflows is an error.
pub fn decode(
    numbers: impl IntoIterator<Item = i64>,
    options: &Options,
) -> impl Iterator<Item = Result<DecodeStep>> {
    let options = *options;
    let mut prediction = 0;
    for_each("value", numbers, options.checked_step_size(), move |quantised, &mut size| {
        let Some(sum) = quantised.checked_mul(size).and_then(|residual| residual.checked_add(prediction))
        else {
            return Err(Error::data(format!("{prediction} + {quantised} × {size} is too large")));
        };
        let step = DecodeStep { quantised, prediction, restored: options.clamp(sum) };
        prediction = options.predict(step.restored);
        Ok(step)
    })
}

impl Options {
    fn checked_step_size(self) -> Result<i64> {
        match self.step_size {
            0 => Err(Error::usage("the step must be at least 1")),
            size => Ok(size.into()),
        }
    }

    /// The prediction that follows a restored value.
    pub(crate) fn predict(self, last: i64) -> i64 {
        match self.predictor {
            Predictor::None => 0,
            Predictor::Previous => last,
        }
    }

    fn clamp(self, value: i64) -> i64 {
        if self.clamps { value.clamp(0, 255) } else { value }
    }
}
