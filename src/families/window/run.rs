//! The working and the captions of a window codec, in both directions.

use std::sync::Arc;

use super::model::WindowModel;
use crate::base::symbol::symbol_text;
use crate::base::{counted, grouped, quoted, shortened};
use crate::codec::exhibit::{Align, Span, View};
use crate::codec::recording::{Presentation, Stage, Value, Working};
use crate::codec::scheme::Direction;
use crate::codec::{BackReference, Token, TokenKind};
use crate::source::Input;

/// The working keeps so many symbols from the end of the search buffer, and shows so many characters.
const MAX_BUFFER_SYMBOLS: isize = 256;
const MAX_BUFFER_SHOWN: usize = 24;
const MAX_TOKEN_SHOWN: usize = 30;

/// Appends the notation of the token with this index.
type WriteToken = Box<dyn Fn(Input, usize, &mut String) + Send + Sync>;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WindowTokens {
    /// A match and the next symbol, as in LZ77.
    Triples,
    /// A match or a literal, as in LZSS.
    Flagged { min_match: usize },
}

pub struct WindowRun {
    model: Arc<WindowModel>,
    tokens: WindowTokens,
    write_token: WriteToken,
    has_field_codes: bool,
}

impl WindowRun {
    pub fn new(
        model: WindowModel,
        tokens: WindowTokens,
        write_token: impl Fn(Input, usize, &mut String) + Send + Sync + 'static,
    ) -> Self {
        Self { model: Arc::new(model), tokens, write_token: Box::new(write_token), has_field_codes: false }
    }

    /// `field_codes` is the stage that gives each field a Huffman code, if there is one.
    pub fn present(self, direction: Direction, field_codes: Option<Stage>) -> Presentation {
        let run = Arc::new(Self { has_field_codes: field_codes.is_some(), ..self });
        let mut stages = vec![match direction {
            Direction::Encoding => run.model.stage().with_working(&run, Self::encoder_working),
            Direction::Decoding => run.model.stage().with_working(&run, Self::decoder_working),
        }];
        stages.extend(field_codes);
        match direction {
            Direction::Encoding => Presentation::new(&run, Self::encoder_caption, stages),
            Direction::Decoding => Presentation::new(&run, Self::decoder_caption, stages),
        }
    }

    fn encoder_working<'a>(&'a self, view: &'a View) -> Working<'a> {
        let columns = [
            ("buffer", Align::Right),
            ("ahead", Align::Left),
            ("match", Align::Left),
            ("token", Align::Left),
        ];
        Working::of_tokens("Window", &columns, view, move |token| {
            let here = token.input.start;
            let ahead = here..view.input.message.len().min(here + self.model.look_ahead);
            let matched = here..here + token.copy().map_or(0, |copy| copy.length as usize);
            let [ahead, matched] = [ahead, matched].map(|positions| Value::excerpt(view.input, positions));
            vec![self.buffer(view.input, here), ahead, matched, self.token(view, token)]
        })
    }

    fn decoder_working<'a>(&'a self, view: &'a View) -> Working<'a> {
        Working::of_tokens("Copies", &[("token", Align::Left), ("text", Align::Left)], view, move |token| {
            vec![self.token(view, token), Value::excerpt(view.input, token.input.clone())]
        })
    }

    fn token(&self, view: &View, token: &Token) -> Value {
        Value::text(self.notation(view.input, token)).shown_as(Span::plain(label(view, token)))
    }

    fn notation(&self, input: Input, token: &Token) -> String {
        let mut notation = String::new();
        (self.write_token)(input, token.index, &mut notation);
        notation
    }

    /// A long buffer loses its left end, since the right one is next to the look-ahead.
    fn buffer(&self, input: Input, here: usize) -> Value {
        let unit = input.alphabet.unit();
        let places = self.model.buffer_start(here)..here as isize;
        let first_kept = places.start.max(places.end - MAX_BUFFER_SYMBOLS);
        let kept = (first_kept..places.end).map(|place| symbol_text(self.model.bytes(input, place), unit));
        let mut exact = kept.collect::<Vec<_>>().join(if unit.is_number() { " " } else { "" });
        if first_kept > places.start {
            exact.insert(0, '…');
        }
        let mut shown = String::new();
        for place in places.rev() {
            let label = input.alphabet.spaced(shortened(&self.model.label(input, place), MAX_BUFFER_SHOWN));
            if !shown.is_empty() && shown.chars().count() + label.chars().count() > MAX_BUFFER_SHOWN {
                shown.insert(0, '…');
                break;
            }
            shown.insert_str(0, &label);
        }
        Value::text(exact).shown_as(Span::plain(shown.trim_end()))
    }

