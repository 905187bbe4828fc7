//! The decoder's inner loop. A look-up must wait for the one before it, so several lanes take turns.

use super::LONGEST;

/// Up to six symbols from the lowest byte on, then a byte for their bits and one for their number.
pub type Entry = u64;
pub type Table = [Entry; 1 << LONGEST];

pub const MOST_SYMBOLS: usize = 6;
const BITS_BYTE: usize = 6;
const COUNT_BYTE: usize = 7;

const LOOK_UPS: usize = 5;
/// A round moves on by less than a word in the block, and touches at most this much output.
const ROUND_INPUT: usize = 8;
const ROUND_OUTPUT: usize = (LOOK_UPS - 1) * MOST_SYMBOLS + size_of::<Entry>();

/// The part of an entry for its symbol at `place`. An entry is the sum of its parts.
#[inline(always)]
pub fn entry(symbol: u8, place: usize, length: u8) -> Entry {
    assert!(place < MOST_SYMBOLS);
    Entry::from(symbol) << (8 * place) | Entry::from(length) << (8 * BITS_BYTE) | 1 << (8 * COUNT_BYTE)
}

pub struct Lane<'a> {
    /// The next bit of the block.
    pub position: usize,
    /// The part that is still to be filled.
    pub out: &'a mut [u8],
}

/// Decodes in all lanes until one of them nears the end of its output or of the block.
///
/// Each entry of `table` must be a sum of parts for different places, so that it counts at most
/// [`MOST_SYMBOLS`]. [`super::Decoder`] is the only caller, and builds no other.
#[inline(always)]
#[allow(unsafe_code)]
pub(super) fn read_together<const N: usize>(table: &Table, block: &[u8], lanes: &mut [Lane; N]) {
    let fitting = |lane: &Lane| {
        (lane.out.len() / ROUND_OUTPUT).min(block.len().saturating_sub(lane.position / 8) / ROUND_INPUT)
    };
    while let Some(rounds @ 1..) = lanes.iter().map(fitting).min() {
        let mut positions = lanes.each_ref().map(|lane| lane.position);
        let starts = lanes.each_mut().map(|lane| lane.out.as_mut_ptr());
        let mut outs = starts;
        for _ in 0..rounds {
            let mut bits = positions.map(|position| {
                // SAFETY: `trailing_zeros` is at most 64, so each round adds at most ROUND_INPUT to
                // `position / 8`, and `fitting` left that many bytes of the block for every round.
                let word = unsafe { block.as_ptr().add(position / 8).cast::<u64>().read_unaligned() };
                // The lowest bit is a marker: its place will tell how far the word was shifted.
                (u64::from_be(word) | 1) << (position % 8)
            });
            for _ in 0..LOOK_UPS {
                for (bits, out) in bits.iter_mut().zip(&mut outs) {
                    let entry = table[(*bits >> (64 - LONGEST)) as usize].to_le_bytes();
                    *bits = bits.wrapping_shl(entry[BITS_BYTE].into());
                    // SAFETY: an entry counts at most MOST_SYMBOLS, so a round writes and moves within
                    // ROUND_OUTPUT bytes, and `fitting` left that many in the lane for every round.
                    unsafe {
                        out.cast::<[u8; 8]>().write(entry);
                        *out = out.add(entry[COUNT_BYTE].into());
                    }
                }
            }
            for (position, bits) in positions.iter_mut().zip(bits) {
                *position = *position / 8 * 8 + bits.trailing_zeros() as usize;
            }
        }
        for (index, lane) in lanes.iter_mut().enumerate() {
            lane.position = positions[index];
            lane.out = &mut std::mem::take(&mut lane.out)[outs[index].addr() - starts[index].addr()..];
        }
    }
}
