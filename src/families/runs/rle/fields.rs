//! The bits of `count=N`: an N-bit count, then the symbol in as many bits as the input counts for it.
//!
//! The payload holds only these fields, as an exercise counts them. What else a decoder needs is table, and
//! mostly that is nothing. If it is not, the table has:
//!
//! 1. A 0 if the symbols are written as they are. Otherwise a 1, their width in gamma code, and a bit that says
//!    whether the alphabet follows.
//! 2. For each token, with `min-run` above 1, a flag that says whether it has a count.
//! 3. After that flag, for a word or a grapheme that is written as it is, its length in bytes in gamma code.

use super::run::SymbolRun;
use crate::base::{
    Alphabet, BitReader, Bits, Error, Result, SymbolId, Unit, counted, fixed_length, grouped, value_width,
};
use crate::codec::Output;
use crate::families::runs::reader::check_count;

pub const fn largest_count(width: u32) -> u64 {
    (1 << width) - 1
}

/// How a symbol fills its field.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum SymbolField {
    /// As it is: its UTF-8, its byte or its bit.
    Raw,
    /// Its code point or its value in so many bits, as in 7-bit ASCII or UCS-2.
    Value(u32),
    /// Its place in the alphabet, in so many bits.
    Index(u32),
}

#[derive(Debug, Clone, Copy)]
pub struct RunFields {
    count_width: u32,
    has_flags: bool,
    symbols: SymbolField,
}

impl RunFields {
    /// `symbol_width` is the baseline's, and must have passed [`check_width`].
    pub fn new(count_width: u32, min_run: u8, alphabet: &Alphabet, symbol_width: Option<u32>) -> Self {
        let is_as_wide = |width| alphabet.ids().all(|symbol| alphabet.plain_bits(symbol) == u64::from(width));
        let fits =
            |width, symbol| value_of(alphabet, symbol).is_some_and(|value| value_width(value) <= width);
        let symbols = match symbol_width {
            None => SymbolField::Raw,
            Some(width) if is_as_wide(width) => SymbolField::Raw,
            Some(width) if alphabet.ids().all(|symbol| fits(width, symbol)) => SymbolField::Value(width),
            Some(width) => SymbolField::Index(width),
        };
        Self { count_width, has_flags: min_run > 1, symbols }
    }

    /// Starts the table.
    pub fn write_header(self, alphabet: &Alphabet, table: &mut Bits) {
        match self.symbols {
            SymbolField::Raw if self.has_flags || alphabet.unit().needs_length() => table.push_bit(false),
            SymbolField::Raw => {}
            SymbolField::Value(width) => {
                table.push_bit(true);
                table.push_gamma(width.into());
                table.push_bit(false);
            }
            SymbolField::Index(width) => {
                table.push_bit(true);
                table.push_gamma(width.into());
                table.push_bit(true);
                alphabet.write_list(alphabet.ids(), table);
            }
        }
    }

    pub fn read_header(
        count_width: u32,
        min_run: u8,
        table: &mut BitReader,
        out: &mut Output,
    ) -> Result<Self> {
        let mut symbols = SymbolField::Raw;
        if !table.is_finished() && table.bit()? {
            let width = u32::try_from(table.gamma()?).map_err(|_| Error::data("no symbol is that wide"))?;
            symbols = SymbolField::Value(width);
            if table.bit()? {
                out.adopt(Alphabet::read_list(out.unit(), table)?);
                symbols = SymbolField::Index(width);
            }
        }
        Ok(Self { count_width, has_flags: min_run > 1, symbols })
    }

    /// Writes what a decoder has to be told about this run.
    #[inline]
    pub fn write_to_table(self, run: SymbolRun, alphabet: &Alphabet, table: &mut Bits) {
        for _ in 0..run.symbols_written() {
            if self.has_flags {
                table.push_bit(run.has_count);
            }
            if self.symbols == SymbolField::Raw && alphabet.unit().needs_length() {
                table.push_gamma(alphabet.bytes(run.symbol).len() as u64);
            }
        }
    }

