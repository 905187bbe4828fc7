//! What these decoders must be told: the length of the message, and the weights.

use num_bigint::BigUint;

use crate::algorithms::frequencies::Frequencies;
use crate::base::limits::MAX_WEIGHT_BITS;
use crate::base::{BitReader, Bits, Error, MAX_BYTES, Remedy, Result, SymbolId};
use crate::codec::{OptionSpec, Output, Role, SideInformation};
use crate::source::{Input, Weight};

pub const LENGTH: OptionSpec = OptionSpec::number(
    "length",
    0..=MAX_BYTES as u64 * 8,
    &["auto"],
    "For decoding: how many symbols the message has. auto takes that of the message at hand.",
)
.with_role(Role::Length);

pub struct FrequencyTable {
    pub length: usize,
    /// One for each symbol of the alphabet.
    pub weights: Vec<Weight>,
}

impl FrequencyTable {
    pub fn of(input: Input) -> Self {
        Self {
            length: input.message.len(),
            weights: input.alphabet.ids().map(|id| input.weights.get(id).clone()).collect(),
        }
    }

    /// The length in Elias's gamma code, and perhaps the weights in his delta code, each plus 1.
    pub fn write(&self, with_weights: bool, out: &mut Bits) {
        out.push_gamma(self.length as u64);
        for weight in self.weights.iter().filter(|_| with_weights) {
            let number = weight + 1_u8;
            out.push_gamma(number.bits());
            push_number(&number, number.bits() - 1, out);
        }
    }

    pub fn read(with_weights: bool, bits: &mut BitReader, out: &Output) -> Result<Self> {
        let length = bits.gamma()?;
        let mut read_weight = || match bits.gamma()? - 1 {
            width if width > 2 * MAX_WEIGHT_BITS => Err(Error::data("a weight in the table is too large")),
            width => Ok((BigUint::from(1_u8) << width) + take_number(bits, width) - 1_u8),
        };
        let weights =
            out.alphabet().ids().map(|_| if with_weights { read_weight() } else { Ok(1_u8.into()) });
        Self::checked(length, weights.collect::<Result<_>>()?, out)
    }

    /// The table that goes with a typed notation. `length` is the option's.
    pub fn agreed(length: Option<u64>, side: &SideInformation, out: &Output) -> Result<Self> {
        let cause = "the bits do not say where the message ends, so the option length is needed";
        let missing = || Error::usage(cause).remedied_by(Remedy::GiveLength);
        let length = length.or(side.length.map(|length| length as u64)).ok_or_else(missing)?;
        Self::checked(length, out.alphabet().ids().map(|id| side.weights.get(id).clone()).collect(), out)
    }

    fn checked(length: u64, weights: Vec<Weight>, out: &Output) -> Result<Self> {
        out.check_room(length)?;
        Ok(Self { length: length as usize, weights })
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
