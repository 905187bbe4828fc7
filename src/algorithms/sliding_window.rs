//! The search for a match and the copying of one, which LZ77 and LZSS share.

use std::ops::Range;

use super::{Symbol, check_output};
use crate::base::{Error, Result, counted, grouped};

/// Which matches the encoder looks for, and how a token points to one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct SlidingWindow {
    /// The size of the search buffer: how far back a match may start. Each step tries every distance.
    pub size: usize,
    /// The size of the look-ahead, for books that state one. `size` is then the whole window, the search buffer
    /// is the rest of it, and a token covers at most this many symbols. By default there is none.
    pub look_ahead: Option<usize>,
    /// The longest match.
    pub max_match: usize,
    /// Of equally long matches the farthest is taken, and not the nearest.
    pub prefers_farthest: bool,
    /// A match may run on into the look-ahead, and so be longer than its distance.
    pub allows_overlap: bool,
    /// An offset counts from the buffer's left end: it is the buffer's size less the distance.
    pub counts_from_left: bool,
}

/// `length` symbols that also stand `distance` symbols earlier. Both are 0 if nothing matches.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match {
    /// How far back the earlier copy starts.
    pub distance: usize,
    /// How many symbols agree.
    pub length: usize,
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
        self,
        offset: usize,
        length: usize,
        text: &mut impl CopyBuffer<S>,
    ) -> Result<Match> {
        if length == 0 {
            return Ok(Match::default());
        }
        let size = self.buffer_size();
        if self.counts_from_left && offset >= size {
            let size = match self.look_ahead {
                Some(ahead) => format!("{} − {ahead} = {size}", self.size),
                None => format!("window={size}"),
            };
            return Err(Error::data(format!("place {offset} is outside a search buffer of {size}")));
        }
        let distance = if self.counts_from_left { size - offset } else { offset };
        if distance == 0 {
            return Err(Error::data(format!("length {} needs an offset of at least 1", grouped(length))));
        }
        if distance > text.len() {
            let offset = grouped(distance);
            let so_far = counted(text.len(), "symbol");
            return Err(Error::data(format!(
                "offset {offset} points before the start, with {so_far} so far"
            )));
        }
        text.check_room(length)?;
        for _ in 0..length {
            let symbol = text.symbol_back(distance)?;
            text.append(symbol)?;
        }
        Ok(Match { distance, length })
    }

    #[inline]
    pub(crate) fn buffer_size(&self) -> usize {
        self.size.saturating_sub(self.look_ahead.unwrap_or(0))
    }

    /// The longest match of a token that also spells out so many symbols: 1 in LZ77, and 0 in LZSS.
    pub(crate) fn match_limit(&self, spelled: usize) -> usize {
        match self.look_ahead {
            Some(ahead) => self.max_match.min(ahead.saturating_sub(spelled)),
            None => self.max_match,
        }
    }

    /// The search buffer, when the look-ahead starts at `here`.
    pub(crate) fn buffer(&self, here: usize) -> Range<usize> {
        here.saturating_sub(self.buffer_size())..here
    }

    pub(crate) fn offset_of(&self, found: Match) -> usize {
        if self.counts_from_left && found.length > 0 {
            self.buffer_size() - found.distance
        } else {
            found.distance
        }
    }
}

/// What a decoder copies from: the preload and its output. It is a `Vec` here, and packed for a real file.
pub(crate) trait CopyBuffer<S> {
    fn len(&self) -> usize;

    /// The last symbol is 1 back.
    fn symbol_back(&mut self, distance: usize) -> Result<S>;

    /// Fails if so many more symbols would pass the limit on output.
    fn check_room(&self, count: usize) -> Result<()>;

    fn append(&mut self, symbol: S) -> Result<()>;
}

impl<S: Symbol> CopyBuffer<S> for Vec<S> {
    fn len(&self) -> usize {
        self.len()
    }

    fn symbol_back(&mut self, distance: usize) -> Result<S> {
        Ok(self[self.len() - distance])
    }

    fn check_room(&self, count: usize) -> Result<()> {
        check_output::<S>(self.len().saturating_add(count))
    }

    fn append(&mut self, symbol: S) -> Result<()> {
        self.push(symbol);
        Ok(())
    }
}
