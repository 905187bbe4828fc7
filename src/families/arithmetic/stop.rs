//! The bits do not say where the message ends. So a decoder is told its length, or its end symbol.

use super::end_symbol;
use crate::base::{Alphabet, BitReader, Bits, Error, MAX_BYTES, Remedy, Result, SymbolId, quoted};
use crate::codec::{OptionSpec, Options, Output, Role, SideInformation};
use crate::source::Input;

pub const LENGTH: OptionSpec = OptionSpec::number(
    "length",
    0..=MAX_BYTES as u64 * 8,
    &["auto"],
    "For decoding: how many symbols the message has. auto takes that of the message at hand.",
)
.stated(&["", "The message has the length {}."])
.with_role(Role::Length);

/// The options `length` and `end`.
#[derive(Debug, Clone)]
pub struct StopOptions {
    length: Option<u64>,
    end: Option<String>,
}

/// A decoder stops after so many symbols, or after the end symbol, whichever comes first. It has at least one.
#[derive(Debug, Clone, Copy)]
pub struct Stop {
    pub length: Option<usize>,
    pub end: Option<SymbolId>,
}

impl StopOptions {
    pub fn new(options: &Options) -> Self {
        Self { length: options.optional_number(&LENGTH), end: end_symbol::name_in(options) }
    }

    pub fn end_in(&self, alphabet: &Alphabet) -> Result<Option<SymbolId>> {
        self.end.as_ref().map(|name| end_symbol::find(name, alphabet)).transpose()
    }

    /// Without an end symbol, the table starts with the length in Elias's gamma code.
    pub fn write(&self, input: Input, table: &mut Bits) -> Result<()> {
        match self.end_in(input.alphabet)? {
            Some(end) => end_symbol::check_place(end, input)?,
            None => table.push_gamma(input.message.len() as u64),
        }
        Ok(())
    }

    pub fn read(&self, table: &mut BitReader, out: &Output) -> Result<Stop> {
        Ok(match self.end_in(out.alphabet())? {
            None => Stop { length: Some(checked_length(table.gamma()?, out)?), end: None },
            end => Stop { length: None, end },
        })
    }

    /// Where the decoder of a typed notation stops.
    pub fn agreed(&self, side: &SideInformation, out: &Output) -> Result<Stop> {
        let end = self.end_in(out.alphabet())?;
        let length = match (self.length, end, side.length) {
            (Some(length), ..) => Some(checked_length(length, out)?),
            (None, Some(_), _) => None,
            (None, None, Some(length)) => Some(checked_length(length as u64, out)?),
            (None, None, None) => {
                let cause = "the bits do not say where the message ends, so length=N or end=SYMBOL is needed";
                return Err(Error::usage(cause).remedied_by(Remedy::GiveLength));
            }
        };
        Ok(Stop { length, end })
    }
}

impl Stop {
    /// The most symbols that may be decoded.
    pub fn most(self) -> usize {
        self.length.unwrap_or(usize::MAX)
    }

    /// The error for coded data in which the end symbol does not come. `how` completes that sentence.
    pub fn missing_end(self, alphabet: &Alphabet, how: &str) -> Error {
        let name = self.end.map(|end| quoted(&alphabet.label(end))).unwrap_or_default();
        Error::data(format!(
            "the end symbol {name} does not come {how}; length=N decodes the first N symbols"
        ))
    }
}

/// Fails at once if so many symbols cannot fit the output.
pub fn checked_length(length: u64, out: &Output) -> Result<usize> {
    out.check_room(length)?;
    Ok(length as usize)
}
