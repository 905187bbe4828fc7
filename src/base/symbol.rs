//! What one symbol is, how it is named, and the set of those in use.
//!
//! A symbol is a byte string: the UTF-8 of a piece of text, or one byte that holds a byte, a number
//! or a bit. The unit says which.

use std::borrow::Cow;

use indexmap::IndexSet;
use smallvec::SmallVec;

use super::bits::{BitReader, Bits};
use super::error::{Error, Result};
use super::limits::{MAX_DISTINCT, too_many};
use super::wording::{counted, visible_symbol};

/// A symbol's index in its [`Alphabet`].
pub type SymbolId = u32;

/// What one symbol of a message is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unit {
    /// A Unicode code point.
    Char,
    /// A character as a reader sees it, with its accents and joiners.
    Grapheme,
    /// A word, a mark or a gap.
    Word,
    /// A byte.
    Byte,
    /// A number from 0 to 255 in a list.
    Number,
    /// A bit.
    Bit,
    /// A whole number of any size or sign in a list. Codecs of such numbers choose this unit themselves.
    Integer,
}

impl Unit {
    pub(crate) const ALL: [Self; 6] =
        [Self::Char, Self::Grapheme, Self::Word, Self::Byte, Self::Number, Self::Bit];

    /// The name that `--unit` takes.
    pub(crate) fn id(self) -> &'static str {
        match self {
            Self::Char => "char",
            other => other.noun(),
        }
    }

    pub(crate) fn with_id(id: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|unit| unit.id() == id)
    }

    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Char => "character",
            Self::Grapheme => "grapheme",
            Self::Word => "word",
            Self::Byte => "byte",
            Self::Number | Self::Integer => "number",
            Self::Bit => "bit",
        }
    }

    /// "5 bytes".
    pub(crate) fn counted(self, count: usize) -> String {
        counted(count, self.noun()) + if self == Self::Word && count > 1 { " and gaps" } else { "" }
    }

    /// Whether a written symbol does not show where it ends.
    pub(crate) fn needs_length(self) -> bool {
        matches!(self, Self::Grapheme | Self::Word | Self::Integer)
    }

    pub(crate) fn is_number(self) -> bool {
        matches!(self, Self::Number | Self::Integer)
    }

    pub(crate) fn is_text(self) -> bool {
        matches!(self, Self::Char | Self::Grapheme | Self::Word)
    }
}

/// The distinct symbols, in order of first appearance or as typed.
#[derive(Debug, Clone)]
pub struct Alphabet {
    unit: Unit,
    /// Each symbol is several of the unit, one after the other.
    holds_blocks: bool,
    /// The symbols are the program's own names, such as `size 3`, whose blanks are shown as blanks.
    holds_names: bool,
    /// How many of each integer's digits are decimals: with 2, the symbol 425 is 4.25.
    decimals: u8,
    /// A short symbol needs no allocation of its own.
    symbols: IndexSet<SmallVec<[u8; 8]>, foldhash::fast::RandomState>,
}

impl Alphabet {
    pub fn new(unit: Unit) -> Self {
        Self { unit, holds_blocks: false, holds_names: false, decimals: 0, symbols: IndexSet::default() }
    }

    pub fn of_blocks(unit: Unit) -> Self {
        Self { holds_blocks: true, ..Self::new(unit) }
    }

    pub fn of_names() -> Self {
        Self { holds_names: true, ..Self::new(Unit::Word) }
    }

    pub fn with_decimals(self, decimals: u8) -> Self {
        Self { decimals, ..self }
    }

    pub fn decimals(&self) -> u8 {
        self.decimals
    }

    pub fn unit(&self) -> Unit {
        self.unit
    }

    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    pub fn ids(&self) -> std::ops::Range<SymbolId> {
        0..self.len() as SymbolId
    }

    pub fn bytes(&self, id: SymbolId) -> &[u8] {
        &self.symbols[id as usize]
    }

    pub fn find(&self, symbol: &[u8]) -> Option<SymbolId> {
        self.symbols.get_index_of(symbol).map(|index| index as SymbolId)
    }

