//! Counts what each block of a stream holds.

use std::ops::Range;

use super::header::{BlockBody, BlockHeader};
use super::inflate::{InflateObserver, ReadMatch};
use super::symbols::{
    BlockCounts, BlockLengths, END_OF_BLOCK, FIRST_LENGTH, distance_symbol, length_symbol, weighted,
};
use crate::base::Result;
use crate::codec::field::excess_bits;

#[derive(Debug, Clone)]
pub struct BlockCensus {
    pub header: BlockHeader,
    pub header_bits: Range<u64>,
    /// Where its last whole token ends.
    pub end: u64,
    pub counts: BlockCounts,
    pub output_bytes: u64,
}

impl BlockCensus {
    /// The same block, with its bits numbered from `origin`.
    pub fn moved_back(self, origin: u64) -> Self {
        let header_bits = self.header_bits.start - origin..self.header_bits.end - origin;
        Self { header_bits, end: self.end - origin, ..self }
    }

    /// The bits of the literals' codewords, of the lengths' and the distances', and the extra bits.
    pub fn part_bits(&self) -> [u64; 4] {
        let lengths = match &self.header.body {
            BlockBody::Stored { .. } => return [self.end - self.header_bits.end, 0, 0, 0],
            BlockBody::Fixed => &BlockLengths::fixed(),
            BlockBody::Dynamic(header) => &header.lengths,
        };
        let counts = &self.counts;
        [
            weighted(&counts.literal_lengths[..END_OF_BLOCK], &lengths.literal_lengths),
            weighted(&counts.literal_lengths[FIRST_LENGTH..], &lengths.literal_lengths[FIRST_LENGTH..]),
            weighted(&counts.distances, &lengths.distances),
            counts.extra_bits(),
        ]
    }

    /// The bits that an optimal code would save on the literal/length, the distance and the code-length
    /// code. The optimal code has no limit on length, and the cost of sending it is left out.
    pub fn lost_bits(&self) -> [u64; 3] {
        let lost = |counts: &[u32], lengths: &[u8]| {
            excess_bits(counts.iter().map(|&count| count.into()).zip(lengths.iter().copied()))
        };
        let (lengths, in_header) = match &self.header.body {
            BlockBody::Stored { .. } => return [0; 3],
            BlockBody::Fixed => (&BlockLengths::fixed(), 0),
            BlockBody::Dynamic(header) => (&header.lengths, lost(&header.run_counts(), &header.length_code)),
        };
        let BlockCounts { literal_lengths, distances } = &self.counts;
        [lost(literal_lengths, &lengths.literal_lengths), lost(distances, &lengths.distances), in_header]
    }
}

/// Counts the symbols that the inflater reads, and passes the decoded bytes to `sink`.
pub struct Census<F> {
    sink: F,
    header: Option<(BlockHeader, Range<u64>)>,
    end: u64,
    counts: BlockCounts,
    output_bytes: u64,
}

impl<F> Census<F> {
    pub fn new(sink: F) -> Self {
        Self { sink, header: None, end: 0, counts: BlockCounts::default(), output_bytes: 0 }
    }

    /// The block that was read since the last call. `None` if not even its header could be read.
    pub fn take_block(&mut self) -> Option<BlockCensus> {
        let (header, header_bits) = self.header.take()?;
        let counts = std::mem::take(&mut self.counts);
        let output_bytes = std::mem::take(&mut self.output_bytes);
        Some(BlockCensus { header, header_bits, end: self.end, counts, output_bytes })
    }
}

impl<F: FnMut(&[u8]) -> Result<()>> InflateObserver for Census<F> {
    fn output(&mut self, bytes: &[u8]) -> Result<()> {
        self.output_bytes += bytes.len() as u64;
        (self.sink)(bytes)
    }

    fn header(&mut self, header: &BlockHeader, bits: Range<u64>) -> Result<()> {
        self.end = bits.end;
        self.header = Some((header.clone(), bits));
        Ok(())
    }

    #[inline(always)]
    fn literal(&mut self, byte: u8, end: u64) {
        self.counts.literal_lengths[usize::from(byte)] += 1;
        self.end = end;
    }

    #[inline(always)]
    fn copy(&mut self, copy: ReadMatch, end: u64) {
        self.counts.literal_lengths[length_symbol(copy.first_length)] += 1;
        self.counts.distances[distance_symbol(copy.distance)] += 1;
        self.end = end;
    }

    fn end_of_block(&mut self, end: u64) {
        self.counts.literal_lengths[END_OF_BLOCK] += 1;
        self.end = end;
    }
}
