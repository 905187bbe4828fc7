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
//! let mut tokens = Vec::new();
//! for step in lzss::encode(b"abababc", b"", &options) {
//!     tokens.push(step?.token);
//! }
//! assert_eq!(tokens, [Literal(b'a'), Literal(b'b'), Pointer { offset: 2, length: 4 }, Literal(b'c')]);
//!
//! let mut message = Vec::new();
//! for step in lzss::decode(tokens, b"", &options) {
//!     message.extend(step?.symbols);
//! }
//! assert_eq!(message, b"abababc");
//! # Ok::<(), bitlens::Error>(())
//! ```

use std::ops::Range;

use super::Symbol;
use super::lz77::{self, Match, SlidingWindow};
pub use super::lz77::{DecodeStep, Step};
use super::sliding_window::CopyBuffer;
use crate::base::{Error, Result, for_each};

/// The conventions in which lectures differ.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// By default 4,095 symbols with matches of up to 31, the nearest first.
    pub window: SlidingWindow,
    /// The shortest match that is written as a pointer. By default 3.
    pub min_match: usize,
}

impl Default for Options {
    fn default() -> Self {
        let window = SlidingWindow { prefers_farthest: false, ..lz77::Options::default().window };
        Self { window, min_match: 3 }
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
        /// Where the match starts, as [`SlidingWindow::counts_from_left`] says.
        offset: usize,
        /// The length of the match.
        length: usize,
    },
}

/// Cuts the message into literals and pointers.
pub fn encode<S: Symbol>(
    message: &[S],
    preload: &[S],
    options: &Options,
) -> impl Iterator<Item = Result<Step<LzssToken<S>>>> {
    let text = [preload, message].concat();
    let symbol_at = |position| message[position - preload.len()];
    let search = move |here, limit| options.window.longest_match(&text, here, limit);
    encode_with(preload.len()..preload.len() + message.len(), symbol_at, search, options).map(Ok)
}

/// The encoder's loop. `search(here, limit)` is as for LZ77, but may overlook a match that is too short.
pub(crate) fn encode_with<S: Symbol>(
    positions: Range<usize>,
    symbol_at: impl Fn(usize) -> S,
    mut search: impl FnMut(usize, usize) -> Match,
    options: &Options,
) -> impl Iterator<Item = Step<LzssToken<S>>> {
    let Range { start: mut here, end } = positions;
    let window = options.window;
    std::iter::from_fn(move || {
        if here >= end {
            return None;
        }
        let limit = (end - here).min(window.match_limit(0));
        let buffer = window.buffer(here);
        let seen = window.look_ahead.unwrap_or(limit).clamp(1, end - here);
        let ahead = here..here + seen;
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

/// Restores the message. A pointer may be shorter than `min_match`.
pub fn decode<S: Symbol>(
    tokens: impl IntoIterator<Item = LzssToken<S>>,
    preload: &[S],
    options: &Options,
) -> impl Iterator<Item = Result<DecodeStep<S>>> {
    for_each("token", tokens, Ok(preload.to_vec()), |token, text| {
        let start = text.len();
        let copied = decode_token(token, text, &options.window)?;
        Ok(DecodeStep { copied, symbols: text[start..].to_vec() })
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
