//! Tokens that are stored one by one, as an encoder or a decoder reports them.

use super::extents::Extents;
use crate::base::NarrowList;
use crate::codec::token::{Extent, Token, TokenKind};

/// Tokens follow each other without gaps, so each stores only where it ends.
#[derive(Debug, Clone, Copy)]
struct StoredToken {
    input_end: u32,
    /// The steps of this token and all before it.
    step_end: u32,
    kind: TokenKind,
}

#[derive(Debug, Clone, Default)]
pub struct TokenList {
    bit_ends: NarrowList,
    /// The first token, and then all from the first that differs from it in length or kind.
    stored: Vec<StoredToken>,
    /// How many tokens after the first are like it, and so are not stored. A lossy codec's all are.
    repeats: usize,
    /// What each token is about, where the tokens do not follow the message.
    extents: Option<Extents>,
    /// How many symbols those tokens have dealt with between them.
    passed: usize,
}

impl TokenList {
    /// Adds a token that stands for the next `length` symbols, and ends at this bit.
    #[inline]
    pub fn push(&mut self, length: usize, bit_end: u64, kind: TokenKind) {
        self.bit_ends.push(bit_end as i64);
        if let [first] = self.stored[..]
            && (first.input_end as usize, first.kind) == (length, kind)
        {
            self.repeats += 1;
            return;
        }
        let before = self.before(self.len() - 1);
        let (input_start, step_start) = before.map_or((0, 0), |last| (last.input_end, last.step_end));
        let input_end = input_start + length as u32;
        let step_end = step_start + 1 + kind.updates();
        self.stored.push(StoredToken { input_end, step_end, kind });
    }

    /// Adds a token that is about other parts of the message than the next symbols, or about none.
    pub fn push_about(&mut self, extents: impl IntoIterator<Item = Extent>, bit_end: u64, kind: TokenKind) {
        let known = self.extents.get_or_insert_default();
        for extent in extents {
            known.add(self.bit_ends.len(), extent);
        }
        self.push(0, bit_end, kind);
    }

    /// Notes that the tokens from [`Self::push_about`] have dealt with so many more symbols.
    pub fn advance(&mut self, symbols: usize) {
        self.passed += symbols;
    }

    /// Where each token ends in the coded data.
    pub fn ends(&self) -> impl Iterator<Item = u64> + '_ {
        self.bit_ends.iter().map(|end| end as u64)
    }

    /// Moves the tokens' ends, from their places in a notation to those in the bits.
    pub fn set_ends(&mut self, ends: &[u64]) {
        for (index, &end) in ends.iter().enumerate().take(self.len()) {
            self.bit_ends.set(index, end as i64);
        }
    }

    pub fn len(&self) -> usize {
        self.bit_ends.len()
    }

    #[inline]
    fn at(&self, index: usize) -> StoredToken {
        if index > self.repeats {
            return self.stored[index - self.repeats];
        }
        let StoredToken { input_end, step_end, kind } = self.stored[0];
        let count = index as u32 + 1;
        StoredToken { input_end: count * input_end, step_end: count * step_end, kind }
    }

    #[inline]
    fn before(&self, index: usize) -> Option<StoredToken> {
        index.checked_sub(1).map(|before| self.at(before))
    }

    fn bits_before(&self, index: usize) -> u64 {
        index.checked_sub(1).map_or(0, |before| self.bit_ends.get(before) as u64)
    }

    pub fn get(&self, index: usize) -> Option<Token> {
        if index >= self.len() {
            return None;
        }
        let stored = self.at(index);
        let input_start = self.before(index).map_or(0, |before| before.input_end);
        let mut token = Token {
            index,
            input: input_start as usize..stored.input_end as usize,
            area: None,
            bits: self.bits_before(index)..self.bits_before(index + 1),
            kind: stored.kind,
        };
        if let Some(extents) = &self.extents {
            extents.fill_in(&mut token);
        }
        Some(token)
    }

    /// How many symbols from the start of the message the tokens cover.
    pub fn covered(&self) -> usize {
        self.passed + self.before(self.len()).map_or(0, |last| last.input_end as usize)
    }

    pub fn bit_count(&self) -> u64 {
        self.bits_before(self.len())
    }

    pub fn follows_message(&self) -> bool {
        self.extents.is_none()
    }

    pub(super) fn index_at_position(&self, position: usize) -> Option<usize> {
        match &self.extents {
            Some(extents) => extents.owner(position),
            None => self.first_past(|index| self.at(index).input_end as usize <= position),
        }
    }

    pub(super) fn last_index_at_position(&self, position: usize) -> Option<usize> {
        self.extents.as_ref().map_or_else(|| self.index_at_position(position), |all| all.last_owner(position))
    }

    pub(super) fn index_at_bit(&self, bit: u64) -> Option<usize> {
        self.first_past(|index| self.bits_before(index + 1) <= bit)
    }

    pub(super) fn index_at_step(&self, step: usize) -> Option<usize> {
        self.first_past(|index| self.at(index).step_end as usize <= step)
    }

    pub(super) fn steps_before(&self, index: usize) -> usize {
        self.before(index).map_or(0, |before| before.step_end as usize)
    }

    /// By binary search.
    fn first_past(&self, is_before: impl Fn(usize) -> bool) -> Option<usize> {
        let mut low = 0;
        let mut high = self.len();
        while low < high {
            let middle = low.midpoint(high);
            if is_before(middle) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        (low < self.len()).then_some(low)
    }
}
