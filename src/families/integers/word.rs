//! A code for numbers, and its codewords as named parts.

use smallvec::SmallVec;

use crate::base::{BitReader, Bits, Result};
use crate::source::Input;

#[derive(Debug, Clone, Copy)]
pub enum Digits {
    /// So many of this bit, and then one of the other.
    Unary {
        bit: bool,
        count: u64,
    },
    Binary {
        value: u64,
        width: u32,
    },
}

#[derive(Debug, Clone, Copy)]
pub struct Part {
    pub name: &'static str,
    pub digits: Digits,
}

pub type Parts = SmallVec<[Part; 3]>;

impl Part {
    pub fn unary(name: &'static str, bit: bool, count: u64) -> Self {
        Self { name, digits: Digits::Unary { bit, count } }
    }

    /// The low `width` bits of the value.
    pub fn binary(name: &'static str, value: u64, width: u32) -> Self {
        Self { name, digits: Digits::Binary { value: value & ((1 << width) - 1), width } }
    }

    pub fn width(&self) -> u64 {
        match self.digits {
            Digits::Unary { count, .. } => count + 1,
            Digits::Binary { width, .. } => width.into(),
        }
    }

    pub fn write(&self, out: &mut Bits) {
        match self.digits {
            Digits::Unary { bit, count } => {
                out.push_run(bit, count);
                out.push_bit(!bit);
            }
            Digits::Binary { value, width } => out.push(value, width),
        }
    }

    /// The digits. A long run is shown as its bit and its length.
    pub fn text(&self) -> String {
        match self.digits {
            Digits::Unary { bit, count: count @ ..=32 } => {
                format!("{}{}", u8::from(bit).to_string().repeat(count as usize), u8::from(!bit))
            }
            Digits::Unary { bit, count } => format!("{}×{count} {}", u8::from(bit), u8::from(!bit)),
            Digits::Binary { width: 0, .. } => String::new(),
            Digits::Binary { value, width } => format!("{value:0width$b}", width = width as usize),
        }
    }
}

/// Counts the bits of one value, and takes the other bit that ends them.
pub fn read_unary(bit: bool, bits: &mut BitReader) -> Result<u64> {
    let mut count = 0;
    loop {
        let ahead = if bit { !bits.peek() } else { bits.peek() };
        let run = u64::from(ahead.leading_zeros()).min(56);
        bits.skip(run + u64::from(run < 56))?;
        count += run;
        if run < 56 {
            return Ok(count);
        }
    }
}

pub trait NumberCode: std::fmt::Debug + Clone + Send + Sync + 'static {
    /// Whether the least number that has a codeword is 1, so that a message with 0 is shifted up.
    const LACKS_ZERO: bool;

    fn parts(&self, number: u64) -> Parts;

    /// Reads one codeword.
    fn read(&self, bits: &mut BitReader) -> Result<u64>;

    /// How a number comes by its parts, as the start of a sentence.
    fn reason(&self, number: u64) -> String;

    /// A remark on how well the options suit the message, in a few words and as a note.
    fn advice(&self, _input: Input) -> Option<(String, Option<String>)> {
        None
    }
}
