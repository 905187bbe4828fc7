//! The sliding window over a message, as the explorer shows it.

use super::preload::Preload;
use crate::algorithms::lz77::SlidingWindow;
use crate::base::{SymbolId, symbol_label};
use crate::codec::BackReference;
use crate::source::Input;

/// Equal matches are looked for while a frame is drawn, so the search has bounds.
const MAX_MATCHES: usize = 99;
const MAX_COMPARISONS: usize = 1 << 16;

/// A place is a position in the message, or a negative one in the preloaded text.
#[derive(Debug)]
pub struct WindowModel {
    pub(super) window: SlidingWindow,
    /// How many symbols the encoder sees ahead.
    pub(super) look_ahead: usize,
    preload: Preload,
    preloaded_ids: Vec<SymbolId>,
}

/// The other places in the search buffer where a match of the same length starts.
#[derive(Debug, Default)]
pub struct EqualMatches {
    /// The nearest first.
    pub offsets: Vec<usize>,
    /// Whether the search gave up, so that there may be more.
    pub is_partial: bool,
}

impl WindowModel {
    pub fn new(window: SlidingWindow, look_ahead: usize, preload: Preload, input: Input) -> Self {
        Self { window, look_ahead, preloaded_ids: preload.ids_in(input.alphabet), preload }
    }

    pub fn first_place(&self) -> isize {
        -(self.preload.len() as isize)
    }

    /// Where the search buffer starts when the look-ahead starts at `position`.
    pub fn buffer_start(&self, position: usize) -> isize {
        self.first_place() + self.window.buffer(self.preload.len() + position).start as isize
    }

    pub fn bytes<'a>(&'a self, input: Input<'a>, place: isize) -> &'a [u8] {
        match usize::try_from(place) {
            Ok(position) => input.alphabet.bytes(input.message.get(position)),
            Err(_) => self.preload.bytes(place.unsigned_abs()),
        }
    }

    pub fn label(&self, input: Input, place: isize) -> String {
        match usize::try_from(place) {
            Ok(position) => input.label_within(position, &(0..input.message.len())),
            Err(_) => symbol_label(self.bytes(input, place), input.alphabet.unit()),
        }
    }

    fn symbol(&self, input: Input, place: isize) -> SymbolId {
        match usize::try_from(place) {
            Ok(position) => input.message.get(position),
            Err(_) => self.preloaded_ids[(place - self.first_place()) as usize],
        }
    }

    /// Whether the token fills a stated look-ahead, though the match at `position` goes on.
    pub(super) fn cuts_match(&self, input: Input, position: usize, copy: BackReference) -> bool {
        let covered = copy.length as usize + usize::from(copy.next.is_some());
        let after = position + copy.length as usize;
        let may_go_on =
            after < input.message.len() && (self.window.allows_overlap || copy.length < copy.offset);
        self.window.look_ahead == Some(covered)
            && may_go_on
            && self.symbol(input, after as isize - copy.offset as isize) == input.message.get(after)
    }

    /// The matches that are as long as `copy`, which stands at `position`.
    pub fn equal_matches(&self, input: Input, position: usize, copy: BackReference) -> EqualMatches {
        let mut found = EqualMatches::default();
        let here = position as isize;
        let length = copy.length as isize;
        let nearest = if self.window.allows_overlap { 1 } else { length };
        let mut comparisons = 0;
        for offset in nearest..=here - self.buffer_start(position) {
            if offset == copy.offset as isize {
                continue;
            }
            if comparisons > MAX_COMPARISONS || found.offsets.len() == MAX_MATCHES {
                found.is_partial = true;
                break;
            }
            let agrees = |place: isize| {
                comparisons += 1;
                self.symbol(input, place - offset) == self.symbol(input, place)
            };
            if (here..here + length).all(agrees) {
                found.offsets.push(offset as usize);
            }
        }
        found
    }
}
