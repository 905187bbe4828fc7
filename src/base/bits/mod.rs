//! Bit strings, most significant bit of each byte first.

pub mod low_first;
pub mod packer;
mod reader;

pub use reader::BitReader;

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

/// The bits as a text of 0 and 1.
pub fn digits(bits: impl IntoIterator<Item = bool>) -> String {
    bits.into_iter().map(|bit| if bit { '1' } else { '0' }).collect()
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Bits {
    bytes: Vec<u8>,
    len: u64,
}

impl Bits {
    /// The first `len` bits of `bytes`.
    pub fn from_bytes(bytes: Vec<u8>, len: u64) -> Self {
        let mut bits = Self { len: bytes.len() as u64 * 8, bytes };
        bits.truncate(len);
        bits
    }

    /// The last byte is filled with zeros.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The same bytes, each with its bits reversed.
    pub fn mirrored(&self) -> Self {
        let bytes: Vec<u8> = self.bytes.iter().map(|byte| byte.reverse_bits()).collect();
        Self { len: bytes.len() as u64 * 8, bytes }
    }

    pub fn len(&self) -> u64 {
        self.len
    }

    /// Appends the low `width` bits of `value`, highest first.
    #[inline]
    pub fn push(&mut self, value: u64, width: u32) {
        debug_assert!(value_width(value) <= width, "{value} does not fit {width} bits");
        if width > 56 {
            self.push(value >> 32, width - 32);
            return self.push(value & 0xFFFF_FFFF, 32);
        }
        // The last byte is written again with the new bits. A mask takes its used part, because the
        // processor cannot predict a test of `used`.
        let used = (self.len % 8) as u32;
        let open = self.bytes.last().map_or(0, |last| last & !(0xFF >> used));
        let word = u64::from(open) << 56 | value.unbounded_shl(64 - used - width);
        self.bytes.truncate((self.len / 8) as usize);
        self.len += u64::from(width);
        self.bytes.extend_from_slice(&word.to_be_bytes());
        self.bytes.truncate(self.len.div_ceil(8) as usize);
    }

    pub fn truncate(&mut self, len: u64) {
        self.len = self.len.min(len);
        self.bytes.truncate(self.len.div_ceil(8) as usize);
        if let (Some(last), used @ 1..) = (self.bytes.last_mut(), self.len % 8) {
            *last &= !(0xFF >> used);
        }
    }

    /// Inverts the bit at a position within the string.
    pub fn flip(&mut self, position: u64) {
        self.bytes[(position / 8) as usize] ^= 0x80 >> (position % 8);
    }

    pub fn reader(&self) -> BitReader<'_> {
        self.reader_of(0..self.len)
    }

    pub fn reader_of(&self, bits: std::ops::Range<u64>) -> BitReader<'_> {
        BitReader::new(&self.bytes, bits.start.min(self.len)..bits.end.min(self.len))
    }

    /// Appends all that the reader has left.
    pub fn append(&mut self, mut bits: BitReader) {
        while let width @ 1.. = bits.remaining().min(56) as u32 {
            self.push(bits.take(width).unwrap_or(0), width);
        }
    }

    pub fn push_run(&mut self, bit: bool, mut count: u64) {
        while let width @ 1.. = count.min(56) as u32 {
            self.push(u64::from(bit) * ((1 << width) - 1), width);
            count -= u64::from(width);
        }
    }

    /// Removes the bytes that are complete, and returns them.
    pub fn take_bytes(&mut self) -> Vec<u8> {
        let rest = self.bytes.split_off((self.len / 8) as usize);
        self.len %= 8;
        std::mem::replace(&mut self.bytes, rest)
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
}
