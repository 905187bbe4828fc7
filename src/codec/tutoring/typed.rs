//! Reads the answer to one step, in the ways that people write it.

use crate::base::{Alphabet, SymbolId};
use crate::source::look_alike;

const BRACKETS: [(char, char); 5] = [('(', ')'), ('<', '>'), ('[', ']'), ('⟨', '⟩'), ('{', '}')];
const QUOTES: [(char, char); 6] = [('\'', '\''), ('"', '"'), ('‘', '’'), ('“', '”'), ('«', '»'), ('„', '“')];
/// What people write for the symbol between two words.
const BLANK_NAMES: [&str; 7] = [" ", "_", "␣", "\\ ", "\\s", "space", "blank"];

/// The text within one pair of these signs, or all of it if it stands in none.
fn within<'a>(text: &'a str, pairs: &[(char, char)]) -> &'a str {
    let inner = |&(open, close): &(char, char)| text.strip_prefix(open)?.strip_suffix(close);
    pairs.iter().find_map(inner).filter(|inner| !inner.is_empty()).unwrap_or(text)
}

pub fn unbracketed(text: &str) -> &str {
    within(text.trim(), &BRACKETS)
}

pub fn unquoted(text: &str) -> &str {
    within(text, &QUOTES)
}

/// The fields of `(3,1,c)` or `3 1 c`, if there are so many. The last may be any symbol, a comma too.
pub fn fields(text: &str, count: usize) -> Option<Vec<&str>> {
    let mut rest = unbracketed(text);
    let mut fields = Vec::new();
    for _ in 1..count {
        let (field, after) = rest.trim_start().split_once([',', ';', ' '])?;
        fields.push(field);
        rest = after;
        // In `3 , 1` the blank has ended the field, and the comma is still to come.
        if let Some(after) = rest.trim_start().strip_prefix([',', ';']).filter(|after| !after.is_empty()) {
            rest = after;
        }
    }
    fields.push(if rest.trim().is_empty() { rest } else { rest.trim() });
    Some(fields)
}

/// A whole number, with a sign of any kind.
pub fn integer(text: &str) -> Option<i64> {
    unbracketed(text).trim().replace(['−', '–'], "-").parse().ok()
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
