//! Either page, behind one way to write and read a number.

use crate::algorithms::word_part::WordPart;
use crate::algorithms::{elias, golomb};
use crate::base::{BitReader, Result};

#[derive(Debug, Clone, Copy)]
pub enum NumberCode {
    Elias(elias::Options),
    Golomb(golomb::Options),
}

/// The step of one token. Its parts follow from the number, or from the token's bits.
#[derive(Debug, Clone, Copy)]
pub struct CodedNumber {
    pub number: u32,
    pub code: NumberCode,
}

impl NumberCode {
    /// Whether 0 has no codeword. One bit of table then tells whether the message holds it.
    pub fn lacks_zero(self) -> bool {
        match self {
            Self::Elias(options) => !options.from_zero,
            Self::Golomb(options) => options.from_one,
        }
    }

    /// The same code, counting from 0 if the message needs that.
    pub fn fitted(mut self, has_zero: bool) -> Self {
        match &mut self {
            Self::Elias(options) => options.from_zero |= has_zero,
            Self::Golomb(options) => options.from_one &= !has_zero,
        }
        self
    }

    /// The bit that a unary count repeats. The omega code has no such count.
    pub fn unary_bit(self) -> Option<bool> {
        match self {
            Self::Elias(options) if options.code == elias::EliasCode::Omega => None,
            Self::Elias(options) => Some(options.unary_bit),
            Self::Golomb(options) => Some(options.unary_bit),
        }
    }

    pub fn parts(self, number: u32) -> Result<Vec<WordPart>> {
        Ok(match self {
            Self::Elias(options) => elias::encode_number(number, &options)?.parts,
            Self::Golomb(options) => golomb::encode_number(number, &options)?.parts.into(),
        })
    }

    /// Reads one codeword, and reports each part.
    #[inline]
    pub fn read_number(self, bits: &mut BitReader, report: impl FnMut(WordPart)) -> Result<u32> {
        match self {
            Self::Elias(options) => elias::decode_number(bits, &options, report),
            Self::Golomb(options) => {
                let step = golomb::decode_number(bits, &options)?;
                step.parts.into_iter().for_each(report);
                Ok(step.number)
            }
        }
    }
}
