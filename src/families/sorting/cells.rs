//! Symbols and rotations as the cells of a working.
//!
//! They are named by an alphabet of their own, since a list or a bzip2 block has bytes that the message lacks.

use crate::base::{Alphabet, Result, SymbolId, Unit};
use crate::codec::exhibit::{Emphasis, Span, View};
use crate::codec::recording::Value;

/// How many symbols of a rotation are shown.
const SHOWN: usize = 28;

/// Each byte's id is its value.
pub fn all_bytes(unit: Unit) -> Result<Alphabet> {
    let mut alphabet = Alphabet::new(unit);
    for byte in 0..=255 {
        alphabet.intern(&[byte])?;
    }
    Ok(alphabet)
}

/// A symbol in the colour that it has in the message.
pub fn span(view: &View, alphabet: &Alphabet, symbol: SymbolId) -> Span {
    match view.input.alphabet.find(alphabet.bytes(symbol)) {
        Some(id) => view.symbol_span(id),
        None => Span::muted(alphabet.label(symbol)),
    }
}

pub fn symbol(view: &View, alphabet: &Alphabet, symbol: SymbolId) -> Value {
    Value::symbol(alphabet, symbol).shown_as(span(view, alphabet, symbol))
}

/// A rotation, and its last symbol.
pub fn rotation(
    view: &View,
    alphabet: &Alphabet,
    symbols: impl DoubleEndedIterator<Item = SymbolId> + Clone,
    emphasis: Emphasis,
) -> [Value; 2] {
    let mut rest = symbols.clone();
    let last = symbols.clone().next_back().unwrap_or_default();
    let mut body = String::new();
    for id in rest.by_ref().take(SHOWN) {
        let label = alphabet.label(id);
        // A byte that is named by its number stands apart as two digits.
        match label.strip_prefix("0x").filter(|_| alphabet.unit() == Unit::Byte) {
            Some(digits) => body += &format!(" {digits} "),
            None => body += &alphabet.spaced(label),
        }
    }
    body = body.replace("  ", " ").trim_start().to_owned();
    body.extend(rest.next().map(|_| '…'));
    let body = if emphasis == Emphasis::Selected { Span::accent(body) } else { Span::plain(body) };
    let tone = span(view, alphabet, last).tone.bold().with(emphasis);
    [Value::symbols(alphabet, symbols).shown_as(body), Value::symbol(alphabet, last).in_tone(tone)]
}
