//! The weights that these decoders must be told.

use num_bigint::BigUint;

use crate::algorithms::frequencies::Frequencies;
use crate::base::limits::MAX_WEIGHT_BITS;
use crate::base::{Alphabet, BitReader, Bits, Error, Result, SymbolId};
use crate::codec::OptionSpec;
use crate::families::prefix;
use crate::source::{Weight, Weights};

/// The source reads this option, and numbers its symbols in that order.
pub const ORDER: OptionSpec = OptionSpec {
    help: "The order of the symbols' shares: as they first appear or were typed, or by code point.",
    ..prefix::options::ORDER
};

pub struct FrequencyTable {
    /// One for each symbol of the alphabet.
    pub weights: Vec<Weight>,
}

impl FrequencyTable {
    pub fn new(alphabet: &Alphabet, weights: &Weights) -> Self {
        Self { weights: alphabet.ids().map(|id| weights.get(id).clone()).collect() }
    }

    /// Each weight plus 1, in Elias's delta code.
    pub fn write(&self, out: &mut Bits) {
        for weight in &self.weights {
            let number = weight + 1_u8;
            out.push_gamma(number.bits());
            push_number(&number, number.bits() - 1, out);
        }
    }

    pub fn read(alphabet: &Alphabet, bits: &mut BitReader) -> Result<Self> {
        let mut weights = Vec::new();
        for _ in alphabet.ids() {
            let width = bits.gamma()? - 1;
            if width > 2 * MAX_WEIGHT_BITS {
                return Err(Error::data("a weight in the table is too large"));
            }
            weights.push((BigUint::from(1_u8) << width) + take_number(bits, width) - 1_u8);
        }
        Ok(Self { weights })
    }

    pub fn frequencies(&self) -> Result<Frequencies<SymbolId>> {
        Frequencies::new((0..).zip(self.weights.iter().cloned()))
    }
}

/// Appends the low `width` bits of a number.
pub fn push_number(number: &BigUint, width: u64, out: &mut Bits) {
    let digits = number.to_u32_digits();
    for index in (0..width.div_ceil(32)).rev() {
        let size = (width - 32 * index).min(32) as u32;
        let digit = u64::from(digits.get(index as usize).copied().unwrap_or(0));
        out.push(digit & ((1 << size) - 1), size);
    }
}

/// Reads a number of `width` bits, with zeros past the end.
pub fn take_number(bits: &mut BitReader, width: u64) -> BigUint {
    let indexes = (0..width.div_ceil(32)).rev();
    let mut digits: Vec<u32> =
        indexes.map(|index| bits.take_padded((width - 32 * index).min(32) as u32) as u32).collect();
    digits.reverse();
    BigUint::new(digits)
}
