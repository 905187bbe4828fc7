//! The tables that a student writes for a window codec, in both directions.

use std::sync::Arc;

use super::model::WindowModel;
use crate::base::shortened;
use crate::base::symbol::symbol_text;
use crate::codec::exhibit::{Align, Span, Tone, View};
use crate::codec::recording::{FieldCodes, Value, Working};
use crate::codec::{Token, write_digits};
use crate::source::Input;

/// The working keeps so many symbols from the end of the search buffer, and shows so many characters.
const MAX_BUFFER_SYMBOLS: isize = 256;
const MAX_BUFFER_SHOWN: usize = 16;
const MAX_AHEAD_SHOWN: usize = 8;
const MAX_TOKEN_SHOWN: usize = 30;

/// Appends the notation of the token with this index.
type WriteToken = Box<dyn Fn(Input, usize, &mut String) + Send + Sync>;

pub struct WindowRun {
    pub model: Arc<WindowModel>,
    pub write_token: WriteToken,
    /// The Huffman codes of the fields, if a second stage has them.
    pub field_codes: Option<Arc<dyn FieldCodes>>,
}

impl WindowRun {
    pub(super) fn working<'a>(&'a self, view: &'a View) -> Working<'a> {
        if view.is_decoding { self.decoder_working(view) } else { self.encoder_working(view) }
    }

    fn encoder_working<'a>(&'a self, view: &'a View) -> Working<'a> {
        let columns = [
            ("buffer", Align::Right),
            ("ahead", Align::Left),
            ("match", Align::Left),
            ("token", Align::Left),
        ];
        let row = move |token: &Token| {
            let here = token.input.start;
            let ahead = self.model.look_ahead(view.input, here);
            // The look-ahead is shown at least as far as the token reaches.
            let shown_end = ahead.end.min(token.input.end.max(here + MAX_AHEAD_SHOWN));
            let mut shown = view.input.excerpt(here..shown_end);
            if shown_end < ahead.end && !shown.ends_with('…') {
                shown.push('…');
            }
            let matched = here..here + token.copy().map_or(0, |copy| copy.length as usize);
            vec![
                self.buffer(view.input, here),
                Value::excerpt(view.input, ahead).shown_as(Span::plain(shown)),
                Value::excerpt(view.input, matched),
                self.token(view, token),
            ]
        };
        Working::of_tokens("Working", &columns, view, row)
            .at_featured(view)
            .spare(&["buffer", "ahead", "match"])
    }

    fn decoder_working<'a>(&'a self, view: &'a View) -> Working<'a> {
        let columns = [("token", Align::Left), ("text", Align::Left), ("output", Align::Left)];
        let row = move |token: &Token| {
            let output = self.ending(view.input, 0, token.input.end as isize);
            vec![self.token(view, token), Value::excerpt(view.input, token.input.clone()), output]
        };
        Working::of_tokens("Working", &columns, view, row).at_featured(view).spare(&["output"])
    }

    /// The second stage's: each token with the codewords of its fields.
    pub(super) fn codewords_working<'a>(&'a self, view: &'a View) -> Working<'a> {
        let mut columns = [("token", Align::Left), ("bits", Align::Left)];
        if view.is_decoding {
            columns.reverse();
        }
        Working::of_tokens("Codewords", &columns, view, move |token| {
            let mut values = vec![self.token(view, token), Value::text(self.codewords(view, token))];
            if view.is_decoding {
                values.reverse();
            }
            values
        })
        .at_featured(view)
    }

    /// The digits of the fields, with dots between. There are none without a second stage.
    pub(super) fn codewords(&self, view: &View, token: &Token) -> String {
        let Some(codes) = &self.field_codes else { return String::new() };
        let mut words = Vec::new();
        for field in codes.fields(token, view.payload.reader_of(token.bits.clone())) {
            let mut digits = String::new();
            write_digits(view.payload.reader_of(field.bits), &mut digits);
            words.push(digits);
        }
        words.join("·")
    }

    fn token(&self, view: &View, token: &Token) -> Value {
        let mut notation = String::new();
        (self.write_token)(view.input, token.index, &mut notation);
        Value::text(notation)
            .shown_as(Span::new(label(view, token), Tone::PLAIN.with(view.emphasis(token.index))))
    }

    fn buffer(&self, input: Input, here: usize) -> Value {
        let places = self.model.buffer(here);
        self.ending(input, places.start, places.end)
    }

    /// A long stretch loses its left end, since the right one is next to what is being coded.
    fn ending(&self, input: Input, start: isize, end: isize) -> Value {
        let unit = input.alphabet.unit();
        let first_kept = start.max(end - MAX_BUFFER_SYMBOLS);
        let kept = (first_kept..end).map(|place| symbol_text(self.model.bytes(input, place), unit));
        let mut exact = kept.collect::<Vec<_>>().join(if unit.is_number() { " " } else { "" });
        if first_kept > start {
            exact.insert(0, '…');
        }
        let mut shown = String::new();
        for place in (start..end).rev() {
            let label = input.alphabet.spaced(shortened(&self.model.label(input, place), MAX_BUFFER_SHOWN));
            if !shown.is_empty() && shown.chars().count() + label.chars().count() > MAX_BUFFER_SHOWN {
                shown.insert(0, '…');
                break;
            }
            shown.insert_str(0, &label);
        }
        Value::text(exact).shown_as(Span::plain(shown.trim_end()))
    }
}

pub(super) fn label(view: &View, token: &Token) -> String {
    shortened(&(view.label)(token), MAX_TOKEN_SHOWN)
}
