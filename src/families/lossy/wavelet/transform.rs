//! The wavelet pyramid: each level splits the averages of the last into averages and differences.
//!
//! Coefficients lie where the picture lay, with the averages at the top left. Columns are split before rows, as
//! in annex F of JPEG 2000.

use super::le_gall;
use crate::algorithms::haar;
use crate::source::{Picture, Raster};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Filter {
    Haar,
    /// Le Gall's 5/3, in whole numbers.
    LeGall,
}

#[derive(Debug, Clone, Copy)]
pub struct Wavelet {
    pub filter: Filter,
    pub max_levels: usize,
}

/// A rectangle of coefficients of one kind.
#[derive(Debug, Clone, Copy)]
pub struct Band {
    pub left: usize,
    pub top: usize,
    pub width: usize,
    pub height: usize,
    /// 1 is the finest.
    pub level: usize,
    /// How often rows and columns have been split to make it.
    pub splits: [i32; 2],
}

impl Band {
    /// 0 for averages; 1, 2 and 3 for differences across, down, and both.
    pub fn orientation(self) -> usize {
        usize::from(self.left > 0) + 2 * usize::from(self.top > 0)
    }

    pub fn holds(self, x: usize, y: usize) -> bool {
        (self.left..self.left + self.width).contains(&x) && (self.top..self.top + self.height).contains(&y)
    }

    pub fn len(self) -> usize {
        self.width * self.height
    }
}

impl Filter {
    /// Splits `line` into `out`: averages first. An odd line has one more of those.
    fn split(self, line: &[f64], out: &mut [f64]) {
        let (averages, differences) = out.split_at_mut(line.len().div_ceil(2));
        match self {
            Self::Haar => haar::split(line, averages, differences),
            Self::LeGall => le_gall::split(line, averages, differences),
        }
    }

    fn join(self, line: &[f64], out: &mut [f64]) {
        let (averages, differences) = line.split_at(line.len().div_ceil(2));
        match self {
            Self::Haar => haar::join(averages, differences, out),
            Self::LeGall => le_gall::join(averages, differences, out),
        }
    }

    /// The squared error in the line that an error of 1 makes, in a coefficient after so many splits.
    fn gain(self, splits: i32, is_difference: bool) -> f64 {
        let span = f64::from(1 << splits);
        match self {
            Self::Haar => span,
            Self::LeGall if is_difference => (3.0 * span * span + 11.0) / (16.0 * span),
            Self::LeGall => (2.0 * span * span + 1.0) / (3.0 * span),
        }
    }
}

impl Wavelet {
    /// The width and height of what each level splits.
    pub fn sizes(self, raster: Raster) -> Vec<(usize, usize)> {
        let halved = |&(width, height): &(usize, usize)| Some((width.div_ceil(2), height.div_ceil(2)));
        std::iter::successors(Some((raster.width, raster.height)), halved)
            .take_while(|&size| size != (1, 1))
            .take(self.max_levels)
            .collect()
    }

    /// The averages, and then the differences from the coarsest to the finest.
    pub fn bands(self, raster: Raster) -> Vec<Band> {
        let mut averages =
            Band { left: 0, top: 0, width: raster.width, height: raster.height, level: 0, splits: [0, 0] };
        let mut bands = Vec::new();
        for (width, height) in self.sizes(raster) {
            let splits =
                [averages.splits[0] + i32::from(width > 1), averages.splits[1] + i32::from(height > 1)];
            averages = Band {
                width: width.div_ceil(2),
                height: height.div_ceil(2),
                level: averages.level + 1,
                splits,
                ..averages
            };
            let across = Band { left: averages.width, width: width / 2, ..averages };
            let down = Band { top: averages.height, height: height / 2, ..averages };
            let both = Band { left: across.left, width: across.width, ..down };
            bands.extend([both, down, across].into_iter().filter(|band| band.len() > 0));
        }
        bands.push(averages);
        bands.reverse();
        bands
    }

    /// The step with which a band adds as much error to the picture as `step` would to a pixel.
    pub fn step_in(self, band: Band, step: u64) -> f64 {
        let gain =
            self.filter.gain(band.splits[0], band.left > 0) * self.filter.gain(band.splits[1], band.top > 0);
        match self.filter {
            // Each split halves, so every coefficient is a whole multiple of this.
            Filter::Haar if step == 0 => 1.0 / gain,
            Filter::Haar => step as f64 / gain.sqrt(),
            Filter::LeGall => (step as f64 / gain.sqrt()).max(1.0),
        }
    }

    /// `after_level` is shown the values after each level, with the size of its averages.
    pub fn forward(self, picture: &Picture, mut after_level: impl FnMut(&[f64], (usize, usize))) -> Vec<f64> {
        let mut values: Vec<f64> = picture.values.iter().map(|&value| value.into()).collect();
        let stride = picture.raster.width;
        let split = |line: &[f64], out: &mut [f64]| self.filter.split(line, out);
        for (width, height) in self.sizes(picture.raster) {
            each_line(&mut values, (width, 1), (height, stride), split);
            each_line(&mut values, (height, stride), (width, 1), split);
            after_level(&values, (width.div_ceil(2), height.div_ceil(2)));
        }
        values
    }

    /// `after_level` is shown the values after each level, with the size of what it has restored.
    pub fn inverse(
        self,
        raster: Raster,
        values: &mut [f64],
        mut after_level: impl FnMut(&[f64], (usize, usize)),
    ) {
        let join = |line: &[f64], out: &mut [f64]| self.filter.join(line, out);
        for (width, height) in self.sizes(raster).into_iter().rev() {
            each_line(values, (height, raster.width), (width, 1), join);
            each_line(values, (width, 1), (height, raster.width), join);
            after_level(values, (width, height));
        }
    }
}

/// Changes each row or each column. The pairs give how many lines there are and how far apart, and the same for
/// the values of a line.
fn each_line(
    values: &mut [f64],
    (lines, spacing): (usize, usize),
    (length, stride): (usize, usize),
    change: impl Fn(&[f64], &mut [f64]),
) {
    let mut line = vec![0.0; length];
    let mut changed = line.clone();
    for start in (0..lines).map(|index| index * spacing).filter(|_| length > 1) {
        for (index, value) in line.iter_mut().enumerate() {
            *value = values[start + index * stride];
        }
        change(&line, &mut changed);
        for (index, &value) in changed.iter().enumerate() {
            values[start + index * stride] = value;
        }
    }
}
