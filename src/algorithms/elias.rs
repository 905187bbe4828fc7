//! The gamma, delta and omega codes for whole numbers (Peter Elias, 1975).
//!
//! A number in binary does not show where it ends, so its length is sent first. Its leading 1 is
//! then known, and only the rest need follow. The three codes differ in how they send the length.
//!
//! ```
//! use bitlens::algorithms::elias;
//!
//! let options = elias::Options::default();
//! let mut bits = Vec::new();
//! for step in elias::encode([9], &options) {
//!     bits.extend(step?.parts.iter().flat_map(|part| part.bits()));
//! }
//! // 9 is 1001. The length 0001 says that three bits follow the leading 1, and they are 001.
//! assert_eq!(bits, [0, 0, 0, 1, 0, 0, 1].map(|bit| bit == 1));
//!
//! for step in elias::decode(&bits, &options) {
//!     assert_eq!(step?.number, 9);
//! }
//! # Ok::<(), bitlens::Error>(())
//! ```

use super::word_part::{WordPart, read_words};
use crate::base::{BitReader, Error, Result, counted, for_each};

/// How the length is sent.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum EliasCode {
    /// In unary. The parts are `length` and `rest`.
    #[default]
    Gamma,
    /// In the gamma code. The parts are `size`, which is the length of the length, `length` and `rest`.
    Delta,
    /// Less 1, in the omega code itself. The parts are each `length`, the number in `binary`, and a 0 as the `end`.
    Omega,
}

/// The conventions in which lectures differ.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Which of the three codes.
    pub code: EliasCode,
    /// The bit that a unary count repeats. The default is 0.
    pub unary_bit: bool,
    /// Whether each number is coded plus 1, so that 0 has a codeword. This makes gamma the Exp-Golomb code.
    pub from_zero: bool,
}

/// One number and its codeword, for the encoder and the decoder alike.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The number of the message.
    pub number: u32,
    /// The codeword.
    pub parts: Vec<WordPart>,
}

/// Gives each number's codeword.
pub fn encode(
    numbers: impl IntoIterator<Item = u32>,
    options: &Options,
) -> impl Iterator<Item = Result<Step>> {
    for_each("number", numbers, Ok(()), |number, ()| encode_number(number, options))
}

/// Reads codeword after codeword.
pub fn decode(bits: &[bool], options: &Options) -> impl Iterator<Item = Result<Step>> {
    read_words(bits, Ok(()), |bits| {
        let mut parts = Vec::new();
        let number = decode_number(bits, options, |part| parts.push(part))?;
        Ok(Step { number, parts })
    })
}

pub(crate) fn encode_number(number: u32, options: &Options) -> Result<Step> {
    let coded = u64::from(number) + u64::from(options.from_zero);
    let Some(rest) = coded.checked_ilog2() else {
        return Err(Error::data("0 has no codeword unless numbers are from 0"));
    };
    let mut parts = Vec::new();
    match options.code {
        EliasCode::Gamma => {
            parts.push(WordPart::unary("length", options.unary_bit, rest.into()));
            parts.push(WordPart::binary("rest", coded, rest));
        }
        EliasCode::Delta => {
            let length = rest + 1;
            parts.push(WordPart::unary("size", options.unary_bit, length.ilog2().into()));
            parts.push(WordPart::binary("length", length.into(), length.ilog2()));
            parts.push(WordPart::binary("rest", coded, rest));
        }
        EliasCode::Omega => {
            // The word is built from its end.
            parts.push(WordPart::binary("end", 0, 1));
            let mut group = coded;
            while group > 1 {
                let name = if group == coded { "binary" } else { "length" };
                parts.push(WordPart::binary(name, group, group.ilog2() + 1));
                group = group.ilog2().into();
            }
            parts.reverse();
        }
    }
    Ok(Step { number, parts })
}

/// Reads one codeword, and reports each part.
#[inline]
pub(crate) fn decode_number(
    bits: &mut BitReader,
    options: &Options,
    mut report: impl FnMut(WordPart),
) -> Result<u32> {
    let mut coded = 1;
    match options.code {
        EliasCode::Gamma => {
            let rest = bits.unary(options.unary_bit)?;
            coded = after_leading_one(rest, bits)?;
            report(WordPart::unary("length", options.unary_bit, rest));
            report(WordPart::binary("rest", coded, coded.ilog2()));
        }
        EliasCode::Delta => {
            let size = bits.unary(options.unary_bit)?;
            let length = after_leading_one(size, bits)?;
            coded = after_leading_one(length - 1, bits)?;
            report(WordPart::unary("size", options.unary_bit, size));
            report(WordPart::binary("length", length, length.ilog2()));
            report(WordPart::binary("rest", coded, coded.ilog2()));
        }
        EliasCode::Omega => {
            // Each group starts with 1, and counts the bits after the leading 1 of the next.
            while bits.bit()? {
                coded = after_leading_one(coded, bits)?;
                let is_last = bits.peek().leading_zeros() > 0;
                report(WordPart::binary(if is_last { "binary" } else { "length" }, coded, coded.ilog2() + 1));
            }
            report(WordPart::binary("end", 0, 1));
        }
    }
    u32::try_from(coded - u64::from(options.from_zero))
        .map_err(|_| Error::data("the number is not below 2^32"))
}

/// Reads so many bits, and puts a 1 in front of them.
fn after_leading_one(count: u64, bits: &mut BitReader) -> Result<u64> {
    if count > 32 {
        return Err(Error::data(format!("a number of {} is too large", counted(count + 1, "bit"))));
    }
    Ok(1 << count | bits.take(count as u32)?)
}
