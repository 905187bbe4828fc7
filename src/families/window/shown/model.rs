//! The sliding window over a message, as the explorer shows it.

use std::ops::Range;

use crate::algorithms::lz77::SlidingWindow;
use crate::base::{SymbolId, shortened, symbol_label};
use crate::codec::BackReference;
use crate::codec::scheme::Direction;
use crate::families::window::preload::Preload;
use crate::source::Input;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WindowTokens {
    /// A match and the next symbol, as in LZ77. Only with `marks_end` may the last token lack its symbol.
    Triples { marks_end: bool },
    /// A match or a literal, as in LZSS.
    Flagged { min_match: usize },
}

/// A place is a position in the message, or a negative one in the preloaded text.
#[derive(Debug)]
pub struct WindowModel {
    pub(super) window: SlidingWindow,
    pub(super) tokens: WindowTokens,
    direction: Direction,
    preload: Preload,
    preloaded_ids: Vec<SymbolId>,
}

impl WindowModel {
    pub fn new(
        window: SlidingWindow,
        tokens: WindowTokens,
        direction: Direction,
        preload: Preload,
        input: Input,
    ) -> Self {
        Self { window, tokens, direction, preloaded_ids: preload.ids_in(input.alphabet), preload }
    }

    /// An inspected file is decoded too, though its view is not that of a typed text.
    pub(super) fn is_decoding(&self) -> bool {
        self.direction == Direction::Decoding
    }

    pub(super) fn first_place(&self) -> isize {
        -(self.preload.len() as isize)
    }

    /// The search buffer when the look-ahead starts at `position`.
    pub(super) fn buffer(&self, position: usize) -> Range<isize> {
        self.first_place() + self.window.buffer(self.preload.len() + position).start as isize
            ..position as isize
    }

    /// Turns a distance into the offset that a token gives for it, or such an offset into its distance.
    pub(super) fn mirrored(&self, number: usize) -> usize {
        if self.window.counts_from_left { self.window.buffer_size().saturating_sub(number) } else { number }
    }

    /// How many symbols the encoder sees ahead.
    pub(super) fn look_ahead_size(&self) -> usize {
        let spelled = usize::from(matches!(self.tokens, WindowTokens::Triples { .. }));
        self.window.look_ahead.unwrap_or(self.window.max_match + spelled)
    }

    pub(super) fn look_ahead(&self, input: Input, position: usize) -> Range<usize> {
        position..input.message.len().min(position + self.look_ahead_size())
    }

    /// The shortest match that a token may hold.
    pub(super) fn min_match(&self) -> usize {
        match self.tokens {
            WindowTokens::Triples { .. } => 1,
            WindowTokens::Flagged { min_match } => min_match,
        }
    }

    /// Which of equally long matches wins.
    pub(super) fn tie_winner(&self) -> &'static str {
        if self.window.prefers_farthest { "farthest" } else { "nearest" }
    }

    pub(super) fn bytes<'a>(&'a self, input: Input<'a>, place: isize) -> &'a [u8] {
        match usize::try_from(place) {
            Ok(position) => input.alphabet.bytes(input.message.get(position)),
            Err(_) => self.preload.bytes(place.unsigned_abs()),
        }
    }

    pub(super) fn label(&self, input: Input, place: isize) -> String {
        match usize::try_from(place) {
            Ok(position) => input.alphabet.label(input.message.get(position)),
            Err(_) => symbol_label(self.bytes(input, place), input.alphabet.unit()),
        }
    }

    /// The symbols at these places, as a reason names them.
    pub(super) fn quoted(&self, input: Input, places: Range<isize>) -> String {
        const MAX_SHOWN: usize = 10;
        let labels = places.take(MAX_SHOWN + 1).map(|place| input.alphabet.spaced(self.label(input, place)));
        format!("'{}'", shortened(labels.collect::<String>().trim_end(), MAX_SHOWN))
    }

    /// A preloaded symbol that the message lacks has no id of its alphabet.
    pub(super) fn symbol(&self, input: Input, place: isize) -> SymbolId {
        match usize::try_from(place) {
            Ok(position) => input.message.get(position),
            Err(_) => self.preloaded_ids[(place - self.first_place()) as usize],
        }
    }

    /// Whether the match at `position` is as long as the options allow, though the symbols go on agreeing.
    pub(super) fn cuts_match(&self, input: Input, position: usize, copy: BackReference) -> bool {
        let after = position + copy.length as usize;
        let may_go_on =
            after < input.message.len() && (self.window.allows_overlap || copy.length < copy.offset);
        copy.length as usize == self.window.max_match
            && may_go_on
            && self.symbol(input, after as isize - copy.offset as isize) == input.message.get(after)
    }
}
