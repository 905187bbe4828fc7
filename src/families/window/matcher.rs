//! Finds exactly the match that the page finds by trying every distance, but fast enough for a real file.
//!
//! A gram is the first few symbols at a place. There are hash chains for grams of several lengths, and a
//! match at least as long as a gram is in that gram's chain. So the longest gram is tried first. A short
//! gram has a crowded chain, which is walked only when there is no long match.

use super::chains::HashChains;
use super::preload::{FOREIGN, Preload};
use crate::algorithms::lz77::{Match, SlidingWindow};
use crate::base::SymbolId;
use crate::source::{Input, Message};

/// Grams double in length from the shortest match, and stay within this.
const LONGEST_GRAM: usize = 24;
/// The fewest symbols that are read from the message at once.
const REFILL: usize = 1 << 12;
const HASH_BASE: u64 = 0xD6E8_FEB8_6659_FD93;

/// Positions count from the start of the preloaded text.
pub struct ExactMatcher<'a> {
    window: SlidingWindow,
    min_match: usize,
    message: &'a Message,
    preloaded: usize,
    text: HashedText,
    /// The shortest gram first.
    levels: Vec<(Gram, HashChains)>,
    /// Every position before this one has been chained.
    chained: usize,
}

#[derive(Clone, Copy)]
struct Gram {
    length: usize,
    /// The hash's base to the power of the length.
    scale: u64,
}

/// The window and some way past it.
struct HashedText {
    start: usize,
    symbols: Vec<SymbolId>,
    /// The polynomial hash of all before each position; any gram's hash follows from two of them.
    hashes: Vec<u64>,
}

impl HashedText {
    fn end(&self) -> usize {
        self.start + self.symbols.len()
    }

    fn extend(&mut self, symbols: impl Iterator<Item = SymbolId>) {
        let known = self.symbols.len();
        self.symbols.extend(symbols);
        let mut hash = self.hashes[known];
        self.hashes.extend(self.symbols[known..].iter().map(|&symbol| {
            hash = hash.wrapping_mul(HASH_BASE).wrapping_add(symbol.into());
            hash
        }));
    }

    fn forget_before(&mut self, position: usize) {
        self.symbols.drain(..position - self.start);
        self.hashes.drain(..position - self.start);
        self.start = position;
    }

    #[inline]
    fn hash(&self, position: usize, gram: Gram) -> u64 {
        let at = position - self.start;
        self.hashes[at + gram.length].wrapping_sub(self.hashes[at].wrapping_mul(gram.scale))
    }

    #[inline]
    fn from(&self, position: usize) -> &[SymbolId] {
        &self.symbols[position - self.start..]
    }
}

impl<'a> ExactMatcher<'a> {
    /// Matches shorter than `min_match` are not looked for.
    pub fn new(window: SlidingWindow, min_match: usize, preload: &Preload, input: Input<'a>) -> Self {
        let preloaded = preload.len();
        let mut text = HashedText { start: 0, symbols: Vec::new(), hashes: vec![0] };
        text.extend(preload.ids_in(input.alphabet).into_iter());
        let capacity = window.buffer_size().min(preloaded + input.message.len());
        let mut levels = Vec::new();
        let mut length = min_match.min(LONGEST_GRAM);
        while length <= window.max_match.min(LONGEST_GRAM) {
            let gram = Gram { length, scale: HASH_BASE.wrapping_pow(length as u32) };
            levels.push((gram, HashChains::new(capacity)));
            length *= 2;
        }
        Self { window, min_match, message: input.message, preloaded, text, levels, chained: 0 }
    }

    /// The best match of at most `longest` symbols at position `here`, which must not go back.
    pub fn longest_match(&mut self, here: usize, mut longest: usize) -> Match {
        self.slide_to(here);
        for (gram, chains) in self.levels.iter().rev() {
            let shortest = gram.length.max(self.min_match);
            if shortest <= longest {
                let places = chains.walk(self.text.hash(here, *gram), self.window.buffer(here).start);
                if let Some(found) = self.best_of(places, here, shortest, longest) {
                    return found;
                }
                longest = shortest - 1;
            }
        }
        Match::default()
    }

    fn best_of(
        &self,
        places: impl Iterator<Item = usize>,
        here: usize,
        shortest: usize,
        longest: usize,
    ) -> Option<Match> {
        let ahead = &self.text.from(here)[..longest];
        let usable = |distance: usize| {
            let limit = if self.window.allows_overlap { longest } else { longest.min(distance) };
            &self.text.from(here - distance)[..limit]
        };
        let length_at =
            |distance: usize| usable(distance).iter().zip(ahead).take_while(|(a, b)| a == b).count();
        let mut best = None;
        let mut needed = shortest;
        for distance in places.map(|place| here - place) {
            if usable(distance).get(needed - 1) != Some(&ahead[needed - 1]) {
                continue;
            }
            let length = length_at(distance);
            if length < needed {
                continue;
            }
            best = Some(Match { distance, length });
            if length == longest {
                break;
            }
            needed = length + 1;
            // Without overlap, each place in a run would beat the one before by a single symbol. A look
            // at the run's far end shows how long a match must be to be worth measuring.
            if length == distance && !self.window.allows_overlap {
                needed = needed.max(length_at(self.window.buffer_size().min(here) / distance * distance));
            }
        }
        best
    }

    fn slide_to(&mut self, here: usize) {
        let SlidingWindow { max_match, prefers_farthest, .. } = self.window;
        let window = self.window.buffer_size();
        let needed = here + max_match.max(LONGEST_GRAM);
        if self.text.end() < needed {
            self.text.forget_before(self.chained.saturating_sub(window));
            let message = self.message;
            let unread = self.text.end() - self.preloaded;
            let end = needed - self.preloaded + window.min(message.len()).max(REFILL);
            // Padding lets the last grams be hashed like any other.
            self.text
                .extend((unread..end).map(|at| if at < message.len() { message.get(at) } else { FOREIGN }));
        }
        for (gram, chains) in &mut self.levels {
            for position in self.chained..here {
                let hash = self.text.hash(position, *gram);
                if !prefers_farthest {
                    chains.push_front(hash, position);
                    continue;
                }
                if let Some(expired) = position.checked_sub(window) {
                    chains.pop_front(self.text.hash(expired, *gram), expired);
                }
                chains.push_back(hash, position);
            }
        }
        self.chained = here;
    }
}
