//! Tokens of the form `(offset,length,next)`, however their fields are then turned into bits.

use std::fmt::Write;
use std::sync::Arc;

use super::matcher::ExactMatcher;
use super::options::{PRELOAD, note_on_longest_match, window_of};
use super::pointer::{match_kind, read_pair};
use super::preload::Preload;
use super::shown::{WindowModel, WindowRun, WindowTokens};
use crate::algorithms::lz77::{self, Triple};
use crate::base::{BitReader, Result, SymbolId, Unit};
use crate::codec::scheme::{Direction, Receiver, Steps};
use crate::codec::{ChoiceOption, Condition, Options, Output, Scanner, TokenKind, write_field};
use crate::source::Input;

pub const END: ChoiceOption<bool, 2> = ChoiceOption::new(
    "end",
    &["shorten", "mark"],
    [false, true],
    "A match that reaches the end gives up its last symbol to be the next one, or is written as (2,2,).",
)
.stated(&[
    "A match that reaches the end leaves its last symbol to be the next one.",
    "A match that reaches the end has no next symbol.",
])
.only_if(&[Condition::Encoding]);

#[derive(Debug)]
pub struct Triples {
    pub options: lz77::Options,
    pub note: Option<String>,
    preload: Preload,
}

impl Triples {
    pub fn new(options: &Options, match_option: &ChoiceOption<bool, 2>, unit: Unit) -> Result<Self> {
        let window = window_of(options, match_option, 1)?;
        Ok(Self {
            options: lz77::Options { window, marks_end: options.choice(&END) },
            note: note_on_longest_match(options, &window),
            preload: Preload::new(options.text(&PRELOAD), unit)?,
        })
    }

    pub fn encode(&self, input: Input) -> impl Iterator<Item = lz77::Step<Triple<SymbolId>>> {
        let mut matcher = ExactMatcher::new(self.options.window, 1, &self.preload, input);
        let start = self.preload.len();
        let symbol_at = move |position| input.message.get(position - start);
        let search = move |here, limit| matcher.longest_match(here, limit);
        lz77::encode_with(start..start + input.message.len(), symbol_at, search, &self.options)
    }

    #[inline]
    pub fn decode(&self, triple: Triple<SymbolId>, out: &mut Output) -> Result<TokenKind> {
        let copied = lz77::decode_token(triple, &mut self.preload.before(out), &self.options.window)?;
        Ok(match_kind(copied, triple.next))
    }

    /// Decodes and reports the tokens of a notation.
    pub fn read<M>(&self, notation: &mut Scanner, out: &mut Receiver<Triple<SymbolId>, M>) -> Result<()> {
        while notation.next_token() {
            let closer = notation.open().ok_or_else(|| notation.expected("a token such as (0,0,a)"))?;
            let (offset, length) = read_pair(notation)?;
            let next = notation.closing_symbol(out.unit(), closer)?;
            let triple = Triple { offset, length, next: next.map(|symbol| out.id_of(&symbol)).transpose()? };
            let kind = self.decode(triple, out)?;
            out.report(notation.position(), kind, triple);
        }
        Ok(())
    }

    /// Whether a symbol follows the length that has just been read.
    pub fn has_next(&self, payload: &BitReader) -> bool {
        !(self.options.marks_end && payload.is_finished())
    }

    pub fn run(&self, input: Input, direction: Direction, steps: Steps<Triple<SymbolId>>) -> WindowRun {
        let tokens = WindowTokens::Triples { marks_end: self.options.marks_end };
        WindowRun {
            model: Arc::new(WindowModel::new(
                self.options.window,
                tokens,
                direction,
                self.preload.clone(),
                input,
            )),
            write_token: Box::new(move |input, token, text| write_triple(input, &steps[token], text)),
            field_codes: None,
        }
    }
}

/// How many symbols of the message the token stands for.
pub fn covered(triple: Triple<SymbolId>) -> usize {
    triple.length + usize::from(triple.next.is_some())
}

pub fn write_triple(input: Input, triple: &Triple<SymbolId>, text: &mut String) {
    let _ = write!(text, "({},{},", triple.offset, triple.length);
    if let Some(next) = triple.next {
        write_field(input.alphabet.bytes(next), input.alphabet.unit(), text);
    }
    text.push(')');
}

/// As the notation, but with the symbol as the panes name it.
pub fn label_triple(input: Input, triple: &Triple<SymbolId>) -> String {
    let next = triple.next.map(|next| input.alphabet.label(next)).unwrap_or_default();
    format!("({},{},{next})", triple.offset, triple.length)
}
