//! The dictionary as a student has it before one token.

use std::sync::Arc;

use crate::algorithms::lz78::Change;
use crate::base::{SymbolId, shortened};
use crate::codec::exhibit::View;
use crate::codec::tutoring::phrase;
use crate::families::dictionary::shown::captions::describe;
use crate::families::dictionary::shown::history::{DictionaryCodec, DictionaryHistory, NewPhrase};

/// The conventions that a student must be told, and that the steps so far do not show.
#[derive(Debug, Clone, Copy, Default)]
pub struct DictionaryRules {
    /// A last phrase that is known is sent as its index alone.
    pub ends_in_index: bool,
    /// The end code is the index after it.
    pub clear_code: Option<u32>,
    /// All 256 bytes are entries, of which only those in use are listed.
    pub starts_with_bytes: bool,
}

/// A run, and the rules under which it is worked.
pub struct RuledRun {
    pub history: Arc<DictionaryHistory>,
    pub rules: DictionaryRules,
}

impl RuledRun {
    pub fn known_before(&self, view: &View, token: usize) -> KnownDictionary {
        KnownDictionary::before(&self.history, self.rules, view, token)
    }

    /// Only in binary LZ does a student write the bits of an index, and need to hear of their number.
    pub fn caption(&self, view: &View, token: usize) -> String {
        let Some(mut event) = self.history.event(view.trace, token) else { return String::new() };
        event.is_wider &= self.history.codec == DictionaryCodec::Binary;
        describe(&self.history, view, token, event)
    }
}

pub enum EntryText {
    Empty,
    Symbol(SymbolId),
    /// It may be a bit that the message lacks.
    Bit(u8),
    Learned(NewPhrase),
}

pub struct KnownEntry {
    pub index: u32,
    pub text: EntryText,
}

impl KnownEntry {
    pub fn length(&self) -> usize {
        match &self.text {
            EntryText::Empty => 0,
            EntryText::Symbol(_) | EntryText::Bit(_) => 1,
            EntryText::Learned(new) => new.text.len(),
        }
    }

    /// `None` for a bit that the message lacks.
    pub fn symbols(&self, view: &View) -> Option<Vec<SymbolId>> {
        Some(match &self.text {
            EntryText::Empty => Vec::new(),
            EntryText::Symbol(symbol) => vec![*symbol],
            EntryText::Bit(bit) => vec![view.input.alphabet.find(&[*bit])?],
            EntryText::Learned(new) => view.input.message.slice(new.text.clone()).collect(),
        })
    }

    /// Whether the message has this phrase at that position.
    pub fn stands_at(&self, view: &View, position: usize) -> bool {
        let end = position + self.length();
        end <= view.input.message.len()
            && self.symbols(view).is_some_and(|symbols| view.input.message.slice(position..end).eq(symbols))
    }

    /// As a reason names it.
    pub fn quoted(&self, view: &View) -> String {
        match &self.text {
            EntryText::Empty => "the empty phrase".to_owned(),
            EntryText::Symbol(symbol) => format!("'{}'", shortened(&view.input.alphabet.label(*symbol), 10)),
            EntryText::Bit(bit) => format!("'{bit}'"),
            EntryText::Learned(new) => phrase::quoted(view.input, new.text.clone()),
        }
    }
}

pub struct KnownDictionary {
    /// In the order of their indexes.
    pub entries: Vec<KnownEntry>,
    /// The first index that is not defined.
    pub end: u32,
}

impl KnownDictionary {
    /// `token` may be the number of tokens, for the dictionary at the end.
    fn before(history: &DictionaryHistory, rules: DictionaryRules, view: &View, token: usize) -> Self {
        let mut entries = first_entries(history);
        // Which bytes are in use is known to a decoder only as far as it has read.
        if rules.starts_with_bytes && view.is_decoding {
            let read = &history.steps[..history.steps.len().min(token + 1)];
            entries.retain(|entry| read.iter().any(|step| step.index == entry.index));
        }
        let Some(last) = token.checked_sub(1).filter(|&last| history.steps[last].change != Change::Reset)
        else {
            return Self { entries, end: history.initial.indexes.end };
        };
        for row in history.initial.entries.len()..history.row_count(last) {
            if let Some((index, new)) = history.learned(view.trace, row, last) {
                entries.push(KnownEntry { index, text: EntryText::Learned(new) });
            }
        }
        Self { entries, end: history.end_after(last) }
    }

    pub fn entry(&self, index: usize) -> Option<&KnownEntry> {
        let row = self.entries.binary_search_by_key(&index, |entry| entry.index as usize).ok()?;
        Some(&self.entries[row])
    }

    /// The longest phrase that the message has at this position.
    pub fn longest_at(&self, view: &View, position: usize) -> Option<&KnownEntry> {
        self.entries.iter().filter(|entry| entry.stands_at(view, position)).max_by_key(|entry| entry.length())
    }
}

fn first_entries(history: &DictionaryHistory) -> Vec<KnownEntry> {
    let mut entries = Vec::new();
    if history.codec == DictionaryCodec::Binary {
        for (index, bit) in history.initial.indexes.clone().zip([0, 1]) {
            entries.push(KnownEntry { index, text: EntryText::Bit(bit) });
        }
    } else {
        for &(index, symbol) in &history.initial.entries {
            entries.push(KnownEntry { index, text: symbol.map_or(EntryText::Empty, EntryText::Symbol) });
        }
    }
    entries
}
