//! Golomb's code for whole numbers, of 1966.
//!
//! Divide the number by m. The quotient is sent in unary, and the remainder in truncated binary: where m is no
//! power of two, the first few remainders take one bit less than the others. With m = 1 this is the unary code,
//! and with a power of two it is Rice's. It is the best prefix code for a geometric distribution.
//!
//! ```
//! use bitlens::algorithms::golomb::{self, Options};
//!
//! let mut options = Options::default();
//! options.m = 8;
//! let step = golomb::encode([29], &options).next().unwrap()?;
//! assert_eq!((step.quotient, step.remainder), (3, 5));
//! assert_eq!(step.parts.map(|part| part.to_string()), ["1110", "101"]);
//!
//! let bits = [true, true, true, false, true, false, true];
//! assert_eq!(golomb::decode(&bits, &options).next().unwrap()?.number, 29);
//! # Ok::<(), bitlens::Error>(())
//! ```

use super::word_part::{WordPart, read_unary, read_words};
use crate::base::{BitReader, Error, Result};

/// The conventions in which lectures differ.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The divisor, at least 1.
    pub m: u32,
    /// The bit that the quotient repeats.
    pub unary_bit: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { m: 4, unary_bit: true }
    }
}

/// One number and its codeword, for the encoder and the decoder alike.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// quotient × m + remainder.
    pub number: u32,
    /// ⌊number / m⌋.
    pub quotient: u32,
    /// number mod m.
    pub remainder: u32,
    /// The codeword: the `quotient` and the `remainder`.
    pub parts: [WordPart; 2],
}

/// A step for each number.
pub fn encode(
    numbers: impl IntoIterator<Item = u32>,
    options: &Options,
) -> impl Iterator<Item = Result<Step>> {
    numbers.into_iter().map(|number| encode_number(number, options))
}

/// A step for each codeword.
pub fn decode(bits: &[bool], options: &Options) -> impl Iterator<Item = Result<Step>> {
    read_words(bits, |bits| decode_number(bits, options))
}

/// The width of a short remainder, and how many remainders are short.
#[inline]
pub(crate) fn short_remainders(m: u32) -> Result<(u32, u64)> {
    let width = m.checked_ilog2().ok_or_else(|| Error::usage("m must be at least 1"))?;
    Ok((width, (2 << width) - u64::from(m)))
}

#[inline]
pub(crate) fn encode_number(number: u32, options: &Options) -> Result<Step> {
    let (width, short) = short_remainders(options.m)?;
    let quotient = number / options.m;
    let remainder = number % options.m;
    let unary = WordPart::unary("quotient", options.unary_bit, quotient.into());
    let binary = if u64::from(remainder) < short {
        WordPart::binary("remainder", remainder.into(), width)
    } else {
        // Raised so, a long remainder does not begin with a short one.
        WordPart::binary("remainder", u64::from(remainder) + short, width + 1)
    };
    Ok(Step { number, quotient, remainder, parts: [unary, binary] })
}

#[inline]
pub(crate) fn decode_number(bits: &mut BitReader, options: &Options) -> Result<Step> {
    let (width, short) = short_remainders(options.m)?;
    let quotient = read_unary(options.unary_bit, bits)?;
    let unary = WordPart::unary("quotient", options.unary_bit, quotient);
    let mut remainder = bits.take(width)?;
    let mut binary = WordPart::binary("remainder", remainder, width);
    if remainder >= short {
        let raised = 2 * remainder + bits.take(1)?;
        binary = WordPart::binary("remainder", raised, width + 1);
        remainder = raised - short;
    }
    let number = quotient.saturating_mul(options.m.into()).saturating_add(remainder);
    let number = u32::try_from(number).map_err(|_| Error::data("the number is not below 2^32"))?;
    Ok(Step { number, quotient: quotient as u32, remainder: remainder as u32, parts: [unary, binary] })
}
