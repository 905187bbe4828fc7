//! The decoder: its table, its checks, and its plain twin.

use super::lanes::{self, Entry, Lane, MAX_SYMBOLS, Table};
use super::{LANES, LONGEST, lane_length, size_width, stored};
use crate::base::bits::packer::peek;
use crate::base::cpu::with_best_instructions;
use crate::base::error::{Error, Result};
#[cfg(feature = "internals")]
use crate::families::prefix::lengths::canonical_words;

/// A shorter block does not repay entries of more than two symbols.
const SHORT_BLOCK: usize = 16 << 10;

pub struct Decoder {
    /// Two sets of tables, one made from the other. In a set, the table for k bits starts at 2^k.
    tables: Box<[[Entry; 2 << LONGEST]; 2]>,
}

impl Default for Decoder {
    fn default() -> Self {
        Self { tables: Box::new([[0; 2 << LONGEST]; 2]) }
    }
}

impl Decoder {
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
        let (code, start) = stored::read(block)?;
        let (bounds, length) = (lane_bounds(block, start, out.len())?, lane_length(out.len()));
        let table = self.build(&code, if out.len() < SHORT_BLOCK { 2 } else { MAX_SYMBOLS });
        let mut lanes: [Lane; LANES] = std::array::from_fn(|lane| {
            let length = if lane + 1 < LANES { length } else { out.len() };
            Lane { position: bounds[lane], out: out.split_off_mut(..length).unwrap_or_default() }
        });
        #[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
        super::lanes_x86::read_together(table, block, &mut lanes);
        lanes::read_together(table, block, &mut lanes);
        for lane in &mut lanes {
            lanes::read_together(table, block, std::array::from_mut(lane));
        }
        lanes::finish(table, &code.lengths, block, &mut lanes);
        check_ends(lanes.map(|lane| lane.position), &bounds)
    }

    /// An entry for k bits is a first codeword followed by the entry for the bits that are left. So the
    /// tables are made for an entry's last symbol first, each from the ones before.
    #[inline(always)]
    fn build(&mut self, code: &stored::Code, most_symbols: usize) -> &Table {
        let (symbols, lengths) = (code.symbols(), &code.lengths);
        let shortest = usize::from(lengths[usize::from(symbols[0])]);
        let places = most_symbols.min(LONGEST / shortest);
        for place in (0..places).rev() {
            let [even, odd] = &mut *self.tables;
            let (made, following) = if place % 2 == 0 { (even, &*odd) } else { (odd, &*even) };
            let widths = if place == 0 { LONGEST..=LONGEST } else { 0..=LONGEST - place * shortest };
            for width in widths {
                let mut free = &mut made[1 << width..2 << width];
                for &symbol in symbols {
                    let length = lengths[usize::from(symbol)];
                    let Some(left) = width.checked_sub(length.into()) else { break };
                    let head = lanes::entry(symbol, place, length);
                    let entries = free.split_off_mut(..1 << left).unwrap_or_default();
                    // Most words leave a few bits, too few for another; a loop would cost more than they do.
                    if let [only] = entries {
                        *only = head;
                    } else if let [first, second] = entries
                        && shortest > 1
                    {
                        (*first, *second) = (head, head);
                    } else if place + 1 == places {
                        entries.fill(head);
                    } else {
                        entries
                            .iter_mut()
                            .zip(&following[1 << left..])
                            .for_each(|(entry, tail)| *entry = head + tail);
                    }
                }
                free.fill(0);
            }
        }
        self.tables[0].last_chunk().expect("a set holds its widest table")
    }
}

/// The first bit of each lane, and the bit at which the padding after the last one ends.
fn lane_bounds(block: &[u8], start: usize, length: usize) -> Result<[usize; LANES + 1]> {
    let width = size_width(length) as usize;
    let sizes = block.len().checked_sub(((LANES - 1) * width).div_ceil(8)).ok_or_else(misfit)? * 8;
    let mut bounds = [start; LANES + 1];
    for lane in 1..LANES {
        bounds[lane] = bounds[lane - 1] + (peek(block, sizes + (lane - 1) * width) >> (64 - width)) as usize;
    }
    bounds[LANES] = sizes;
    if bounds[LANES - 1] <= sizes { Ok(bounds) } else { Err(misfit()) }
}

fn check_ends(mut ends: [usize; LANES], bounds: &[usize; LANES + 1]) -> Result<()> {
    ends[LANES - 1] = ends[LANES - 1].next_multiple_of(8);
    if ends == bounds[1..] { Ok(()) } else { Err(misfit()) }
}

fn misfit() -> Error {
    Error::data("the codewords do not end where the block says")
}

/// As [`Decoder::decode`], a codeword at a time and by search.
#[cfg(feature = "internals")]
pub fn decode_plainly(block: &[u8], out: &mut [u8]) -> Result<()> {
    if let &[byte] = block {
        out.fill(byte);
        return Ok(());
    }
    let (stored::Code { lengths, .. }, mut position) = stored::read(block)?;
    let (words, bounds) = (canonical_words(&lengths), lane_bounds(block, position, out.len())?);
    let (mut ends, length) = ([position; LANES], lane_length(out.len()));
    for (index, byte) in out.iter_mut().enumerate() {
        let bits = peek(block, position);
        let starts = |&symbol: &usize| {
            lengths[symbol] > 0 && bits >> (64 - lengths[symbol]) == u64::from(words[symbol])
        };
        let symbol = (0..256).find(starts).ok_or_else(misfit)?;
        (*byte, position) = (symbol as u8, position + usize::from(lengths[symbol]));
        ends[index.checked_div(length).unwrap_or(LANES).min(LANES - 1)] = position;
    }
    check_ends(ends, &bounds)
}