    /// The symbol's id, a new one if it is not here yet.
    pub fn intern(&mut self, symbol: &[u8]) -> Result<SymbolId> {
        if let Some(id) = self.find(symbol) {
            return Ok(id);
        }
        if self.len() == MAX_DISTINCT {
            return Err(too_many("distinct symbols", MAX_DISTINCT));
        }
        Ok(self.symbols.insert_full(symbol.into()).0 as SymbolId)
    }

    /// The symbol as data, for JSON and the like. It may hold blanks and controls.
    pub fn text(&self, id: SymbolId) -> Cow<'_, str> {
        match self.decimals {
            0 => symbol_text(self.bytes(id), self.unit),
            decimals => (self.integer(id) as f64 / power_of_ten(decimals)).to_string().into(),
        }
    }

    /// The value of a byte or a number.
    pub fn integer(&self, id: SymbolId) -> i64 {
        integer_of(self.bytes(id))
    }

    /// The symbol as it is shown: never empty, never blank, never a control.
    pub fn label(&self, id: SymbolId) -> String {
        match self.decimals > 0 || self.holds_names {
            true => self.text(id).into_owned(),
            false => symbol_label(self.bytes(id), self.unit),
        }
    }

    /// A label for a row of symbols, with a blank after it if it would run into the next.
    pub fn spaced(&self, label: String) -> String {
        let is_number = self.unit.is_number() || self.unit == Unit::Byte && label.starts_with("0x");
        if is_number { label + " " } else { label }
    }

    /// A label for a cell of its own, where a byte's two hex digits need no `0x`.
    pub fn brief<'a>(&self, label: &'a str) -> &'a str {
        label.strip_prefix("0x").filter(|_| self.unit == Unit::Byte).unwrap_or(label)
    }

    /// What the symbol takes before coding.
    pub fn plain_bits(&self, id: SymbolId) -> u64 {
        match self.unit {
            Unit::Integer => 8,
            unit => self.bytes(id).len() as u64 * u64::from(piece_width(unit)),
        }
    }

    /// Writes symbols as the message that they make: text or bytes as they are, numbers with blanks
    /// between them, bits as digits.
    pub fn spell(&self, ids: impl IntoIterator<Item = SymbolId>) -> Vec<u8> {
        let mut spelled = Vec::new();
        for id in ids {
            if self.unit.is_number() && !spelled.is_empty() {
                spelled.push(b' ');
            }
            match self.unit {
                Unit::Number | Unit::Integer | Unit::Bit => spelled.extend(self.text(id).bytes()),
                _ => spelled.extend_from_slice(self.bytes(id)),
            }
        }
        spelled
    }

    /// What one symbol is called. A table's name such as `x1` is no character.
    pub(crate) fn noun(&self) -> &'static str {
        if self.unit == Unit::Char && self.needs_lengths() { "symbol" } else { self.unit.noun() }
    }

    /// "5 bytes", or "5 symbols".
    pub(crate) fn counted(&self, count: usize) -> String {
        if self.unit == Unit::Char { counted(count, self.noun()) } else { self.unit.counted(count) }
    }

    /// Whether each symbol's length must be written, because its first byte does not give it.
    pub fn needs_lengths(&self) -> bool {
        let usual_length = |lead: u8| if self.unit == Unit::Char { utf8_length(lead) } else { 1 };
        let is_single =
            |symbol: &[u8]| symbol.first().is_some_and(|&lead| usual_length(lead) == symbol.len());
        self.always_has_lengths() || !self.symbols.iter().all(|symbol| is_single(symbol))
    }

    /// Whether a reader expects lengths before it has seen any symbol.
    pub fn always_has_lengths(&self) -> bool {
        self.holds_blocks || self.unit.needs_length()
    }

    /// The unit in which a decoder must read the list. Names of several characters are stored as words are.
    pub fn unit_in_table(&self) -> Unit {
        if self.needs_lengths() && !self.always_has_lengths() { Unit::Word } else { self.unit }
    }

    /// Writes a symbol so that a reader who knows the unit finds its end.
    pub fn write_symbol(&self, id: SymbolId, with_length: bool, out: &mut Bits) {
        let symbol = self.bytes(id);
        if with_length {
            out.push_gamma(symbol.len() as u64);
        }
        for &byte in symbol.iter() {
            out.push(byte.into(), piece_width(self.unit));
        }
    }

    /// Writes how many symbols there are, then each of them.
    pub fn write_list(&self, ids: impl ExactSizeIterator<Item = SymbolId>, out: &mut Bits) {
        let with_lengths = self.needs_lengths();
        out.push_gamma(ids.len() as u64);
        for id in ids {
            self.write_symbol(id, with_lengths, out);
        }
    }

    pub fn read_list(unit: Unit, bits: &mut BitReader) -> Result<Self> {
        let mut alphabet = Self::new(unit);
        for _ in 0..bits.gamma()? {
            alphabet.read_new(bits)?;
        }
        Ok(alphabet)
    }

    /// Reads a symbol that must not be here yet, and adds it.
    pub fn read_new(&mut self, bits: &mut BitReader) -> Result<SymbolId> {
        let known = self.len();
        let with_length = self.always_has_lengths();
        let id = self.intern(&read_symbol(self.unit, with_length, bits)?)?;
        if id as usize == known { Ok(id) } else { Err(Error::data("a symbol is listed twice")) }
    }
}

