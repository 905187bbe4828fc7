//! Writes a token's bytes, and the notation of those bytes.

use std::fmt::Write;
use std::ops::Range;

use crate::base::{Alphabet, BitReader, Bits, SymbolId, Unit, utf8_length};
use crate::codec::{TokenKind, uses_quotes, write_hex, write_symbol};

/// The characters that the notation gives a meaning of its own, whatever the codec.
pub const RESERVED: [char; 4] = ['\\', '↵', '⇥', '‹'];

/// How a codec's bytes are printed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RunNotation {
    /// They are text. Only what cannot be printed is named.
    Text,
    Hex,
    Decimal,
}

impl RunNotation {
    /// Appends the token's notation.
    pub fn write(self, unit: Unit, mut bits: BitReader, text: &mut String) {
        match self {
            Self::Text => write_text(bits, unit, text),
            Self::Hex => write_hex(bits, text),
            Self::Decimal => {
                while let Ok(number) = bits.take(8) {
                    let _ = write!(text, "{number}{}", if bits.is_finished() { "" } else { " " });
                }
            }
        }
    }
}

fn write_text(mut bits: BitReader, unit: Unit, text: &mut String) {
    let unit = if unit == Unit::Byte { unit } else { Unit::Char };
    let mut follows_backslash = false;
    while !bits.is_finished() {
        let bytes = bits.peek().to_be_bytes();
        let length = if unit == Unit::Char { utf8_length(bytes[0]) } else { 1 };
        bits.take_padded(8 * length as u32);
        match (bytes[0], std::mem::take(&mut follows_backslash)) {
            (b'\\', false) => follows_backslash = true,
            (plain @ b' '..=b'~', false) => text.push(plain.into()),
            (_, is_special) => write_symbol(&bytes[..length], unit, |_| is_special, text),
        }
    }
}

/// A symbol as the payload of a text codec holds it.
pub fn spelling(alphabet: &Alphabet, id: SymbolId, is_special: impl Fn(char) -> bool) -> Vec<u8> {
    let unit = alphabet.unit();
    let symbol = alphabet.bytes(id);
    let text = match unit {
        Unit::Byte if !symbol.is_ascii() => return symbol.to_vec(),
        Unit::Byte => String::from_utf8_lossy(symbol),
        _ => alphabet.text(id),
    };
    let quote = text.chars().nth(1).map(|_| '"');
    let mut spelled = String::from_iter(quote);
    for c in text.chars() {
        let is_special = c == '"' && uses_quotes(unit) || quote.is_none() && is_special(c);
        spelled.extend((is_special || RESERVED.contains(&c)).then_some('\\'));
        spelled.push(c);
    }
    spelled.extend(quote);
    spelled.into_bytes()
}

/// Appends a number's decimal digits, a byte each.
#[inline]
pub fn push_decimal(number: usize, bits: &mut Bits) {
    if number > 9 {
        push_decimal(number / 10, bits);
    }
    bits.push(u64::from(b'0') + (number % 10) as u64, 8);
}

/// A token that is to be written, and the bits that it goes to.
pub struct RunWriter<'a, F: Fn(usize) -> SymbolId> {
    pub span: Range<usize>,
    pub kind: TokenKind,
    pub starts_line: bool,
    /// Gives the symbol at a position of the message.
    pub symbol_at: F,
    /// The bytes that each symbol is written as.
    pub spellings: &'a [Vec<u8>],
    pub bits: &'a mut Bits,
}

impl<F: Fn(usize) -> SymbolId> RunWriter<'_, F> {
    #[inline]
    pub fn byte(&mut self, byte: u8) {
        self.bits.push(byte.into(), 8);
    }

    #[inline]
    pub fn mark(&mut self, mark: char) {
        for byte in mark.encode_utf8(&mut [0; 4]).bytes() {
            self.byte(byte);
        }
    }

    /// Writes a number in decimal digits.
    #[inline]
    pub fn count(&mut self, count: usize) {
        push_decimal(count, self.bits);
    }

    /// Writes the token's symbols. That of a run is written once.
    #[inline]
    pub fn symbols(&mut self) {
        let count = if self.kind == TokenKind::Literals { self.span.len() } else { 1 };
        for position in self.span.start..self.span.start + count {
            for &byte in &self.spellings[(self.symbol_at)(position) as usize] {
                self.byte(byte);
            }
        }
    }
}
