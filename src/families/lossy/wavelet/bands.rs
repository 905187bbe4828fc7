//! The rounded coefficients, band after band, and their entropy coding.

use super::transform::Band;
use crate::base::Result;
use crate::families::lossy::number_coder::{Chance, Coder, Sizes};

/// The least activity around a coefficient for each context but the first.
const ACTIVITY: [u64; 13] = [1, 2, 3, 4, 6, 8, 11, 15, 22, 34, 56, 100, 200];

#[derive(Debug)]
pub struct Bands {
    pub bands: Vec<Band>,
    /// The step of each band, and the index of its first number.
    pub steps: Vec<f64>,
    pub starts: Vec<usize>,
    pub numbers: Vec<i64>,
}

impl Bands {
    /// All numbers are 0.
    pub fn new(bands: Vec<Band>, step_in: impl Fn(Band) -> f64) -> Self {
        let mut starts = vec![0];
        for (index, band) in bands.iter().enumerate() {
            starts.push(starts[index] + band.len());
        }
        Self {
            steps: bands.iter().copied().map(step_in).collect(),
            numbers: vec![0; starts[bands.len()]],
            bands,
            starts,
        }
    }

    pub fn band_of(&self, index: usize) -> usize {
        self.starts.partition_point(|&start| start <= index) - 1
    }

    /// For each number in turn, its position among coefficients in rows of `width`, and its step.
    pub fn places(&self, width: usize) -> impl Iterator<Item = (usize, f64)> {
        self.bands.iter().zip(&self.steps).flat_map(move |(&band, &step)| {
            (band.top..band.top + band.height)
                .flat_map(move |y| (band.left..band.left + band.width).map(move |x| (y * width + x, step)))
        })
    }

    /// Writes or reads all numbers. Each is coded by how large its neighbours and its parent in the coarser band are.
    pub fn code(&mut self, mut coder: Coder) -> Result<()> {
        let mut sizes = vec![[Sizes::default(); ACTIVITY.len() + 1]; 4];
        let mut signs = [[Chance::default(); 9]; 4];
        for (index, band) in self.bands.iter().enumerate() {
            let orientation = band.orientation();
            let parent = self.bands[..index].iter().rposition(|other| other.orientation() == orientation);
            let start = self.starts[index];
            for (x, y) in (0..band.height).flat_map(|y| (0..band.width).map(move |x| (x, y))) {
                let at = start + y * band.width + x;
                // A place outside the band wraps around to a huge one, and counts as 0.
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
                let group = if orientation == 0 { 0 } else { band.level.min(3) };
                let difference = coder.number(
                    &mut sizes[group][context],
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
