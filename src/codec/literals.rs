//! The three ways to write a symbol that has no shorter code.

use super::definition::Options;
use super::options::{ChoiceOption, OptionSpec, Role, Variety};
use super::output::Output;
use crate::base::{Alphabet, BitReader, Bits, Error, Result, SymbolId, Unit, fixed_length};

const WAYS: ChoiceOption<Literals, 3> = ChoiceOption::new(
    "literal",
    &["raw", "index", "phased"],
    [Literals::Raw, Literals::Index, Literals::Phased],
    "How a symbol is written: as it is, as its place in the alphabet, or as that place in a phased-in code.",
)
.stated(&[
    "",
    "Spell a symbol as its place in the alphabet, from 0, in a fixed number of bits.",
    "Spell a symbol as its place in the alphabet, in a phased-in code.",
]);

pub const LITERAL: OptionSpec = WAYS.spec;

/// The source reads this option, so a codec only has to list it.
pub const SYMBOLS: OptionSpec = OptionSpec::text(
    "symbols",
    "",
    "The alphabet in its order, such as abc or a..z. Without it, the symbols as they first appear.",
)
.stated(&["", "The alphabet is {}, in this order."])
.with_role(Role::Symbols)
.varying(Variety::Alphabet);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Literals {
    Raw,
    Index,
    /// For n = 2^e + r symbols, the first 2r take e + 1 bits and the rest e.
    Phased,
}

impl Literals {
    pub fn new(options: &Options, unit: Unit) -> Self {
        match options.choice(&WAYS) {
            Self::Raw if unit.needs_length() => Self::Index,
            chosen => chosen,
        }
    }

    pub fn needs_alphabet(self) -> bool {
        self != Self::Raw
    }

    /// Always writes at least one bit.
    #[inline]
    pub fn write(self, alphabet: &Alphabet, id: SymbolId, out: &mut Bits) {
        let (index, (short, long_count)) = (u64::from(id), phases(alphabet.len()));
        match self {
            Self::Raw => alphabet.write_symbol(id, false, out),
            Self::Index => out.push(index, fixed_length(alphabet.len())),
            Self::Phased if index < long_count => out.push(index, short + 1),
            Self::Phased => out.push(index - long_count / 2, short),
        }
    }

    #[inline]
    pub fn read(self, bits: &mut BitReader, out: &mut Output) -> Result<SymbolId> {
        let count = out.alphabet().len();
        let index = match (self, phases(count)) {
            (Self::Raw, _) => return out.read_symbol(bits),
            (Self::Index, _) => bits.take(fixed_length(count))?,
            (Self::Phased, (short, long_count)) => match bits.take(short)? {
                start if start < long_count / 2 => start << 1 | bits.take(1)?,
                whole => whole + long_count / 2,
            },
        };
        if index >= count as u64 {
            return Err(Error::data(format!("there is no symbol {index} in an alphabet of {count}")));
        }
        Ok(index as SymbolId)
    }
}

/// The length of the short words, and how many words are one bit longer.
fn phases(count: usize) -> (u32, u64) {
    let count = count.max(2) as u64;
    (count.ilog2(), 2 * (count - (1 << count.ilog2())))
}
