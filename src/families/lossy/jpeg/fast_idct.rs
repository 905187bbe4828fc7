//! The inverse transform of [`dct::decode`](crate::algorithms::dct::decode), tuned for whole pictures.
//!
//! It works in single precision, and only the coefficients that are not 0 cost time.

use crate::algorithms::dct::{WAVES, ZIGZAG};

/// The rows of pixels, from rounded coefficients in zigzag order.
#[inline(always)]
pub fn inverse(block: &[i16; 64], steps: &[u16; 64]) -> [[u8; 8]; 8] {
    let wave = |frequency: usize| WAVES[frequency].map(|value| value as f32);
    let mut left =
        block.iter().enumerate().fold(0, |mask, (index, &number)| mask | u64::from(number != 0) << index);
    let mut across = [[0.0_f32; 8]; 8];
    let mut last_row = 0;
    while left != 0 {
        let index = left.trailing_zeros() as usize % 64;
        left &= left - 1;
        let position = ZIGZAG[index];
        let coefficient = f32::from(block[index]) * f32::from(steps[position]);
        let (sums, wave) = (&mut across[position / 8], wave(position % 8));
        *sums = std::array::from_fn(|x| sums[x] + coefficient * wave[x]);
        last_row = last_row.max(position / 8);
    }
    let mut rows = [[128.0_f32; 8]; 8];
    for (frequency, sums) in across.iter().enumerate().take(last_row + 1) {
        for (row, weight) in rows.iter_mut().zip(wave(frequency)) {
            *row = std::array::from_fn(|x| row[x] + weight * sums[x]);
        }
    }
    rows.map(|row| row.map(to_byte))
}

/// Rounds to the nearest byte. Adding 2^23 leaves that in the low bits, which is quicker than a cast.
#[inline(always)]
fn to_byte(value: f32) -> u8 {
    // The small excess makes halves round up.
    ((value + 0.001).clamp(0.0, 255.0) + 8_388_608.0).to_bits() as u8
}
