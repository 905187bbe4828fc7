//! Estimates what a square gains by copying each of eight sources, so that the search can pass over most.
//!
//! A patch is the sum of four *parts*, each even or odd across and even or odd down. A part is known from its
//! top left quarter, and mirroring only changes its sign. So four products of a quarter's length give the
//! covariances for all four mirror images, and four more give those with the axes exchanged.

/// So many sources are worked on at once, one in each lane of the processor's vectors.
pub const LANES: usize = 8;
/// A float of this size has no digits after the point, so adding it rounds.
const ROUNDER: f32 = (1 << 23) as f32;

type Lanes = [f32; LANES];

/// The four parts of a patch less its mean, at one pixel of its top left quarter.
fn parts(pixel: impl Fn(usize, usize) -> f32, side: usize, offset: usize) -> [f32; 4] {
    let x = offset % (side / 2);
    let y = offset / (side / 2);
    let a = pixel(x, y);
    let b = pixel(side - 1 - x, y);
    let c = pixel(x, side - 1 - y);
    let d = pixel(side - 1 - x, side - 1 - y);
    [a + b + c + d, a - b + c - d, a + b - c - d, a - b - c + d].map(|sum| sum / 2.0)
}

/// A square's four parts, and those with its axes exchanged, for each pixel of a quarter.
pub struct SquareParts(Vec<[f32; 8]>);

impl SquareParts {
    pub fn new(pixels: &[i16], side: usize, mean: f32) -> Self {
        let pixel = |x: usize, y: usize| f32::from(pixels[y * side + x]) - mean;
        let mut all = vec![[0.0; 8]; pixels.len() / 4];
        for (offset, both) in all.iter_mut().enumerate() {
            both[..4].copy_from_slice(&parts(pixel, side, offset));
            both[4..].copy_from_slice(&parts(|x, y| pixel(y, x), side, offset));
        }
        Self(all)
    }
}

/// Sources that stand side by side. A lane without a source is flat.
pub struct SourceGroup {
    parts: Vec<[Lanes; 4]>,
    spreads: Lanes,
    /// 1 over each spread, or 0 for a flat source.
    reciprocals: Lanes,
    pub largest_spread: f32,
}

impl SourceGroup {
    pub fn flat(side: usize) -> Self {
        Self {
            parts: vec![[[0.0; LANES]; 4]; side * side / 4],
            spreads: [0.0; LANES],
            reciprocals: [0.0; LANES],
            largest_spread: 0.0,
        }
    }

    pub fn set(&mut self, lane: usize, pixels: &[i16], side: usize, mean: f32, spread: f32) {
        let pixel = |x: usize, y: usize| f32::from(pixels[y * side + x]) - mean;
        for (offset, stored) in self.parts.iter_mut().enumerate() {
            for (lanes, part) in stored.iter_mut().zip(parts(pixel, side, offset)) {
                lanes[lane] = part;
            }
        }
        self.spreads[lane] = spread;
        self.reciprocals[lane] = if spread > 0.0 { 1.0 / spread } else { 0.0 };
        self.largest_spread = self.largest_spread.max(spread);
    }

    /// What each source gains in its best turn, if it is dimmed by up to `most` steps of 1 / `unit`.
    #[inline(always)]
    pub fn gains(&self, square: &SquareParts, unit: f32, most: f32) -> Lanes {
        let mut products = [[0.0; LANES]; 8];
        for (own, theirs) in square.0.iter().zip(&self.parts) {
            for part in 0..4 {
                products[part] = add_multiple(products[part], own[part], theirs[part]);
                products[part + 4] = add_multiple(products[part + 4], own[part + 4], theirs[part]);
            }
        }
        let mut gains = [0.0; LANES];
        for lane in 0..LANES {
            let mut covariance = 0.0;
            for first in [0, 4] {
                let a = products[first][lane];
                let b = products[first + 1][lane];
                let c = products[first + 2][lane];
                let d = products[first + 3][lane];
                // The mirror images have (a + b) ± (c + d) and (a − b) ± (c − d).
                covariance = larger(covariance, (a + b).abs() + (c + d).abs());
                covariance = larger(covariance, (a - b).abs() + (c - d).abs());
            }
            let contrast = smaller(unit * covariance * self.reciprocals[lane], most);
            let factor = (contrast + ROUNDER - ROUNDER) / unit;
            gains[lane] = factor * (2.0 * covariance - factor * self.spreads[lane]);
        }
        gains
    }
}

/// The compiler makes vector instructions of this only while the lanes are passed by value.
#[inline(always)]
fn add_multiple(mut sums: Lanes, factor: f32, lanes: Lanes) -> Lanes {
    for lane in 0..LANES {
        sums[lane] += factor * lanes[lane];
    }
    sums
}

/// As `f32::max`, whose care for NaN costs time.
#[inline(always)]
fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline(always)]
fn smaller(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}
