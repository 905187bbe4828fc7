//! The question that a stage answers: what was coded, how far the steps have come, and what is selected.

use std::cmp::Reverse;

use super::span::Emphasis;
use crate::base::{Bits, SymbolId, grouped};
use crate::codec::token::Token;
use crate::codec::trace::Trace;
use crate::source::Input;

/// How many tokens are searched for one worth showing.
const OPENING_TOKENS: usize = 512;

pub struct View<'a> {
    pub input: Input<'a>,
    pub trace: &'a Trace,
    pub payload: &'a Bits,
    /// A token in a few columns.
    pub label: Box<dyn Fn(&Token) -> String + 'a>,
    /// The pixels in a row, if the message is a picture.
    pub picture_width: Option<usize>,
    pub is_decoding: bool,
    /// How many tokens have been written.
    pub written: usize,
    /// How much of the message may be shown. A decoder cannot look ahead.
    pub known: usize,
    /// The selected token.
    pub selected: Option<usize>,
    /// The selected token, or the first that holds the selected symbol.
    pub current: Option<usize>,
    /// The selected symbol.
    pub symbol: Option<SymbolId>,
}

impl View<'_> {
    /// The current token. With nothing selected, it is the longest copy near the start.
    pub fn featured(&self) -> Option<usize> {
        if self.current.is_some() {
            return self.current;
        }
        let opening = self.trace.iter().take(OPENING_TOKENS).enumerate();
        let longest = opening.min_by_key(|(_, token)| Reverse((token.copied().is_some(), token.input.len())));
        longest.map(|(index, _)| index)
    }

    pub fn emphasis(&self, token: usize) -> Emphasis {
        if self.selected == Some(token) { Emphasis::Selected } else { Emphasis::Plain }
    }

    /// Such as "token 3 of 12".
    pub fn place_of(&self, token: usize) -> String {
        format!("token {} of {}", grouped(token + 1), grouped(self.trace.len()))
    }
}
