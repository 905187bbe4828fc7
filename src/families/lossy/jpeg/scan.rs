//! Reads the blocks of one scan: sequential as in annex F, or progressive as in annex G.

use std::ops::RangeInclusive;

use super::frame::{JpegFrame, ScanOrder};
use crate::base::{BitReader, Error, Result};
use crate::codec::code::lookup::CodeLookup;

/// A Huffman table, and how often a scan used each symbol.
#[derive(Debug, Clone)]
pub struct ScanTable {
    pub is_ac: bool,
    pub id: usize,
    pub code: CodeLookup,
    pub counts: Box<[u64; 256]>,
}

impl ScanTable {
    pub fn codeword_bits(&self) -> u64 {
        self.code
            .words
            .iter()
            .map(|word| self.counts[usize::from(word.symbol)] * u64::from(word.length))
            .sum()
    }

    /// Reads a symbol, and returns it with the bits that follow it.
    #[inline(always)]
    fn read(&mut self, bits: &mut BitReader) -> Result<(u8, u64)> {
        let ahead = bits.peek();
        let (symbol, length) = self.code.find(ahead)?;
        bits.skip(length.into())?;
        self.counts[usize::from(symbol as u8)] += 1;
        Ok((symbol as u8, ahead << length))
    }
}

#[derive(Debug)]
pub struct Scan {
    pub order: ScanOrder,
    pub tables: Vec<ScanTable>,
    /// For each component of the frame, its DC and its AC table among `tables`.
    pub table_of: [[usize; 2]; 4],
    /// The coefficients that it holds, in zigzag order.
    pub spectrum: RangeInclusive<usize>,
    /// It adds one bit to coefficients that an earlier scan began.
    pub refines: bool,
    /// How many low bits of each coefficient are left to later scans.
    pub shift: u8,
    /// The units between two restarts; 0 for none.
    pub interval: usize,
    /// Its bits, without stuffed bytes and markers.
    pub bytes: Vec<u8>,
    /// Where each stretch of `bytes` starts there and in the file.
    pub stretches: Vec<(usize, usize)>,
    /// The byte of `bytes` at each restart.
    pub restarts: Vec<usize>,
    /// The bit at which each block ends. Padding before a restart counts with the block before it.
    pub ends: Vec<u32>,
    pub padding_bits: u64,
}

/// The number in the first `size` bits. One that starts with 0 is negative.
#[inline(always)]
fn signed(ahead: u64, size: u8, bits: &mut BitReader) -> Result<i32> {
    bits.skip(size.into())?;
    let value = (ahead >> 1 >> (63 - size)) as i32;
    Ok(value - (((1 << size) - 1) & !((ahead as i64 >> 63) as i32)))
}

fn past_the_end() -> Error {
    Error::data("a run of zeros goes past the end of its block")
}

impl Scan {
    pub fn bit_count(&self) -> u64 {
        self.ends.last().map_or(0, |&end| end.into())
    }

    pub fn bits_of(&self, index: usize) -> std::ops::Range<u64> {
        index.checked_sub(1).map_or(0, |before| self.ends[before].into())..self.ends[index].into()
    }

    pub fn file_byte(&self, bit: u64) -> usize {
        let byte = (bit / 8) as usize;
        let (start, in_file) =
            self.stretches[self.stretches.partition_point(|&(start, _)| start <= byte) - 1];
        in_file + byte - start
    }

    /// Takes the scan's data from this byte of the file on, and returns where the next marker starts.
    pub fn take_data(&mut self, file: &[u8], mut at: usize) -> usize {
        loop {
            self.stretches.push((self.bytes.len(), at));
            let length = file[at..].iter().position(|&byte| byte == 0xFF).unwrap_or(file.len() - at);
            self.bytes.extend_from_slice(&file[at..at + length]);
            at += length;
            let marker = at + file[at..].iter().take_while(|&&byte| byte == 0xFF).count();
            match file.get(marker) {
                Some(0) => self.bytes.push(0xFF),
                Some(0xD0..=0xD7) => self.restarts.push(self.bytes.len()),
                _ => return at,
            }
            at = marker + 1;
        }
    }

    /// After an error, `ends` has the blocks that were read.
    pub fn read(&mut self, frame: &mut JpegFrame) -> Result<()> {
        let bytes = std::mem::take(&mut self.bytes);
        let outcome = self.read_intervals(&bytes, frame);
        self.bytes = bytes;
        outcome
    }

