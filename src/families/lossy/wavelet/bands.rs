//! The rounded coefficients, band after band, and their entropy coding.

use super::transform::{Band, Filter, FirstAverages, Wavelet};
use crate::base::{Monitor, NarrowList, Result, power_of_ten};
use crate::families::lossy::notation::{MAX_VIEWED_NUMBERS, top_rows};
use crate::families::lossy::number_coder::{BitProbability, MagnitudeModel, NumberCoder};
use crate::source::{Raster, Signal};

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
    pub fn written(self, bands: &QuantisedBands, position: BandPosition) -> f64 {
        let number = bands.number(position) as f64;
        if self.step == 0 { bands.raster.real(number * bands.steps[position.band]) } else { number }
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
    /// The step of each band, and how many numbers come before it.
    pub steps: Vec<f64>,
    pub starts: Vec<usize>,
    /// Those of each band, row by row.
    pub numbers: Vec<NarrowList>,
    /// How many of them are not 0, once they are coded.
    pub kept: usize,
    /// Only an encoder has these.
    pub unrounded: Option<Unrounded>,
    /// How many of the finest levels are left out, which makes the picture smaller.
    pub omitted_levels: usize,
    /// They were typed as they lie in a picture of the bands, so their tokens go row by row.
    pub is_grid: bool,
}

/// An encoder's coefficients. Each is a whole multiple of its band's unit, and takes less memory as such.
#[derive(Debug)]
pub struct Unrounded {
    multiples: Vec<NarrowList>,
    units: Vec<f64>,
    pub first_averages: FirstAverages,
}

impl Unrounded {
    pub fn new(wavelet: Wavelet, signal: &Signal, monitor: &Monitor) -> Result<Self> {
        let QuantisedBands { steps: units, numbers: mut multiples, .. } =
            QuantisedBands::new(signal.raster, wavelet, 0);
        let put = |band: usize, offset, value: f64| multiples[band].set(offset, (value / units[band]) as i64);
        let first_averages = wavelet.forward(signal, put, monitor)?;
        Ok(Self { multiples, units, first_averages })
    }

    #[inline]
    pub fn get(&self, band: usize, offset: usize) -> f64 {
        self.multiples[band].get(offset) as f64 * self.units[band]
    }
}

/// Where a coefficient is: the index of its band, and its column, row and offset there.
#[derive(Debug, Clone, Copy)]
pub struct BandPosition {
    pub band: usize,
    pub x: usize,
    pub y: usize,
    pub offset: usize,
}

impl QuantisedBands {
    /// All its numbers are 0.
    pub fn new(raster: Raster, wavelet: Wavelet, step: u64) -> Self {
        let bands = wavelet.bands(raster);
        let steps = bands.iter().map(|&band| wavelet.step_in(band, step)).collect();
        let mut starts = vec![0];
        for (index, band) in bands.iter().enumerate() {
            starts.push(starts[index] + band.len());
        }
        let numbers = bands.iter().map(|band| NarrowList::zeros(band.len())).collect();
        Self {
            raster,
            wavelet,
            bands,
            steps,
            starts,
            numbers,
            kept: 0,
            unrounded: None,
            omitted_levels: 0,
            is_grid: false,
        }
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
        BandPosition { band, x: offset % width, y: offset / width, offset }
    }

    /// The coefficient at a pixel of the picture of the bands.
    pub fn position_at(&self, x: usize, y: usize) -> BandPosition {
        let band = self.bands.iter().rposition(|band| band.holds(x, y)).unwrap_or(0);
        let Band { left, top, width, .. } = self.bands[band];
        BandPosition { band, x: x - left, y: y - top, offset: (y - top) * width + x - left }
    }

    #[inline]
    pub fn number(&self, position: BandPosition) -> i64 {
        self.numbers[position.band].get(position.offset)
    }

    /// The coefficient that a number stands for. Those of Le Gall's filter are whole.
    #[inline]
    pub fn product(&self, band: usize, offset: usize) -> f64 {
        let number = self.numbers[band].get(offset);
        let product = number as f64 * self.steps[band];
        if number != 0 && self.wavelet.filter == Filter::LeGall { product.round() } else { product }
    }

    /// An encoder's coefficient before rounding, or a decoder's product, with its decimal point put in.
    pub fn coefficient(&self, BandPosition { band, offset, .. }: BandPosition) -> f64 {
        self.raster.real(match &self.unrounded {
            Some(unrounded) => unrounded.get(band, offset),
            None => self.product(band, offset),
        })
    }

    /// Writes or reads all numbers. Each is coded by how large its neighbours and its parent in the coarser band are.
    pub fn code(&mut self, mut coder: NumberCoder, monitor: &Monitor) -> Result<()> {
        let mut magnitudes = vec![[MagnitudeModel::default(); ACTIVITY.len() + 1]; 4];
        let mut signs = [[BitProbability::default(); 9]; 4];
        self.kept = 0;
        for (index, band) in self.bands.iter().enumerate() {
            let orientation = band.orientation();
            let group = if orientation == 0 { 0 } else { (band.level + self.omitted_levels).min(3) };
            let parent = self.bands[..index].iter().rposition(|other| other.orientation() == orientation);
            let (coarser, own) = self.numbers.split_at_mut(index);
            let numbers = &mut own[0];
            for y in 0..band.height {
                // The neighbours move along the row. One outside the band counts as 0.
                let above = |numbers: &NarrowList, x: usize, up: usize| {
                    if x < band.width && y >= up { numbers.get((y - up) * band.width + x) } else { 0 }
                };
                let [mut west, mut far_west, mut north_west] = [0; 3];
                let mut north = above(numbers, 0, 1);
                for x in 0..band.width {
                    let offset = y * band.width + x;
                    monitor.report_sometimes(self.starts[index] + offset, self.raster.len())?;
                    let north_east = above(numbers, x + 1, 1);
                    let far_north = above(numbers, x, 2);
                    let in_parent = parent.map_or(0, |parent| {
                        let Band { width, height, .. } = self.bands[parent];
                        coarser[parent].get((y / 2).min(height - 1) * width + (x / 2).min(width - 1))
                    });
                    let size = |number: i64| number.unsigned_abs().min(1 << 16);
                    let activity = 3 * (size(west) + size(north))
                        + 2 * (size(in_parent) + size(north_east))
                        + (size(north_west) + size(far_west) + size(far_north));
                    let context = ACTIVITY.iter().take_while(|&&least| least <= activity).count();
                    let sign = &mut signs[orientation][(3 * west.signum() + north.signum() + 4) as usize];
                    // Averages are alike, so each is sent as its difference from a neighbour.
                    let prediction = match orientation {
                        0 if x > 0 => west,
                        0 => north,
                        _ => 0,
                    };
                    let known = numbers.get(offset);
                    let difference = coder.number(
                        &mut magnitudes[group][context],
                        sign,
                        known.wrapping_sub(prediction),
                    )?;
                    coder.end_token();
                    let number = prediction.wrapping_add(difference);
                    if number != known {
                        numbers.set(offset, number);
                    }
                    self.kept += usize::from(number != 0);
                    far_west = west;
                    west = number;
                    north_west = north;
                    north = north_east;
                }
            }
        }
        coder.finish();
        Ok(())
    }
}
