//! The Haar wavelet transform (Alfréd Haar, 1909).
//!
//! A pair a, b becomes its average (a + b) / 2 and its difference (a − b) / 2. The averages are a coarser copy of
//! the list, and the next level does the same to them. Nothing is lost yet, but neighbours are alike, so most
//! differences are small and round to 0 when they are quantised.
//!
//! ```
//! use bitlens::algorithms::haar;
//!
//! // The averages are 8 and 4, and the differences 1 and −1. Then 8 and 4 become 6 and 2.
//! let options = haar::Options::default();
//! let coefficients = haar::encode(&[9.0, 7.0, 3.0, 5.0], &options)?.output;
//! assert_eq!(coefficients, [6.0, 2.0, 1.0, -1.0]);
//! assert_eq!(haar::decode(&coefficients, &options)?.output, [9.0, 7.0, 3.0, 5.0]);
//! # Ok::<(), bitlens::Error>(())
//! ```

use crate::base::{Error, Result};

/// How far the transform goes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The most levels. With `None`, the default, it goes on until one average is left.
    pub levels: Option<usize>,
}

/// One level. The encoder splits the values, and the decoder joins the averages and the differences.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// 1 is the finest.
    pub level: usize,
    /// The message at level 1, and else the averages of the level before.
    pub values: Vec<f64>,
    /// The average of each pair. A last value without a partner is passed on as it is.
    pub averages: Vec<f64>,
    /// Half the difference of each pair.
    pub differences: Vec<f64>,
}

/// The levels in the order in which they were worked, and the result.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Transform {
    /// The encoder starts at the finest level, and the decoder at the coarsest.
    pub steps: Vec<Step>,
    /// The encoder's coefficients, or the decoder's values.
    pub output: Vec<f64>,
}

/// Gives the coefficients: the last averages, and then the differences from the coarsest to the finest.
pub fn encode(values: &[f64], options: &Options) -> Result<Transform> {
    let mut output = values.to_vec();
    let mut steps = Vec::new();
    for (level, length) in levels(values, options)? {
        let values = output[..length].to_vec();
        let (averages, differences) = output[..length].split_at_mut(length.div_ceil(2));
        split(&values, averages, differences);
        steps.push(Step { level, values, averages: averages.into(), differences: differences.into() });
    }
    Ok(Transform { steps, output })
}

/// Gives the values back.
pub fn decode(coefficients: &[f64], options: &Options) -> Result<Transform> {
    let mut output = coefficients.to_vec();
    let mut steps = Vec::new();
    for (level, length) in levels(coefficients, options)?.into_iter().rev() {
        let mut averages = output[..length].to_vec();
        let differences = averages.split_off(length.div_ceil(2));
        join(&averages, &differences, &mut output[..length]);
        steps.push(Step { level, values: output[..length].into(), averages, differences });
    }
    Ok(Transform { steps, output })
}

/// Each level's number, and how many values it splits.
fn levels(values: &[f64], options: &Options) -> Result<Vec<(usize, usize)>> {
    if let Some(index) = values.iter().position(|value| !value.is_finite()) {
        return Err(Error::data(format!("value {}: {} is not a finite number", index + 1, values[index])));
    }
    let mut levels = Vec::new();
    let mut length = values.len();
    while length > 1 && Some(levels.len()) != options.levels {
        levels.push((levels.len() + 1, length));
        length = length.div_ceil(2);
    }
    Ok(levels)
}

/// One level of the encoder.
pub(crate) fn split(values: &[f64], averages: &mut [f64], differences: &mut [f64]) {
    for pair in 0..differences.len() {
        let a = values[2 * pair];
        let b = values[2 * pair + 1];
        averages[pair] = (a + b) / 2.0;
        differences[pair] = (a - b) / 2.0;
    }
    if values.len() % 2 == 1 {
        averages[averages.len() - 1] = values[values.len() - 1];
    }
}

/// One level of the decoder.
pub(crate) fn join(averages: &[f64], differences: &[f64], values: &mut [f64]) {
    for pair in 0..differences.len() {
        let a = averages[pair] + differences[pair];
        values[2 * pair] = a;
        values[2 * pair + 1] = a - 2.0 * differences[pair];
    }
    if values.len() % 2 == 1 {
        values[values.len() - 1] = averages[averages.len() - 1];
    }
}
