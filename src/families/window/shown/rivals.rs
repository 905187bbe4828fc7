//! The matches that the encoder passed over at one token.

use std::cmp::Reverse;

use super::model::{WindowModel, WindowTokens};
use crate::algorithms::lz77::Match;
use crate::codec::Token;
use crate::source::Input;

/// They are looked for while a frame is drawn, so the search has a bound.
const MAX_COMPARISONS: usize = 1 << 16;

#[derive(Debug, Default)]
pub struct Rivals {
    /// The best first: by length, and then as ties are broken.
    pub matches: Vec<Match>,
    /// Whether the search gave up, so that there may be more.
    pub is_partial: bool,
}

impl Rivals {
    /// Tries every distance but the token's own.
    pub fn of(model: &WindowModel, input: Input, token: &Token) -> Self {
        let here = token.input.start;
        let keeps_last_symbol = model.tokens == WindowTokens::Triples { marks_end: false };
        let matchable = (input.message.len() - here).saturating_sub(keeps_last_symbol.into());
        let limit = matchable.min(model.window.max_match);
        let taken = token.copy().map(|copy| copy.offset as usize);
        let mut rivals = Self::default();
        let mut comparisons = 0;
        for distance in (1..=model.buffer(here).len()).filter(|&distance| Some(distance) != taken) {
            if comparisons > MAX_COMPARISONS {
                rivals.is_partial = true;
                break;
            }
            let limit = if model.window.allows_overlap { limit } else { limit.min(distance) };
            let source = here as isize - distance as isize;
            let mut length = 0;
            while length < limit
                && model.symbol(input, source + length as isize) == input.message.get(here + length)
            {
                length += 1;
            }
            comparisons += length + 1;
            if length > 0 {
                rivals.matches.push(Match { distance, length });
            }
        }
        if model.window.prefers_farthest {
            rivals.matches.reverse();
        }
        rivals.matches.sort_by_key(|rival| Reverse(rival.length));
        rivals
    }

    pub fn count_of_length(&self, length: usize) -> usize {
        self.matches.iter().filter(|rival| rival.length == length).count()
    }
}
