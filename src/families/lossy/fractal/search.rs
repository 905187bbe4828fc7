//! Finds for each square the source and the turn that it is most like, by trying all in its window.

use super::map::{CONTRAST_UNIT, FractalMap, MAX_CONTRAST, MEAN_STEP, RangeBlock, turned};
use crate::base::cpu::with_best_instructions;
use crate::base::{Monitor, Result, parallel};
use crate::source::Picture;

/// A copy must take this much off the squared error of each pixel to be worth its bits.
const MIN_GAIN: f32 = 2.0;
const SQUARES_A_JOB: usize = 32;

/// The N pixels of a square or of a halved source.
struct Patch<const N: usize> {
    pixels: [i16; N],
    sum: f32,
    /// The sum of the squared differences from the mean.
    spread: f32,
}

impl<const N: usize> Patch<N> {
    fn new(side: usize, pixel: impl Fn(usize, usize) -> i32) -> Self {
        let pixels = std::array::from_fn(|index| pixel(index % side, index / side) as i16);
        let sum: f64 = pixels.iter().map(|&value: &i16| f64::from(value)).sum();
        Self {
            pixels,
            sum: sum as f32,
            spread: (f64::from(dot(&pixels, &pixels)) - sum * sum / N as f64) as f32,
        }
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

pub fn fill(map: &mut FractalMap, picture: &Picture, monitor: &Monitor) -> Result<()> {
    map.copies = match map.side {
        4 => search::<16>(map, picture, monitor),
        8 => search::<64>(map, picture, monitor),
        _ => search::<256>(map, picture, monitor),
    }?;
    Ok(())
}

fn search<const N: usize>(map: &FractalMap, picture: &Picture, monitor: &Monitor) -> Result<Vec<RangeBlock>> {
    let side = map.side;
    let pixel = |x: usize, y: usize| picture.values[picture.raster.position(x, y)].clamp(0, 255);
    // A source's pixels are sums of four, so that they stay whole.
    let source = |index: usize| {
        let [left, top] = map.position(index).map(|coordinate| coordinate * side);
        Patch::<N>::new(side, |x, y| {
            [(0, 0), (1, 0), (0, 1), (1, 1)]
                .iter()
                .map(|(dx, dy)| pixel(left + 2 * x + dx, top + 2 * y + dy))
                .sum()
        })
    };
    let sources: Vec<Patch<N>> = (0..map.copies.len()).map(source).collect();
    let best = |index: usize| {
        let [left, top] = map.position(index).map(|coordinate| coordinate * side);
        let square = Patch::<N>::new(side, |x, y| pixel(left + x, top + y));
        with_best_instructions(
            #[inline(always)]
            || best_copy(map, index, &square, &sources),
        )
    };
    let mut jobs = (0..sources.len())
        .step_by(SQUARES_A_JOB)
        .map(|first| first..sources.len().min(first + SQUARES_A_JOB));
    let mut copies = Vec::new();
    let take = |found: Vec<RangeBlock>| {
        copies.extend(found);
        monitor.report(copies.len(), sources.len())
    };
    parallel::in_order(|| Ok(jobs.next()), || |job: std::ops::Range<usize>| job.map(best).collect(), take)?;
    Ok(copies)
}

#[inline(always)]
fn best_copy<const N: usize>(
    map: &FractalMap,
    index: usize,
    square: &Patch<N>,
    sources: &[Patch<N>],
) -> RangeBlock {
    let side = map.side;
    let mean = square.sum / N as f32;
    let mut best =
        RangeBlock { mean: (mean / MEAN_STEP as f32).round() as i32 * MEAN_STEP, ..RangeBlock::default() };
    let mut best_gain = MIN_GAIN * N as f32;
    if square.spread <= best_gain {
        return best;
    }
    // The square is turned once each way, which spares turning every source.
    let mut turns = [[0; N]; 8];
    for (turn, pixels) in (0..).zip(&mut turns) {
        for (offset, &value) in square.pixels.iter().enumerate() {
            let (x, y) = turned(turn, offset % side, offset / side, side);
            pixels[y * side + x] = value;
        }
    }
    let [columns, rows] = map.window(index);
    for row in rows {
        for column in columns.clone() {
            let source = &sources[row * map.counts[0] + column];
            // A copy is dimmed, so it cannot gain more than this.
            if (source.spread * square.spread).sqrt() / 2.0 <= best_gain {
                continue;
            }
            for (turn, pixels) in (0..).zip(&turns) {
                let covariance = dot(pixels, &source.pixels) as f32 - mean * source.sum;
                if covariance * covariance <= best_gain * source.spread {
                    continue;
                }
                // By least squares, with the sums of four taken back to pixels.
                let unit = 4.0 * CONTRAST_UNIT as f32;
                let contrast =
                    ((unit * covariance / source.spread).round() as i32).clamp(-MAX_CONTRAST, MAX_CONTRAST);
                let factor = contrast as f32 / unit;
                let gain = factor * (2.0 * covariance - factor * source.spread);
                if gain > best_gain {
                    best_gain = gain;
                    best = RangeBlock { source: [column, row], turn, contrast, ..best };
                }
            }
        }
    }
    best
}
