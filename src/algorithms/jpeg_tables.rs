//! JPEG's order of a block's coefficients, and its tables of step sizes.

/// The index in the block of each number in zigzag order, which runs along the diagonals.
#[rustfmt::skip]
pub const ZIGZAG: [usize; 64] = [
     0,  1,  8, 16,  9,  2,  3, 10, 17, 24, 32, 25, 18, 11,  4,  5,
    12, 19, 26, 33, 40, 48, 41, 34, 27, 20, 13,  6,  7, 14, 21, 28,
    35, 42, 49, 56, 57, 50, 43, 36, 29, 22, 15, 23, 30, 37, 44, 51,
    58, 59, 52, 45, 38, 31, 39, 46, 53, 60, 61, 54, 47, 55, 62, 63,
];

/// The steps for brightness in table K.1 of the JPEG standard.
#[rustfmt::skip]
pub const LUMINANCE: [u16; 64] = [
    16, 11, 10, 16,  24,  40,  51,  61,
    12, 12, 14, 19,  26,  58,  60,  55,
    14, 13, 16, 24,  40,  57,  69,  56,
    14, 17, 22, 29,  51,  87,  80,  62,
    18, 22, 37, 56,  68, 109, 103,  77,
    24, 35, 55, 64,  81, 104, 113,  92,
    49, 64, 78, 87, 103, 121, 120, 101,
    72, 92, 95, 98, 112, 100, 103,  99,
];

/// A table for a quality, as libjpeg makes it. 50 leaves it as it is, and the quality is held to 1..=100.
pub fn scaled(table: &[u16; 64], quality: u32) -> [u16; 64] {
    let percent = scaling_percent(quality);
    table.map(|step| ((u32::from(step) * percent + 50) / 100).clamp(1, 255) as u16)
}

pub(crate) fn scaling_percent(quality: u32) -> u32 {
    let quality = quality.clamp(1, 100);
    if quality < 50 { 5000 / quality } else { 200 - 2 * quality }
}
