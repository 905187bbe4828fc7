//! The dictionary as it stands after any token, worked out from the recorded steps.

use std::ops::Range;
use std::sync::OnceLock;

use crate::algorithms::lz78::Change;
use crate::base::SymbolId;
use crate::codec::Trace;
use crate::codec::exhibit::View;
use crate::codec::scheme::{Direction, Run, Steps};
use crate::families::dictionary::step::PhraseStep;

/// So many of the phrases that have ever extended one entry are looked at. Evictions can make them millions.
const MAX_EXTENSIONS: usize = 512;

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
    /// No learned phrase has this index or a higher one.
    pub limit: u32,
    pub has_fixed_width: bool,
}

/// One entry. After an eviction or a reset, another has the same index.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Entry {
    pub index: u32,
    /// The token that makes it, unless it is there from the start.
    pub made_at: Option<usize>,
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
    /// The index of each new entry's prefix with the token that makes the entry, sorted. Only the trie needs it.
    prefixes: OnceLock<Vec<(u32, u32)>>,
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
        let prefixes = OnceLock::new();
        Self { codec, direction: run.direction, initial, steps: run.steps, makers, sizes, resets, prefixes }
    }

    /// An LZW decoder makes each entry one step after the encoder did.
    pub fn is_late(&self) -> bool {
        self.codec == DictionaryCodec::Lzw && self.direction == Direction::Decoding
    }

    /// The token after which the dictionary is shown. With nothing selected it is the last that adds to it,
    /// unless that lies far back.
    pub fn shown_token(&self, view: &View) -> Option<usize> {
        let last = view.written.checked_sub(1);
        let is_telling = |&token: &usize| self.steps[token].change != Change::Nothing;
        view.current.or_else(|| (0..view.written).rev().take(3).find(is_telling)).or(last)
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

    /// The index that the next new entry will take, unless the dictionary is full.
    pub fn next_free(&self, token: usize) -> Option<u32> {
        Some(self.end_after(token)).filter(|&index| index < self.initial.limit)
    }

    /// The first index that is not defined after this token.
    pub fn end_after(&self, token: usize) -> u32 {
        let learned = if self.steps[token].change == Change::Reset { 0 } else { self.sizes[token] };
        self.initial.indexes.end + learned
    }

    /// The entry that a late decoder begins with this token's phrase, and completes at the next.
    pub fn open_index(&self, trace: &Trace, token: usize) -> Option<u32> {
        self.next_free(token)
            .filter(|_| self.is_late() && trace.get(token).is_some_and(|token| !token.input.is_empty()))
    }

    /// The entry that has this index after this token.
    pub fn entry(&self, index: u32, token: usize) -> Entry {
        Entry { index, made_at: self.maker(index, token) }
    }

    /// The entry whose index a token sends. The clear code and the end code are none.
    pub fn sent_entry(&self, trace: &Trace, token: usize) -> Option<Entry> {
        trace.get(token).filter(|token| !token.input.is_empty())?;
        Some(self.entry(self.steps[token].index, token))
    }

    /// The entry that this one extends by a symbol.
    pub fn prefix_of(&self, entry: Entry) -> Option<Entry> {
        let reader = entry.made_at? - usize::from(self.is_late());
        Some(self.entry(self.steps[reader].index, reader))
    }

    /// `None` for the empty phrase, and for an entry that is never completed.
    pub fn last_symbol(&self, view: &View, entry: Entry) -> Option<SymbolId> {
        match entry.made_at {
            None => self.initial.entries.get(self.row_of(entry.index))?.1,
            Some(token) if token >= self.steps.len() => None,
            Some(token) => Some(view.input.message.get(self.offered(view.trace, token)?.text.end - 1)),
        }
    }

    /// The entries that extend this one by a symbol after this token, the newest first.
    pub fn extensions(&self, entry: Entry, token: usize) -> impl Iterator<Item = Entry> {
        let prefixes = self.prefixes.get_or_init(|| {
            let prefix = |token: u32| self.steps[token as usize - usize::from(self.is_late())].index;
            let mut prefixes: Vec<(u32, u32)> =
                self.makers.iter().map(|&(_, token)| (prefix(token), token)).collect();
            prefixes.sort_unstable();
            prefixes
        });
        let since = entry.made_at.map_or(self.first_after_reset(token), |made_at| made_at + 1);
        let start = prefixes.partition_point(|&made| made < (entry.index, since as u32));
        let end = prefixes.partition_point(|&made| made <= (entry.index, token as u32));
        prefixes[start..end.max(start)].iter().rev().take(MAX_EXTENSIONS).filter_map(move |&(_, made_at)| {
            let extension = self.entry(self.steps[made_at as usize].change.new_index()?, token);
            (extension.made_at == Some(made_at as usize)).then_some(extension)
        })
    }

    /// The first token that sees the same dictionary as this one, with no reset between.
    pub fn first_after_reset(&self, token: usize) -> usize {
        let earlier = self.resets.partition_point(|&reset| reset < token);
        self.resets[..earlier].last().map_or(0, |reset| reset + 1)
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
