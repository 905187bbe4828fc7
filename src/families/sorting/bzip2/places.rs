//! Move-to-front, with runs of place 0 written as numbers in bijective base 2.
//!
//! Symbols 0 and 1 are the digits RUNA and RUNB, worth 1 and 2, lowest first. Place p is symbol p + 1, and the
//! symbol after the last place ends the block.

use crate::base::{Error, Result};

pub const RUN_A: u16 = 0;
pub const RUN_B: u16 = 1;
const FRONT: usize = 16;

/// The tuned twin of the page's list. Its front is one number, lowest byte first, so that the usual short move
/// needs no loop.
struct PackedList {
    front: u128,
    rest: [u8; 256 - FRONT],
}

impl PackedList {
    fn new(used: &[u8]) -> Self {
        let mut bytes = [0; 256];
        bytes[..used.len()].copy_from_slice(used);
        Self {
            front: u128::from_le_bytes(std::array::from_fn(|place| bytes[place])),
            rest: std::array::from_fn(|place| bytes[FRONT + place]),
        }
    }

    #[inline(always)]
    fn place_of(&self, byte: u8) -> usize {
        const ONES: u128 = u128::MAX / 255;
        // Subtracting 1 from every byte borrows first at the lowest that is 0.
        let difference = self.front ^ (ONES * u128::from(byte));
        match difference.wrapping_sub(ONES) & !difference & (ONES << 7) {
            0 => {
                let holds =
                    |chunk: &[u8; FRONT]| chunk.iter().fold(false, |found, &other| found | (other == byte));
                let start = FRONT * self.rest.as_chunks().0.iter().position(holds).unwrap_or(0);
                FRONT + start + self.rest[start..].iter().position(|&other| other == byte).unwrap_or(0)
            }
            marks => marks.trailing_zeros() as usize / 8,
        }
    }

    #[inline(always)]
    fn move_to_front(&mut self, place: usize) -> u8 {
        if place >= FRONT {
            let byte = self.rest[place - FRONT];
            self.rest.copy_within(..place - FRONT, 1);
            self.rest[0] = (self.front >> 120) as u8;
            self.front = self.front << 8 | u128::from(byte);
            return byte;
        }
        let byte = (self.front >> (8 * place)) as u8;
        let behind = u128::MAX << 8 << (8 * place);
        self.front = self.front & behind | (self.front << 8) & !behind | u128::from(byte);
        byte
    }
}

/// The symbols for a last column, with the one that ends the block. `used` is sorted.
pub fn symbols_of(column: &[u8], used: &[u8]) -> Vec<u16> {
    let mut list = PackedList::new(used);
    let mut symbols = Vec::with_capacity(column.len() + 1);
    let push_run = |mut zeros: usize, symbols: &mut Vec<u16>| {
        while zeros > 0 {
            symbols.push(((zeros - 1) % 2) as u16);
            zeros = (zeros - 1) / 2;
        }
    };
    let mut zeros = 0;
    for &byte in column {
        if byte == list.front as u8 {
            zeros += 1;
            continue;
        }
        push_run(std::mem::take(&mut zeros), &mut symbols);
        let place = list.place_of(byte);
        list.move_to_front(place);
        symbols.push(place as u16 + 1);
    }
    push_run(zeros, &mut symbols);
    symbols.push(used.len() as u16 + 1);
    symbols
}

/// How many rows each symbol but the last stands for.
pub fn row_counts(symbols: &[u16]) -> impl Iterator<Item = usize> {
    let mut digit = 0;
    symbols[..symbols.len() - 1].iter().map(move |&symbol| {
        let is_run = symbol <= RUN_B;
        let count = if is_run { (usize::from(symbol) + 1) << digit } else { 1 };
        // A longer run passes every block's size anyway.
        digit = if is_run { (digit + 1).min(24) } else { 0 };
        count
    })
}

pub fn column_of(symbols: &[u16], used: &[u8], capacity: usize) -> Result<Vec<u8>> {
    let length = row_counts(symbols).fold(0, usize::saturating_add);
    if length > capacity {
        return Err(Error::data("the block is larger than the stream's header allows"));
    }
    let mut list = PackedList::new(used);
    let mut column = vec![0; length + FRONT];
    let mut filled = 0;
    for (&symbol, count) in symbols.iter().zip(row_counts(symbols)) {
        let byte = list.move_to_front(usize::from(symbol.saturating_sub(1)));
        // A fixed size spares short runs a loop.
        column[filled..filled + FRONT].fill(byte);
        if count > FRONT {
            column[filled..filled + count].fill(byte);
        }
        filled += count;
    }
    column.truncate(length);
    Ok(column)
}
