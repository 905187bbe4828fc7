//! The Haar wavelet transform (Alfréd Haar, 1909).
//!
//! A pair a, b becomes its average (a + b) / 2 and its difference (a − b) / 2. The averages are a coarser copy of
//! the list, and the next level does the same to them. Nothing is lost yet, but neighbours are alike, so most
//! differences are small and round to 0 when they are quantised.
//!
//! A picture is transformed by the same split of each column, and then of each row, at every level.
//!
//! ```
//! use bitlens::algorithms::haar::{self, Options};
//!
//! let encoded = haar::encode(&[9.0, 7.0, 3.0, 5.0], &Options::default());
//! assert_eq!(encoded.steps[0].averages, [8.0, 4.0]);
//! assert_eq!(encoded.steps[0].differences, [1.0, -1.0]);
//! assert_eq!(encoded.output, [6.0, 2.0, 1.0, -1.0]);
//!
//! let decoded = haar::decode(&encoded.output, &Options::default());
//! assert_eq!(decoded.steps[0].values, [8.0, 4.0]);
//! assert_eq!(decoded.output, [9.0, 7.0, 3.0, 5.0]);
//! ```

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
pub fn encode(values: &[f64], options: &Options) -> Transform {
    let mut output = values.to_vec();
    let mut steps = Vec::new();
    for (index, length) in lengths(values.len(), options).into_iter().enumerate() {
        let values = output[..length].to_vec();
        let (averages, differences) = output[..length].split_at_mut(length.div_ceil(2));
        split(&values, averages, differences);
        steps.push(Step {
            level: index + 1,
            values,
            averages: averages.into(),
            differences: differences.into(),
        });
    }
    Transform { steps, output }
}

/// Gives the values back. Any numbers are the coefficients of some list, so it cannot fail.
pub fn decode(coefficients: &[f64], options: &Options) -> Transform {
    let mut output = coefficients.to_vec();
    let mut steps = Vec::new();
    for (index, length) in lengths(coefficients.len(), options).into_iter().enumerate().rev() {
        let mut averages = output[..length].to_vec();
        let differences = averages.split_off(length.div_ceil(2));
        join(&averages, &differences, &mut output[..length]);
        steps.push(Step { level: index + 1, values: output[..length].into(), averages, differences });
    }
    Transform { steps, output }
}

/// How many values each level splits.
fn lengths(mut length: usize, options: &Options) -> Vec<usize> {
    let mut lengths = Vec::new();
    while length > 1 && Some(lengths.len()) != options.levels {
        lengths.push(length);
        length = length.div_ceil(2);
    }
    lengths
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
        // This is the average less the difference.
        let b = a - 2.0 * differences[pair];
        values[2 * pair] = a;
        values[2 * pair + 1] = b;
    }
    if values.len() % 2 == 1 {
        values[values.len() - 1] = averages[averages.len() - 1];
    }
}