    fn encoder_caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let (input, token) = (view.input, view.trace.get(index)?);
        let (start, end) = (token.input.start, token.input.end);
        let is_last = end == input.message.len();
        let names_codes = is_last && self.has_field_codes;
        let symbol = shortened(&input.excerpt(end - 1..end), 12);
        let label = label(view, &token);
        let sentence = match (token.kind, self.tokens) {
            (TokenKind::Match(copy), _) if copy.length > 0 => {
                let matched = input.excerpt(start..start + copy.length as usize);
                let back = grouped(copy.offset);
                // There is room for only one aside.
                let aside = if names_codes { String::new() } else { self.aside(input, start, copy) };
                let then = match copy.next {
                    Some(_) => format!("and {symbol} follows:"),
                    None if self.tokens == WindowTokens::Triples => "and nothing follows:".into(),
                    None => "so".into(),
                };
                format!("The longest match, {matched}, starts {back} back{aside}, {then} write {label}")
            }
            (TokenKind::Match(_), _) if self.model.window.max_match == 0 => {
                format!("The look-ahead has room only for {symbol}, and for no match: write {label}")
            }
            (TokenKind::Match(_), _) if is_last && self.is_in_buffer(input, start) => {
                format!("The last token needs a symbol, so {symbol} is not matched: write {label}")
            }
            (TokenKind::Match(_), _) => format!("There is no {symbol} in the search buffer: write {label}"),
            (_, WindowTokens::Flagged { min_match: min_match @ 2.. }) => {
                format!("No match of {min_match} or more starts here: write {symbol} as a literal")
            }
            _ => format!("There is no {symbol} in the search buffer: write it as a literal"),
        };
        Some(sentence + if names_codes { "; each field then gets a Huffman code." } else { "." })
    }

    fn is_in_buffer(&self, input: Input, position: usize) -> bool {
        let one_symbol = BackReference { offset: 0, length: 1, next: None };
        !self.model.equal_matches(input, position, one_symbol).offsets.is_empty()
    }

    /// What is most worth knowing about the match, if anything is.
    fn aside(&self, input: Input, position: usize, copy: BackReference) -> String {
        let window = self.model.window;
        if window.counts_from_left {
            let place = window.buffer_size() - copy.offset as usize;
            return format!(", at place {} − {} = {place}", window.buffer_size(), copy.offset);
        }
        if self.model.cuts_match(input, position, copy) {
            return format!(", cut by the look-ahead of {}", self.model.look_ahead);
        }
        if copy.overlaps() {
            return " and runs on into itself".into();
        }
        let equal = self.model.equal_matches(input, position, copy);
        if equal.offsets.is_empty() {
            return String::new();
        }
        let rank = if window.prefers_farthest { "farthest" } else { "nearest" };
        let more = if equal.is_partial { " or more" } else { "" };
        format!(" (the {rank} of {}{more})", equal.offsets.len() + 1)
    }

    fn decoder_caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let (input, token) = (view.input, view.trace.get(index)?);
        let (start, end) = (token.input.start, token.input.end);
        let Some(copy) = token.copy() else {
            let what =
                if matches!(token.kind, TokenKind::Match(_)) { "copies nothing" } else { "is a literal" };
            let typed = quoted(&shortened(&self.notation(input, &token), MAX_TOKEN_SHOWN));
            return Some(format!("{typed} {what}: write {}.", input.excerpt(start..end)));
        };
        let window = self.model.window;
        let go = if window.counts_from_left {
            let place = window.buffer_size() - copy.offset as usize;
            format!("Place {place} is {} − {place} = {} back; copy", window.buffer_size(), copy.offset)
        } else {
            format!("Go {} back and copy", grouped(copy.offset))
        };
        let middle = start + copy.length as usize;
        let count = counted(copy.length, "symbol");
        let overlap = if copy.overlaps() { ", reading on into what is being written" } else { "" };
        let copied = input.excerpt(start..middle);
        let then =
            if middle < end { format!("; then write {}", input.excerpt(middle..end)) } else { String::new() };
        Some(format!("{go} {count}{overlap}: {copied}{then}."))
    }
}

fn label(view: &View, token: &Token) -> String {
    shortened(&(view.label)(token), MAX_TOKEN_SHOWN)
}
