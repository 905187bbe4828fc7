//! The dictionary as it stands after any token, worked out from the recorded steps.

use std::ops::Range;

use super::step::PhraseStep;
use crate::algorithms::lz78::Change;
use crate::base::SymbolId;
use crate::codec::Trace;
use crate::codec::scheme::{Direction, Run, Steps};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DictionaryCodec {
    Lz78,
    Binary,
    Lzw,
}

/// The dictionary before the first token.
pub struct InitialDictionary {
    /// The entries to list, each with its index. `None` is the empty phrase.
    pub entries: Vec<(u32, Option<SymbolId>)>,
    /// All indexes that are taken, listed or not.
    pub indexes: Range<u32>,
    pub has_fixed_width: bool,
}

/// A phrase that a step offers to the dictionary.
#[derive(Clone)]
pub struct NewPhrase {
    /// The index of the entry that it extends by one symbol.
    pub prefix: u32,
    /// Where it stands in the message.
    pub text: Range<usize>,
    pub token: usize,
}

/// All that happens at one token.
#[derive(Clone)]
pub struct PhraseEvent {
    pub step: PhraseStep,
    /// The symbols that the index stands for. There are none for LZW's clear code and end code.
    pub known: Range<usize>,
    /// Those, and the symbol after them if the step looks at it.
    pub read: Range<usize>,
    pub offered: Option<NewPhrase>,
    /// The phrase that made room for the new one.
    pub evicted: Option<Range<usize>>,
    /// Whether the index is wider than the one before.
    pub is_wider: bool,
    /// Whether a decoder gets this index before it has made the entry.
    pub is_not_yet_defined: bool,
}

pub struct DictionaryHistory {
    pub codec: DictionaryCodec,
    pub direction: Direction,
    pub initial: InitialDictionary,
    pub steps: Steps<PhraseStep>,
    /// Each new entry's index with the token that makes it, sorted.
    makers: Vec<(u32, u32)>,
    /// How many learned entries there are after each token. A reset counts from the token after it.
    sizes: Vec<u32>,
    resets: Vec<usize>,
}

impl DictionaryHistory {
    pub fn new(codec: DictionaryCodec, mut initial: InitialDictionary, run: Run<PhraseStep>) -> Self {
        initial.entries.sort_unstable();
        let mut makers = Vec::new();
        let mut sizes = Vec::new();
        let mut resets = Vec::new();
        let mut size = 0;
        for (token, step) in run.steps.iter().enumerate() {
            makers.extend(step.change.new_index().map(|index| (index, token as u32)));
            size += u32::from(matches!(step.change, Change::Added(_)));
            sizes.push(size);
            if step.change == Change::Reset {
                resets.push(token);
                size = 0;
            }
        }
        makers.sort();
        Self { codec, direction: run.direction, initial, steps: run.steps, makers, sizes, resets }
    }

    /// An LZW decoder makes each entry one step after the encoder did.
    pub fn is_late(&self) -> bool {
        self.codec == DictionaryCodec::Lzw && self.direction == Direction::Decoding
    }

    fn offered(&self, trace: &Trace, token: usize) -> Option<NewPhrase> {
        if self.steps[token].change == Change::Nothing || trace.get(token)?.input.is_empty() {
            return None;
        }
        let reader = token.checked_sub(self.is_late().into())?;
        let mut text = trace.get(reader)?.input;
        text.end += usize::from(self.codec == DictionaryCodec::Lzw);
        Some(NewPhrase { prefix: self.steps[reader].index, text, token })
    }

    pub fn event(&self, trace: &Trace, token: usize) -> Option<PhraseEvent> {
        let text = trace.get(token)?.input;
        let step = self.steps[token];
        let previous = token.checked_sub(1).map(|previous| self.steps[previous]);
        let offered = self.offered(trace, token);
        let evicted = match step.change {
            Change::Replaced(index) => {
                self.maker(index, token - 1).and_then(|maker| self.offered(trace, maker))
            }
            _ => None,
        };
        let maker = if self.is_late() { Some(step) } else { previous };
        let is_newest = maker.is_some_and(|maker| maker.change.new_index() == Some(step.index));
        Some(PhraseEvent {
            step,
            known: text.start..text.end - usize::from(step.has_symbol),
            read: text.start..text.end.max(offered.as_ref().map_or(0, |offered| offered.text.end)),
            offered,
            evicted: evicted.map(|evicted| evicted.text),
            is_wider: previous.is_some_and(|previous| previous.width < step.width),
            is_not_yet_defined: self.codec == DictionaryCodec::Lzw && is_newest,
        })
    }

    /// How many entries the dictionary holds after this token.
    pub fn entry_count(&self, token: usize) -> usize {
        self.initial.indexes.len() + self.sizes[token] as usize
    }

    /// How many of them have a row. Bytes that never occur would only be clutter.
    pub fn row_count(&self, token: usize) -> usize {
        self.initial.entries.len() + self.sizes[token] as usize
    }

    /// The last token that sees the same dictionary as this one, with no reset between.
    pub fn last_before_reset(&self, token: usize) -> usize {
        let next = self.resets.partition_point(|&reset| reset < token);
        self.resets.get(next).copied().unwrap_or(self.sizes.len() - 1)
    }

    pub fn row_of(&self, index: u32) -> usize {
        match index.checked_sub(self.initial.indexes.end) {
            Some(learned) => self.initial.entries.len() + learned as usize,
            None => self.initial.entries.partition_point(|&(given, _)| given < index),
        }
    }

    /// The learned phrase in a row after this token or, if the row is still empty, the next one. With its index.
    pub fn learned(&self, trace: &Trace, row: usize, token: usize) -> Option<(u32, NewPhrase)> {
        let index = self.initial.indexes.end + row.checked_sub(self.initial.entries.len())? as u32;
        let until = if row < self.row_count(token) { token } else { self.last_before_reset(token) };
        Some((index, self.offered(trace, self.maker(index, until)?)?))
    }

    /// The last token, up to `until`, that has made the entry with this index.
    fn maker(&self, index: u32, until: usize) -> Option<usize> {
        let count = self.makers.partition_point(|&maker| maker <= (index, until as u32));
        let &(made, token) = self.makers[..count].last()?;
        (made == index).then_some(token as usize)
    }
}
