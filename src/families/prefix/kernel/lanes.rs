//! The decoder's inner loop. A look-up must wait for the one before it, so several lanes take turns.

use super::LONGEST;
use crate::base::bits::packer::peek;

/// From the lowest byte on: the bits that its symbols take, their number, and up to six symbols with
/// the first one highest.
pub type Entry = u64;
pub type Table = [Entry; 1 << LONGEST];

pub const MAX_SYMBOLS: usize = 6;

/// A round is one read of the block and five look-ups. It touches at most this much output.
pub const LOOK_UPS: usize = 5;
pub const ROUND_OUTPUT: usize = (LOOK_UPS - 1) * MAX_SYMBOLS + size_of::<Entry>();

/// The part of an entry for its symbol at `place`. An entry is the sum of its parts.
#[inline(always)]
pub fn entry(symbol: u8, place: usize, length: u8) -> Entry {
    assert!(place < MAX_SYMBOLS && usize::from(length) <= LONGEST);
    Entry::from(length) | 1 << 8 | Entry::from(symbol) << (56 - 8 * place)
}

pub struct Lane<'a> {
    /// The next bit of the block.
    pub position: usize,
    /// The part that is still to be filled.
    pub out: &'a mut [u8],
}

impl Lane<'_> {
    #[inline(always)]
    pub fn advance(&mut self, bytes: usize) {
        self.out = &mut std::mem::take(&mut self.out)[bytes..];
    }
}

/// Decodes in all lanes until one of them nears the end of its output.
#[inline(always)]
pub fn read_together<const N: usize>(table: &Table, block: &[u8], lanes: &mut [Lane; N]) {
    while lanes.iter().all(|lane| lane.out.len() >= ROUND_OUTPUT) {
        for lane in &mut *lanes {
            let (mut bits, mut done) = (peek(block, lane.position), 0);
            for _ in 0..LOOK_UPS {
                let entry @ [.., count, length] = table[(bits >> (64 - LONGEST)) as usize].to_be_bytes();
                lane.out[done..done + entry.len()].copy_from_slice(&entry);
                (bits, done) = (bits.wrapping_shl(length.into()), done + usize::from(count));
                lane.position += usize::from(length);
            }
            lane.advance(done);
        }
    }
}

/// Decodes the last few bytes of the lanes, where a whole round no longer fits.
#[inline(always)]
pub fn finish(table: &Table, lengths: &[u8; 256], block: &[u8], lanes: &mut [Lane]) {
    let look_up = |position: usize| table[(peek(block, position) >> (64 - LONGEST)) as usize].to_be_bytes();
    while lanes.iter().any(|lane| !lane.out.is_empty()) {
        for lane in &mut *lanes {
            let entry @ [first, .., count, length] = look_up(lane.position);
            let (bits, bytes) = if let Some(room) = lane.out.first_chunk_mut() {
                *room = entry;
                (length, count)
            } else if let Some(byte) = lane.out.first_mut() {
                *byte = first;
                (lengths[usize::from(first)], 1)
            } else {
                continue;
            };
            lane.position += usize::from(bits);
            lane.advance(bytes.into());
        }
    }
}
