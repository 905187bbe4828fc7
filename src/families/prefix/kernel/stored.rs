//! The codeword lengths at the start of a block.
//!
//! Runs of unused and used bytes take turns until the code is complete. Each length is given by its
//! difference from the one before. All numbers are in Elias's gamma code.

use super::LONGEST;
use crate::base::bits::packer::{Packer, peek};
use crate::base::bits::value_width;
use crate::base::error::{Error, Result};

pub const MAX_BYTES: usize = 512;
const BEFORE_FIRST: i32 = 8;

pub fn write(lengths: &[u8; 256], out: &mut Packer) {
    let mut gamma = |value: usize| out.put(value as u64, 2 * value_width(value as u64) - 1);
    let (mut previous, mut unused) = (BEFORE_FIRST, 0);
    for run in lengths.chunk_by(|a, b| (*a == 0) == (*b == 0)) {
        if run[0] == 0 {
            unused = run.len();
            continue;
        }
        gamma(unused + 1);
        gamma(run.len());
        for length in run.iter().map(|&length| i32::from(length)) {
            let step = length - std::mem::replace(&mut previous, length);
            gamma((step << 1 ^ step >> 31) as usize + 1);
        }
    }
}

/// A complete code, as a block gives it.
pub struct Code {
    pub lengths: [u8; 256],
    /// The first `used` are the symbols that have a codeword, in the order of those.
    ordered: [u8; 256],
    used: usize,
}

impl Code {
    pub fn symbols(&self) -> &[u8] {
        &self.ordered[..self.used]
    }
}

/// Returns the code, and the bit that follows it.
#[inline(always)]
pub fn read(block: &[u8]) -> Result<(Code, usize)> {
    let (mut lengths, mut position) = ([0; 256], 0);
    let mut gamma = || {
        let bits = peek(block, position);
        // No valid number is this long; a longer one comes out too large, or as 0, and is refused.
        let width = 2 * bits.leading_zeros().min(9) + 1;
        position += width as usize;
        (bits >> (64 - width)) as usize
    };
    let wrong = || Error::data("the codeword lengths are not those of a complete code");
    let (mut symbol, mut previous, mut room) = (0, BEFORE_FIRST, 1_u32 << LONGEST);
    let (mut listed, mut used, mut starts) = ([0; 256], 0, [0; LONGEST + 2]);
    while room > 0 {
        symbol += gamma().checked_sub(1).ok_or_else(wrong)?;
        let run =
            lengths.get_mut(symbol..symbol + gamma()).filter(|run| !run.is_empty()).ok_or_else(wrong)?;
        for length in run {
            let folded = gamma().checked_sub(1).ok_or_else(wrong)? as i32;
            previous += folded >> 1 ^ -(folded & 1);
            if !(1..=LONGEST as i32).contains(&previous) {
                return Err(wrong());
            }
            (*length, listed[used]) = (previous as u8, symbol as u8);
            (symbol, used) = (symbol + 1, used + 1);
            starts[previous as usize + 1] += 1;
            room = room.checked_sub(1 << (LONGEST - previous as usize)).ok_or_else(wrong)?;
        }
    }
    (1..starts.len()).for_each(|length| starts[length] += starts[length - 1]);
    let mut ordered = [0; 256];
    for &symbol in &listed[..used] {
        let start = &mut starts[usize::from(lengths[usize::from(symbol)])];
        (ordered[*start], *start) = (symbol, *start + 1);
    }
    Ok((Code { lengths, ordered, used }, position))
}
