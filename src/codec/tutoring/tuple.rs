//! Reads a token that has some numbers and then a symbol, such as `(3,1,c)` or `2b`.

use super::typed::{self, MINUS_SIGNS};
use crate::base::symbol::symbol_text;
use crate::base::{Alphabet, SymbolId, quoted, shortened, visible_symbol};
use crate::codec::notation::scanner::{END_WORDS, Scanner};

const FIELD_SIGNS: [char; 5] = [',', ';', ':', '|', '+'];
/// What people write where no symbol is left, besides the words for it.
const END_MARKS: [&str; 11] = ["", " ", "_", "-", "−", "–", "—", "$", "#", "∅", "ε"];

pub struct TypedTuple {
    pub numbers: Vec<usize>,
    pub last: LastField,
}

/// A token's last field.
pub struct LastField {
    /// `None` if it is no symbol of the alphabet.
    pub id: Option<SymbolId>,
    /// Whether it may say that no symbol is left.
    pub is_end_mark: bool,
    /// As a reason names it.
    pub shown: String,
}

impl LastField {
    /// `None` if the text is more than one symbol.
    pub fn read(alphabet: &Alphabet, text: &str) -> Option<Self> {
        let id = typed::symbol(alphabet, text);
        let text = typed::unquoted(text);
        let is_own_underscore = text == "_" && typed::has_underscore_for_blank(alphabet);
        let lower = text.to_lowercase();
        let is_end_mark = END_MARKS.iter().chain(&END_WORDS).any(|&mark| mark == lower) && !is_own_underscore;
        let may_be_long = alphabet.unit().needs_length() || alphabet.unit().is_number();
        let is_single = text.chars().count() == 1 || may_be_long && text.chars().all(char::is_alphanumeric);
        let shown = quoted(&shortened(&visible_symbol(text), 10));
        (id.is_some() || is_end_mark || is_single).then_some(Self { id, is_end_mark, shown })
    }

    /// A field that is left empty, or left out.
    pub fn none() -> Self {
        Self { id: None, is_end_mark: true, shown: String::new() }
    }

    /// `None` stands for the end of the message.
    pub fn is(&self, symbol: Option<SymbolId>) -> bool {
        if symbol.is_some() { self.id == symbol } else { self.is_end_mark }
    }

    pub fn is_missing(&self) -> bool {
        self.is_end_mark && self.id.is_none()
    }

    /// The symbol that a notation's reader has found.
    pub fn of_bytes(alphabet: &Alphabet, bytes: &[u8]) -> Option<Self> {
        let symbol = Self::read(alphabet, &symbol_text(bytes, alphabet.unit()))?;
        Some(Self { id: alphabet.find(bytes).or(symbol.id), ..symbol })
    }
}

impl TypedTuple {
    /// `None` unless the text has so many numbers, and at most one symbol after them.
    pub fn read(alphabet: &Alphabet, text: &str, number_count: usize) -> Option<Self> {
        as_printed(alphabet, text, number_count).or_else(|| as_jotted(alphabet, text, number_count))
    }
}

/// The two fields of `(3,word)` or `3 word`, as they are typed. The second may be any symbol, a comma too.
pub fn two_fields(text: &str) -> Option<(&str, &str)> {
    let (first, mut rest) = typed::unbracketed(text).trim_start().split_once([',', ';', ' '])?;
    // In `3 , a` the blank has ended the field, and the comma is still to come.
    if let Some(after) = rest.trim_start().strip_prefix([',', ';']).filter(|after| !after.is_empty()) {
        rest = after;
    }
    Some((first, if rest.trim().is_empty() { rest } else { rest.trim() }))
}

/// No offset, length or index is larger, and sums of such numbers cannot overflow.
fn bounded(number: u64) -> usize {
    number.min(1 << 30) as usize
}

/// In brackets, as `decode` reads it.
fn as_printed(alphabet: &Alphabet, text: &str, number_count: usize) -> Option<TypedTuple> {
    let mut scanner = Scanner::new(text);
    let closer = scanner.open()?;
    let mut numbers = Vec::new();
    for field in 0..number_count {
        if field > 0 {
            scanner.comma().ok()?;
        }
        numbers.push(bounded(scanner.number_field("a number").ok()?));
    }
    let last = match scanner.closing_symbol(alphabet.unit(), closer).ok()? {
        Some(bytes) => LastField::of_bytes(alphabet, &bytes)?,
        None => LastField::none(),
    };
    scanner.finish_sentence().then_some(TypedTuple { numbers, last })
}

/// With or without brackets, and with any gaps. Some lectures write an offset as negative, and a dash for 0.
fn as_jotted(alphabet: &Alphabet, text: &str, number_count: usize) -> Option<TypedTuple> {
    let mut scanner = Scanner::new(typed::unbracketed(text));
    scanner.open();
    let mut numbers = Vec::new();
    for _ in 0..number_count {
        scanner.take_while(|c| c == ' ' || FIELD_SIGNS.contains(&c));
        let has_dash = !scanner.take_while(|c| MINUS_SIGNS.contains(&c)).is_empty();
        let number = scanner.number("a number").ok().or(has_dash.then_some(0))?;
        numbers.push(bounded(number));
    }
    let rest = scanner.rest();
    let last = match rest.trim().strip_prefix(FIELD_SIGNS) {
        // In `0 0 ,` the comma is the symbol, and in `0,0,` a blank may have been.
        Some("") if rest.starts_with(' ') => LastField::read(alphabet, rest.trim())?,
        Some("") => LastField::read(alphabet, " ")?,
        Some(field) => LastField::read(alphabet, field.trim())?,
        None if rest.trim().is_empty() => LastField::none(),
        None => LastField::read(alphabet, rest.trim())?,
    };
    Some(TypedTuple { numbers, last })
}
