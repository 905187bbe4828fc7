//! Either page, behind one way to write and read a number.

use crate::algorithms::elias::EliasCode;
use crate::algorithms::word_part::WordPart;
use crate::algorithms::{elias, golomb};
use crate::base::{BitReader, Result};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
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

impl CodedNumber {
    /// The number that each of the word's parts tells. The digits after a leading 1 tell none.
    pub fn values(self, parts: &[WordPart]) -> Vec<Option<u64>> {
        let options = match self.code {
            NumberCode::Golomb(options) => {
                let Ok(step) = golomb::encode_number(self.number, &options) else { return Vec::new() };
                return vec![Some(step.quotient.into()), Some(step.remainder.into())];
            }
            NumberCode::Elias(options) => options,
        };
        let coded = u64::from(self.number) + u64::from(options.from_zero);
        let length = u64::from(coded.ilog2()) + 1;
        match options.code {
            EliasCode::Gamma => vec![Some(length), None],
            EliasCode::Delta => vec![Some(u64::from(length.ilog2()) + 1), Some(length), None],
            EliasCode::Omega => {
                let value = |part: &WordPart| part.bits().fold(0, |value, bit| 2 * value + u64::from(bit));
                parts.iter().map(|part| Some(value(part)).filter(|&value| value > 0)).collect()
            }
        }
    }
}

impl NumberCode {
    /// Such as "m = 5" or "gamma".
    pub fn name(self) -> String {
        match self {
            Self::Elias(options) => ["gamma", "delta", "omega"][options.code as usize].to_owned(),
            Self::Golomb(options) => format!("m = {}", options.m),
        }
    }

    /// For the heading of a column.
    pub fn short_name(self) -> String {
        match self {
            Self::Elias(options) => ["γ", "δ", "ω"][options.code as usize].to_owned(),
            Self::Golomb(options) => format!("m={}", options.m),
        }
    }

    pub fn title(self) -> String {
        match self {
            Self::Elias(_) => format!("Elias {} ({})", self.name(), self.short_name()),
            Self::Golomb(_) => format!("Golomb, {}", self.name()),
        }
    }

    /// Where it stands among the codes of its kind.
    pub fn place(self) -> u32 {
        match self {
            Self::Elias(options) => options.code as u32,
            Self::Golomb(options) => options.m,
        }
    }

    /// This code, and then those that it is compared with, the most telling first.
    pub fn rivals(self, best_m: Option<u32>) -> Vec<Self> {
        let others: Vec<Self> = match self {
            Self::Elias(options) => [EliasCode::Gamma, EliasCode::Delta, EliasCode::Omega]
                .map(|code| Self::Elias(elias::Options { code, ..options }))
                .into(),
            Self::Golomb(options) => {
                let best = best_m.unwrap_or(options.m);
                let near = [best, best / 2, best.saturating_mul(2), best - 1, best.saturating_add(1)];
                near.map(|m| Self::Golomb(golomb::Options { m: m.max(1), ..options })).into()
            }
        };
        let mut rivals = vec![self];
        for other in others {
            if !rivals.contains(&other) {
                rivals.push(other);
            }
        }
        rivals
    }

    /// The bits of a number's codeword, and 0 if it has none.
    pub fn length(self, number: u32) -> u64 {
        let sum = |parts: &[WordPart]| parts.iter().map(WordPart::length).sum();
        match self {
            Self::Elias(options) => elias::encode_number(number, &options).map_or(0, |step| sum(&step.parts)),
            Self::Golomb(options) => {
                golomb::encode_number(number, &options).map_or(0, |step| sum(&step.parts))
            }
        }
    }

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
            Self::Elias(options) if options.code == EliasCode::Omega => None,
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
