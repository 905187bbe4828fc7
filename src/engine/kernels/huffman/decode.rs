//! The decoder: its table, its checks, and its plain twin.

use super::lanes::{self, Entry, Lane, MOST_SYMBOLS, Table};
use super::{LANES, LONGEST, lane_length, size_width, stored};
use crate::engine::error::{Error, Result};
use crate::engine::kernels::packer::peek;
use crate::engine::kernels::with_best_instructions;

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
        let (lengths, start) = stored::read(block)?;
        let (bounds, length) = (lane_bounds(block, start, out.len())?, lane_length(out.len()));
        let table = self.build(&lengths);
        let mut lanes: [Lane; LANES] = std::array::from_fn(|lane| {
            let length = if lane + 1 < LANES { length } else { out.len() };
            Lane { position: bounds[lane], out: out.split_off_mut(..length).unwrap_or_default() }
        });
        lanes::read_together(table, block, &mut lanes);
        for lane in &mut lanes {
            lanes::read_together(table, block, std::array::from_mut(lane));
            finish(table, &lengths, block, lane);
        }
        check_ends(lanes.map(|lane| lane.position), &bounds)
    }

    /// An entry for k bits is a first codeword followed by the entry for the bits that are left. So the
    /// tables are made for an entry's last symbol first, each from the ones before.
    #[inline(always)]
    fn build(&mut self, lengths: &[u8; 256]) -> &Table {
        let (symbols, used) = in_canonical_order(lengths);
        let shortest = usize::from(lengths[usize::from(symbols[0])]);
        let places = MOST_SYMBOLS.min(LONGEST / shortest);
        for place in (0..places).rev() {
            let [even, odd] = &mut *self.tables;
            let (made, following) = if place % 2 == 0 { (even, &*odd) } else { (odd, &*even) };
            let widths = if place == 0 { LONGEST..=LONGEST } else { 0..=LONGEST - place * shortest };
            for width in widths {
                let mut free = &mut made[1 << width..2 << width];
                for &symbol in &symbols[..used] {
                    let length = lengths[usize::from(symbol)];
                    let Some(left) = width.checked_sub(length.into()) else { break };
                    let head = lanes::entry(symbol, place, length);
                    let entries = free.split_off_mut(..1 << left).unwrap_or_default();
                    if place + 1 == places {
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

#[inline(always)]
fn in_canonical_order(lengths: &[u8; 256]) -> ([u8; 256], usize) {
    let used = || (0..=u8::MAX).zip(lengths).filter(|(_, length)| **length > 0);
    let (mut starts, mut symbols) = ([0; LONGEST + 2], [0; 256]);
    used().for_each(|(_, &length)| starts[usize::from(length) + 1] += 1);
    (1..starts.len()).for_each(|length| starts[length] += starts[length - 1]);
    for (symbol, &length) in used() {
        symbols[starts[usize::from(length)]] = symbol;
        starts[usize::from(length)] += 1;
    }
    (symbols, starts[LONGEST + 1])
}

/// Decodes the last few bytes of a lane, where a whole round no longer fits.
#[inline(always)]
fn finish(table: &Table, lengths: &[u8; 256], block: &[u8], lane: &mut Lane) {
    let look_up = |position: usize| table[(peek(block, position) >> (64 - LONGEST)) as usize].to_le_bytes();
    let mut done = 0;
    while let Some(room) = lane.out.get_mut(done..done + 8) {
        let entry @ [.., bits, count] = look_up(lane.position);
        room.copy_from_slice(&entry);
        (lane.position, done) = (lane.position + usize::from(bits), done + usize::from(count));
    }
    for byte in &mut lane.out[done..] {
        *byte = look_up(lane.position)[0];
        lane.position += usize::from(lengths[usize::from(*byte)]);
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
    let (lengths, mut position) = stored::read(block)?;
    let (words, bounds) = (
        crate::engine::kernels::lengths::canonical_words(&lengths),
        lane_bounds(block, position, out.len())?,
    );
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
