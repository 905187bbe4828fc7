//! What a lossy codec gives back, and how far that is from the original.

use std::fmt;

use crate::source::Picture;

/// All the numbers of a lossy run. They are kept however few of its steps are recorded.
pub trait Quantised: Send + Sync {
    fn restored(&self) -> &Picture;

    /// Prints their notation.
    fn print(&self, out: &mut dyn fmt::Write) -> fmt::Result;

    /// Prints as many as the decode view takes, with a note on which if those are not all.
    fn print_excerpt(&self, out: &mut dyn fmt::Write, notes: &mut Vec<String>) -> fmt::Result;
}

#[derive(Debug)]
pub struct Loss {
    pub original: Picture,
    /// The mean squared error.
    pub mse: f64,
    pub max_error: f64,
}

impl Loss {
    pub fn new(original: Picture, restored: &Picture) -> Self {
        let errors = || original.values.iter().zip(&restored.values).map(|(&a, &b)| u64::from(a.abs_diff(b)));
        let sum: u128 = errors().map(|error| u128::from(error * error)).sum();
        let raster = original.raster;
        let max_error = raster.real(errors().max().unwrap_or(0) as f64);
        let mse = raster.real(raster.real(sum as f64 / original.values.len().max(1) as f64));
        Self { mse, max_error, original }
    }

    /// The peak signal-to-noise ratio in decibels, for a peak of 255. `None` if nothing is lost.
    pub fn psnr(&self) -> Option<f64> {
        (self.mse > 0.0).then(|| 10.0 * (255.0 * 255.0 / self.mse).log10())
    }
}
