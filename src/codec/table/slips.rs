//! The usual slips in writing and in reading codewords, which are the same for every code table.

use std::ops::Range;
use std::sync::Arc;

use crate::base::{SymbolId, grouped, shortened};
use crate::codec::code::table::CodeTable;
use crate::codec::exhibit::View;
use crate::codec::tutoring::{Marker, WrittenStep, typed};

/// So many digits of an answer are compared with what a slip would give.
const COMPARED_DIGITS: usize = 256;
/// A sentence shows so many digits of a word.
const SHOWN_DIGITS: usize = 20;

pub struct CodewordMarker(pub Arc<CodeTable>);

impl Marker for CodewordMarker {
    fn slip(&self, view: &View, written: &WrittenStep) -> Option<String> {
        let code = &self.0;
        if written.token >= view.input.message.len() {
            return None;
        }
        if view.is_decoding {
            let alphabet = view.input.alphabet;
            // A symbol that is only left out has not been misread.
            let later = view.input.message.slice(written.token + 1..view.input.message.len());
            if typed::symbols(alphabet, written.rest).is_some_and(|rest| rest.into_iter().eq(later)) {
                return None;
            }
            let got = typed::symbol(alphabet, written.got)
                .or_else(|| typed::symbols(alphabet, written.got)?.first().copied())?;
            return misread(code, view, written.token, got);
        }
        let rest = typed_word(code, written.rest)?;
        other_word(code, view, written.token..view.input.message.len(), &rest)
            .or_else(|| all_backwards(code, view, written.token, &rest))
    }
}

/// The digits that are typed, in the code's own signs too. A name before them, as in `a=01`, is passed over.
pub fn typed_word(code: &CodeTable, text: &str) -> Option<String> {
    let word = text.rsplit(['=', ':', '→']).next()?.trim();
    typed::digits(&code.signs.read(typed::unquoted(word)), code.radix.into())
}

/// Digits as a sentence holds them.
pub fn shown(code: &CodeTable, digits: &str) -> String {
    code.signs.write(&shortened(digits, SHOWN_DIGITS))
}

pub fn backwards(word: &str) -> String {
    word.chars().rev().collect()
}

/// The start of the digits that these places of the message are coded as.
fn coded_start(code: &CodeTable, view: &View, positions: Range<usize>) -> String {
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

/// Such as "Symbol 3 is c, whose codeword is 11."
fn right_word(code: &CodeTable, view: &View, position: usize) -> String {
    let symbol = view.input.message.get(position);
    let word = code.word_start(symbol, SHOWN_DIGITS);
    format!("Symbol {} is {}, whose codeword is {word}.", grouped(position + 1), view.source.name(symbol))
}

/// The slip, if the first of these places has another word, and the digits go on rightly after it.
fn other_word(code: &CodeTable, view: &View, positions: Range<usize>, digits: &str) -> Option<String> {
    let word = code.word(view.input.message.get(positions.start))?;
    let after = coded_start(code, view, positions.start + 1..positions.end);
    let length = (1..=digits.len().min(COMPARED_DIGITS)).find(|&length| agree(&digits[length..], &after))?;
    let got = &digits[..length];
    let owner = owner(code, got).filter(|_| got != word).map(|other| view.source.name(other));
    let is_backwards = got != word && got == backwards(&word);
    let got = shown(code, got);
    let slip = match owner {
        Some(other) if is_backwards => format!("{got} is that backwards, and stands for {other}."),
        Some(other) => format!("{got} is that of {other}."),
        None if is_backwards => format!("{got} is that backwards: read from the root to the leaf."),
        None => return None,
    };
    Some(format!("{} {slip}", right_word(code, view, positions.start)))
}

/// The slip, if every word is read from its leaf up to the root.
fn all_backwards(code: &CodeTable, view: &View, position: usize, digits: &str) -> Option<String> {
    let message = view.input.message;
    let mut rest = digits;
    for symbol in message.slice(position..message.len()) {
        rest = rest.strip_prefix(&backwards(&code.word(symbol)?))?;
    }
    let slip = "From here on each word is written backwards: read from the root to the leaf.";
    rest.is_empty().then(|| format!("{} {slip}", right_word(code, view, position)))
}

/// Why `digits` are not the codewords of these places of the message. They go wrong at the first.
pub fn miswritten(code: &CodeTable, view: &View, positions: Range<usize>, digits: &str) -> String {
    let fact = right_word(code, view, positions.start);
    if agree(digits, &coded_start(code, view, positions.start + 1..positions.end)) {
        return format!("{fact} It is left out.");
    }
    other_word(code, view, positions, digits).unwrap_or(fact)
}

/// Why the symbol at this place of a decoded message is not `got`.
pub fn misread(code: &CodeTable, view: &View, position: usize, got: SymbolId) -> Option<String> {
    let message = view.input.message;
    let symbol = message.get(position);
    let (word, their_word) = (code.word(symbol)?, code.word(got)?);
    let (name, other) = (view.source.name(symbol), view.source.name(got));
    let noun = code.digit_noun();
    let ahead = coded_start(code, view, position..message.len());
    let fact = format!("The next {noun}s are {}, which is {name}.", shown(code, &word));
    let theirs = format!("{other} is {}", shown(code, &their_word));

    if ahead.starts_with(&their_word) {
        return Some(format!("{theirs} and fits here, but then the rest cannot be read. {fact}"));
    }
    let all_but_last = |word: &str| word[..word.len() - 1].to_owned();
    if word.len() > 2 && all_but_last(&word) == all_but_last(&their_word) {
        return Some(format!("{fact} {theirs}, and differs only in the last {noun}."));
    }
    if their_word == backwards(&word) {
        return Some(format!("{fact} {theirs}, which is that backwards."));
    }
    // Shorter words would fit by chance.
    if their_word.len() > 2 && ahead[1..].starts_with(&their_word) {
        return Some(format!("{fact} {theirs}, which starts one {noun} further on."));
    }
    Some(format!("{fact} {theirs}."))
}
