//! The decoder, and its plain twin.

use super::header;
use super::lanes::{self, Lane};
use super::layout::{LANES, lane_length, size_width};
use super::table::{DecodeTableBuilder, MAX_SYMBOLS};
use crate::base::cpu::with_best_instructions;
use crate::base::{Error, Result, peek};

/// For a shorter block, entries of more than two symbols take longer to build than they save.
const SHORT_BLOCK: usize = 16 << 10;

#[derive(Default)]
pub struct HuffmanDecoder {
    builder: DecodeTableBuilder,
}

impl HuffmanDecoder {
    /// Fills `out`, whose length is that of the block before coding.
    pub fn decode(&mut self, block: &[u8], out: &mut [u8]) -> Result<()> {
        if let &[byte] = block {
            out.fill(byte);
            return Ok(());
        }
        with_best_instructions(
            #[inline(always)]
            || self.read(block, out),
        )
    }

    #[inline(always)]
    fn read(&mut self, block: &[u8], mut out: &mut [u8]) -> Result<()> {
        let (code, start) = header::read(block)?;
        let bounds = lane_bounds(block, start, out.len())?;
        let length = lane_length(out.len());
        let table = self.builder.build(&code, if out.len() < SHORT_BLOCK { 2 } else { MAX_SYMBOLS });
        let mut lanes: [Lane; LANES] = std::array::from_fn(|lane| {
            let length = if lane + 1 < LANES { length } else { out.len() };
            Lane { position: bounds[lane], out: out.split_off_mut(..length).unwrap_or_default() }
        });
        // Each loop is slower than the one before, and goes on where that one had to stop.
        #[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
        super::lanes_x86::read_together(table, block, &mut lanes);
        lanes::read_together(table, block, &mut lanes);
        for lane in &mut lanes {
            lanes::read_together(table, block, std::array::from_mut(lane));
        }
        lanes::finish(table, code.lengths(), block, &mut lanes);
        check_ends(lanes.map(|lane| lane.position), &bounds)
    }
}

/// The first bit of each lane, and then the first bit of the sizes.
fn lane_bounds(block: &[u8], start: usize, length: usize) -> Result<[usize; LANES + 1]> {
    let width = size_width(length) as usize;
    let sizes = block.len().checked_sub(((LANES - 1) * width).div_ceil(8)).ok_or_else(wrong_size)? * 8;
    let mut bounds = [start; LANES + 1];
    for lane in 1..LANES {
        bounds[lane] = bounds[lane - 1] + (peek(block, sizes + (lane - 1) * width) >> (64 - width)) as usize;
    }
    bounds[LANES] = sizes;
    if bounds[LANES - 1] <= sizes { Ok(bounds) } else { Err(wrong_size()) }
}

/// Each lane must end where the next starts, and the last one with its padding where the sizes do.
fn check_ends(mut ends: [usize; LANES], bounds: &[usize; LANES + 1]) -> Result<()> {
    ends[LANES - 1] = ends[LANES - 1].next_multiple_of(8);
    if ends == bounds[1..] { Ok(()) } else { Err(wrong_size()) }
}

fn wrong_size() -> Error {
    Error::data("the codewords do not end where the block says")
}

/// As [`HuffmanDecoder::decode`], but with the plain canonical code and the plain decoder.
#[cfg(feature = "internals")]
pub fn decode_plainly(block: &[u8], out: &mut [u8]) -> Result<()> {
    use crate::algorithms::code_tree::read_word;
    use crate::algorithms::prefix_code::{PrefixCode, ROOT};

    if let &[byte] = block {
        out.fill(byte);
        return Ok(());
    }
    let (code, mut position) = header::read(block)?;
    let length_of = |&byte: &u8| (byte, code.lengths()[usize::from(byte)].into());
    let plain = PrefixCode::canonical(&code.symbols().iter().map(length_of).collect::<Vec<_>>(), 2)?;
    let bounds = lane_bounds(block, position, out.len())?;
    let mut ends = [position; LANES];
    for index in 0..out.len() {
        let digits = std::iter::repeat_with(|| {
            position += 1;
            (peek(block, position - 1) >> 63) as u8
        });
        out[index] = read_word(&plain, ROOT, digits).map_err(|_| wrong_size())?;
        let lane = index.checked_div(lane_length(out.len())).unwrap_or(LANES);
        ends[lane.min(LANES - 1)] = position;
    }
    check_ends(ends, &bounds)
}
