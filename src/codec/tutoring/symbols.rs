//! Reads a row of symbols in which any may be wrong, and writes one so that it can be typed.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::typed;
use crate::base::symbol::symbol_text;
use crate::base::{Alphabet, SymbolId, Unit, symbol_label, visible_symbol};
use crate::codec::notation::scanner::Scanner;
use crate::source::number_list::{is_separator, list_items};

/// In a larger alphabet, no symbol is searched for that only resembles the typed one.
const MAX_SEARCHED: usize = 512;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TypedSymbol {
    /// `None` if the alphabet lacks it.
    pub id: Option<SymbolId>,
    pub label: String,
}

impl TypedSymbol {
    /// The symbol with these bytes, or the only one that resembles it.
    pub fn of_bytes(alphabet: &Alphabet, bytes: &[u8]) -> Self {
        let unit = alphabet.unit();
        let id = alphabet.find(bytes).or_else(|| similar(alphabet, &symbol_text(bytes, unit)));
        Self { id, label: id.map_or_else(|| symbol_label(bytes, unit), |id| alphabet.label(id)) }
    }

    /// The symbol that is typed so. A byte may be typed in hex.
    pub fn of_text(alphabet: &Alphabet, text: &str) -> Self {
        let unit = alphabet.unit();
        if unit == Unit::Byte
            && text.len() == 2
            && let Ok(byte) = u8::from_str_radix(text, 16)
        {
            return Self { id: alphabet.find(&[byte]), label: symbol_label(&[byte], unit) };
        }
        let id =
            alphabet.find(text.as_bytes()).filter(|_| unit.is_text()).or_else(|| similar(alphabet, text));
        Self { id, label: id.map_or_else(|| visible_symbol(text), |id| alphabet.label(id)) }
    }

    pub fn is(&self, symbol: SymbolId) -> bool {
        self.id == Some(symbol)
    }
}

fn similar(alphabet: &Alphabet, text: &str) -> Option<SymbolId> {
    if alphabet.len() > MAX_SEARCHED { None } else { typed::symbol(alphabet, text) }
}

/// The symbols side by side, or with blanks between them if they would run together.
pub fn spelled(alphabet: &Alphabet, symbols: &[SymbolId]) -> String {
    let labels: Vec<String> = symbols.iter().map(|&id| alphabet.label(id)).collect();
    let are_apart = alphabet.unit().is_number() || labels.iter().any(|label| label.chars().count() > 1);
    labels.join(if are_apart { " " } else { "" })
}

/// How many of the typed symbols are these, from the start.
pub fn agreeing(typed: &[TypedSymbol], symbols: &[SymbolId]) -> usize {
    typed.iter().zip(symbols).take_while(|&(typed, &symbol)| typed.is(symbol)).count()
}

pub fn are(typed: &[TypedSymbol], symbols: &[SymbolId]) -> bool {
    typed.len() == symbols.len() && agreeing(typed, symbols) == symbols.len()
}

/// Of the ways to read the text, the one that comes nearest to the expected symbols.
pub fn read(alphabet: &Alphabet, text: &str, expected: &[SymbolId]) -> Vec<TypedSymbol> {
    // Blanks at the ends of an answer get lost on its way.
    let plain = alphabet.spell(expected.iter().copied());
    if text == spelled(alphabet, expected) || text.trim() == String::from_utf8_lossy(&plain).trim() {
        return expected.iter().map(|&id| TypedSymbol { id: Some(id), label: alphabet.label(id) }).collect();
    }
    let bare = typed::unquoted(typed::unbracketed(text.trim().trim_end_matches('.')));
    let merit = |reading: &Vec<TypedSymbol>| {
        let are_known = !reading.is_empty() && reading.iter().all(|symbol| symbol.id.is_some());
        let is_as_long = reading.len() == expected.len();
        Reverse((are_known && is_as_long, agreeing(reading, expected), are_known))
    };
    let all = [bare, text].into_iter().flat_map(|text| readings(alphabet, text));
    all.min_by_key(merit).unwrap_or_default()
}

fn readings(alphabet: &Alphabet, text: &str) -> Vec<Vec<TypedSymbol>> {
    let mut cuts: Vec<Vec<String>> = Vec::new();
    if !alphabet.unit().is_number() {
        cuts.push(text.chars().filter(|&sign| !is_separator(sign)).map(String::from).collect());
        cuts.extend(as_printed(alphabet.unit(), text));
    }
    cuts.push(list_items(text).map(String::from).collect());
    cuts.push(text.split_whitespace().map(String::from).collect());

    let mut known = HashMap::new();
    let mut named = |piece: String| {
        known.entry(piece).or_insert_with_key(|piece| TypedSymbol::of_text(alphabet, piece)).clone()
    };
    cuts.into_iter().map(|pieces| pieces.into_iter().map(&mut named).collect()).collect()
}

/// The symbols of a text that is written as in a notation, with its backslashes and quotes.
fn as_printed(unit: Unit, text: &str) -> Option<Vec<String>> {
    let mut scanner = Scanner::new(text);
    let mut pieces = Vec::new();
    while !scanner.is_finished() {
        pieces.push(symbol_text(&scanner.symbol(unit).ok()?, unit).into_owned());
    }
    Some(pieces)
}
