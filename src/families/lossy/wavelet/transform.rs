//! The wavelet pyramid: each level splits the averages of the last into averages and differences.
//!
//! Coefficients lie where the picture lay, with the averages at the top left. Columns are split before rows, as
//! in annex F of JPEG 2000.

use super::le_gall;
use super::tile::tiles;
use crate::algorithms::haar;
use crate::base::{Monitor, Result};
use crate::families::lossy::wording::LISTED;
use crate::source::{Raster, Signal};

/// The first averages of each level, row by row, for a working to list. Those of level 0 are the values.
pub type FirstAverages = Vec<Vec<f64>>;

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
    pub fn split(self, line: &[f64], out: &mut [f64]) {
        let (averages, differences) = out.split_at_mut(line.len().div_ceil(2));
        match self {
            Self::Haar => haar::split(line, averages, differences),
            Self::LeGall => le_gall::split(line, averages, differences),
        }
    }

    pub fn join(self, line: &[f64], out: &mut [f64]) {
        let (averages, differences) = line.split_at(line.len().div_ceil(2));
        match self {
            Self::Haar => haar::join(averages, differences, out),
            Self::LeGall => le_gall::join(averages, differences, out),
        }
    }

    /// The two formulas of a level.
    pub fn rule(self, is_decoding: bool) -> [&'static str; 2] {
        match (self, is_decoding) {
            (Self::Haar, false) => ["average = (a + b) / 2", "difference = (a − b) / 2"],
            (Self::Haar, true) => ["a = average + difference", "b = average − difference"],
            (Self::LeGall, false) => {
                ["d = odd − ⌊(left + right) / 2⌋", "s = even + ⌊(d before + d + 2) / 4⌋"]
            }
            (Self::LeGall, true) => ["even = s − ⌊(d before + d + 2) / 4⌋", "odd = d + ⌊(left + right) / 2⌋"],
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
    pub fn sizes(self, raster: Raster) -> Vec<[usize; 2]> {
        let halved = |size: &[usize; 2]| Some(size.map(|side| side.div_ceil(2)));
        std::iter::successors(Some([raster.width, raster.height]), halved)
            .take_while(|&size| size != [1, 1])
            .take(self.max_levels)
            .collect()
    }

    /// The averages, and then the differences from the coarsest to the finest.
    pub fn bands(self, raster: Raster) -> Vec<Band> {
        let mut averages =
            Band { left: 0, top: 0, width: raster.width, height: raster.height, level: 0, splits: [0, 0] };
        let mut bands = Vec::new();
        for [width, height] in self.sizes(raster) {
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

    /// Gives each coefficient to `put`, with the index of its band and its offset there.
    pub fn forward(
        self,
        signal: &Signal,
        mut put: impl FnMut(usize, usize, f64),
        monitor: &Monitor,
    ) -> Result<FirstAverages> {
        let bands = self.bands(signal.raster);
        let split = |line: &[f64], out: &mut [f64]| self.filter.split(line, out);
        // Before the first level there are no averages, and the signal stands in.
        let value = |averages: &[f64], offset: usize| {
            if averages.is_empty() { f64::from(signal.get(offset)) } else { averages[offset] }
        };
        let mut averages = Vec::new();
        let mut firsts = vec![first(signal.raster, signal.iter().map(f64::from))];
        for (index, size) in self.sizes(signal.raster).into_iter().enumerate() {
            let mut coarser = vec![0.0; size[0].div_ceil(2) * size[1].div_ceil(2)];
            for tile in tiles(size) {
                monitor.check()?;
                let [width, height] = tile.buffer_size();
                let mut buffer = vec![0.0; width * height];
                tile.for_each_value(&tile.outer, |at, offset| buffer[at] = value(&averages, offset));
                each_line(&mut buffer, (width, 1), (height, width), split);
                each_line(&mut buffer, (height, width), (width, 1), split);
                tile.for_each_coefficient(&tile.inner, 0, |at, offset| coarser[offset] = buffer[at]);
                for (band, orientation) in differences(&bands, index + 1) {
                    tile.for_each_coefficient(&tile.inner, orientation, |at, offset| {
                        put(band, offset, buffer[at])
                    });
                }
            }
            averages = coarser;
            firsts.push(first(signal.raster, averages.iter().copied()));
        }
        for offset in 0..bands[0].len() {
            monitor.check_sometimes(offset)?;
            put(0, offset, value(&averages, offset));
        }
        Ok(firsts)
    }

    /// Asks `coefficient` for each by its band and offset, and gives each value to `put` with its position.
    pub fn inverse(
        self,
        raster: Raster,
        coefficient: impl Fn(usize, usize) -> f64,
        mut put: impl FnMut(usize, f64),
        monitor: &Monitor,
    ) -> Result<FirstAverages> {
        let bands = self.bands(raster);
        let sizes = self.sizes(raster);
        let join = |line: &[f64], out: &mut [f64]| self.filter.join(line, out);
        // The coarsest averages are the first band.
        let average = |averages: &[f64], offset: usize| {
            if averages.is_empty() { coefficient(0, offset) } else { averages[offset] }
        };
        let mut averages = Vec::new();
        let mut firsts = vec![first(raster, (0..bands[0].len()).map(|offset| coefficient(0, offset)))];
        for (index, &size) in sizes.iter().enumerate().rev() {
            // Of the finest level, which goes to `put`, only the first values are kept.
            let count = size[0] * size[1];
            let mut finer = vec![0.0; if index == 0 { count.min(LISTED + 1) } else { count }];
            for tile in tiles(size) {
                monitor.check()?;
                let [width, height] = tile.buffer_size();
                let mut buffer = vec![0.0; width * height];
                tile.for_each_coefficient(&tile.outer, 0, |at, offset| {
                    buffer[at] = average(&averages, offset)
                });
                for (band, orientation) in differences(&bands, index + 1) {
                    let fetch = |at: usize, offset| buffer[at] = coefficient(band, offset);
                    tile.for_each_coefficient(&tile.outer, orientation, fetch);
                }
                each_line(&mut buffer, (height, width), (width, 1), join);
                each_line(&mut buffer, (width, 1), (height, width), join);
                tile.for_each_value(&tile.inner, |at, offset| {
                    if let Some(kept) = finer.get_mut(offset) {
                        *kept = buffer[at];
                    }
                    if index == 0 {
                        put(offset, buffer[at]);
                    }
                });
            }
            averages = finer;
            firsts.insert(0, first(raster, averages.iter().copied()));
        }
        if sizes.is_empty() {
            for position in 0..raster.len() {
                monitor.check_sometimes(position)?;
                put(position, coefficient(0, position));
            }
        }
        Ok(firsts)
    }
}

/// As many values as a working lists, with their decimal point put in.
fn first(raster: Raster, values: impl Iterator<Item = f64>) -> Vec<f64> {
    values.take(LISTED + 1).map(|value| raster.real(value)).collect()
}

/// The index and the orientation of each band of differences of a level.
fn differences(bands: &[Band], level: usize) -> impl Iterator<Item = (usize, usize)> {
    let of_level = (1..bands.len()).filter(move |&index| bands[index].level == level);
    of_level.map(|index| (index, bands[index].orientation()))
}

/// Changes each row or each column. The pairs give how many lines there are and how far apart, and the same for
/// the values of a line.
fn each_line(
    values: &mut [f64],
    (lines, spacing): (usize, usize),
    (length, stride): (usize, usize),
    change: impl Fn(&[f64], &mut [f64]),
) {
    if length == 1 {
        return;
    }
    let mut line = vec![0.0; length];
    let mut changed = line.clone();
    for start in (0..lines).map(|index| index * spacing) {
        for (index, value) in line.iter_mut().enumerate() {
            *value = values[start + index * stride];
        }
        change(&line, &mut changed);
        for (index, &value) in changed.iter().enumerate() {
            values[start + index * stride] = value;
        }
    }
}
