//! The question that a stage answers: what was coded, how far the steps have come, and what is selected.

use std::cmp::Reverse;

use super::snapshot::Snapshot;
use super::span::{Emphasis, Ink, Span, Tone};
use crate::base::{Bits, SymbolId, grouped};
use crate::codec::token::Token;
use crate::codec::trace::Trace;
use crate::codec::tree::NodeId;
use crate::source::{Input, Source};

/// How many tokens are searched for one worth showing.
const OPENING_TOKENS: usize = 512;

pub struct View<'a> {
    pub source: &'a Source,
    /// The source's message. It is empty where there are only weights.
    pub input: Input<'a>,
    pub trace: &'a Trace,
    pub payload: &'a Bits,
    /// A token in a few columns.
    pub label: Box<dyn Fn(&Token) -> String + 'a>,
    /// The pixels in a row, if the message is a picture.
    pub picture_width: Option<usize>,
    pub is_decoding: bool,
    /// How many tokens are done, in the order of the trace.
    pub written: usize,
    /// How much of the start of the message may be shown. A decoder cannot look ahead.
    pub known: usize,
    /// The selected token.
    pub selected: Option<usize>,
    /// The selected token, or the first that holds the selected symbol.
    pub current: Option<usize>,
    /// The selected place in the message.
    pub position: Option<usize>,
    /// The tree of the moment, if the code changes. `None` stands for the last.
    pub snapshot: Option<&'a Snapshot>,
    /// The selected node of the code's tree, or the leaf of the selected symbol.
    pub node: Option<NodeId>,
    /// The selected bit of the output.
    pub bit: Option<u64>,
    /// Which of the selected token's numbers is selected.
    pub cell: Option<usize>,
    /// The current step, if it is one of those before the first token.
    pub building: Option<usize>,
    /// While stepping through the tokens, which step of the last written one is the current step.
    pub part: Option<usize>,
    /// Whether a lossy codec shows the difference in place of what it restores.
    pub shows_difference: bool,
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

    /// The current token, or the one that the algorithm comes to first.
    pub fn current_or_first(&self) -> usize {
        self.current.unwrap_or(self.trace.in_turn(0))
    }

    /// Whether the steps have come to this token.
    pub fn is_done(&self, token: usize) -> bool {
        self.trace.first_done(self.written).contains(&token)
    }

    /// A symbol's label in its colour.
    pub fn symbol_span(&self, symbol: SymbolId) -> Span {
        Span::new(self.input.alphabet.label(symbol), Tone::of(Ink::Symbol(symbol)))
    }

    pub fn emphasis(&self, token: usize) -> Emphasis {
        if self.selected == Some(token) { Emphasis::Selected } else { Emphasis::Plain }
    }

    /// Such as "token 3 of 12".
    pub fn place_of(&self, token: usize) -> String {
        format!("token {} of {}", grouped(token + 1), grouped(self.trace.len()))
    }
}
