//! The usual slips in writing and in reading codewords, which are the same for every code table.

use std::sync::Arc;

use crate::base::{SymbolId, grouped, shortened};
use crate::codec::code::table::CodeTable;
use crate::codec::exhibit::View;
use crate::codec::tutoring::{Marker, WrittenStep, typed};

/// So many digits of an answer are compared with what a slip would give.
const COMPARED_DIGITS: usize = 256;

pub struct CodewordMarker(pub Arc<CodeTable>);

impl Marker for CodewordMarker {
    fn slip(&self, view: &View, written: &WrittenStep) -> Option<String> {
        let code = &self.0;
        if written.token >= view.input.message.len() {
            return None;
        }
        if view.is_decoding {
            let alphabet = view.input.alphabet;
            let got = typed::symbol(alphabet, written.got)
                .or_else(|| typed::symbols(alphabet, written.got)?.first().copied())?;
            return misread(code, view, written.token, got);
        }
        let rest = typed_word(code, written.rest)?;
        Some(miswritten(code, view, written.token..view.input.message.len(), &rest))
    }
}

/// The digits that are typed, in the code's own signs too. A name before them, as in `a=01`, is passed over.
pub fn typed_word(code: &CodeTable, text: &str) -> Option<String> {
    let word = text.rsplit(['=', ':', '→']).next()?.trim();
    typed::digits(&code.signs.read(typed::unquoted(word)), code.radix.into())
}

/// Digits as a sentence holds them.
pub fn shown(code: &CodeTable, digits: &str) -> String {
    code.signs.write(&shortened(digits, 20))
}

pub fn backwards(word: &str) -> String {
    word.chars().rev().collect()
}

/// The start of the digits that these places of the message are coded as.
fn coded_start(code: &CodeTable, view: &View, positions: impl Iterator<Item = usize>) -> String {
    let mut digits = String::new();
    for position in positions {
        if digits.len() >= COMPARED_DIGITS {
            break;
        }
        digits.push_str(&code.word(view.input.message.get(position)).unwrap_or_default());
    }
    digits
}

/// Whether the two are the same, as far as they are compared.
fn agree(one: &str, other: &str) -> bool {
    one.bytes().take(COMPARED_DIGITS).eq(other.bytes().take(COMPARED_DIGITS))
}

/// The symbol that has exactly this word.
fn owner(code: &CodeTable, word: &str) -> Option<SymbolId> {
    let mut node = code.tree.root()?;
    for digit in word.bytes() {
        node = code.tree.child(node, digit - b'0')?;
    }
    code.tree[node].symbol
}

/// Why `digits` are not the codewords of these places of the message. They go wrong at the first.
pub fn miswritten(code: &CodeTable, view: &View, positions: std::ops::Range<usize>, digits: &str) -> String {
    let (position, end) = (positions.start, positions.end);
    let message = view.input.message;
    let symbol = message.get(position);
    let name = view.source.name(symbol);
    let word = code.word(symbol).unwrap_or_default();
    let fact =
        format!("Symbol {} is {name}, whose codeword is {}.", grouped(position + 1), shown(code, &word));

    let after = coded_start(code, view, position + 1..end);
    if agree(digits, &after) {
        return format!("{fact} It is left out.");
    }
    if position > 0 && agree(digits, &coded_start(code, view, position - 1..end)) {
        let before = view.source.name(message.get(position - 1));
        return format!("{fact} The codeword of {before} before it is written twice.");
    }
    // What stands in the place of the word, if the digits go on rightly after it.
    let in_place = (1..=digits.len().min(COMPARED_DIGITS)).find(|&length| agree(&digits[length..], &after));
    let got = &digits[..in_place.unwrap_or(word.len().min(digits.len()))];
    let other = owner(code, got).filter(|&other| other != symbol).map(|other| view.source.name(other));
    let is_backwards = got != word && got == backwards(&word);
    let got = shown(code, got);
    match other {
        Some(other) if is_backwards => format!("{fact} {got} is that backwards, and stands for {other}."),
        None if is_backwards => format!("{fact} {got} is that backwards: read from the root to the leaf."),
        Some(other) => format!("{fact} {got} is that of {other}."),
        None => fact,
    }
}

/// Why the symbol at this place of a decoded message is not `got`.
pub fn misread(code: &CodeTable, view: &View, position: usize, got: SymbolId) -> Option<String> {
    let message = view.input.message;
    let symbol = message.get(position);
    let (word, other_word) = (code.word(symbol)?, code.word(got)?);
    let (name, other) = (view.source.name(symbol), view.source.name(got));
    let noun = code.digit_noun();
    let ahead = coded_start(code, view, position..message.len());
    let fact = format!("The next {noun}s are {}, which is {name}.", shown(code, &word));
    let theirs = format!("{other} is {}", shown(code, &other_word));

    if ahead.starts_with(&other_word) {
        return Some(format!("{theirs} and fits here, but then the rest cannot be read. {fact}"));
    }
    let all_but_last = |word: &str| word[..word.len() - 1].to_owned();
    if word.len() > 2 && all_but_last(&word) == all_but_last(&other_word) {
        return Some(format!("{fact} {theirs}, and differs only in the last {noun}."));
    }
    if other_word == backwards(&word) {
        return Some(format!("{fact} {theirs}, which is that backwards."));
    }
    // Shorter words would fit by chance.
    if other_word.len() > 2 && ahead[1..].starts_with(&other_word) {
        return Some(format!("{fact} {theirs}, which starts one {noun} further on."));
    }
    Some(format!("{fact} {theirs}."))
}
