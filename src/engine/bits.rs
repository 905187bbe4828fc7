//! Bit strings, first bit in the highest place of each byte.

use super::error::{Error, Result};

/// The fewest bits that tell `count` things apart: ⌈log2 count⌉.
pub fn index_width(count: u64) -> u32 {
    value_width(count.saturating_sub(1))
}

/// The bits that `largest` needs.
pub fn value_width(largest: u64) -> u32 {
    u64::BITS - largest.leading_zeros()
}

/// The length of a fixed-length code for `count` symbols. Even a lone symbol takes a bit.
pub fn fixed_length(count: usize) -> u32 {
    index_width(count as u64).max(1)
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Bits {
    bytes: Vec<u8>,
    len: u64,
}

impl Bits {
    pub fn len(&self) -> u64 {
        self.len
    }

    /// Appends the low `width` bits of `value`, highest first.
    pub fn push(&mut self, value: u64, width: u32) {
        debug_assert!(value_width(value) <= width, "{value} does not fit {width} bits");
        if width > 56 {
            self.push(value >> 32, width - 32);
            return self.push(value & 0xFFFF_FFFF, 32);
        }
        if width == 0 {
            return;
        }
        let used = (self.len % 8) as u32;
        let open = if used == 0 { 0 } else { self.bytes.pop().unwrap_or(0) };
        let word = u64::from(open) << 56 | value << (64 - used - width);
        self.len += u64::from(width);
        self.bytes.extend_from_slice(&word.to_be_bytes());
        self.bytes.truncate(self.len.div_ceil(8) as usize);
    }

    pub fn push_bit(&mut self, bit: bool) {
        self.push(bit.into(), 1);
    }

    /// Appends a positive number in Elias's gamma code, which needs no agreed width.
    pub fn push_gamma(&mut self, value: u64) {
        let width = value_width(value);
        self.push(0, width - 1);
        self.push(value, width);
    }

    pub fn reader(&self) -> BitReader<'_> {
        BitReader { bytes: &self.bytes, position: 0, len: self.len }
    }
}

/// The one checked cursor through which coded bits are read.
#[derive(Debug, Clone)]
pub struct BitReader<'a> {
    bytes: &'a [u8],
    position: u64,
    len: u64,
}

impl BitReader<'_> {
    pub fn position(&self) -> u64 {
        self.position
    }

    pub fn remaining(&self) -> u64 {
        self.len - self.position
    }

    pub fn is_finished(&self) -> bool {
        self.position == self.len
    }

    pub fn bit(&mut self) -> Result<bool> {
        if self.is_finished() {
            return Err(self.cut(1));
        }
        let byte = self.bytes[(self.position / 8) as usize];
        let bit = byte << (self.position % 8) & 0x80 != 0;
        self.position += 1;
        Ok(bit)
    }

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
        let (position, remaining) = (self.position, self.remaining());
        Error::data(format!(
            "the bits end inside a field: at bit {position}, {width} needed, {remaining} left"
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_of_every_width_come_back() {
        let value = |width: u32| 0xA5C3_96F0_1234_8765_u64.checked_shr(64 - width).unwrap_or(0);
        let mut bits = Bits::default();
        for width in 0..=64 {
            bits.push(value(width), width);
            bits.push_gamma(value(width).max(1));
        }
        let mut reader = bits.reader();
        for width in 0..=64 {
            assert_eq!(reader.take(width), Ok(value(width)));
            assert_eq!(reader.gamma(), Ok(value(width).max(1)));
        }
        assert!(reader.bit().is_err());
    }
}
