//! What the inflater reports as it reads.

use std::ops::Range;

use crate::base::Result;
use crate::families::deflate::header::BlockHeader;

/// Hears of everything that is read. `end` is the position in the input of the bit after it.
pub trait InflateObserver {
    /// Takes the decoded bytes, some time after their tokens.
    fn output(&mut self, bytes: &[u8]) -> Result<()>;

    fn header(&mut self, _header: &BlockHeader, _bits: Range<u64>) -> Result<()> {
        Ok(())
    }

    #[inline(always)]
    fn literal(&mut self, _byte: u8, _end: u64) {}

    #[inline(always)]
    fn copy(&mut self, _copy: ReadMatch, _end: u64) {}

    fn end_of_block(&mut self, _end: u64) {}

    /// The unused bits after the last block, if there are any.
    fn padding(&mut self, _end: u64) {}
}

#[derive(Debug, Clone, Copy)]
pub struct ReadMatch {
    pub length: usize,
    pub distance: usize,
    /// The first length of its symbol's span. Length 258 lies in two spans.
    pub first_length: usize,
}

impl<F: FnMut(&[u8]) -> Result<()>> InflateObserver for F {
    fn output(&mut self, bytes: &[u8]) -> Result<()> {
        self(bytes)
    }
}