    fn read_intervals(&mut self, bytes: &[u8], frame: &mut JpegFrame) -> Result<()> {
        let total = self.order.len();
        let interval = if self.interval == 0 { total } else { self.interval * self.order.unit.len() };
        let mut start = 0;
        for (count, first) in (0..total).step_by(interval).enumerate() {
            let end = self.restarts.get(count).copied().unwrap_or(bytes.len());
            let mut bits = BitReader::of_bytes(&bytes[..end]);
            bits.skip(8 * start as u64)?;
            if let Some(last) = self.ends.last_mut() {
                self.padding_bits += bits.position() - u64::from(*last);
                *last = bits.position() as u32;
            }
            let mut last_dc = [0; 4];
            let mut empty_blocks = 0;
            for index in first..total.min(first + interval) {
                let position = self.order.position(index);
                let outcome = self.read_block(
                    position.component,
                    frame.block_mut(position),
                    &mut last_dc,
                    &mut empty_blocks,
                    &mut bits,
                );
                outcome.map_err(|error| {
                    if bits.remaining() < 32 { Error::data("the scan's data ends too soon") } else { error }
                })?;
                self.ends.push(bits.position() as u32);
            }
            // Some cameras fill up with zeros.
            if bytes[bits.position().div_ceil(8) as usize..end].iter().skip(2).any(|&byte| byte != 0) {
                return Err(Error::data(
                    "data is left over after the last block, so some before it were misread",
                ));
            }
            start = end;
        }
        Ok(())
    }

    #[inline(always)]
    fn read_block(
        &mut self,
        component: usize,
        block: &mut [i16; 64],
        last_dc: &mut [i32; 4],
        empty_blocks: &mut u64,
        bits: &mut BitReader,
    ) -> Result<()> {
        let [dc, ac] = self.table_of[component];
        if *self.spectrum.start() == 0 && self.refines {
            block[0] |= i16::from(bits.bit()?) << self.shift;
        } else if *self.spectrum.start() == 0 {
            let (size, ahead) = self.tables[dc].read(bits)?;
            last_dc[component] = last_dc[component].wrapping_add(signed(ahead, size % 16, bits)?);
            block[0] = (last_dc[component] << self.shift) as i16;
        }
        match *self.spectrum.end() {
            0 => Ok(()),
            _ if self.refines => self.refine_ac(ac, block, empty_blocks, bits),
            _ => self.read_ac(ac, block, empty_blocks, bits),
        }
    }

    #[inline(always)]
    fn read_ac(
        &mut self,
        table: usize,
        block: &mut [i16; 64],
        empty_blocks: &mut u64,
        bits: &mut BitReader,
    ) -> Result<()> {
        if *empty_blocks > 0 {
            *empty_blocks -= 1;
            return Ok(());
        }
        let table = &mut self.tables[table];
        let (first, last) = (*self.spectrum.start(), *self.spectrum.end());
        let mut index = first.max(1);
        while index <= last {
            let (symbol, ahead) = table.read(bits)?;
            let (run, size) = (symbol / 16, symbol % 16);
            if size == 0 && run < 15 {
                // In a progressive scan, one symbol ends several blocks.
                *empty_blocks = if first > 0 { (1 << run) + bits.take(run.into())? - 1 } else { 0 };
                break;
            }
            index += usize::from(run);
            if size > 0 {
                *block.get_mut(index).ok_or_else(past_the_end)? =
                    (signed(ahead, size, bits)? << self.shift) as i16;
            }
            index += 1;
        }
        Ok(())
    }

    /// Runs count only the coefficients that are still 0. Each other one that is passed gets one more bit.
    fn refine_ac(
        &mut self,
        table: usize,
        block: &mut [i16; 64],
        empty_blocks: &mut u64,
        bits: &mut BitReader,
    ) -> Result<()> {
        let bit = 1_i16 << self.shift;
        let mut rest = block[self.spectrum.clone()].iter_mut();
        while rest.len() > 0 {
            let mut zeros = usize::MAX;
            let mut fresh = 0;
            if *empty_blocks == 0 {
                let (symbol, _) = self.tables[table].read(bits)?;
                match (symbol / 16, symbol % 16) {
                    (run @ ..15, 0) => *empty_blocks = (1 << run) + bits.take(run.into())?,
                    (run, size) => {
                        zeros = run.into();
                        fresh = if size == 0 {
                            0
                        } else if bits.bit()? {
                            bit
                        } else {
                            -bit
                        };
                    }
                }
            }
            for number in rest.by_ref() {
                if *number != 0 {
                    if bits.bit()? && *number & bit == 0 {
                        *number = number.wrapping_add(number.signum() * bit);
                    }
                } else if zeros == 0 {
                    *number = std::mem::take(&mut fresh);
                    break;
                } else {
                    zeros -= 1;
                }
            }
            if fresh != 0 {
                return Err(past_the_end());
            }
        }
        *empty_blocks = empty_blocks.saturating_sub(1);
        Ok(())
    }
}