    #[inline]
    pub fn write(self, run: SymbolRun, alphabet: &Alphabet, bits: &mut Bits) {
        if run.has_count {
            bits.push(run.length, self.count_width);
        }
        for _ in 0..run.symbols_written() {
            match self.symbols {
                SymbolField::Raw => alphabet.write_symbol(run.symbol, false, bits),
                SymbolField::Value(width) => {
                    push_wide(value_of(alphabet, run.symbol).unwrap_or(0), width, bits)
                }
                SymbolField::Index(width) => push_wide(run.symbol.into(), width, bits),
            }
        }
    }

    #[inline]
    pub fn read(self, table: &mut BitReader, bits: &mut BitReader, out: &mut Output) -> Result<SymbolRun> {
        let mut count = None;
        if !self.has_flags || table.bit().map_err(|error| error.at("the table"))? {
            count = Some(check_count(bits.take(self.count_width)?, u64::MAX)?);
        }
        let symbol = match self.symbols {
            SymbolField::Raw if out.unit().needs_length() => read_long_symbol(table, bits, out)?,
            SymbolField::Raw => out.read_symbol(bits)?,
            SymbolField::Value(width) => symbol_with_value(take_wide(width, bits)?, out)?,
            SymbolField::Index(width) => symbol_at_index(take_wide(width, bits)?, out)?,
        };
        Ok(SymbolRun::found(count, symbol))
    }
}

/// Fails if the baseline has too few bits to tell so many symbols apart.
pub fn check_width(symbol_width: Option<u32>, distinct: usize) -> Result<()> {
    let needed = fixed_length(distinct);
    match symbol_width {
        Some(width) if width < needed => Err(Error::usage(format!(
            "a run's symbol is as wide as the baseline, but {} cannot tell {} symbols apart; that takes a baseline of {needed}",
            counted(width, "bit"),
            grouped(distinct)
        ))),
        _ => Ok(()),
    }
}

/// The code point of a character, or the value of a byte, a number or a bit.
fn value_of(alphabet: &Alphabet, symbol: SymbolId) -> Option<u64> {
    match alphabet.unit() {
        Unit::Char => alphabet.text(symbol).parse::<char>().ok().map(u64::from),
        Unit::Byte | Unit::Number | Unit::Bit => Some(alphabet.bytes(symbol)[0].into()),
        Unit::Grapheme | Unit::Word | Unit::Integer => None,
    }
}

fn symbol_with_value(value: u32, out: &mut Output) -> Result<SymbolId> {
    match (out.unit(), char::from_u32(value)) {
        (Unit::Char, Some(c)) => out.id_of(c.encode_utf8(&mut [0; 4]).as_bytes()),
        (Unit::Byte | Unit::Number, _) if value < 256 => out.id_of(&[value as u8]),
        (Unit::Bit, _) if value < 2 => out.id_of(&[value as u8]),
        (unit, _) => Err(Error::data(format!("no {} has the value {}", unit.noun(), grouped(value)))),
    }
}

fn symbol_at_index(index: u32, out: &Output) -> Result<SymbolId> {
    let count = out.alphabet().len();
    if index as usize >= count {
        return Err(Error::data(format!("there is no symbol {index} in an alphabet of {count}")));
    }
    Ok(index)
}

fn read_long_symbol(table: &mut BitReader, bits: &mut BitReader, out: &mut Output) -> Result<SymbolId> {
    let length = table.gamma().map_err(|error| error.at("the table"))?;
    let mut symbol = Vec::new();
    for _ in 0..length {
        symbol.push(bits.take(8)? as u8);
    }
    out.id_of(&symbol)
}

/// A baseline may be wider than any value. All but the last 32 bits are then zeros.
fn push_wide(value: u64, width: u32, bits: &mut Bits) {
    bits.push_run(false, width.saturating_sub(32).into());
    bits.push(value, width.min(32));
}

fn take_wide(width: u32, bits: &mut BitReader) -> Result<u32> {
    for _ in 32..width {
        if bits.bit()? {
            return Err(Error::data("no symbol has so large a number"));
        }
    }
    Ok(bits.take(width.min(32))? as u32)
}
