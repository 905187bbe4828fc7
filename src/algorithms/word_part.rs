//! The named parts of a number's codeword, which Elias's and Golomb's codes are made of.

use std::fmt;

use crate::base::bits::digits;
use crate::base::{BitReader, Bits, Result, turns};

/// A count in unary, or a number in binary. It prints as its bits, and a long run as its bit and its length.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct WordPart {
    name: &'static str,
    /// The part is `run` copies of `run_bit`, and then `value` in `width` bits.
    run_bit: bool,
    run: u64,
    value: u64,
    width: u32,
}

impl WordPart {
    /// So many of this bit, and then one of the other.
    pub(crate) fn unary(name: &'static str, bit: bool, count: u64) -> Self {
        Self { name, run_bit: bit, run: count, value: u64::from(!bit), width: 1 }
    }

    /// The low `width` bits of the value.
    pub(crate) fn binary(name: &'static str, value: u64, width: u32) -> Self {
        Self { name, run_bit: false, run: 0, value: value & ((1 << width) - 1), width }
    }

    /// What the part tells, such as `quotient`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// How many bits it has, which may be none.
    pub fn length(&self) -> u64 {
        self.run + u64::from(self.width)
    }

    /// Its bits, in the order in which they are sent.
    pub fn bits(self) -> impl Iterator<Item = bool> {
        let run = (0..self.run).map(move |_| self.run_bit);
        run.chain((0..self.width).rev().map(move |digit| self.value >> digit & 1 == 1))
    }

    /// The bit that it repeats, if it is a count in unary above 0.
    pub(crate) fn repeated_bit(&self) -> Option<bool> {
        (self.run > 0).then_some(self.run_bit)
    }

    pub(crate) fn write(&self, out: &mut Bits) {
        out.push_run(self.run_bit, self.run);
        out.push(self.value, self.width);
    }
}

impl fmt::Display for WordPart {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.run > 32 {
            return f.pad(&format!("{}×{} {}", u8::from(self.run_bit), self.run, self.value));
        }
        f.pad(&digits(self.bits()))
    }
}

/// Reads one codeword after another, if the options have passed their `check`.
pub(super) fn read_words<Step, T>(
    coded: &[bool],
    check: Result<T>,
    read: impl Fn(&mut BitReader) -> Result<Step>,
) -> impl Iterator<Item = Result<Step>> {
    let mut bits = Bits::default();
    for &bit in coded {
        bits.push_bit(bit);
    }
    turns(check.and(Ok(0)), move |start| {
        if *start == bits.len() {
            return Ok(None);
        }
        let mut reader = bits.reader_of(*start..bits.len());
        let step = read(&mut reader).map_err(|error| error.at(format!("at bit {start}")))?;
        *start = reader.position();
        Ok(Some(step))
    })
}
