//! Uniform quantisation, and differential pulse-code modulation (C. Chapin Cutler, 1950).
//!
//! A quantiser divides each value by a step and rounds, so a value comes back at most half a step off. DPCM
//! first takes off a prediction. Neighbours are alike, so the residuals are small and cheap to code.
//!
//! The encoder predicts from the last *restored* value, and not from the last true one. The decoder has only
//! the restored one, and the errors would add up if the two predicted differently.
//!
//! ```
//! use bitlens::algorithms::dpcm::{self, Options, Predictor};
//!
//! let mut options = Options::default();
//! options.predictor = Predictor::Previous;
//! let sent: Vec<i64> = dpcm::encode([12, 40, 8, 200], &options)?.map(|step| step.sent).collect();
//! assert_eq!(sent, [1, 2, -3, 13]);
//!
//! let mut restored = Vec::new();
//! for step in dpcm::decode(sent, &options)? {
//!     restored.push(step?.restored);
//! }
//! assert_eq!(restored, [16, 48, 0, 208]);
//! # Ok::<(), bitlens::Error>(())
//! ```

use crate::base::{Error, Result};

/// What is taken off a value before it is rounded.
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
    pub step: u32,
    /// The default is [`Predictor::None`].
    pub predictor: Predictor,
    /// Whether restored values are held to 0..=255, as pixels are. By default they are not.
    pub clamps: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { step: 16, predictor: Predictor::None, clamps: false }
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
    /// (value − prediction) / step, rounded. Halves round away from zero.
    pub sent: i64,
    /// What the decoder will make of that.
    pub restored: i64,
}

/// One value that the decoder has restored.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecodeStep {
    /// The number that was read.
    pub sent: i64,
    /// What the value was expected to be.
    pub prediction: i64,
    /// prediction + sent × step.
    pub restored: i64,
}

/// Quantises each value in turn. It fails only if the step is 0.
pub fn encode<I: IntoIterator<Item = i32>>(
    values: I,
    options: &Options,
) -> Result<impl Iterator<Item = Step> + use<I>> {
    let options = *options;
    let step = options.checked_step()?;
    let mut last = 0;
    Ok(values.into_iter().map(move |value| {
        let value = i64::from(value);
        let prediction = options.predict(last);
        let residual = value - prediction;
        let sent = residual.signum() * ((residual.abs() + step / 2) / step);
        let restored = options.clamp(prediction + sent * step);
        last = restored;
        Step { value, prediction, sent, restored }
    }))
}

/// Restores a value from each number. It fails if the step is 0, and a step fails if its value overflows.
pub fn decode<I: IntoIterator<Item = i64>>(
    numbers: I,
    options: &Options,
) -> Result<impl Iterator<Item = Result<DecodeStep>> + use<I>> {
    let options = *options;
    let step = options.checked_step()?;
    let mut last = 0;
    Ok(numbers.into_iter().map(move |sent| {
        let prediction = options.predict(last);
        let Some(sum) = sent.checked_mul(step).and_then(|residual| residual.checked_add(prediction)) else {
            return Err(Error::data(format!("{prediction} + {sent} × {step} is too large")));
        };
        let restored = options.clamp(sum);
        last = restored;
        Ok(DecodeStep { sent, prediction, restored })
    }))
}

impl Options {
    fn checked_step(self) -> Result<i64> {
        match self.step {
            0 => Err(Error::usage("the step must be at least 1")),
            step => Ok(step.into()),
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
