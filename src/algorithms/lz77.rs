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
//! let tokens: Vec<_> = lz77::encode(b"abababc", b"", &options).map(|step| step.token).collect();
//! let triple = |offset, length, next| Triple { offset, length, next: Some(next) };
//! assert_eq!(tokens, [triple(0, 0, b'a'), triple(0, 0, b'b'), triple(2, 4, b'c')]);
//!
//! let steps: Vec<_> = lz77::decode(tokens, b"", &options).collect::<Result<_, _>>()?;
//! assert_eq!(steps[2].text, b"ababc");
//! # Ok::<(), bitlens::Error>(())
//! ```

use std::ops::Range;

use super::Symbol;
use super::copy_buffer::{CopyBuffer, decode_each};
use crate::base::{Error, Result, counted, grouped};

/// Which matches the encoder looks for, and how a token points to one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct SlidingWindow {
    /// The size of the search buffer: how far back a match may start.
    pub size: usize,
    /// The longest match.
    pub max_match: usize,
    /// Of equally long matches the farthest is taken, and not the nearest.
    pub prefers_farthest: bool,
    /// A match may run on into the look-ahead, and so be longer than its distance.
    pub allows_overlap: bool,
    /// An offset is the match's place from the buffer's left end, `size - distance`, and not its distance.
    pub counts_places: bool,
}

/// The conventions in which lectures differ.
#[derive(Debug, Clone, PartialEq, Eq)]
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
            max_match: 31,
            prefers_farthest: true,
            allows_overlap: true,
            counts_places: false,
        };
        Self { window, marks_end: false }
    }
}

/// `length` symbols that also stand `distance` symbols earlier. Both are 0 if nothing matches.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Match {
    /// How far back the earlier copy starts.
    pub distance: usize,
    /// How many symbols agree.
    pub length: usize,
}

/// The token `(offset,length,next)`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Triple<S> {
    /// Where the match starts, as [`SlidingWindow::counts_places`] says.
    pub offset: usize,
    /// The length of the match.
    pub length: usize,
    /// The symbol after the match, or `None` where the message ends.
    pub next: Option<S>,
}

/// One turn of the encoder's loop.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step<S> {
    /// The positions in the search buffer.
    pub buffer: Range<usize>,
    /// The positions in the look-ahead: the longest match allowed, and one symbol more.
    pub ahead: Range<usize>,
    /// The longest match.
    pub found: Match,
    /// What is written.
    pub token: Triple<S>,
}

/// One turn of the decoder's loop.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecodeStep<S> {
    /// The match that the token points to.
    pub copied: Match,
    /// The symbols that the token adds to the message.
    pub text: Vec<S>,
}

/// Cuts the message into triples.
pub fn encode<S: Symbol>(message: &[S], preload: &[S], options: &Options) -> impl Iterator<Item = Step<S>> {
    let text = [preload, message].concat();
    let positions = preload.len()..text.len();
    let symbol_at = |position| message[position - preload.len()];
    let search = move |here, limit| options.window.longest_match(&text, here, limit);
    encode_with(positions, symbol_at, search, options)
}

/// The encoder's loop. `search(here, limit)` must find what [`SlidingWindow::longest_match`] finds.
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
        let left = if options.marks_end { end - here } else { end - here - 1 };
        let limit = left.min(window.max_match);
        let found = search(here, limit);
        let after = here + found.length;
        let next = if after < end { Some(symbol_at(after)) } else { None };
        let token = Triple { offset: window.offset_of(found), length: found.length, next };
        let step = Step { buffer: window.buffer(here), ahead: here..end.min(here + limit + 1), found, token };
        here = after + 1;
        Some(step)
    })
}

/// Restores the message, and stops at the first error. The tokens need not be the longest matches, nor
/// keep within the window, since an exercise seldom states its size.
pub fn decode<S: Symbol>(
    tokens: impl IntoIterator<Item = Triple<S>>,
    preload: &[S],
    options: &Options,
) -> impl Iterator<Item = Result<DecodeStep<S>, Error>> {
    decode_each(tokens, preload, |token, text| {
        let start = text.len();
        let copied = decode_token(token, text, &options.window)?;
        Ok(DecodeStep { copied, text: text[start..].to_vec() })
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

impl SlidingWindow {
    /// Tries every distance, for a match of at most `limit` symbols at position `here`.
    pub(crate) fn longest_match<S: Symbol>(&self, text: &[S], here: usize, limit: usize) -> Match {
        let mut best = Match::default();
        for distance in 1..=self.buffer(here).len() {
            let limit = if self.allows_overlap { limit } else { limit.min(distance) };
            let mut length = 0;
            while length < limit && text[here - distance + length] == text[here + length] {
                length += 1;
            }
            let is_tie = length > 0 && length == best.length;
            if length > best.length || (is_tie && self.prefers_farthest) {
                best = Match { distance, length };
            }
        }
        best
    }

    /// Appends the match that a token points to. It goes symbol by symbol, so a match that is longer
    /// than its distance reads what it has just written.
    pub(crate) fn copy<S>(
        &self,
        offset: usize,
        length: usize,
        text: &mut impl CopyBuffer<S>,
    ) -> Result<Match> {
        if length == 0 {
            return Ok(Match::default());
        }
        let distance = self.distance_of(offset)?;
        if distance == 0 {
            return Err(Error::data(format!("length {} needs an offset of at least 1", grouped(length))));
        }
        if distance > text.len() {
            let distance = grouped(distance);
            let so_far = counted(text.len(), "symbol");
            return Err(Error::data(format!(
                "offset {distance} points before the start, with {so_far} so far"
            )));
        }
        text.check_room(length)?;
        for _ in 0..length {
            let symbol = text.symbol_back(distance)?;
            text.append(symbol)?;
        }
        Ok(Match { distance, length })
    }

    /// The search buffer, when the look-ahead starts at `here`.
    pub(crate) fn buffer(&self, here: usize) -> Range<usize> {
        here.saturating_sub(self.size)..here
    }

    pub(crate) fn offset_of(&self, found: Match) -> usize {
        if self.counts_places && found.length > 0 { self.size - found.distance } else { found.distance }
    }

    fn distance_of(&self, offset: usize) -> Result<usize> {
        if self.counts_places && offset >= self.size {
            return Err(Error::data(format!(
                "place {offset} is outside a search buffer of window={}",
                self.size
            )));
        }
        Ok(if self.counts_places { self.size - offset } else { offset })
    }
}
