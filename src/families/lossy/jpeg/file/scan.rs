//! One scan as it was read: its tables, its bits, where each block ends, and what is damaged.

use std::ops::{Range, RangeInclusive};

use crate::base::Error;
use crate::codec::code::lookup::CodeLookup;
use crate::families::lossy::jpeg::frame::ScanOrder;

/// A Huffman table, and how often a scan used each symbol.
#[derive(Debug, Clone)]
pub struct ScanTable {
    pub is_ac: bool,
    pub slot: usize,
    /// Which of the file's Huffman tables it is. `None` for a standard one, which the file leaves out.
    pub definition: Option<usize>,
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
}

/// Damage to one restart interval, or to all from one on. A scan without restarts is one interval.
#[derive(Debug)]
pub struct ScanDamage {
    pub intervals: Range<usize>,
    /// The blocks that could not be read. There are none if only a marker is wrong, or data is left over.
    pub lost: Range<usize>,
    /// The byte of the file that it is blamed on.
    pub byte: usize,
    pub error: Error,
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
    /// The bits of its blocks, without stuffed bytes, markers and spare bytes.
    pub bytes: Vec<u8>,
    /// Where each stretch of `bytes` starts there and in the file.
    pub stretches: Vec<(usize, usize)>,
    /// The bit at which each block ends. Padding before a restart counts with the block before it.
    /// A lost block has no bits, and those after the last interval that was found are left out.
    pub ends: Vec<u32>,
    pub padding_bits: u64,
    /// In the order of the intervals.
    pub damage: Vec<ScanDamage>,
    /// Bytes that may be data follow the last block of an interval.
    pub has_leftovers: bool,
}

impl Scan {
    pub fn bit_count(&self) -> u64 {
        self.ends.last().map_or(0, |&end| end.into())
    }

    pub fn bits_of(&self, index: usize) -> Range<u64> {
        index.checked_sub(1).map_or(0, |before| self.ends[before].into())..self.ends[index].into()
    }

    /// The byte of the file that holds this bit. The reader asks about the last bits, so the search starts there.
    pub(super) fn file_byte(&self, bit: u64) -> usize {
        let byte = (bit / 8) as usize;
        let stretch = self.stretches.iter().rfind(|&&(start, _)| start <= byte);
        stretch.map_or(0, |&(start, in_file)| in_file + byte - start)
    }

    fn interval_length(&self) -> usize {
        if self.interval == 0 { self.order.len() } else { self.interval * self.order.unit.len() }
    }

    pub fn interval_count(&self) -> usize {
        self.order.len().div_ceil(self.interval_length())
    }

    pub fn blocks_of(&self, interval: usize) -> Range<usize> {
        let first = interval * self.interval_length();
        first..self.order.len().min(first + self.interval_length())
    }

    pub fn is_lost(&self, block: usize) -> bool {
        let earlier = self.damage.partition_point(|damage| damage.lost.end <= block);
        self.damage.get(earlier).is_some_and(|damage| damage.lost.contains(&block))
    }

    pub fn lost_blocks(&self) -> usize {
        self.damage.iter().map(|damage| damage.lost.len()).sum()
    }
}
