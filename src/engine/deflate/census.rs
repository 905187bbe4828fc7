//! Counts what each block of a stream holds.

use std::ops::Range;

use super::header::Header;
use super::inflate::{Observer, Repeat};
use super::symbols::{Counts, END_OF_BLOCK, distance_symbol, length_symbol};
use crate::engine::error::Result;

#[derive(Debug, Clone)]
pub struct BlockCensus {
    pub header: Header,
    pub header_bits: Range<u64>,
    /// Where its last whole token ends.
    pub end: u64,
    pub counts: Counts,
    pub output_bytes: u64,
}

/// Hands the decoded bytes on to a function.
pub struct Census<F> {
    take: F,
    header: Option<(Header, Range<u64>)>,
    end: u64,
    counts: Counts,
    output_bytes: u64,
}

impl<F> Census<F> {
    pub fn new(take: F) -> Self {
        Self { take, header: None, end: 0, counts: Counts::default(), output_bytes: 0 }
    }

    /// What has been read since the last call, if that was at least a header.
    pub fn take_block(&mut self) -> Option<BlockCensus> {
        let (header, header_bits) = self.header.take()?;
        let (counts, output_bytes) =
            (std::mem::take(&mut self.counts), std::mem::take(&mut self.output_bytes));
        Some(BlockCensus { header, header_bits, end: self.end, counts, output_bytes })
    }
}

impl<F: FnMut(&[u8]) -> Result<()>> Observer for Census<F> {
    fn output(&mut self, bytes: &[u8]) -> Result<()> {
        self.output_bytes += bytes.len() as u64;
        (self.take)(bytes)
    }

    fn header(&mut self, header: &Header, bits: Range<u64>) -> Result<()> {
        (self.end, self.header) = (bits.end, Some((header.clone(), bits)));
        Ok(())
    }

    #[inline(always)]
    fn literal(&mut self, byte: u8, end: u64) {
        self.counts.literal_lengths[usize::from(byte)] += 1;
        self.end = end;
    }

    #[inline(always)]
    fn copy(&mut self, repeat: Repeat, end: u64) {
        self.counts.literal_lengths[length_symbol(repeat.first_length)] += 1;
        self.counts.distances[distance_symbol(repeat.distance)] += 1;
        self.end = end;
    }

    fn end_of_block(&mut self, end: u64) {
        self.counts.literal_lengths[END_OF_BLOCK] += 1;
        self.end = end;
    }
}
