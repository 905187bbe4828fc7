//! Tokens that are stored one by one, as an encoder or a decoder reports them.

use super::extents::Extents;
use crate::codec::token::{Extent, Token, TokenKind};

/// Tokens follow each other without gaps, so each stores only where it ends.
#[derive(Debug, Clone, Copy)]
struct StoredToken {
    input_end: u32,
    /// The steps of this token and all before it.
    step_end: u32,
    bit_end: u64,
    kind: TokenKind,
}

#[derive(Debug, Clone, Default)]
pub struct TokenList {
    tokens: Vec<StoredToken>,
    /// What each token is about, where the tokens do not follow the message.
    extents: Option<Extents>,
    /// How many symbols those tokens have dealt with between them.
    passed: usize,
}

impl TokenList {
    /// Adds a token that stands for the next `length` symbols, and ends at this bit.
    #[inline]
    pub fn push(&mut self, length: usize, bit_end: u64, kind: TokenKind) {
        let (input_start, step_start) =
            self.tokens.last().map_or((0, 0), |last| (last.input_end, last.step_end));
        let input_end = input_start + length as u32;
        let step_end = step_start + 1 + kind.updates();
        self.tokens.push(StoredToken { input_end, step_end, bit_end, kind });
    }

    /// Adds a token that is about other parts of the message than the next symbols, or about none.
    pub fn push_about(&mut self, extents: impl IntoIterator<Item = Extent>, bit_end: u64, kind: TokenKind) {
        let known = self.extents.get_or_insert_default();
        for extent in extents {
            known.add(self.tokens.len(), extent);
        }
        self.push(0, bit_end, kind);
    }

    /// Notes that the tokens from [`Self::push_about`] have dealt with so many more symbols.
    pub fn advance(&mut self, symbols: usize) {
        self.passed += symbols;
    }

    /// Where each token ends in the coded data.
    pub fn ends(&self) -> impl Iterator<Item = u64> + '_ {
        self.tokens.iter().map(|token| token.bit_end)
    }

    /// Moves the tokens' ends, from their places in a notation to those in the bits.
    pub fn set_ends(&mut self, ends: &[u64]) {
        for (token, &end) in self.tokens.iter_mut().zip(ends) {
            token.bit_end = end;
        }
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    pub fn get(&self, index: usize) -> Option<Token> {
        let stored = self.tokens.get(index)?;
        let before = index.checked_sub(1).map(|before| &self.tokens[before]);
        let input_start = before.map_or(0, |before| before.input_end);
        let bit_start = before.map_or(0, |before| before.bit_end);
        let mut token = Token {
            index,
            input: input_start as usize..stored.input_end as usize,
            area: None,
            bits: bit_start..stored.bit_end,
            kind: stored.kind,
        };
        if let Some(extents) = &self.extents {
            extents.fill_in(&mut token);
        }
        Some(token)
    }

    /// How many symbols from the start of the message the tokens cover.
    pub fn covered(&self) -> usize {
        self.passed + self.tokens.last().map_or(0, |last| last.input_end as usize)
    }

    pub fn bit_count(&self) -> u64 {
        self.tokens.last().map_or(0, |last| last.bit_end)
    }

    pub fn follows_message(&self) -> bool {
        self.extents.is_none()
    }

    pub(super) fn index_at_position(&self, position: usize) -> Option<usize> {
        match &self.extents {
            Some(extents) => extents.owner(position),
            None => self.first_past(|token| token.input_end as usize <= position),
        }
    }

    pub(super) fn last_index_at_position(&self, position: usize) -> Option<usize> {
        self.extents.as_ref().map_or_else(|| self.index_at_position(position), |all| all.last_owner(position))
    }

    pub(super) fn index_at_bit(&self, bit: u64) -> Option<usize> {
        self.first_past(|token| token.bit_end <= bit)
    }

    pub(super) fn index_at_step(&self, step: usize) -> Option<usize> {
        self.first_past(|token| token.step_end as usize <= step)
    }

    pub(super) fn steps_before(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |before| self.tokens[before].step_end as usize)
    }

    fn first_past(&self, is_before: impl Fn(&StoredToken) -> bool) -> Option<usize> {
        Some(self.tokens.partition_point(is_before)).filter(|&index| index < self.len())
    }
}
