//! The rounded coefficients, band after band, and their entropy coding.

use super::transform::{Band, Filter, Wavelet};
use crate::base::{Result, power_of_ten};
use crate::families::lossy::notation::{MAX_VIEWED_NUMBERS, top_rows};
use crate::families::lossy::number_coder::{BitProbability, MagnitudeModel, NumberCoder};
use crate::source::Raster;

/// The least activity around a coefficient for each context but the first.
const ACTIVITY: [u64; 13] = [1, 2, 3, 4, 6, 8, 11, 15, 22, 34, 56, 100, 200];

#[derive(Debug, Clone, Copy)]
pub struct WaveletOptions {
    pub wavelet: Wavelet,
    pub step: u64,
    pub has_dead_zone: bool,
}

impl WaveletOptions {
    pub fn bands(self, raster: Raster) -> QuantisedBands {
        // Values with decimals are transformed without their point.
        QuantisedBands::new(raster, self.wavelet, self.step * power_of_ten(raster.decimals) as u64)
    }

    /// What the notation has for a number. Where nothing is rounded, that is the coefficient.
    pub fn written(self, bands: &QuantisedBands, band: usize, index: usize) -> f64 {
        let number = bands.numbers[index] as f64;
        if self.step == 0 { bands.raster.real(number * bands.steps[band]) } else { number }
    }

    /// Undoes [`Self::written`].
    pub fn number_for(self, bands: &QuantisedBands, band: usize, written: f64) -> i64 {
        let unit = if self.step == 0 { bands.raster.real(bands.steps[band]) } else { 1.0 };
        (written / unit).round() as i64
    }
}

#[derive(Debug)]
pub struct QuantisedBands {
    pub raster: Raster,
    pub wavelet: Wavelet,
    pub bands: Vec<Band>,
    /// The step of each band, and the index of its first number.
    pub steps: Vec<f64>,
    pub starts: Vec<usize>,
    pub numbers: Vec<i64>,
    /// How many of the finest levels are left out, which makes the picture smaller.
    pub omitted_levels: usize,
    /// They were typed as they lie in a picture of the bands, so their tokens go row by row.
    pub is_grid: bool,
}

/// Where a coefficient is: the index of its band, its column and row there, and the index of its number.
#[derive(Debug, Clone, Copy)]
pub struct BandPosition {
    pub band: usize,
    pub x: usize,
    pub y: usize,
    pub index: usize,
}

impl QuantisedBands {
    /// It has no numbers yet.
    pub fn new(raster: Raster, wavelet: Wavelet, step: u64) -> Self {
        let bands = wavelet.bands(raster);
        let steps = bands.iter().map(|&band| wavelet.step_in(band, step)).collect();
        let mut starts = vec![0];
        for (index, band) in bands.iter().enumerate() {
            starts.push(starts[index] + band.len());
        }
        Self { raster, wavelet, bands, steps, starts, numbers: Vec::new(), omitted_levels: 0, is_grid: false }
    }

    /// The coarsest bands, as many as the decode view takes. They come first, and are a smaller picture.
    pub fn coarsest(&self) -> Self {
        let mut raster = self.raster;
        let mut wavelet = Wavelet { max_levels: self.bands[0].level, ..self.wavelet };
        while raster.len() > MAX_VIEWED_NUMBERS && wavelet.max_levels > 0 {
            raster = Raster { width: raster.width.div_ceil(2), height: raster.height.div_ceil(2), ..raster };
            wavelet.max_levels -= 1;
        }
        let part = Self::new(top_rows(raster), wavelet, 0);
        let steps = self.steps[..part.bands.len()].to_vec();
        Self { steps, omitted_levels: self.bands[0].level - wavelet.max_levels, ..part }
    }

    pub fn position_of(&self, token: usize) -> BandPosition {
        if self.is_grid {
            return self.position_at(token % self.raster.width, token / self.raster.width);
        }
        let band = self.starts.partition_point(|&start| start <= token) - 1;
        let offset = token - self.starts[band];
        let width = self.bands[band].width;
        BandPosition { band, x: offset % width, y: offset / width, index: token }
    }

