//! The codeword lengths at the start of a block.
//!
//! Runs of unused and used bytes take turns until the code is complete. Each length is given by its
//! difference from the one before, with 0, −1, 1, −2 … sent as 1, 2, 3, 4 … in Elias's gamma code.

use super::layout::MAX_LENGTH;
use crate::base::{Error, Packer, Result, peek, value_width};

pub const MAX_BYTES: usize = 512;
/// The length that the first difference is taken from.
const INITIAL_LENGTH: i32 = 8;

pub fn write(lengths: &[u8; 256], out: &mut Packer) {
    let mut gamma = |value: usize| out.put(value as u64, 2 * value_width(value as u64) - 1);
    let mut previous = INITIAL_LENGTH;
    let mut unused = 0;
    for run in lengths.chunk_by(|a, b| (*a == 0) == (*b == 0)) {
        if run[0] == 0 {
            unused = run.len();
            continue;
        }
        gamma(unused + 1);
        gamma(run.len());
        for &length in run {
            let difference = i32::from(length) - previous;
            gamma(((difference << 1) ^ (difference >> 31)) as usize + 1);
            previous = length.into();
        }
    }
}

/// A complete code with lengths from 1 to [`MAX_LENGTH`]. Only [`read`] makes one.
pub struct CompleteCode {
    lengths: [u8; 256],
    ordered: [u8; 256],
    used: usize,
}

impl CompleteCode {
    pub fn lengths(&self) -> &[u8; 256] {
        &self.lengths
    }

    /// The symbols that have a codeword, shortest first. The decoder's table relies on this order.
    pub fn symbols(&self) -> &[u8] {
        &self.ordered[..self.used]
    }
}

/// Returns the code, and the position of the bit that follows it.
#[inline(always)]
pub fn read(block: &[u8]) -> Result<(CompleteCode, usize)> {
    let mut position = 0;
    let mut gamma = || {
        let bits = peek(block, position);
        // A valid number has at most 8 leading zeros. Any other comes out too large, or as 0.
        let width = 2 * bits.leading_zeros().min(9) + 1;
        position += width as usize;
        (bits >> (64 - width)) as usize
    };
    let invalid = || Error::data("the codeword lengths are not those of a complete code");
    let mut code = CompleteCode { lengths: [0; 256], ordered: [0; 256], used: 0 };
    let mut listed = [0; 256];
    let mut starts = [0; MAX_LENGTH + 2];
    let mut symbol = 0;
    let mut length = INITIAL_LENGTH;
    // What the Kraft sum still lacks, in units of 2^−MAX_LENGTH.
    let mut room = 1_u32 << MAX_LENGTH;
    while room > 0 {
        symbol += gamma().checked_sub(1).ok_or_else(invalid)?;
        let run = code.lengths.get_mut(symbol..symbol + gamma());
        for slot in run.filter(|run| !run.is_empty()).ok_or_else(invalid)? {
            let zigzag = gamma().checked_sub(1).ok_or_else(invalid)? as i32;
            length += (zigzag >> 1) ^ -(zigzag & 1);
            if !(1..=MAX_LENGTH as i32).contains(&length) {
                return Err(invalid());
            }
            *slot = length as u8;
            listed[code.used] = symbol as u8;
            code.used += 1;
            symbol += 1;
            starts[length as usize + 1] += 1;
            room = room.checked_sub(1 << (MAX_LENGTH - length as usize)).ok_or_else(invalid)?;
        }
    }
    // A counting sort by length.
    for length in 1..starts.len() {
        starts[length] += starts[length - 1];
    }
    for &symbol in &listed[..code.used] {
        let start = &mut starts[usize::from(code.lengths[usize::from(symbol)])];
        code.ordered[*start] = symbol;
        *start += 1;
    }
    Ok((code, position))
}
