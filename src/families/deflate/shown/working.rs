//! The working of a stream. The encoder goes from the text to the bits, and the decoder the other way.

use super::captions::symbols_given;
use super::codewords::{SpelledCodeword, digits};
use super::run::DeflateRun;
use crate::base::shortened;
use crate::codec::Token;
use crate::codec::exhibit::{Align, Span, Tone, View};
use crate::codec::recording::{Value, Working};
use crate::families::deflate::header::BlockBody;
use crate::families::deflate::steps::DeflateStep;

/// Of the up to 57 bits that give the header's own code, so many are shown.
const SHOWN_HEADER_BITS: usize = 15;

/// A longer text would leave a pane no room for the bits.
const SHOWN_TEXT: usize = 12;

pub fn working<'a>(run: &'a DeflateRun, view: &'a View) -> Working<'a> {
    let mut columns = ["text", "token", "symbols", "bits"].map(|key| (key, Align::Left));
    if run.is_decoding {
        columns.reverse();
    }
    let row = move |token: &Token| {
        let mut label = Value::text((view.label)(token));
        let digits = digits(view.payload, token.bits.clone());
        let mut bits = Value::text(&digits);
        if run.steps[token.index] == DeflateStep::LengthCode {
            bits = bits.shown_as(Span::plain(shortened(&digits, SHOWN_HEADER_BITS)));
            label = label.shown_as(Span::plain("header code"));
        }
        let tone = if token.input.is_empty() { Tone::MUTED } else { Tone::PLAIN };
        let text = shortened(&view.input.excerpt(token.input.clone()), SHOWN_TEXT);
        let mut values = vec![
            Value::excerpt(view.input, token.input.clone()).shown_as(Span::plain(text)),
            label.in_tone(tone.with(view.emphasis(token.index))),
            Value::text(symbols(run, view, token)),
            bits,
        ];
        if run.is_decoding {
            values.reverse();
        }
        values
    };
    Working::of_tokens("Working", &columns, view, row).at_featured(view).spare(&["symbols", "bits", "text"])
}

/// What the token's codewords stand for.
fn symbols(run: &DeflateRun, view: &View, token: &Token) -> String {
    let words: Vec<String> =
        run.codewords(view, token).iter().map(SpelledCodeword::symbol_with_sum).collect();
    let words = words.join("; ");
    match (run.steps[token.index], run.body_of(token)) {
        (DeflateStep::Lengths { first, count, .. }, Some(BlockBody::Dynamic(header))) => {
            format!("{words}, for {}", symbols_given(header, first, count))
        }
        _ => words,
    }
}
