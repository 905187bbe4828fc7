//! Reads fields from a bit string.

use crate::base::error::{Error, Result};

/// The one checked cursor through which coded bits are read.
#[derive(Debug, Clone)]
pub struct BitReader<'a> {
    bytes: &'a [u8],
    position: u64,
    len: u64,
}

impl<'a> BitReader<'a> {
    pub(super) fn new(bytes: &'a [u8], bits: std::ops::Range<u64>) -> Self {
        Self { bytes, position: bits.start, len: bits.end }
    }

    pub fn position(&self) -> u64 {
        self.position
    }

    pub fn remaining(&self) -> u64 {
        self.len - self.position
    }

    pub fn is_finished(&self) -> bool {
        self.position == self.len
    }

    #[inline]
    pub fn bit(&mut self) -> Result<bool> {
        if self.is_finished() {
            return Err(self.cut(1));
        }
        let byte = self.bytes[(self.position / 8) as usize];
        let bit = byte << (self.position % 8) & 0x80 != 0;
        self.position += 1;
        Ok(bit)
    }

    #[inline]
    pub fn take(&mut self, width: u32) -> Result<u64> {
        if u64::from(width) > self.remaining() {
            return Err(self.cut(width));
        }
        if width > 56 {
            return Ok(self.take(width - 32)? << 32 | self.take(32)?);
        }
        let rest = &self.bytes[(self.position / 8) as usize..];
        let word = rest.first_chunk().copied().unwrap_or_else(|| {
            let mut padded = [0; 8];
            padded[..rest.len()].copy_from_slice(rest);
            padded
        });
        let aligned = u64::from_be_bytes(word) << (self.position % 8);
        self.position += u64::from(width);
        Ok(aligned.checked_shr(64 - width).unwrap_or(0))
    }

    pub fn gamma(&mut self) -> Result<u64> {
        let start = self.position;
        let mut zeros = 0;
        while !self.bit()? {
            zeros += 1;
            if zeros == u64::BITS {
                return Err(Error::data(format!("the number at bit {start} is too large")));
            }
        }
        Ok(1 << zeros | self.take(zeros)?)
    }

    #[cold]
    fn cut(&self, width: u32) -> Error {
        let position = self.position;
        let remaining = self.remaining();
        Error::data(format!(
            "the bits end inside a field: at bit {position}, {width} needed, {remaining} left"
        ))
    }
}
