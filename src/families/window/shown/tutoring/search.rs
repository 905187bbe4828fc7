//! Compares a written token with the text, the rules, and the token that the encoder's search gives.

use super::written::WrittenToken;
use crate::base::{SymbolId, counted, shortened};
use crate::codec::Token;
use crate::codec::exhibit::View;
use crate::codec::tutoring::phrase;
use crate::families::window::shown::model::{WindowModel, WindowTokens};
use crate::families::window::shown::working::label;
use crate::source::Input;

/// The search for one token. Its match has the length 0 if the token has none.
pub struct Search<'a> {
    pub model: &'a WindowModel,
    pub input: Input<'a>,
    /// Where the look-ahead starts.
    pub here: usize,
    pub distance: usize,
    pub offset: usize,
    pub length: usize,
    /// The right token.
    pub label: String,
}

impl<'a> Search<'a> {
    pub fn new(model: &'a WindowModel, view: &View<'a>, token: &Token) -> Self {
        let (distance, length) =
            token.copy().map_or((0, 0), |copy| (copy.offset as usize, copy.length as usize));
        let offset = if length > 0 { model.mirrored(distance) } else { 0 };
        let label = shortened(&label(view, token), 18);
        Self { model, input: view.input, here: token.input.start, distance, offset, length, label }
    }

    pub fn is_right(&self, written: &WrittenToken) -> bool {
        self.has_right_match(written) && self.has_next_at(self.here + self.length, written)
    }

    /// Whether it has another match that is allowed and as long.
    pub fn is_tie(&self, written: &WrittenToken) -> bool {
        let is_as_long = written.length == self.length && self.length > 0;
        is_as_long && self.stands_for_text_at(self.here, written) && self.broken_rule(written).is_none()
    }

    pub fn remark_on_tie(&self, written: &WrittenToken) -> String {
        format!(
            "A tie: {} also starts {}. Of equally long matches the working takes the {}, {}.",
            self.ahead(self.length),
            self.start(self.distance_of(written)),
            self.model.tie_winner(),
            self.label
        )
    }

    /// Why a token does not stand for the look-ahead.
    pub fn misfit(&self, written: &WrittenToken) -> String {
        let distance = self.distance_of(written);
        let behind = (self.here as isize - self.model.first_place()) as usize;
        let left = self.input.message.len() - self.here;
        let fault = if written.length == 0 {
            format!("The look-ahead starts with {}.", self.ahead(1))
        } else if distance == 0 && self.model.window.counts_from_left {
            format!("The last place of the search buffer is {}.", self.model.mirrored(1))
        } else if distance == 0 {
            "A match starts at least 1 back.".to_owned()
        } else if distance > behind {
            format!("With {} so far, nothing starts {}.", counted(behind, "symbol"), self.start(distance))
        } else if written.length > left {
            format!("The look-ahead has only {} left.", counted(left, "symbol"))
        } else {
            let source = self.here as isize - distance as isize;
            let copy = self.model.quoted(self.input, source..source + written.length as isize);
            format!("That copies {copy}, but the look-ahead starts with {}.", self.ahead(written.length))
        };
        format!("{fault} {}", self.finding())
    }

    pub fn has_right_match(&self, written: &WrittenToken) -> bool {
        written.offset == self.offset && written.length == self.length
    }

    pub fn distance_of(&self, written: &WrittenToken) -> usize {
        self.model.mirrored(written.offset)
    }

    pub fn is_triple(&self) -> bool {
        matches!(self.model.tokens, WindowTokens::Triples { .. })
    }

    pub fn symbol_at(&self, position: usize) -> Option<SymbolId> {
        phrase::symbol_at(self.input, position)
    }

    /// A pointer of LZSS has no symbol, so that is never wrong.
    pub fn has_next_at(&self, position: usize, written: &WrittenToken) -> bool {
        let is_pointer = !self.is_triple() && written.length > 0;
        is_pointer || written.next.is(self.symbol_at(position))
    }

    pub fn copies_text_at(&self, start: usize, written: &WrittenToken) -> bool {
        let distance = self.distance_of(written);
        let source = start as isize - distance as isize;
        if distance == 0 || source < self.model.first_place() {
            return written.length == 0;
        }
        let copied = |count: usize| self.model.symbol(self.input, source + count as isize);
        (0..written.length)
            .all(|count| self.symbol_at(start + count).is_some_and(|symbol| symbol == copied(count)))
    }

    /// Whether a decoder would turn the token into the text that starts there.
    pub fn stands_for_text_at(&self, start: usize, written: &WrittenToken) -> bool {
        self.copies_text_at(start, written) && self.has_next_at(start + written.length, written)
    }

    /// The first symbols of the look-ahead.
    pub fn ahead(&self, count: usize) -> String {
        phrase::quoted(self.input, self.here..self.here + count)
    }

    pub fn quoted_symbol(&self, position: usize) -> String {
        phrase::quoted_symbol(self.input, position)
    }

    /// Such as "3 back".
    pub fn start(&self, distance: usize) -> String {
        match self.model.window.counts_from_left {
            true => format!("at place {}", self.model.mirrored(distance)),
            false => format!("{distance} back"),
        }
    }

    /// What the search comes to.
    pub fn finding(&self) -> String {
        match self.length {
            0 if self.is_triple() => format!("The token is {}.", self.label),
            0 => format!("So {} goes as a literal.", self.ahead(1)),
            _ => format!("The match is {}, {}.", self.ahead(self.length), self.start(self.distance)),
        }
    }

    /// Why a true match may not be taken, if it may not.
    pub fn broken_rule(&self, written: &WrittenToken) -> Option<String> {
        let window = self.model.window;
        let WrittenToken { length, .. } = *written;
        let distance = self.distance_of(written);
        let matched = self.ahead(length);
        let keeps_last_symbol = self.model.tokens == WindowTokens::Triples { marks_end: false };
        Some(if length == 0 {
            return None;
        } else if distance > window.buffer_size() {
            let size = counted(window.buffer_size(), "symbol");
            format!("{matched} does stand {distance} back, but the search buffer holds only the last {size}.")
        } else if length > distance && !window.allows_overlap {
            "That match runs on into the look-ahead, but here it must end inside the search buffer."
                .to_owned()
        } else if length > window.max_match {
            match window.look_ahead.filter(|&ahead| length + usize::from(self.is_triple()) > ahead) {
                Some(ahead) => format!("The symbols agree, but the token must fit a look-ahead of {ahead}."),
                None => format!("The symbols agree, but a match may be at most {} long.", window.max_match),
            }
        } else if keeps_last_symbol && self.symbol_at(self.here + length).is_none() {
            let last = self.quoted_symbol(self.here + length - 1);
            format!("Here the last token needs a symbol too, so the last {last} is left out of the match.")
        } else if length < self.model.min_match() {
            format!(
                "{matched} does match, but a pointer needs a length of at least {}.",
                self.model.min_match()
            )
        } else {
            return None;
        })
    }
}
