//! How a symbol is written in a notation, so that the notation is one printable line.
//!
//! A backslash makes the next character plain. A line feed is `↵` and a tab `⇥`; any other
//! character that cannot be printed is `‹U+001B›`, and a byte past ASCII is `‹D0›`. A word, a number, or a
//! grapheme of several characters stands in double quotes.

use std::fmt::Write;

use crate::base::symbol::symbol_text;
use crate::base::{BitReader, Unit, name_of_invisible};

/// Whether symbols of this unit may be longer than a character, and so stand in quotes.
pub fn uses_quotes(unit: Unit) -> bool {
    matches!(unit, Unit::Grapheme | Unit::Word | Unit::Number)
}

/// Appends a symbol. `is_special` tells the characters that mean something in this notation.
pub fn write_symbol(symbol: &[u8], unit: Unit, is_special: impl Fn(char) -> bool, text: &mut String) {
    if let (Unit::Byte, &[byte @ 0x80..=0xFF]) = (unit, symbol) {
        let _ = write!(text, "‹{byte:02X}›");
        return;
    }
    let spelled =
        if unit == Unit::Byte { String::from_utf8_lossy(symbol) } else { symbol_text(symbol, unit) };
    let in_quotes = spelled.chars().nth(1).is_some();
    text.extend(in_quotes.then_some('"'));
    for c in spelled.chars() {
        write_char(c, c == '"' && uses_quotes(unit) || !in_quotes && is_special(c), text);
    }
    text.extend(in_quotes.then_some('"'));
}

fn write_char(c: char, is_special: bool, text: &mut String) {
    let _ = match c {
        '\n' => write!(text, "↵"),
        '\t' => write!(text, "⇥"),
        _ if !matches!(c, ' '..='~') && name_of_invisible(c.encode_utf8(&mut [0; 4])).is_some() => {
            write!(text, "‹U+{:04X}›", u32::from(c))
        }
        _ if is_special || matches!(c, '\\' | '↵' | '⇥' | '‹') => write!(text, "\\{c}"),
        _ => text.write_char(c),
    };
}

/// Appends a symbol as the last field of a token in brackets.
pub fn write_field(symbol: &[u8], unit: Unit, text: &mut String) {
    match unit {
        Unit::Number | Unit::Bit => text.push_str(&symbol_text(symbol, unit)),
        _ => write_symbol(symbol, unit, |c| c.is_whitespace() || "(),<>\"'«␣".contains(c), text),
    }
}

/// Appends bits as digits.
pub fn write_digits(mut bits: BitReader, text: &mut String) {
    text.extend(std::iter::from_fn(|| bits.bit().ok()).map(|bit| if bit { '1' } else { '0' }));
}

/// Appends whole bytes as `03 44`.
pub fn write_hex(mut bits: BitReader, text: &mut String) {
    for (index, byte) in std::iter::from_fn(|| bits.take(8).ok()).enumerate() {
        let _ = write!(text, "{}{byte:02X}", if index > 0 { " " } else { "" });
    }
}