pub fn read_symbol(unit: Unit, with_length: bool, bits: &mut BitReader) -> Result<Vec<u8>> {
    let stated = with_length.then(|| bits.gamma()).transpose()?;
    let lead = bits.take(piece_width(unit))? as u8;
    let length = stated.unwrap_or(if unit == Unit::Char { utf8_length(lead) as u64 } else { 1 });
    let mut symbol = vec![lead];
    for _ in 1..length {
        symbol.push(bits.take(piece_width(unit))? as u8);
    }
    Ok(symbol)
}

fn piece_width(unit: Unit) -> u32 {
    if unit == Unit::Bit { 1 } else { 8 }
}

/// The symbol of a whole number: one byte for 0 to 255, else two's complement in at least two bytes.
pub fn integer_symbol(value: i64) -> SmallVec<[u8; 8]> {
    let magnitude = if value < 0 { !value } else { value };
    let length = match value {
        0..=255 => 1,
        _ => (magnitude.max(128).ilog2() as usize + 1) / 8 + 1,
    };
    SmallVec::from_slice(&value.to_be_bytes()[8 - length..])
}

/// What a number with so many decimals is multiplied by to make it whole.
pub fn power_of_ten(decimals: u8) -> f64 {
    10_u64.pow(decimals.into()) as f64
}

fn integer_of(symbol: &[u8]) -> i64 {
    let is_negative = matches!(symbol, [0x80..=0xFF, _, ..]);
    symbol.iter().fold(-i64::from(is_negative), |value, &byte| value << 8 | i64::from(byte))
}

/// The length of the character that starts with `lead`.
pub fn utf8_length(lead: u8) -> usize {
    (lead.leading_ones() as usize).clamp(1, 4)
}

pub fn symbol_text(symbol: &[u8], unit: Unit) -> Cow<'_, str> {
    let joined = |name: fn(&u8) -> String, gap: &str| symbol.iter().map(name).collect::<Vec<_>>().join(gap);
    match unit {
        Unit::Char | Unit::Grapheme | Unit::Word => String::from_utf8_lossy(symbol),
        Unit::Byte if symbol.iter().all(|byte| (b' '..=b'~').contains(byte)) => {
            String::from_utf8_lossy(symbol)
        }
        Unit::Byte => format!("0x{}", joined(|byte| format!("{byte:02X}"), "")).into(),
        Unit::Number => joined(u8::to_string, " ").into(),
        Unit::Integer => integer_of(symbol).to_string().into(),
        Unit::Bit => joined(u8::to_string, "").into(),
    }
}

pub fn symbol_label(symbol: &[u8], unit: Unit) -> String {
    match symbol {
        b"\n" if unit == Unit::Byte => "↵".to_owned(),
        _ => visible_symbol(&symbol_text(symbol, unit)),
    }
}
