//! Streams that start with the least significant bit of each byte, as in gzip and `.Z` files.

use std::io::{ErrorKind, Read};

use crate::base::error::{Error, Result};
use crate::base::wording::grouped;

#[derive(Debug, Default)]
pub struct LowFirstWriter {
    /// The finished bytes, which may be taken away at any time.
    pub bytes: Vec<u8>,
    /// The `pending` bits that do not yet fill a byte.
    unfinished: u64,
    pending: u32,
}

impl LowFirstWriter {
    /// Appends `value`, which fits `width` bits; `width` is at most 56.
    #[inline(always)]
    pub fn put(&mut self, value: u64, width: u32) {
        self.unfinished |= value << self.pending;
        self.pending += width;
        let length = self.bytes.len() + (self.pending / 8) as usize;
        self.bytes.extend_from_slice(&self.unfinished.to_le_bytes());
        self.bytes.truncate(length);
        self.unfinished >>= self.pending & !7;
        self.pending %= 8;
    }

    /// Fills the last byte with zeros.
    pub fn pad(&mut self) {
        self.put(0, (8 - self.pending) % 8);
    }
}

/// A number and the bits that it takes in the stream.
#[derive(Debug, Clone, Copy)]
pub struct BitField {
    pub value: u64,
    pub width: u32,
}

impl BitField {
    #[inline(always)]
    pub fn then(self, next: Self) -> Self {
        Self { value: self.value | next.value << self.width, width: self.width + next.width }
    }

    #[inline(always)]
    pub fn write(self, out: &mut LowFirstWriter) {
        out.put(self.value, self.width);
    }
}

const BUFFER_BYTES: usize = 64 << 10;
/// Unless the source has ended, a refill leaves at least this many bytes to be read.
const LOOK_AHEAD: usize = 32;

/// The one checked cursor through which files are read, by the bit or by the byte.
pub struct LowFirstReader<'a> {
    source: &'a mut dyn Read,
    /// Zeros follow the filled part, so that a whole word can always be read.
    buffer: Vec<u8>,
    filled: usize,
    has_ended: bool,
    /// How many bits of the file came before the buffer.
    passed: u64,
    /// The next bit of the buffer.
    at: usize,
}

/// The reader's buffer, lent to a hot loop, which then calls [`LowFirstReader::move_to`]. Positions count bits.
pub struct Buffered<'a> {
    pub bytes: &'a [u8],
    pub start: usize,
    /// Up to this bit, a word can be read without a refill.
    pub safe_end: usize,
    pub end: usize,
    pub passed: u64,
}

impl Buffered<'_> {
    /// At least 56 bits, from bit `at` on.
    #[inline(always)]
    pub fn peek(&self, at: usize) -> u64 {
        let word = self.bytes[at / 8..at / 8 + 8].try_into().unwrap_or_default();
        u64::from_le_bytes(word) >> (at % 8)
    }
}

impl<'a> LowFirstReader<'a> {
    /// `offset` is the byte of the file at which the source starts.
    pub fn new(source: &'a mut dyn Read, offset: u64) -> Self {
        let buffer = vec![0; BUFFER_BYTES + LOOK_AHEAD];
        Self { source, buffer, filled: 0, has_ended: false, passed: offset * 8, at: 0 }
    }

    pub fn position(&self) -> u64 {
        self.passed + self.at as u64
    }

    /// The position in words, for an error message.
    pub fn place(&self) -> String {
        format!("byte {}", grouped(self.position() / 8))
    }

    #[inline]
    pub fn buffered(&mut self) -> Result<Buffered<'_>> {
        if self.at / 8 + LOOK_AHEAD > self.filled && !self.has_ended {
            self.refill()?;
        }
        let safe_end = if self.has_ended { self.filled } else { self.filled - LOOK_AHEAD / 2 } * 8;
        let end = self.filled * 8;
        Ok(Buffered { bytes: &self.buffer, start: self.at, safe_end, end, passed: self.passed })
    }

    pub fn move_to(&mut self, at: usize) {
        self.at = at;
    }

    #[cold]
    fn refill(&mut self) -> Result<()> {
        let spent = self.at / 8;
        self.buffer.copy_within(spent..self.filled, 0);
        self.filled -= spent;
        self.at %= 8;
        self.passed += spent as u64 * 8;
        while self.filled < LOOK_AHEAD && !self.has_ended {
            let count = read_some(self.source, &mut self.buffer[self.filled..BUFFER_BYTES])?;
            self.filled += count;
            self.has_ended = count == 0;
        }
        self.buffer[self.filled..self.filled + LOOK_AHEAD].fill(0);
        Ok(())
    }

    /// The next bits, with zeros past the end.
    #[inline]
    pub fn peek(&mut self) -> Result<u64> {
        self.buffered().map(|buffered| buffered.peek(buffered.start))
    }

    /// Whether there are this many more bits, at most 56.
    #[inline]
    pub fn has(&mut self, width: u32) -> Result<bool> {
        self.buffered().map(|buffered| buffered.start + width as usize <= buffered.end)
    }

    /// A number of at most 56 bits.
    #[inline]
    pub fn take(&mut self, width: u32) -> Result<u64> {
        if !self.has(width)? {
            return Err(cut_short());
        }
        let value = self.peek()? & ((1 << width) - 1);
        self.at += width as usize;
        Ok(value)
    }

    pub fn skip_to_byte(&mut self) {
        self.at = self.at.next_multiple_of(8);
    }

    /// The next bytes, at least one and at most `limit`. The cursor must be at the start of a byte.
    pub fn some_bytes(&mut self, limit: usize) -> Result<&[u8]> {
        if !self.has(8)? {
            return Err(cut_short());
        }
        let bytes = self.at / 8..self.filled.min(self.at / 8 + limit);
        self.at = bytes.end * 8;
        Ok(&self.buffer[bytes])
    }

    /// Appends exactly `count` bytes.
    pub fn append_bytes(&mut self, count: usize, out: &mut Vec<u8>) -> Result<()> {
        let end = out.len() + count;
        while out.len() < end {
            out.extend_from_slice(self.some_bytes(end - out.len())?);
        }
        Ok(())
    }
}

pub fn cut_short() -> Error {
    Error::data("the data ends too soon")
}

/// Reads at least one byte, unless the source has ended.
pub fn read_some(source: &mut dyn Read, buffer: &mut [u8]) -> Result<usize> {
    loop {
        match source.read(buffer) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            outcome => return outcome.map_err(|error| Error::data(format!("reading failed: {error}"))),
        }
    }
}
