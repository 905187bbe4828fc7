//! LZ77 (Jacob Ziv and Abraham Lempel, 1977) replaces a repeat by a pointer to an earlier copy.
//!
//! A window slides over the text. Its left part, the *search buffer*, has been coded, and its right part,
//! the *look-ahead*, comes next. The encoder finds the longest match for the look-ahead that starts in
//! the buffer, and writes its offset, its length and the symbol after it. The decoder only copies.
//!
//! Both may start with a `preload` in the buffer. Positions count from the start of that.
//!
//! ```
//! use bitlens::algorithms::lz77::{self, Triple};
//!
//! let options = lz77::Options::default();
//! let mut tokens = Vec::new();
//! for step in lz77::encode(b"abababc", b"", &options) {
//!     tokens.push(step?.token);
//! }
//! let triple = |offset, length, next| Triple { offset, length, next: Some(next) };
//! assert_eq!(tokens, [triple(0, 0, b'a'), triple(0, 0, b'b'), triple(2, 4, b'c')]);
//!
//! let mut message = Vec::new();
//! for step in lz77::decode(tokens, b"", &options) {
//!     message.extend(step?.symbols);
//! }
//! assert_eq!(message, b"abababc");
//! # Ok::<(), bitlens::Error>(())
//! ```

use std::ops::Range;

use super::Symbol;
use super::sliding_window::CopyBuffer;
pub use super::sliding_window::{Match, SlidingWindow};
use crate::base::{Error, Result, for_each};

/// The conventions in which lectures differ.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// By default 4,095 symbols with matches of up to 31, the farthest first.
    pub window: SlidingWindow,
    /// A match may reach the end of the message. Otherwise it gives up its last symbol to be `next`.
    pub marks_end: bool,
}

impl Default for Options {
    fn default() -> Self {
        let window = SlidingWindow {
            size: 4095,
            look_ahead: None,
            max_match: 31,
            prefers_farthest: true,
            allows_overlap: true,
            counts_from_left: false,
        };
        Self { window, marks_end: false }
    }
}

/// The token `(offset,length,next)`. It will never get another field, so you can write one down.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Triple<S> {
    /// Where the match starts, as [`SlidingWindow::counts_from_left`] says.
    pub offset: usize,
    /// The length of the match.
    pub length: usize,
    /// The symbol after the match, or `None` where the message ends.
    pub next: Option<S>,
}

/// One turn of the encoder's loop.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step<Token> {
    /// The positions in the search buffer.
    pub buffer: Range<usize>,
    /// The positions in the look-ahead. Unless the window states its size, that is the longest match allowed,
    /// and in LZ77 one symbol more.
    pub ahead: Range<usize>,
    /// The longest match. In LZSS it is none if it is too short.
    pub found: Match,
    /// What is written.
    pub token: Token,
}

/// One turn of the decoder's loop.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecodeStep<S> {
    /// The match that the token points to.
    pub copied: Match,
    /// The symbols that the token adds to the message.
    pub symbols: Vec<S>,
}

/// Cuts the message into triples.
pub fn encode<S: Symbol>(
    message: &[S],
    preload: &[S],
    options: &Options,
) -> impl Iterator<Item = Result<Step<Triple<S>>>> {
    let text = [preload, message].concat();
    let symbol_at = |position| message[position - preload.len()];
    let search = move |here, limit| options.window.longest_match(&text, here, limit);
    encode_with(preload.len()..preload.len() + message.len(), symbol_at, search, options).map(Ok)
}

/// The encoder's loop. `search(here, limit)` must find what [`SlidingWindow::longest_match`] finds.
pub(crate) fn encode_with<S: Symbol>(
    positions: Range<usize>,
    symbol_at: impl Fn(usize) -> S,
    mut search: impl FnMut(usize, usize) -> Match,
    options: &Options,
) -> impl Iterator<Item = Step<Triple<S>>> {
    let Range { start: mut here, end } = positions;
    let window = options.window;
    std::iter::from_fn(move || {
        if here >= end {
            return None;
        }
        let matchable = if options.marks_end { end - here } else { end - here - 1 };
        let limit = matchable.min(window.match_limit(1));
        let found = search(here, limit);
        let after = here + found.length;
        let next = if after < end { Some(symbol_at(after)) } else { None };
        let token = Triple { offset: window.offset_of(found), length: found.length, next };
        let seen = window.look_ahead.unwrap_or(limit + 1).clamp(1, end - here);
        let step = Step { buffer: window.buffer(here), ahead: here..here + seen, found, token };
        here = after + 1;
        Some(step)
    })
}

/// Restores the message. The tokens need not be the longest matches, nor
/// keep within the window, since an exercise seldom states its size.
pub fn decode<S: Symbol>(
    tokens: impl IntoIterator<Item = Triple<S>>,
    preload: &[S],
    options: &Options,
) -> impl Iterator<Item = Result<DecodeStep<S>>> {
    for_each("token", tokens, Ok(preload.to_vec()), |token, text| {
        let start = text.len();
        let copied = decode_token(token, text, &options.window)?;
        Ok(DecodeStep { copied, symbols: text[start..].to_vec() })
    })
}

/// One turn of the decoder: copies the match, and appends the next symbol.
pub(crate) fn decode_token<S>(
    token: Triple<S>,
    text: &mut impl CopyBuffer<S>,
    window: &SlidingWindow,
) -> Result<Match> {
    if token.length == 0 && token.next.is_none() {
        return Err(Error::data("it has neither a match nor a symbol"));
    }
    let copied = window.copy(token.offset, token.length, text)?;
    if let Some(next) = token.next {
        text.append(next)?;
    }
    Ok(copied)
}
