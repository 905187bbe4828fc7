//! The dictionary as both sides keep it: which index means which part of the message.

use std::ops::Range;

use super::phrase::{Change, Phrase};
use crate::algorithms::eviction::Leaves;
use crate::base::{BitReader, Error, Result, index_width};
use crate::codec::{OptionSpec, Options, Output};

pub const MAX_ENTRIES: OptionSpec = OptionSpec::number(
    "max-entries",
    1..=1 << 22,
    &["65536", "4096", "512", "16", "8", "4"],
    "The most entries that the dictionary holds, counting those that it starts with.",
);

/// What becomes of a new phrase when there is no room.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WhenFull {
    Evict,
    Freeze,
    Reset,
}

impl WhenFull {
    pub fn new(options: &Options) -> Self {
        match options.get("full") {
            Some("evict") => Self::Evict,
            Some("reset") => Self::Reset,
            _ => Self::Freeze,
        }
    }
}

#[derive(Debug, Clone)]
pub struct Shape {
    /// The indexes of the entries that are there from the start.
    pub roots: Range<u32>,
    /// How many symbols each of those holds: none or one.
    pub root_length: u32,
    /// The indexes that learned phrases may take.
    pub learned: Range<u32>,
    pub when_full: WhenFull,
    /// Without this, an index is as wide as the largest one defined.
    pub fixed_width: Option<u32>,
    pub least_width: u32,
}

pub struct Table {
    shape: Shape,
    /// Where each learned phrase was read. The bits of the largest input still count within 32 bits.
    spans: Vec<Range<u32>>,
    leaves: Leaves,
}

impl Table {
    pub fn new(shape: Shape) -> Self {
        Self { shape, spans: Vec::new(), leaves: Leaves::default() }
    }

    /// The first index that is not defined.
    #[inline]
    pub fn end(&self) -> u32 {
        self.shape.learned.start + self.spans.len() as u32
    }

    /// The bits that the next index takes.
    #[inline]
    pub fn width(&self) -> u32 {
        self.shape.fixed_width.unwrap_or_else(|| index_width(self.end().into()).max(self.shape.least_width))
    }

    /// The token for a defined index, before anything is learned from it.
    #[inline]
    pub fn phrase(&self, index: u32) -> Phrase {
        let span = index.checked_sub(self.shape.learned.start).map(|slot| &self.spans[slot as usize]);
        Phrase {
            index,
            width: self.width() as u8,
            length: span.map_or(self.shape.root_length, |span| span.end - span.start),
            source: span.map_or(0, |span| span.start),
            is_learned: span.is_some(),
            change: Change::Nothing,
            entry: 0,
        }
    }

    /// As [`Self::phrase`], for an index that may be anything.
    #[inline]
    pub fn look_up(&self, index: u64) -> Result<Phrase> {
        let defined = self.shape.learned.start..self.end();
        match u32::try_from(index) {
            Ok(index) if defined.contains(&index) || self.shape.roots.contains(&index) => {
                Ok(self.phrase(index))
            }
            _ => Err(self.undefined(index)),
        }
    }

    #[inline]
    pub fn read(&self, bits: &mut BitReader) -> Result<Phrase> {
        self.look_up(bits.take(self.width())?)
    }

    #[cold]
    fn undefined(&self, index: u64) -> Error {
        let first = self.shape.roots.start;
        let last = self.end().saturating_sub(1);
        Error::data(match index {
            u64::MAX => format!("the index is too large; the dictionary ends at {last}"),
            _ if index < first.into() => {
                format!("there is no entry {index}; the dictionary starts at {first}")
            }
            _ if index > last.into() => format!("there is no entry {index}; the dictionary ends at {last}"),
            _ => format!("index {index} is reserved, and stands for no phrase"),
        })
    }

    /// The token for LZW's clear code or end code. The first empties the dictionary.
    pub fn mark(&mut self, index: u32, clears: bool) -> Phrase {
        let width = self.width() as u8;
        if clears {
            self.spans.clear();
        }
        let change = if clears { Change::Reset } else { Change::Nothing };
        Phrase { index, width, length: 0, source: 0, is_learned: false, change, entry: 0 }
    }

    /// Enters `phrase`, read at position `start`, with the symbol after it. Returns the finished token.
    #[inline]
    pub fn learn(&mut self, phrase: Phrase, start: usize) -> Phrase {
        let span = start as u32..start as u32 + phrase.length + 1;
        let first = self.shape.learned.start;
        let prefix = phrase.index.checked_sub(first);
        let (change, entry) = match self.shape.when_full {
            when_full if self.end() < self.shape.learned.end => {
                if when_full == WhenFull::Evict {
                    self.leaves.add(prefix);
                }
                self.spans.push(span);
                (Change::Added, self.end() - 1)
            }
            WhenFull::Evict => match self.leaves.replace(prefix) {
                Some(slot) => {
                    self.spans[slot as usize] = span;
                    (Change::Replaced, first + slot)
                }
                None => (Change::Refused, 0),
            },
            WhenFull::Reset if !self.spans.is_empty() => {
                self.spans.clear();
                (Change::Reset, 0)
            }
            WhenFull::Reset | WhenFull::Freeze => (Change::Refused, 0),
        };
        Phrase { change, entry, ..phrase }
    }
}

impl Phrase {
    /// Writes the phrase out: a learned one from earlier output, any other by `write_root`.
    #[inline]
    pub(super) fn write(
        self,
        out: &mut Output,
        write_root: impl FnOnce(&mut Output) -> Result<()>,
    ) -> Result<()> {
        if self.is_learned { out.copy(self.source as usize, self.length.into()) } else { write_root(out) }
    }
}
