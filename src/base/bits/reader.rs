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

    pub fn of_bytes(bytes: &'a [u8]) -> Self {
        Self::new(bytes, 0..8 * bytes.len() as u64)
    }

    /// At least the next 56 bits, aligned to the left. Past the end there are zeros.
    #[inline(always)]
    pub fn peek(&self) -> u64 {
        let word = super::packer::peek(self.bytes, self.position as usize);
        if self.remaining() < 64 { word & !(u64::MAX >> self.remaining()) } else { word }
    }

    #[inline(always)]
    pub fn skip(&mut self, width: u64) -> Result<()> {
        if width > self.remaining() {
            return Err(self.ends_early(width));
        }
        self.position += width;
        Ok(())
    }

    /// At most 56 bits, with zeros past the end.
    #[inline(always)]
    pub fn take_padded(&mut self, width: u32) -> u64 {
        let value = self.peek() >> 1 >> (63 - width);
        self.position = self.len.min(self.position + u64::from(width));
        value
    }

    /// A reader that ends after at most `count` more bits.
    pub fn limited_to(&self, count: u64) -> Self {
        Self { len: self.position + count.min(self.remaining()), ..*self }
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
            return Err(self.ends_early(1));
        }
        let byte = self.bytes[(self.position / 8) as usize];
        let bit = byte << (self.position % 8) & 0x80 != 0;
        self.position += 1;
        Ok(bit)
    }

    #[inline]
    pub fn take(&mut self, width: u32) -> Result<u64> {
        if u64::from(width) > self.remaining() {
            return Err(self.ends_early(width.into()));
        }
        if width > 56 {
            return Ok(self.take(width - 32)? << 32 | self.take(32)?);
        }
        let aligned = super::packer::peek(self.bytes, self.position as usize);
        self.position += u64::from(width);
        Ok(aligned.unbounded_shr(64 - width))
    }

    /// Counts the bits of one value, 56 at a time, and takes the other bit that ends them.
    pub fn unary(&mut self, bit: bool) -> Result<u64> {
        let mut count = 0;
        loop {
            let ahead = if bit { !self.peek() } else { self.peek() };
            let run = u64::from(ahead.leading_zeros()).min(56);
            if run >= self.remaining() {
                return Err(Error::data("the bits end inside a count in unary"));
            }
            self.skip(run + u64::from(run < 56))?;
            count += run;
            if run < 56 {
                return Ok(count);
            }
        }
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
    fn ends_early(&self, width: u64) -> Error {
        let position = self.position;
        let remaining = self.remaining();
        Error::data(format!(
            "the bits end inside a field: at bit {position}, {width} needed, {remaining} left"
        ))
    }
}