    /// The coefficient at a pixel of the picture of the bands.
    pub fn position_at(&self, x: usize, y: usize) -> BandPosition {
        let band = self.bands.iter().rposition(|band| band.holds(x, y)).unwrap_or(0);
        let Band { left, top, width, .. } = self.bands[band];
        BandPosition {
            band,
            x: x - left,
            y: y - top,
            index: self.starts[band] + (y - top) * width + x - left,
        }
    }

    /// For each number in turn, its offset in the picture of the bands, and its step.
    pub fn offsets(&self) -> impl Iterator<Item = (usize, f64)> {
        let width = self.raster.width;
        self.bands.iter().zip(&self.steps).flat_map(move |(&band, &step)| {
            (band.top..band.top + band.height)
                .flat_map(move |y| (band.left..band.left + band.width).map(move |x| (y * width + x, step)))
        })
    }

    /// The coefficient that a number stands for. Those of Le Gall's filter are whole.
    pub fn product(&self, number: i64, step: f64) -> f64 {
        let product = number as f64 * step;
        if number != 0 && self.wavelet.filter == Filter::LeGall { product.round() } else { product }
    }

    /// All products, as they lie in the picture of the bands.
    pub fn products(&self) -> Vec<f64> {
        let mut products = vec![0.0; self.raster.len()];
        for ((offset, step), &number) in self.offsets().zip(&self.numbers) {
            products[offset] = self.product(number, step);
        }
        products
    }

    /// Writes or reads all numbers. Each is coded by how large its neighbours and its parent in the coarser band are.
    pub fn code(&mut self, mut coder: NumberCoder) -> Result<()> {
        let mut magnitudes = vec![[MagnitudeModel::default(); ACTIVITY.len() + 1]; 4];
        let mut signs = [[BitProbability::default(); 9]; 4];
        for (index, band) in self.bands.iter().enumerate() {
            let orientation = band.orientation();
            let parent = self.bands[..index].iter().rposition(|other| other.orientation() == orientation);
            let start = self.starts[index];
            for (x, y) in (0..band.height).flat_map(|y| (0..band.width).map(move |x| (x, y))) {
                let at = start + y * band.width + x;
                // A column outside the band wraps around to a huge one, and counts as 0.
                let near = |back: usize, up: usize, ahead: usize| {
                    let is_inside = (x + ahead).wrapping_sub(back) < band.width && y >= up;
                    if is_inside { self.numbers[at + ahead - back - up * band.width] } else { 0 }
                };
                let [west, north] = [near(1, 0, 0), near(0, 1, 0)];
                let above = parent.map_or(0, |parent| {
                    let Band { width, height, .. } = self.bands[parent];
                    self.numbers
                        [self.starts[parent] + (y / 2).min(height - 1) * width + (x / 2).min(width - 1)]
                });
                let weighted = [
                    (3, west),
                    (3, north),
                    (2, above),
                    (1, near(1, 1, 0)),
                    (2, near(0, 1, 1)),
                    (1, near(2, 0, 0)),
                    (1, near(0, 2, 0)),
                ];
                let activity: u64 = weighted
                    .iter()
                    .map(|&(weight, number)| weight * number.unsigned_abs().min(1 << 16))
                    .sum();
                let context = ACTIVITY.iter().take_while(|&&least| least <= activity).count();
                let sign = &mut signs[orientation][(3 * west.signum() + north.signum() + 4) as usize];
                // Averages are alike, so each is sent as its difference from a neighbour.
                let prediction = match orientation {
                    0 if x > 0 => west,
                    0 => north,
                    _ => 0,
                };
                let group = if orientation == 0 { 0 } else { (band.level + self.omitted_levels).min(3) };
                let difference = coder.number(
                    &mut magnitudes[group][context],
                    sign,
                    self.numbers[at].wrapping_sub(prediction),
                )?;
                self.numbers[at] = prediction.wrapping_add(difference);
                coder.end_token();
            }
        }
        coder.finish();
        Ok(())
    }
}
