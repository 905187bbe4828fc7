//! The zigzag order, and the example tables of annex K.

/// The place in the block, row by row, of each coefficient in zigzag order.
pub const ZIGZAG: [usize; 64] = {
    let mut order = [0; 64];
    let mut index = 0;
    let mut step = 0;
    while index < 64 {
        // Odd diagonals run down, and even ones up.
        let diagonal: usize = step / 8;
        let row = if diagonal % 2 == 1 { step % 8 } else { 7 - step % 8 };
        if diagonal >= row && diagonal - row < 8 {
            order[index] = 8 * row + diagonal - row;
            index += 1;
        }
        step += 1;
    }
    order
};

/// Tables K.1 and K.2, for luminance and chrominance.
#[rustfmt::skip]
const STEPS: [[u16; 64]; 2] = [
    [
        16, 11, 10, 16,  24,  40,  51,  61,
        12, 12, 14, 19,  26,  58,  60,  55,
        14, 13, 16, 24,  40,  57,  69,  56,
        14, 17, 22, 29,  51,  87,  80,  62,
        18, 22, 37, 56,  68, 109, 103,  77,
        24, 35, 55, 64,  81, 104, 113,  92,
        49, 64, 78, 87, 103, 121, 120, 101,
        72, 92, 95, 98, 112, 100, 103,  99,
    ],
    [
        17, 18, 24, 47, 99, 99, 99, 99,
        18, 21, 26, 66, 99, 99, 99, 99,
        24, 26, 56, 99, 99, 99, 99, 99,
        47, 66, 99, 99, 99, 99, 99, 99,
        99, 99, 99, 99, 99, 99, 99, 99,
        99, 99, 99, 99, 99, 99, 99, 99,
        99, 99, 99, 99, 99, 99, 99, 99,
        99, 99, 99, 99, 99, 99, 99, 99,
    ],
];

/// A quantisation table, row by row, scaled for a quality from 1 to 100 as libjpeg scales it.
pub fn steps(table: usize, quality: u32) -> [u16; 64] {
    let percent = if quality < 50 { 5000 / quality } else { 200 - 2 * quality };
    STEPS[table].map(|step| ((u32::from(step) * percent + 50) / 100).clamp(1, 255) as u16)
}

pub const END_OF_BLOCK: u8 = 0x00;
pub const SIXTEEN_ZEROS: u8 = 0xF0;

/// Tables K.3 and K.4: the codeword length of each size of a DC difference.
const DC_LENGTHS: [[u8; 12]; 2] =
    [[2, 3, 3, 3, 3, 3, 4, 5, 6, 7, 8, 9], [2, 2, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]];

/// Tables K.5 and K.6: the AC symbols of each length from 2 to 15. All others have 16 bits.
#[rustfmt::skip]
const AC_SYMBOLS: [[&[u8]; 14]; 2] = [
    [
        &[0x01, 0x02], &[0x03], &[0x00, 0x04, 0x11], &[0x05, 0x12, 0x21], &[0x31, 0x41], &[0x06, 0x13, 0x51, 0x61],
        &[0x07, 0x22, 0x71], &[0x14, 0x32, 0x81, 0x91, 0xA1], &[0x08, 0x23, 0x42, 0xB1, 0xC1],
        &[0x15, 0x52, 0xD1, 0xF0], &[0x24, 0x33, 0x62, 0x72], &[], &[], &[0x82],
    ],
    [
        &[0x00, 0x01], &[0x02], &[0x03, 0x11], &[0x04, 0x05, 0x21, 0x31], &[0x06, 0x12, 0x41, 0x51], &[0x07, 0x61, 0x71],
        &[0x13, 0x22, 0x32, 0x81], &[0x08, 0x14, 0x42, 0x91, 0xA1, 0xB1, 0xC1], &[0x09, 0x23, 0x33, 0x52, 0xF0],
        &[0x15, 0x62, 0x72, 0xD1], &[0x0A, 0x16, 0x24, 0x34], &[], &[0xE1], &[0x25, 0xF1],
    ],
];

/// Each symbol of a standard Huffman table with its length. `table` is 0 for luminance and 1 for chrominance.
pub fn standard_lengths(is_ac: bool, table: usize) -> Vec<(u16, u8)> {
    if !is_ac {
        return (0..).zip(DC_LENGTHS[table]).collect();
    }
    let is_symbol =
        |&symbol: &u8| (1..=10).contains(&(symbol % 16)) || [END_OF_BLOCK, SIXTEEN_ZEROS].contains(&symbol);
    let length = |symbol: u8| {
        AC_SYMBOLS[table]
            .iter()
            .position(|symbols| symbols.contains(&symbol))
            .map_or(16, |index| index as u8 + 2)
    };
    (0..=255).filter(is_symbol).map(|symbol| (symbol.into(), length(symbol))).collect()
}
