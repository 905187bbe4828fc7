//! Finds for each square the source and the turn that it is most like, by trying all in its window.
//!
//! A quick estimate passes over the sources that cannot beat the best so far. It changes no result.

use std::ops::Range;

use super::estimate::{LANES, SourceGroup, SquareParts};
use super::map::{CONTRAST_UNIT, FractalMap, MAX_CONTRAST, MEAN_STEP, RangeBlock, turned};
use crate::base::cpu::with_best_instructions;
use crate::base::{Monitor, Result};
use crate::source::Signal;

/// A copy must take this much off the squared error of each pixel to be worth its bits.
const MIN_GAIN: f32 = 2.0;
/// The contrast that leaves a source as it is. Its pixels are sums of four, so that they stay whole.
const FULL_CONTRAST: f32 = 4.0 * CONTRAST_UNIT as f32;

/// The N pixels of a square or of a halved source.
struct Patch<const N: usize> {
    pixels: [i16; N],
    sum: f32,
    /// The sum of the squared differences from the mean.
    spread: f32,
}

impl<const N: usize> Patch<N> {
    const SIDE: usize = N.isqrt();

    fn new(pixel: impl Fn(usize, usize) -> i32) -> Self {
        let mut pixels = [0; N];
        let mut sum = 0;
        for (index, stored) in pixels.iter_mut().enumerate() {
            let value = pixel(index % Self::SIDE, index / Self::SIDE);
            *stored = value as i16;
            sum += value;
        }
        let spread = f64::from(dot(&pixels, &pixels)) - f64::from(sum) * f64::from(sum) / N as f64;
        Self { pixels, sum: sum as f32, spread: spread as f32 }
    }

    fn mean(&self) -> f32 {
        self.sum / N as f32
    }
}

#[inline(always)]
fn dot<const N: usize>(a: &[i16; N], b: &[i16; N]) -> i32 {
    let mut sum: i32 = 0;
    for index in 0..N {
        sum = sum.wrapping_add(i32::from(a[index]).wrapping_mul(i32::from(b[index])));
    }
    sum
}

/// The source that starts at each square, row by row: alone, and in groups for the estimate.
#[derive(Default)]
struct Sources<const N: usize> {
    patches: Vec<Patch<N>>,
    groups: Vec<SourceGroup>,
}

pub fn fill(map: &mut FractalMap, picture: &Signal, monitor: &Monitor) -> Result<()> {
    map.copies = match map.side {
        4 => search::<16>(map, picture, monitor),
        8 => search::<64>(map, picture, monitor),
        _ => search::<256>(map, picture, monitor),
    }?;
    Ok(())
}

fn pixel(picture: &Signal, x: usize, y: usize) -> i32 {
    picture.get(picture.raster.position(x, y)).clamp(0, 255)
}

fn search<const N: usize>(map: &FractalMap, picture: &Signal, monitor: &Monitor) -> Result<Vec<RangeBlock>> {
    monitor.report(0, 1)?;
    let mut sources = Sources::<N>::default();
    let some_sources = |squares| sources_at(map, picture, squares);
    map.on_all_cores(some_sources, |more| {
        sources.patches.extend(more.patches);
        sources.groups.extend(more.groups);
        monitor.check()
    })?;
    let mut copies = Vec::new();
    let some_copies = |squares| best_copies(map, picture, squares, &sources);
    map.on_all_cores(some_copies, |more| {
        copies.extend(more);
        monitor.report(copies.len(), map.copies.len())
    })?;
    Ok(copies)
}

/// The first of these squares must start a group.
fn sources_at<const N: usize>(map: &FractalMap, picture: &Signal, squares: Range<usize>) -> Sources<N> {
    let mut sources = Sources::default();
    for index in squares {
        let [left, top] = map.position(index).map(|squares| squares * map.side);
        let pair = |x: usize, y: usize| pixel(picture, x, y) + pixel(picture, x + 1, y);
        sources
            .patches
            .push(Patch::new(|x, y| pair(left + 2 * x, top + 2 * y) + pair(left + 2 * x, top + 2 * y + 1)));
    }
    for patches in sources.patches.chunks(LANES) {
        let mut group = SourceGroup::flat(map.side);
        for (lane, patch) in patches.iter().enumerate() {
            group.set(lane, &patch.pixels, map.side, patch.mean(), patch.spread);
        }
        sources.groups.push(group);
    }
    sources
}

