//! What a lossy codec gives back, and how far that is from the original.

use std::fmt;

use crate::base::{Monitor, Result};
use crate::source::Signal;

/// A transform's coefficients, each worked out as it is asked for.
pub type Coefficients = Box<dyn Iterator<Item = f64>>;

/// All the numbers of a lossy run. They are kept however few of its steps are recorded.
pub trait Quantised: Send + Sync {
    fn restored(&self) -> &Signal;

    /// Prints their notation.
    fn print(&self, out: &mut dyn fmt::Write) -> fmt::Result;

    /// Prints as many as the decode view takes, with a note on which if those are not all.
    fn print_excerpt(&self, out: &mut dyn fmt::Write, notes: &mut Vec<String>) -> fmt::Result;
}

#[derive(Debug)]
pub struct Loss {
    pub original: Signal,
    /// The mean squared error.
    pub mse: f64,
    pub max_error: f64,
}

impl Loss {
    pub fn new(original: Signal, restored: &Signal, monitor: &Monitor) -> Result<Self> {
        let count = original.values.len();
        let mut sum: u128 = 0;
        let mut max_error = 0;
        for position in 0..count {
            monitor.check_sometimes(position)?;
            let error = u64::from(original.get(position).abs_diff(restored.get(position)));
            sum += u128::from(error * error);
            max_error = max_error.max(error);
        }
        let raster = original.raster;
        let mse = raster.real(raster.real(sum as f64 / count.max(1) as f64));
        Ok(Self { mse, max_error: raster.real(max_error as f64), original })
    }

    /// The peak signal-to-noise ratio in decibels, for a peak of 255. `None` if nothing is lost.
    pub fn psnr(&self) -> Option<f64> {
        (self.mse > 0.0).then(|| 10.0 * (255.0 * 255.0 / self.mse).log10())
    }
}
