//! Decodes the blocks of one restart interval: sequential as in annex F, or progressive as in annex G.

use std::ops::Range;

use super::scan::{Scan, ScanTable};
use crate::base::{BitReader, Error, Monitor, Result};
use crate::families::lossy::jpeg::frame::JpegFrame;

impl ScanTable {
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
    /// Goes on where the last block ended, with the predictions anew. After an error, `ends` has the blocks that were read.
    pub(super) fn read_blocks(
        &mut self,
        blocks: Range<usize>,
        bytes: &[u8],
        frame: &mut JpegFrame,
        monitor: &Monitor,
    ) -> Result<()> {
        let mut bits = BitReader::of_bytes(bytes);
        bits.skip(self.bit_count())?;
        let mut last_dc = [0; 4];
        let mut empty_blocks = 0;
        for index in blocks {
            monitor.check_sometimes(index)?;
            let position = self.order.position(index);
            let block = frame.block_mut(position);
            let outcome =
                self.read_block(position.component, block, &mut last_dc, &mut empty_blocks, &mut bits);
            if let Err(error) = outcome {
                let is_cut = bits.remaining() < 32;
                return Err(if is_cut { Error::data("the scan's data ends too soon") } else { error });
            }
            self.ends.push(bits.position() as u32);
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
