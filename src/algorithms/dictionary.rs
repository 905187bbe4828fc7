//! The numbered phrases that both sides of LZ78 and of LZW build as they go.
//!
//! A learned phrase is an earlier one and one more symbol, and is stored as that pair.

use std::ops::Range;

use foldhash::HashMap;

use super::Symbol;
use super::eviction::Leaves;
use crate::base::{Error, Result};

/// What becomes of a new phrase when the dictionary has no room.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum WhenFull {
    /// It replaces the least used phrase that no other extends; of equals, the oldest.
    Evict,
    /// It is left out.
    Freeze,
    /// It is left out, and all learned phrases are dropped.
    Reset,
}

/// What a step does to the dictionary.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// There is nothing to learn.
    Nothing,
    /// The new phrase takes this index, which was free.
    Added(u32),
    /// The new phrase takes this index from an evicted one.
    Replaced(u32),
    /// All learned phrases are dropped.
    Reset,
    /// The dictionary is full, and stays as it is.
    Refused,
}

impl Change {
    /// The index of the new entry, if there is one.
    pub fn new_index(self) -> Option<u32> {
        match self {
            Self::Added(index) | Self::Replaced(index) => Some(index),
            _ => None,
        }
    }
}

/// One turn of the decoder's loop.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct DecodeStep<S> {
    /// The index that is read.
    pub index: u32,
    /// What is written: that entry, and in LZ78 the token's symbol. LZW's clear and end code write nothing.
    pub symbols: Vec<S>,
    /// What the dictionary learns: in LZ78 these symbols, and in LZW the previous phrase with the first of them.
    pub change: Change,
}

/// From an index to its phrase.
pub(crate) struct Dictionary<S> {
    /// The indexes that are there from the start. They stand for `symbols`, or else for the empty phrase.
    given: Range<u32>,
    symbols: Vec<S>,
    /// The indexes that learned phrases may take.
    learnable: Range<u32>,
    /// Each learned phrase, as the index of its prefix and its last symbol.
    learned: Vec<(u32, S)>,
    when_full: WhenFull,
    leaves: Leaves,
}

impl<S: Symbol> Dictionary<S> {
    pub fn new(given: Range<u32>, symbols: &[S], learnable: Range<u32>, when_full: WhenFull) -> Self {
        let leaves = Leaves::default();
        Self { given, symbols: symbols.to_vec(), learnable, learned: Vec::new(), when_full, leaves }
    }

    /// The first index that is not defined.
    pub fn end(&self) -> u32 {
        self.learnable.start + self.learned.len() as u32
    }

    /// No learned phrase has this index or a higher one.
    pub fn limit(&self) -> u32 {
        self.learnable.end
    }

    pub fn is_full(&self) -> bool {
        self.end() >= self.learnable.end
    }

    /// What [`Self::end`] will be once another phrase has been offered.
    pub fn next_end(&self) -> u32 {
        match self.when_full {
            _ if !self.is_full() => self.end() + 1,
            WhenFull::Reset => self.learnable.start,
            WhenFull::Evict | WhenFull::Freeze => self.end(),
        }
    }

    /// Refuses an index that stands for no phrase while the dictionary ends before `end`.
    pub fn check(&self, index: u64, end: u32) -> Result<u32> {
        let is_defined =
            |index: &u32| self.given.contains(index) || (self.learnable.start..end).contains(index);
        u32::try_from(index)
            .ok()
            .filter(is_defined)
            .ok_or_else(|| self.undefined(index, end.saturating_sub(1)))
    }

    #[cold]
    fn undefined(&self, index: u64, last: u32) -> Error {
        let first = u64::from(self.given.start);
        Error::data(match index {
            _ if self.given.is_empty() => format!("there is no entry {index}; the alphabet is empty"),
            u64::MAX => format!("the index is too large; the dictionary ends at {last}"),
            _ if index < first => format!("there is no entry {index}; the dictionary starts at {first}"),
            _ if index > last.into() => format!("there is no entry {index}; the dictionary ends at {last}"),
            _ => format!("index {index} is reserved, and stands for no phrase"),
        })
    }

    fn learned(&self, index: u32) -> Option<(u32, S)> {
        self.learned.get(index.checked_sub(self.learnable.start)? as usize).copied()
    }

    /// Appends a phrase to `text`. Following its prefixes gives its symbols from the last to the first.
    pub fn spell(&self, mut index: u32, text: &mut Vec<S>) {
        let start = text.len();
        while let Some((prefix, last)) = self.learned(index) {
            text.push(last);
            index = prefix;
        }
        text.extend(self.symbols.get((index - self.given.start) as usize));
        text[start..].reverse();
    }

    /// Finds the index for a phrase that extends `prefix`. [`Self::enter`] must follow.
    pub fn make_room(&mut self, prefix: u32) -> Change {
        let first = self.learnable.start;
        if !self.is_full() {
            if self.when_full == WhenFull::Evict {
                self.leaves.add(prefix.checked_sub(first));
            }
            return Change::Added(self.end());
        }
        match self.when_full {
            WhenFull::Evict => match self.leaves.replace(prefix.checked_sub(first)) {
                Some(slot) => Change::Replaced(first + slot),
                None => Change::Refused,
            },
            WhenFull::Reset if !self.learned.is_empty() => self.reset(),
            WhenFull::Reset | WhenFull::Freeze => Change::Refused,
        }
    }

    pub fn enter(&mut self, change: Change, prefix: u32, last: S) {
        match change {
            Change::Added(_) => self.learned.push((prefix, last)),
            Change::Replaced(index) => self.learned[(index - self.learnable.start) as usize] = (prefix, last),
            _ => {}
        }
    }

    /// Offers the phrase that is `prefix` and then `last`.
    pub fn learn(&mut self, prefix: u32, last: S) -> Change {
        let change = self.make_room(prefix);
        self.enter(change, prefix, last);
        change
    }

    pub fn reset(&mut self) -> Change {
        self.learned.clear();
        self.leaves = Leaves::default();
        Change::Reset
    }
}

/// An encoder's dictionary, which also leads from a phrase to its index.
pub(super) struct Trie<S> {
    pub dictionary: Dictionary<S>,
    indexes: HashMap<(u32, S), u32>,
}

impl<S: Symbol> Trie<S> {
    pub fn new(dictionary: Dictionary<S>) -> Self {
        Self { dictionary, indexes: HashMap::default() }
    }

    /// The index of the phrase that is `prefix` and then `last`, if that is known.
    pub fn find(&self, prefix: u32, last: S) -> Option<u32> {
        self.indexes.get(&(prefix, last)).copied()
    }

    pub fn learn(&mut self, prefix: u32, last: S) -> Change {
        let change = self.dictionary.make_room(prefix);
        if let Some(index) = change.new_index() {
            if let Some(evicted) = self.dictionary.learned(index) {
                self.indexes.remove(&evicted);
            }
            self.indexes.insert((prefix, last), index);
        } else if change == Change::Reset {
            self.indexes.clear();
        }
        self.dictionary.enter(change, prefix, last);
        change
    }
}
