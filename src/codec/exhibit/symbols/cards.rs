//! Symbols over what is written for them.

use std::cmp::Ordering;

use crate::base::grouped;
use crate::codec::exhibit::selection::Selection;
use crate::codec::exhibit::span::{Emphasis, Ink, Line, Span, Tone};
use crate::codec::exhibit::view::View;
use crate::codec::token::Token;

/// Pieces of a sequence from left to right, each over what is written for it.
pub struct Cards<'a> {
    pub count: usize,
    pub card: Box<dyn Fn(usize) -> Card + 'a>,
    pub focus: Option<usize>,
}

impl<'a> Cards<'a> {
    /// A card for each token, with this remark. A decoder has only those that it has read.
    pub fn of_tokens(view: &'a View, remark: impl Fn(&Token) -> Span + 'a) -> Self {
        let count = if view.is_decoding { view.written } else { view.trace.len() };
        Self { count, card: Box::new(move |index| Card::of_token(view, index, &remark)), focus: view.current }
    }
}

pub struct Card {
    /// The first symbols, at most [`Self::MAX_SYMBOLS`], each with the gap in front of it.
    pub symbols: Line,
    /// How many there are in all.
    pub length: usize,
    /// What is written for them.
    pub label: String,
    /// It stands beneath the label, and its ink is the bracket's too.
    pub remark: Span,
    /// A pending card shows only its symbols.
    pub emphasis: Emphasis,
    pub target: Selection,
}

impl Card {
    pub const MAX_SYMBOLS: usize = 64;

    fn of_token(view: &View, index: usize, remark: impl Fn(&Token) -> Span) -> Self {
        let token = view.trace.get(index).expect("there is a card for each token");
        let symbol = |id| {
            let mut span = view.symbol_span(id);
            span.text = view.input.alphabet.brief(&span.text).to_owned();
            if view.selected.is_none() && view.symbol == Some(id) {
                span.tone = span.tone.with(Emphasis::Lit);
            }
            span
        };
        let symbols = view.input.message.slice(token.input.clone()).take(Self::MAX_SYMBOLS).map(symbol);
        Self {
            symbols: in_a_row(symbols, view.input.alphabet.unit().is_number()),
            length: token.input.len(),
            label: (view.label)(&token),
            remark: remark(&token),
            emphasis: if view.is_done(index) { view.emphasis(index) } else { Emphasis::Pending },
            target: Selection::Token(index),
        }
    }

    /// A remark on a change of size. Its sign tells a win from a loss where there is no colour.
    pub fn change(before: u64, after: u64) -> Span {
        match after.cmp(&before) {
            Ordering::Less => Span::new(format!("−{}", grouped(before - after)), Tone::of(Ink::Success)),
            Ordering::Equal => Span::muted("0"),
            Ordering::Greater => {
                Span::new(format!("+{}", grouped(after - before)), Tone::of(Ink::Warning).bold())
            }
        }
    }
}

/// Puts a blank in front of each symbol that would run into the one before. With `are_apart`, all get one.
pub fn in_a_row(symbols: impl IntoIterator<Item = Span>, are_apart: bool) -> Line {
    let mut line = Line::new();
    let mut follows_long = false;
    for mut symbol in symbols {
        let is_long = symbol.text.chars().nth(1).is_some();
        if !line.is_empty() && (are_apart || is_long || follows_long) {
            symbol.text.insert(0, ' ');
        }
        follows_long = is_long;
        line.push(symbol);
    }
    line
}
