//! The working: a row for each number, with its parts and its word.

use super::code::{CodedNumber, NumberCode};
use super::record::NumberWords;
use crate::algorithms::elias::EliasCode;
use crate::algorithms::golomb;
use crate::algorithms::word_part::WordPart;
use crate::base::bits::digits;
use crate::codec::exhibit::{Align, Span, View};
use crate::codec::recording::{Value, Working};

/// A cell of the working keeps so many bits. A quotient in unary may have millions.
const MAX_CELL_BITS: usize = 1024;

/// The columns, in the order in which they are worked out.
fn keys(code: NumberCode, is_decoding: bool) -> Vec<&'static str> {
    let mut keys = match (code, is_decoding) {
        (NumberCode::Golomb(_), false) => vec!["number", "coded", "q", "r", "quotient", "remainder", "word"],
        (NumberCode::Golomb(_), true) => vec!["word", "quotient", "remainder", "q", "r", "coded", "number"],
        (NumberCode::Elias(options), false) => match options.code {
            EliasCode::Gamma => vec!["number", "binary", "length", "rest", "word"],
            EliasCode::Delta => vec!["number", "binary", "size", "length", "rest", "word"],
            EliasCode::Omega => vec!["number", "length", "binary", "end", "word"],
        },
        (NumberCode::Elias(options), true) => match options.code {
            EliasCode::Gamma => vec!["word", "length", "rest", "binary", "number"],
            EliasCode::Delta => vec!["word", "size", "length", "rest", "binary", "number"],
            EliasCode::Omega => vec!["word", "length", "binary", "end", "number"],
        },
    };
    keys.retain(|&key| key != "coded" || code.lacks_zero());
    keys
}

pub fn working<'a>(words: &'a NumberWords, view: &'a View) -> Working<'a> {
    let keys = keys(words.code(), view.is_decoding);
    let columns: Vec<_> = keys.iter().map(|&key| (key, Align::Left)).collect();
    Working::of_tokens("Codewords", &columns, view, move |token| {
        let CodedNumber { number, code } = words.steps[token.index];
        let mut parts = words.parts(view, token).unwrap_or_default();
        parts.retain(|part| part.length() > 0);
        let value = |&key: &&str| match (key, code, token.symbol()) {
            ("number", _, Some(symbol)) => Value::symbol(view.input.alphabet, symbol),
            ("coded", NumberCode::Golomb(options), _) => Value::text(dividend(number, options)),
            ("q", NumberCode::Golomb(options), _) => Value::text(dividend(number, options) / options.m),
            ("r", NumberCode::Golomb(options), _) => Value::text(dividend(number, options) % options.m),
            // In the omega code, the number in binary is a part of the word.
            ("binary", NumberCode::Elias(options), _) if options.code != EliasCode::Omega => {
                Value::text(format!("{:b}", u64::from(number) + u64::from(options.from_zero)))
            }
            _ => bits_cell(parts.iter().filter(|part| key == "word" || part.name() == key)),
        };
        keys.iter().map(value).collect()
    })
    .spare(&["rest"])
}

/// What Golomb's code divides by m.
fn dividend(number: u32, options: golomb::Options) -> u32 {
    number - u32::from(options.from_one)
}

/// The bits of these parts. They are shown with a gap between the parts.
fn bits_cell<'a>(parts: impl Iterator<Item = &'a WordPart> + Clone) -> Value {
    let mut bits = parts.clone().flat_map(|part| part.bits());
    let mut exact = digits(bits.by_ref().take(MAX_CELL_BITS));
    exact.extend(bits.next().map(|_| '…'));
    let shown: Vec<String> = parts.map(WordPart::to_string).collect();
    Value::text(exact).shown_as(Span::plain(shown.join(" ")))
}
