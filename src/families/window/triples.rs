//! Tokens of the form `(offset,length,next)`, however their fields are then turned into bits.

use super::rules::Search;
use std::fmt::Write;

use super::matcher::Matcher;
use super::model::Window;
use super::rules::{Rules, read_pair};
use crate::base::{BitReader, Error, Result, Unit};
use crate::codec::{Match, OptionSpec, Options, Output, Scanner, Token, TokenKind, Trace, write_field};
use crate::source::Input;

pub const END: OptionSpec = OptionSpec::choice(
    "end",
    &["shorten", "mark"],
    "A match that reaches the end gives up its last symbol to be the next one, or is written as (2,2,).",
);

#[derive(Debug)]
pub struct Triples {
    pub rules: Rules,
    /// Whether the last token may lack its symbol.
    pub marks_end: bool,
}

impl Triples {
    pub fn new(options: &Options, unit: Unit) -> Result<Self> {
        Ok(Self { rules: Rules::new(options, unit)?, marks_end: options.is("end", "mark") })
    }

    pub fn parse<'a>(&self, input: Input<'a>) -> impl Iterator<Item = Match> + use<'a> {
        let mut matcher = Matcher::new(&self.rules, input);
        let mut position = 0;
        let end = input.message.len();
        // Without an end mark, the last symbol is kept out of any match.
        let kept = usize::from(!self.marks_end);
        std::iter::from_fn(move || {
            if position == end {
                return None;
            }
            let (offset, length) = matcher.find(position, end - position - kept).unwrap_or_default();
            let after = position + length as usize;
            let triple = Match { offset, length, next: (after < end).then(|| input.message.get(after)) };
            position += triple.covered();
            Some(triple)
        })
    }

    /// Whether a symbol follows the length that has just been read.
    pub fn has_next(&self, payload: &BitReader) -> bool {
        !(self.marks_end && payload.is_finished())
    }

    /// Decodes a token that ends at `end` in the coded data. Its offset is as it was written.
    pub fn apply(&self, triple: Match, end: u64, out: &mut Output) -> Result<()> {
        if triple.covered() == 0 {
            return Err(Error::data("it has neither a match nor a symbol"));
        }
        // With nothing to copy, the offset means nothing.
        let triple = if triple.length == 0 {
            Match { offset: 0, ..triple }
        } else {
            Match { offset: self.rules.search.distance(triple.offset, triple.length)?, ..triple }
        };
        self.rules.copy(triple.offset, triple.length, out)?;
        if let Some(next) = triple.next {
            out.push(next)?;
        }
        out.token(end, TokenKind::Match(triple));
        Ok(())
    }

    pub fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        while notation.next_token() {
            let closer = notation.open().ok_or_else(|| notation.expected("a token such as (0,0,a)"))?;
            let (offset, length) = read_pair(notation)?;
            let next =
                notation.closing_symbol(out.unit(), closer)?.map(|symbol| out.id_of(&symbol)).transpose()?;
            self.apply(Match { offset, length, next }, notation.position(), out)?;
        }
        Ok(())
    }

    pub fn window(&self, input: Input) -> Window {
        let Rules { search, preload } = &self.rules;
        Window::new(*search, search.max_match + 1, preload.clone(), input)
    }
}

pub fn triples_of(tokens: &Trace) -> impl Iterator<Item = Match> {
    tokens.iter().filter_map(|token| match token.kind {
        TokenKind::Match(triple) => Some(triple),
        _ => None,
    })
}

pub fn write_triple(search: Search, input: Input, token: &Token, text: &mut String) {
    if let TokenKind::Match(triple @ Match { length, next, .. }) = token.kind {
        let _ = write!(text, "({},{length},", search.written_offset(triple));
        if let Some(next) = next {
            write_field(input.alphabet.bytes(next), input.alphabet.unit(), text);
        }
        text.push(')');
    }
}

/// As the notation, but with the symbol as the panes name it.
pub fn label_triple(search: Search, input: Input, token: &Token) -> String {
    let TokenKind::Match(triple @ Match { length, next, .. }) = token.kind else { return String::new() };
    let offset = search.written_offset(triple);
    format!("({offset},{length},{})", next.map(|next| input.alphabet.label(next)).unwrap_or_default())
}
