//! The discrete cosine transform of an 8×8 block (section A.3.3), as two passes over rows of eight.

use super::tables::ZIGZAG;

/// cos(kπ/16) / 2. Written out, so that every system gets the same bits.
const HALF_COSINES: [f64; 9] = [
    0.5,
    0.490_392_640_201_615_2,
    0.461_939_766_255_643_37,
    0.415_734_806_151_272_6,
    0.353_553_390_593_273_8,
    0.277_785_116_509_801_1,
    0.191_341_716_182_544_9,
    0.097_545_161_008_064_12,
    0.0,
];

/// The wave of each frequency, at each of eight pixels.
const WAVES: [[f64; 8]; 8] = {
    let mut waves = [[HALF_COSINES[4]; 8]; 8];
    let mut index = 8;
    while index < 64 {
        let angle = (2 * (index % 8) + 1) * (index / 8) % 32;
        let angle = if angle > 16 { 32 - angle } else { angle };
        waves[index / 8][index % 8] = if angle > 8 { -HALF_COSINES[16 - angle] } else { HALF_COSINES[angle] };
        index += 1;
    }
    waves
};

/// Both are row by row. The samples have had 128 taken off.
pub fn forward(samples: &[f64; 64]) -> [f64; 64] {
    let across: [f64; 64] =
        std::array::from_fn(|index| (0..8).map(|x| samples[index / 8 * 8 + x] * WAVES[index % 8][x]).sum());
    std::array::from_fn(|index| (0..8).map(|y| across[8 * y + index % 8] * WAVES[index / 8][y]).sum())
}

/// The rounded coefficients in zigzag order. Halves round away from zero, whatever the sums' own rounding did.
pub fn quantise(coefficients: &[f64; 64], steps: &[u16; 64]) -> [i16; 64] {
    ZIGZAG.map(|place| {
        let exact = coefficients[place] / f64::from(steps[place]);
        (exact + 0.500_000_001_f64.copysign(exact)) as i16
    })
}

/// The rows of pixels, from rounded coefficients in zigzag order. Only those that are not 0 cost time.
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
        let place = ZIGZAG[index];
        let coefficient = f32::from(block[index]) * f32::from(steps[place]);
        let (sums, wave) = (&mut across[place / 8], wave(place % 8));
        *sums = std::array::from_fn(|x| sums[x] + coefficient * wave[x]);
        last_row = last_row.max(place / 8);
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
