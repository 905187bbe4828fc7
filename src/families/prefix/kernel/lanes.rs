//! The decoder's inner loop. A look-up must wait for the one before it in its lane, so the lanes take
//! turns, and the processor works on all of them at once.

use super::layout::MAX_LENGTH;
use super::table::{DecodeEntry, DecodeTable, MAX_SYMBOLS};
use crate::base::{MAX_BITS, peek};

/// A round is one read of the block and this many look-ups.
pub const LOOK_UPS: usize = 5;
const _: () = assert!(LOOK_UPS * MAX_LENGTH <= MAX_BITS as usize);
/// The most output that a round touches. A look-up stores its whole entry, and advances by its symbols.
pub const ROUND_OUTPUT: usize = (LOOK_UPS - 1) * MAX_SYMBOLS + size_of::<DecodeEntry>();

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

#[inline(always)]
fn look_up(table: DecodeTable, bits: u64) -> [u8; 8] {
    table.entries()[(bits >> (64 - MAX_LENGTH)) as usize].to_be_bytes()
}

/// Decodes in all lanes until one of them nears the end of its output.
#[inline(always)]
pub fn read_together<const N: usize>(table: DecodeTable, block: &[u8], lanes: &mut [Lane; N]) {
    while lanes.iter().all(|lane| lane.out.len() >= ROUND_OUTPUT) {
        for lane in &mut *lanes {
            let mut bits = peek(block, lane.position);
            let mut done = 0;
            for _ in 0..LOOK_UPS {
                let entry @ [.., count, length] = look_up(table, bits);
                lane.out[done..done + entry.len()].copy_from_slice(&entry);
                bits = bits.wrapping_shl(length.into());
                done += usize::from(count);
                lane.position += usize::from(length);
            }
            lane.advance(done);
        }
    }
}

/// Decodes the last few bytes of the lanes: by the entry while one fits, then by the symbol.
#[inline(always)]
pub fn finish(table: DecodeTable, lengths: &[u8; 256], block: &[u8], lanes: &mut [Lane]) {
    while lanes.iter().any(|lane| !lane.out.is_empty()) {
        for lane in &mut *lanes {
            let entry @ [first, .., count, length] = look_up(table, peek(block, lane.position));
            if let Some(room) = lane.out.first_chunk_mut() {
                *room = entry;
                lane.position += usize::from(length);
                lane.advance(count.into());
            } else if let Some(byte) = lane.out.first_mut() {
                *byte = first;
                lane.position += usize::from(lengths[usize::from(first)]);
                lane.advance(1);
            }
        }
    }
}