/// All these squares try one row of sources before the next, which keeps that row in the processor's cache.
fn best_copies<const N: usize>(
    map: &FractalMap,
    picture: &Signal,
    squares: Range<usize>,
    sources: &Sources<N>,
) -> Vec<RangeBlock> {
    let [_, first_rows] = map.window(squares.start);
    let [_, last_rows] = map.window(squares.end - 1);
    let mut searches: Vec<SquareSearch<N>> =
        squares.map(|index| SquareSearch::new(map, picture, index)).collect();
    for row in first_rows.start..last_rows.end {
        for search in &mut searches {
            // No copy gains more than the square's whole spread.
            if search.rows.contains(&row) && search.square.spread > MIN_GAIN * N as f32 {
                with_best_instructions(
                    #[inline(always)]
                    || search.try_row(row, map.counts[0], sources),
                );
            }
        }
    }
    searches.iter().map(|search| search.best).collect()
}

/// One square, and its best copy so far.
struct SquareSearch<const N: usize> {
    square: Patch<N>,
    /// The square is turned once each way, which spares turning every source.
    turns: [[i16; N]; 8],
    parts: SquareParts,
    columns: Range<usize>,
    rows: Range<usize>,
    best: RangeBlock,
    best_gain: f32,
}

impl<const N: usize> SquareSearch<N> {
    fn new(map: &FractalMap, picture: &Signal, index: usize) -> Self {
        let side = Patch::<N>::SIDE;
        let [left, top] = map.position(index).map(|squares| squares * side);
        let square = Patch::new(|x, y| pixel(picture, left + x, top + y));
        let mut turns = [[0; N]; 8];
        for (turn, pixels) in (0..).zip(&mut turns) {
            for (offset, &value) in square.pixels.iter().enumerate() {
                let (x, y) = turned(turn, offset % side, offset / side, side);
                pixels[y * side + x] = value;
            }
        }
        let parts = SquareParts::new(&square.pixels, side, square.mean());
        let [columns, rows] = map.window(index);
        let mean = (square.mean() / MEAN_STEP as f32).round() as i32 * MEAN_STEP;
        let best = RangeBlock { mean, ..RangeBlock::default() };
        Self { square, turns, parts, columns, rows, best, best_gain: MIN_GAIN * N as f32 }
    }

    /// A copy is dimmed, so a source with little spread cannot gain much.
    #[inline(always)]
    fn is_too_flat(&self, spread: f32) -> bool {
        (spread * self.square.spread).sqrt() / 2.0 <= self.best_gain
    }

    #[inline(always)]
    fn try_row(&mut self, row: usize, row_length: usize, sources: &Sources<N>) {
        // Rounding parts an estimate from the true gain by less than half of this.
        let doubt = N as f32 / 32.0 + self.square.spread / 10_000.0;
        let row_start = row * row_length;
        let window = row_start + self.columns.start..row_start + self.columns.end;
        for number in window.start / LANES..window.end.div_ceil(LANES) {
            let group = &sources.groups[number];
            if self.is_too_flat(group.largest_spread) {
                continue;
            }
            let gains = group.gains(&self.parts, FULL_CONTRAST, MAX_CONTRAST as f32);
            let needed = self.best_gain - doubt;
            // Without a branch for each lane, this is one vector instruction.
            if !gains.iter().fold(false, |any, &gain| any | (gain > needed)) {
                continue;
            }
            for (index, gain) in (number * LANES..).zip(gains) {
                if gain > needed && window.contains(&index) {
                    self.try_source(&sources.patches[index], [index - row_start, row]);
                }
            }
        }
    }

    #[inline(always)]
    fn try_source(&mut self, source: &Patch<N>, place: [usize; 2]) {
        if self.is_too_flat(source.spread) {
            return;
        }
        for (turn, pixels) in (0..).zip(&self.turns) {
            let covariance = dot(pixels, &source.pixels) as f32 - self.square.mean() * source.sum;
            if covariance * covariance <= self.best_gain * source.spread {
                continue;
            }
            // By least squares.
            let contrast = (FULL_CONTRAST * covariance / source.spread).round() as i32;
            let contrast = contrast.clamp(-MAX_CONTRAST, MAX_CONTRAST);
            let factor = contrast as f32 / FULL_CONTRAST;
            let gain = factor * (2.0 * covariance - factor * source.spread);
            if gain > self.best_gain {
                self.best_gain = gain;
                self.best = RangeBlock { source: place, turn, contrast, ..self.best };
            }
        }
    }
}
