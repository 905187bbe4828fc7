//! Adaptive binary arithmetic coding of whole numbers, with which `wavelet` and `fractal` end.
//!
//! One routine serves both ways. An encoder is given each value and returns it. A decoder ignores the value that
//! it is given, and returns the one that it reads.

use super::definition::TokenEnds;
use crate::algorithms::frequencies::Slots;
use crate::base::{BitReader, Bits, Error, Result};
use crate::families::arithmetic::integer::registers::{RegisterDecoder, RegisterEncoder};

const PRECISION: u32 = 32;
const TOTAL: u32 = 1 << 16;
/// A probability is an average over about so many decisions.
const MEMORY: u32 = 160;
/// Sizes below this are sent in unary, and larger ones go on in Elias's gamma code.
const UNARY: usize = 8;
const MAX_WIDTH: usize = 61;

/// How likely a decision is to be no, as learnt so far.
#[derive(Debug, Clone, Copy)]
pub struct BitProbability {
    no: u32,
    seen: u32,
}

impl Default for BitProbability {
    fn default() -> Self {
        Self { no: TOTAL / 2, seen: 2 }
    }
}

impl BitProbability {
    #[inline(always)]
    fn slots(self, bit: bool) -> Slots {
        if bit {
            Slots { start: self.no, end: TOTAL, total: TOTAL }
        } else {
            Slots { start: 0, end: self.no, total: TOTAL }
        }
    }

    /// Rounding down keeps both answers possible.
    #[inline(always)]
    fn learn(&mut self, bit: bool) {
        self.no = if bit { self.no - self.no / self.seen } else { self.no + (TOTAL - self.no) / self.seen };
        self.seen = MEMORY.min(self.seen + 1);
    }
}

/// The probabilities for the size of a number.
#[derive(Debug, Clone, Copy, Default)]
pub struct MagnitudeModel {
    unary: [BitProbability; UNARY],
    widths: [BitProbability; 16],
}

pub enum NumberCoder<'a> {
    Writing(RegisterEncoder, &'a mut Bits, &'a mut TokenEnds),
    Reading(RegisterDecoder<'a>, &'a mut TokenEnds),
}

impl<'a> NumberCoder<'a> {
    pub fn writing(out: &'a mut Bits, ends: &'a mut TokenEnds) -> Self {
        Self::Writing(RegisterEncoder::new(PRECISION), out, ends)
    }

    pub fn reading(bits: BitReader<'a>, ends: &'a mut TokenEnds) -> Self {
        Self::Reading(RegisterDecoder::new(PRECISION, bits), ends)
    }

    #[inline(always)]
    pub fn bit(&mut self, probability: &mut BitProbability, mut bit: bool) -> Result<bool> {
        match self {
            Self::Writing(encoder, out, _) => encoder.put(probability.slots(bit), out),
            Self::Reading(decoder, _) => {
                bit = decoder.is_past(probability.no, TOTAL);
                decoder.take(probability.slots(bit))?;
            }
        }
        probability.learn(bit);
        Ok(bit)
    }

    /// The low bits of a number, each as likely 0 as 1.
    pub fn plain(&mut self, value: u64, width: u32) -> Result<u64> {
        let mut read = 0;
        for shift in (0..width).rev() {
            let bit = self.bit(&mut BitProbability::default(), value >> shift & 1 == 1)?;
            read = read << 1 | u64::from(bit);
        }
        Ok(read)
    }

    #[inline]
    pub fn number(
        &mut self,
        magnitudes: &mut MagnitudeModel,
        sign: &mut BitProbability,
        value: i64,
    ) -> Result<i64> {
        let wanted = value.unsigned_abs();
        let mut size = 0;
        while size < UNARY as u64 && self.bit(&mut magnitudes.unary[size as usize], wanted > size)? {
            size += 1;
        }
        if size == UNARY as u64 {
            let rest = wanted.saturating_sub(size) + 1;
            let mut width = 0;
            while self.bit(&mut magnitudes.widths[width.min(15)], rest.ilog2() as usize > width)? {
                width += 1;
                if width > MAX_WIDTH {
                    return Err(Error::data("a number is too large"));
                }
            }
            size += (1 << width | self.plain(rest, width as u32)?) - 1;
        }
        Ok(if size > 0 && self.bit(sign, value < 0)? { -(size as i64) } else { size as i64 })
    }

    #[inline]
    pub fn end_token(&mut self) {
        match self {
            Self::Writing(_, out, ends) => ends.push(out.len()),
            Self::Reading(decoder, ends) => ends.push(decoder.written),
        }
    }

    /// The closing bits count with the last token.
    pub fn finish(self) {
        match self {
            Self::Writing(encoder, out, ends) => {
                encoder.finish_with_quarter(out);
                ends.extend_last(out.len());
            }
            Self::Reading(decoder, ends) => ends.extend_last(decoder.available),
        }
    }
}
