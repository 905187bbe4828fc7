//! The discrete cosine transform (Ahmed, Natarajan and Rao, 1974), as JPEG uses it on blocks of 8 × 8 pixels.
//!
//! A block is a sum of 64 waves, from a flat one to a chequerboard, and the transform finds the weight of each.
//! These coefficients are divided by a table of steps and rounded, which is where detail is lost. The eye misses
//! fine detail least, so the fast waves have large steps. Most round to 0, and the zigzag order puts them last.
//!
//! A block is 64 numbers row by row, unless it is said to be in zigzag order.
//!
//! ```
//! use bitlens::algorithms::dct;
//!
//! // Each row grows lighter from left to right, so only waves that run across are needed.
//! let block: [u8; 64] = std::array::from_fn(|index| 100 + 10 * (index % 8) as u8);
//! let options = dct::Options::default();
//! let mut blocks = Vec::new();
//! for step in dct::encode([block], &options) {
//!     blocks.push(step?.quantised);
//! }
//! assert_eq!(blocks[0][..8], [7, -30, 0, 0, 0, 0, -2, 0]);
//!
//! for step in dct::decode(blocks, &options) {
//!     assert_eq!(step?.pixels[..8], [101, 109, 120, 130, 140, 150, 161, 169]);
//! }
//! # Ok::<(), bitlens::Error>(())
//! ```

pub(crate) use super::jpeg_tables::scaling_percent;
pub use super::jpeg_tables::{LUMINANCE, ZIGZAG, scaled};
use crate::base::{Error, Result, for_each};

/// The quantiser.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The step size of each coefficient, at least 1. The default is [`LUMINANCE`], [`scaled`] for a quality of 75.
    pub table: [u16; 64],
}

impl Default for Options {
    fn default() -> Self {
        Self { table: scaled(&LUMINANCE, 75) }
    }
}

/// One block that the encoder has transformed and quantised.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The transform of the pixels less 128. The first, the DC coefficient, is 8 times their mean.
    pub coefficients: [f64; 64],
    /// Each divided by its step and rounded, in zigzag order.
    pub quantised: [i16; 64],
}

/// One block that the decoder has restored.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct DecodeStep {
    /// Each number, back in its place and multiplied by its step.
    pub products: [i32; 64],
    /// The inverse transform of the products.
    pub samples: [f64; 64],
    /// The samples plus 128, rounded and held to 0..=255.
    pub pixels: [u8; 64],
}

/// Transforms and quantises each block.
pub fn encode(
    blocks: impl IntoIterator<Item = [u8; 64]>,
    options: &Options,
) -> impl Iterator<Item = Result<Step>> {
    for_each("block", blocks, check_table(&options.table), |pixels, ()| {
        let samples = pixels.map(|pixel| f64::from(pixel) - 128.0);
        Ok(encode_block(&samples, &options.table))
    })
}

/// Restores each block from its numbers in zigzag order.
pub fn decode(
    blocks: impl IntoIterator<Item = [i16; 64]>,
    options: &Options,
) -> impl Iterator<Item = Result<DecodeStep>> {
    for_each("block", blocks, check_table(&options.table), |block, ()| {
        Ok(decode_block(&block, &options.table))
    })
}

/// The samples are pixels less 128. Those of a colour picture are not whole numbers.
#[inline]
pub(crate) fn encode_block(samples: &[f64; 64], table: &[u16; 64]) -> Step {
    let coefficients = transform(samples, |frequency, x| WAVES[frequency][x]);
    let quantised = ZIGZAG.map(|index| round(coefficients[index] / f64::from(table[index])) as i16);
    Step { coefficients, quantised }
}

pub(crate) fn decode_block(quantised: &[i16; 64], table: &[u16; 64]) -> DecodeStep {
    let mut products = [0; 64];
    for (&number, index) in quantised.iter().zip(ZIGZAG) {
        products[index] = i32::from(number) * i32::from(table[index]);
    }
    // The waves are orthonormal, so the inverse of their matrix is its transpose.
    let samples = transform(&products.map(f64::from), |x, frequency| WAVES[frequency][x]);
    let pixels = samples.map(|sample| round(sample + 128.0).clamp(0, 255) as u8);
    DecodeStep { products, samples, pixels }
}

/// Multiplies each row of a block by an 8 × 8 matrix, and then each column.
#[inline]
fn transform(block: &[f64; 64], matrix: impl Fn(usize, usize) -> f64) -> [f64; 64] {
    let mut across = [0.0; 64];
    for y in 0..8 {
        for u in 0..8 {
            across[8 * y + u] = (0..8).map(|x| matrix(u, x) * block[8 * y + x]).sum();
        }
    }
    let mut both = [0.0; 64];
    for v in 0..8 {
        for u in 0..8 {
            both[8 * v + u] = (0..8).map(|y| matrix(v, y) * across[8 * y + u]).sum();
        }
    }
    both
}

fn check_table(table: &[u16; 64]) -> Result<()> {
    let Some(index) = table.iter().position(|&size| size == 0) else { return Ok(()) };
    Err(Error::usage(format!("step {} of the table is 0, and must be at least 1", index + 1)))
}

/// Halves round away from zero, also where a sum has come out as 0.4999999999999.
fn round(value: f64) -> i32 {
    (value + 0.500_000_001_f64.copysign(value)) as i32
}

/// `WAVES[u][x]` is cos((2x + 1)uπ / 16) / 2. The flat wave, u = 0, is 1 / √8.
pub(crate) const WAVES: [[f64; 8]; 8] = {
    // Ck is cos(kπ / 16) / 2. They are written out, since systems differ in the last bit of a cosine.
    const C1: f64 = 0.490_392_640_201_615_2;
    const C2: f64 = 0.461_939_766_255_643_37;
    const C3: f64 = 0.415_734_806_151_272_6;
    const C4: f64 = 0.353_553_390_593_273_8;
    const C5: f64 = 0.277_785_116_509_801_1;
    const C6: f64 = 0.191_341_716_182_544_9;
    const C7: f64 = 0.097_545_161_008_064_12;
    [
        [C4, C4, C4, C4, C4, C4, C4, C4],
        [C1, C3, C5, C7, -C7, -C5, -C3, -C1],
        [C2, C6, -C6, -C2, -C2, -C6, C6, C2],
        [C3, -C7, -C1, -C5, C5, C1, C7, -C3],
        [C4, -C4, -C4, C4, C4, -C4, -C4, C4],
        [C5, -C1, C7, C3, -C3, -C7, C1, -C5],
        [C6, -C2, C2, -C6, -C6, C2, -C2, C6],
        [C7, -C5, C3, -C1, C1, -C3, C5, -C7],
    ]
};
