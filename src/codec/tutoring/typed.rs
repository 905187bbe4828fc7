//! Reads the parts of an answer in the ways that people write them: a number, a codeword, a known symbol.

use crate::base::{Alphabet, SymbolId};
use crate::codec::notation::scanner::{BRACKETS, QUOTES};
use crate::source::look_alike;

pub const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];
/// What people write for the symbol between two words.
const BLANK_NAMES: [&str; 7] = [" ", "_", "␣", "\\ ", "\\s", "space", "blank"];

/// The text within one pair of these signs.
fn within<'a>(text: &'a str, pairs: &[(char, char)]) -> Option<&'a str> {
    let inner = |&(open, close): &(char, char)| text.strip_prefix(open)?.strip_suffix(close);
    pairs.iter().find_map(inner).filter(|inner| !inner.is_empty())
}

pub fn unbracketed(text: &str) -> &str {
    let text = text.trim();
    within(text, &BRACKETS).or_else(|| within(text, &[('{', '}')])).unwrap_or(text)
}

pub fn unquoted(text: &str) -> &str {
    within(text, &QUOTES).unwrap_or(text)
}

/// A whole number, with a sign of any kind.
pub fn integer(text: &str) -> Option<i64> {
    unbracketed(text).trim().replace(MINUS_SIGNS, "-").parse().ok()
}

/// The digits of a codeword, without the gaps between them.
pub fn digits(text: &str, radix: u32) -> Option<String> {
    let is_gap = |c: char| c.is_whitespace() || ".,·|_'".contains(c);
    let digits: String = unbracketed(text).chars().filter(|&c| !is_gap(c)).collect();
    let is_word = !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix));
    is_word.then_some(digits)
}

/// Whether the typed text stands for this one: in the other case, or in look-alike letters.
fn resembles(typed: &str, text: &str) -> bool {
    typed.to_lowercase() == text.to_lowercase() || look_alike::are_alike(typed, text)
}

pub fn names_blank(typed: &str) -> bool {
    BLANK_NAMES.contains(&unquoted(typed))
}

/// Whether `_` is a symbol and the blank is none, as in `red_deer`. A blank may then be typed for it.
pub fn has_underscore_for_blank(alphabet: &Alphabet) -> bool {
    alphabet.unit().is_text() && alphabet.find(b"_").is_some() && alphabet.find(b" ").is_none()
}

/// The symbol that is typed. One that only resembles it is taken if there is no other.
pub fn symbol(alphabet: &Alphabet, typed: &str) -> Option<SymbolId> {
    for typed in [typed, unquoted(typed)] {
        let is_named = |&id: &SymbolId| alphabet.text(id) == typed || alphabet.label(id) == typed;
        if let Some(id) = alphabet.ids().find(is_named) {
            return Some(id);
        }
    }
    if names_blank(typed) {
        let blank = if has_underscore_for_blank(alphabet) { "_" } else { " " };
        if let Some(id) = alphabet.ids().find(|&id| alphabet.text(id) == blank) {
            return Some(id);
        }
    }
    let mut similar = alphabet.ids().filter(|&id| resembles(unquoted(typed), &alphabet.text(id)));
    similar.next().filter(|_| similar.next().is_none())
}

/// Several symbols, side by side or with gaps between them. `None` if one of them is not in the alphabet.
pub fn symbols(alphabet: &Alphabet, typed: &str) -> Option<Vec<SymbolId>> {
    let side_by_side = |text: &str| -> Option<Vec<SymbolId>> {
        text.chars().map(|letter| symbol(alphabet, letter.encode_utf8(&mut [0; 4]))).collect()
    };
    let apart = |text: &str| -> Option<Vec<SymbolId>> {
        let pieces = text.split([' ', ',', ';']).filter(|piece| !piece.is_empty());
        pieces.map(|piece| symbol(alphabet, piece)).collect()
    };
    let inner = unquoted(typed);
    if alphabet.unit().is_number() {
        return apart(inner);
    }
    let without_blanks = || apart(inner).or_else(|| side_by_side(&inner.replace(' ', "")));
    // Here a blank only parts two symbols.
    if has_underscore_for_blank(alphabet) && inner.contains(' ') {
        return without_blanks();
    }
    side_by_side(inner).or_else(without_blanks)
}
