//! Golomb's code for whole numbers (Solomon Golomb, 1966).
//!
//! Divide the number by m. The quotient is sent in unary, and the remainder in truncated binary: where m is no
//! power of two, the first few remainders take one bit less than the others. With m = 1 this is the unary code,
//! and with a power of two it is Rice's. It is the best prefix code for a geometric distribution.
//!
//! ```
//! use bitlens::algorithms::golomb;
//!
//! let options = golomb::Options::default();
//! let mut bits = Vec::new();
//! for step in golomb::encode([9], &options) {
//!     bits.extend(step?.parts.iter().flat_map(|part| part.bits()));
//! }
//! // With m = 4, 9 = 2 × 4 + 1. The quotient is 110, and the remainder 01.
//! assert_eq!(bits, [1, 1, 0, 0, 1].map(|bit| bit == 1));
//!
//! for step in golomb::decode(&bits, &options) {
//!     assert_eq!(step?.number, 9);
//! }
//! # Ok::<(), bitlens::Error>(())
//! ```

use super::word_part::{WordPart, read_words};
use crate::base::{BitReader, Error, Result, for_each};

/// The conventions in which lectures differ.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The divisor, at least 1. The default is 4.
    pub m: u32,
    /// The bit that the quotient repeats. The default is 1.
    pub unary_bit: bool,
    /// Whether the least number is 1, so that each is coded less 1. By default it is 0.
    pub from_one: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { m: 4, unary_bit: true, from_one: false }
    }
}

/// One number and its codeword, for the encoder and the decoder alike.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// quotient × m + remainder, and 1 more if numbers are from 1.
    pub number: u32,
    /// How often m goes into the number that is coded.
    pub quotient: u32,
    /// What is left of it then.
    pub remainder: u32,
    /// The codeword: the `quotient` and the `remainder`.
    pub parts: [WordPart; 2],
}

/// Gives each number's codeword.
pub fn encode(
    numbers: impl IntoIterator<Item = u32>,
    options: &Options,
) -> impl Iterator<Item = Result<Step>> {
    for_each("number", numbers, short_remainders(options.m), |number, _| encode_number(number, options))
}

/// Reads codeword after codeword.
pub fn decode(bits: &[bool], options: &Options) -> impl Iterator<Item = Result<Step>> {
    read_words(bits, short_remainders(options.m), |bits| decode_number(bits, options))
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
    let Some(coded) = number.checked_sub(options.from_one.into()) else {
        return Err(Error::data("0 has no codeword unless numbers are from 0"));
    };
    let quotient = coded / options.m;
    let remainder = coded % options.m;
    let unary = WordPart::unary("quotient", options.unary_bit, quotient.into());
    let binary = if u64::from(remainder) < short {
        WordPart::binary("remainder", remainder.into(), width)
    } else {
        // Adding `short` keeps a long remainder from starting with the bits of a short one.
        WordPart::binary("remainder", u64::from(remainder) + short, width + 1)
    };
    Ok(Step { number, quotient, remainder, parts: [unary, binary] })
}

#[inline]
pub(crate) fn decode_number(bits: &mut BitReader, options: &Options) -> Result<Step> {
    let (width, short) = short_remainders(options.m)?;
    let quotient = bits.unary(options.unary_bit)?;
    let unary = WordPart::unary("quotient", options.unary_bit, quotient);
    let mut remainder = bits.take(width)?;
    let mut binary = WordPart::binary("remainder", remainder, width);
    if remainder >= short {
        let raised = 2 * remainder + bits.take(1)?;
        binary = WordPart::binary("remainder", raised, width + 1);
        remainder = raised - short;
    }
    let coded = quotient.saturating_mul(options.m.into()).saturating_add(remainder);
    let number = coded.saturating_add(options.from_one.into());
    let number = u32::try_from(number).map_err(|_| Error::data("the number is not below 2^32"))?;
    Ok(Step { number, quotient: quotient as u32, remainder: remainder as u32, parts: [unary, binary] })
}
