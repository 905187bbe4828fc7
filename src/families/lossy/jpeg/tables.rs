//! The example Huffman tables of annex K.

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
