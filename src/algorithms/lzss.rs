//! LZSS (James Storer and Thomas Szymanski, 1982) is LZ77 without its wasted fields.
//!
//! [LZ77](super::lz77) writes a pointer and a symbol in every token, even where nothing matches. LZSS writes
//! one or the other, and a flag bit says which. A match too short to pay for its pointer goes as literals.
//! The window, the search and the copying are those of LZ77, and so are the preload and the positions.
//!
//! ```
//! use bitlens::algorithms::lzss::{self, LzssToken::{Literal, Pointer}};
//!
//! let options = lzss::Options::default();
//! let tokens: Vec<_> = lzss::encode(b"abababc", b"", &options).map(|step| step.token).collect();
//! assert_eq!(tokens, [Literal(b'a'), Literal(b'b'), Pointer { offset: 2, length: 4 }, Literal(b'c')]);
//!
//! let steps: Vec<_> = lzss::decode(tokens, b"", &options).collect::<Result<_, _>>()?;
//! assert_eq!(steps[2].text, b"abab");
//! # Ok::<(), bitlens::Error>(())
//! ```

use std::ops::Range;

use super::Symbol;
use super::copy_buffer::{CopyBuffer, decode_each};
use super::lz77::{self, DecodeStep, Match, SlidingWindow};
use crate::base::{Error, Result};

/// The conventions in which lectures differ.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// By default 4,095 symbols with matches of up to 31, the nearest first.
    pub window: SlidingWindow,
    /// The shortest match that is written as a pointer. By default 3.
    pub min_match: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            window: SlidingWindow { prefers_farthest: false, ..lz77::Options::default().window },
            min_match: 3,
        }
    }
}

/// What follows a flag bit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum LzssToken<S> {
    /// Flag 0: a symbol as it is.
    Literal(S),
    /// Flag 1: a match.
    Pointer {
        /// Where the match starts, as [`SlidingWindow::counts_places`] says.
        offset: usize,
        /// The length of the match.
        length: usize,
    },
}

/// One turn of the encoder's loop.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step<S> {
    /// The positions in the search buffer.
    pub buffer: Range<usize>,
    /// The positions in the look-ahead, which holds the longest match allowed.
    pub ahead: Range<usize>,
    /// The longest match, or none if that is too short.
    pub found: Match,
    /// What is written.
    pub token: LzssToken<S>,
}

/// Cuts the message into literals and pointers.
pub fn encode<S: Symbol>(message: &[S], preload: &[S], options: &Options) -> impl Iterator<Item = Step<S>> {
    let text = [preload, message].concat();
    let positions = preload.len()..text.len();
    let symbol_at = |position| message[position - preload.len()];
    let search = move |here, limit| options.window.longest_match(&text, here, limit);
    encode_with(positions, symbol_at, search, options)
}

/// The encoder's loop. `search(here, limit)` is as for LZ77, but may overlook a match that is too short.
pub(crate) fn encode_with<S: Symbol>(
    positions: Range<usize>,
    symbol_at: impl Fn(usize) -> S,
    mut search: impl FnMut(usize, usize) -> Match,
    options: &Options,
) -> impl Iterator<Item = Step<S>> {
    let Range { start: mut here, end } = positions;
    let window = options.window;
    std::iter::from_fn(move || {
        if here >= end {
            return None;
        }
        let limit = (end - here).min(window.max_match);
        let buffer = window.buffer(here);
        let ahead = here..here + limit.max(1);
        let found = search(here, limit);
        if found.length >= options.min_match.max(1) {
            let token = LzssToken::Pointer { offset: window.offset_of(found), length: found.length };
            here += found.length;
            Some(Step { buffer, ahead, found, token })
        } else {
            let token = LzssToken::Literal(symbol_at(here));
            here += 1;
            Some(Step { buffer, ahead, found: Match::default(), token })
        }
    })
}

/// Restores the message, and stops at the first error. A pointer may be shorter than `min_match`.
pub fn decode<S: Symbol>(
    tokens: impl IntoIterator<Item = LzssToken<S>>,
    preload: &[S],
    options: &Options,
) -> impl Iterator<Item = Result<DecodeStep<S>, Error>> {
    decode_each(tokens, preload, |token, text| {
        let start = text.len();
        let copied = decode_token(token, text, &options.window)?;
        Ok(DecodeStep { copied, text: text[start..].to_vec() })
    })
}

/// One turn of the decoder: appends the literal, or copies the match.
pub(crate) fn decode_token<S>(
    token: LzssToken<S>,
    text: &mut impl CopyBuffer<S>,
    window: &SlidingWindow,
) -> Result<Match> {
    match token {
        LzssToken::Literal(symbol) => {
            text.append(symbol)?;
            Ok(Match::default())
        }
        LzssToken::Pointer { length: 0, .. } => Err(Error::data("a match of length 0 copies nothing")),
        LzssToken::Pointer { offset, length } => window.copy(offset, length, text),
    }
}
