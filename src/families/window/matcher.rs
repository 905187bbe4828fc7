//! Finds exactly the match that a search of the whole window would: the longest, then the preferred.
//!
//! A gram is the first few symbols at a place. There are hash chains for grams of several lengths, and a
//! match at least as long as a gram is in that gram's chain. So the longest gram is tried first. A short
//! gram has a crowded chain, which is walked only when there is no long match.

use super::chains::Chains;
use super::preload::FOREIGN;
use super::rules::{Rules, Search};
use crate::base::SymbolId;
use crate::source::{Input, Message};

/// Grams double in length from the shortest match, and stay within this.
const LONGEST_GRAM: usize = 24;
/// The fewest symbols that are read from the message at once.
const REFILL: usize = 1 << 12;
const HASH_BASE: u64 = 0xD6E8_FEB8_6659_FD93;

/// Positions count from the start of the preloaded text.
pub struct Matcher<'a> {
    search: Search,
    message: &'a Message,
    preloaded: usize,
    text: Text,
    /// The shortest gram first.
    levels: Vec<(Gram, Chains)>,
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
struct Text {
    start: usize,
    symbols: Vec<SymbolId>,
    /// The polynomial hash of all before each position; any gram's hash follows from two of them.
    hashes: Vec<u64>,
}

impl Text {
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

impl<'a> Matcher<'a> {
    pub fn new(rules: &Rules, input: Input<'a>) -> Self {
        let search = rules.search;
        let preloaded = rules.preload.len();
        let mut text = Text { start: 0, symbols: Vec::new(), hashes: vec![0] };
        text.extend(rules.preload.ids_in(input.alphabet).into_iter());
        let capacity = search.window.min(preloaded + input.message.len());
        let levels =
            std::iter::successors(Some(search.min_match.min(LONGEST_GRAM)), |length| Some(length * 2))
                .take_while(|&length| length <= search.max_match.min(LONGEST_GRAM))
                .map(|length| {
                    (Gram { length, scale: HASH_BASE.wrapping_pow(length as u32) }, Chains::new(capacity))
                })
                .collect();
        Self { search, message: input.message, preloaded, text, levels, chained: 0 }
    }

    /// The offset and length of the best match of at most `room` symbols at this position of the
    /// message. Positions must not go back.
    pub fn find(&mut self, position: usize, room: usize) -> Option<(u32, u32)> {
        let here = self.preloaded + position;
        self.slide_to(here);
        let mut longest = room.min(self.search.max_match);
        for (gram, chains) in self.levels.iter().rev() {
            let shortest = gram.length.max(self.search.min_match);
            if shortest <= longest {
                let places =
                    chains.walk(self.text.hash(here, *gram), here.saturating_sub(self.search.window));
                if let found @ Some(_) = self.best_of(places, here, shortest, longest) {
                    return found;
                }
                longest = shortest - 1;
            }
        }
        None
    }

    fn best_of(
        &self,
        places: impl Iterator<Item = usize>,
        here: usize,
        shortest: usize,
        longest: usize,
    ) -> Option<(u32, u32)> {
        let ahead = &self.text.from(here)[..longest];
        let usable = |offset: usize| {
            let limit = if self.search.allows_overlap { longest } else { longest.min(offset) };
            &self.text.from(here - offset)[..limit]
        };
        let length_at = |offset: usize| usable(offset).iter().zip(ahead).take_while(|(a, b)| a == b).count();
        let mut best = None;
        let mut needed = shortest;
        for offset in places.map(|place| here - place) {
            if usable(offset).get(needed - 1) != Some(&ahead[needed - 1]) {
                continue;
            }
            let length = length_at(offset);
            if length < needed {
                continue;
            }
            best = Some((offset as u32, length as u32));
            if length == longest {
                break;
            }
            needed = length + 1;
            // Without overlap, each place in a run would beat the one before by a single symbol. A look
            // at the run's far end shows how long a match must be to be worth measuring.
            if length == offset && !self.search.allows_overlap {
                needed = needed.max(length_at(self.search.window.min(here) / offset * offset));
            }
        }
        best
    }

    fn slide_to(&mut self, here: usize) {
        let Search { window, max_match, prefers_farthest, .. } = self.search;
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
