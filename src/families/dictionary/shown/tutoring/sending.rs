//! Compares a written token with the one that the encoder sends, and names the usual slips.

use super::known::{EntryText, KnownDictionary, KnownEntry};
use super::written::WrittenPair;
use crate::base::{SymbolId, shortened};
use crate::codec::Token;
use crate::codec::exhibit::View;
use crate::codec::tutoring::phrase;
use crate::families::dictionary::shown::history::{DictionaryCodec, DictionaryHistory};
use crate::families::dictionary::step::PhraseStep;

/// One step of an encoder that sends a phrase, and not the clear code or the end code.
pub struct Sending<'a> {
    pub history: &'a DictionaryHistory,
    pub view: &'a View<'a>,
    pub token: &'a Token,
    pub known: KnownDictionary,
    /// The right token, as it is written.
    pub notation: String,
}

impl Sending<'_> {
    pub fn is_right(&self, written: &WrittenPair) -> bool {
        written.index == self.index() && written.symbol.is(self.symbol())
    }

    /// The usual slip that leads to this token. `rest` has the indexes of a whole answer from this token on. It is
    /// empty in practice, where the dictionary is in sight and so cannot be misnumbered.
    pub fn slip(&self, written: &WrittenPair, rest: &[usize]) -> Option<String> {
        if written.index == self.index() {
            return self.wrong_symbol(written);
        }
        if let Some(reason) = self.other_numbering(written, rest).or_else(|| self.cut_as_lz78(rest)) {
            return Some(reason);
        }
        let Some(entry) = self.known.entry(written.index) else { return Some(self.undefined(written.index)) };
        let here = self.token.input.start;
        if self.stands_for_text_at(here, entry, written) {
            return Some(self.other_phrase(entry));
        }
        // A slip in the cutting changes how many tokens there are, and one in the numbering does not.
        let is_cut_alike = rest.len() == self.history.steps.len() - self.token.index;
        self.entry_left_out(written, rest)
            .or_else(|| self.wrong_start(entry, written).filter(|_| !is_cut_alike))
    }

    /// Why a token does not stand for what comes next.
    pub fn misfit(&self, written: &WrittenPair) -> String {
        let here = self.token.input.start;
        match self.known.entry(written.index) {
            Some(entry) if entry.stands_at(self.view, here) => self.other_phrase(entry),
            Some(entry) => {
                let end = self.view.input.message.len().min(here + entry.length());
                let goes = if end < here + entry.length() { "ends" } else { "goes on" };
                let ahead = phrase::quoted(self.view.input, here..end);
                let named = entry.quoted(self.view);
                format!("{} is {named}, but the message {goes} with {ahead}. {}", entry.index, self.finding())
            }
            None => self.undefined(written.index),
        }
    }

    /// For an answer that ends just before the last token.
    pub fn dropped_end(&self) -> Option<String> {
        let is_last = self.token.index + 1 == self.history.steps.len();
        let makes_entry = self.step().change.new_index().is_some();
        let phrase = phrase::quoted(self.view.input, self.token.input.clone());
        (is_last && !makes_entry).then(|| {
            format!(
                "The last phrase, {phrase}, is missing. It makes no new entry, but it is sent too: {}.",
                self.shown()
            )
        })
    }

    pub fn step(&self) -> PhraseStep {
        self.history.steps[self.token.index]
    }

    pub fn index(&self) -> usize {
        self.step().index as usize
    }

    pub fn is_lzw(&self) -> bool {
        self.history.codec == DictionaryCodec::Lzw
    }

    /// Where the phrase of the right index ends.
    fn known_end(&self) -> usize {
        self.token.input.end - usize::from(self.step().has_symbol)
    }

    pub fn symbol(&self) -> Option<SymbolId> {
        self.step().has_symbol.then(|| self.view.input.message.get(self.known_end()))
    }

    fn symbol_at(&self, position: usize) -> Option<SymbolId> {
        phrase::symbol_at(self.view.input, position)
    }

    fn quoted_symbol(&self, position: usize) -> String {
        phrase::quoted_symbol(self.view.input, position)
    }

    /// The phrase of the right index.
    pub fn longest(&self) -> String {
        phrase::quoted(self.view.input, self.token.input.start..self.known_end())
    }

    fn shown(&self) -> String {
        shortened(&self.notation, 24)
    }

    fn finding(&self) -> String {
        if self.known_end() == self.token.input.start {
            format!("The token is {}.", self.shown())
        } else {
            format!("The phrase to send is {}, entry {}.", self.longest(), self.index())
        }
    }

    /// Whether a decoder would turn the token into the text that starts there.
    fn stands_for_text_at(&self, start: usize, entry: &KnownEntry, written: &WrittenPair) -> bool {
        entry.stands_at(self.view, start)
            && (self.is_lzw() || written.symbol.is(self.symbol_at(start + entry.length())))
    }

    fn wrong_symbol(&self, written: &WrittenPair) -> Option<String> {
        let after = self.known_end();
        let (longest, symbol) = (self.longest(), &written.symbol);
        Some(if self.is_right(written) {
            return None;
        } else if self.symbol().is_none() && self.symbol_at(after).is_some() {
            format!("The first bit is sent alone: {}.", self.shown())
        } else if self.symbol().is_none() {
            format!("The message ends with {longest}, so no symbol follows the index: {}.", self.shown())
        } else if after == self.token.input.start {
            format!(
                "The index is right. The symbol is the next one of the message, {}.",
                self.quoted_symbol(after)
            )
        } else if symbol.is_missing() {
            format!(
                "The index of {longest} is right. The token also holds the symbol after it, {}.",
                self.quoted_symbol(after)
            )
        } else if symbol.is(self.symbol_at(after - 1)) {
            format!(
                "{} is the last symbol of the known phrase {longest}. The token holds the one after it, {}.",
                symbol.shown,
                self.quoted_symbol(after)
            )
        } else {
            format!(
                "The index of {longest} is right, but the symbol after it is {}, not {}.",
                self.quoted_symbol(after),
                symbol.shown
            )
        })
    }

    /// The entry does come next in the message, but it is not the one that is sent.
    fn other_phrase(&self, entry: &KnownEntry) -> String {
        let ends_message = |end: usize| self.symbol_at(end).is_none();
        let own_end = self.token.input.start + entry.length();
        let whole = phrase::quoted(self.view.input, self.token.input.clone());
        if own_end > self.known_end() {
            let rule = "Here a known last phrase is sent as its prefix and its last symbol";
            return format!(
                "The message does end in entry {}, {whole}. {rule}: {}.",
                entry.index,
                self.shown()
            );
        }
        if !self.is_lzw() && ends_message(self.known_end()) && ends_message(own_end + 1) {
            let rule = "Here a known last phrase is sent as its index alone";
            return format!(
                "The message ends in {whole}, which is entry {} already. {rule}: {}.",
                self.index(),
                self.shown()
            );
        }
        let made = match self.known.entry(self.index()).map(|entry| &entry.text) {
            Some(EntryText::Learned(new)) if new.token + 1 == self.token.index => {
                format!(" It is entry {}, which the step before has just made.", self.index())
            }
            Some(EntryText::Learned(new)) => {
                format!(" It is entry {}, made at step {}.", self.index(), new.token + 1)
            }
            _ => String::new(),
        };
        let (own, longest) = (entry.quoted(self.view), self.longest());
        format!("{} is {own}, but the longer {longest} is in the dictionary too.{made}", entry.index)
    }

    fn undefined(&self, index: usize) -> String {
        let first = self.history.initial.indexes.start as usize;
        let new = self.history.event(self.view.trace, self.token.index).and_then(|event| event.offered);
        let fault = match new {
            Some(new) if self.step().change.new_index().is_some_and(|made| made as usize == index) => {
                let entry = phrase::quoted(self.view.input, new.text);
                format!("Entry {index} does not exist yet: it is {entry}, which this very step makes.")
            }
            _ if index < first => {
                format!("There is no entry {index}: the entries are numbered from {first}.")
            }
            _ if index >= self.known.end as usize => {
                format!("Entry {index} does not exist yet: the dictionary ends at {}.", self.known.end - 1)
            }
            _ => format!("{index} stands for no phrase of this message."),
        };
        format!("{fault} {}", self.finding())
    }

    /// LZW's next symbol is taken as sent, or LZ78's as not sent.
    fn wrong_start(&self, entry: &KnownEntry, written: &WrittenPair) -> Option<String> {
        let here = self.token.input.start;
        let before = self
            .view
            .trace
            .get(self.token.index.checked_sub(1)?)
            .filter(|before| !before.input.is_empty())?;
        let start = if self.is_lzw() { here + 1 } else { before.input.end - 1 };
        let is_longest =
            self.known.longest_at(self.view, start).is_some_and(|longest| longest.index == entry.index);
        if !is_longest || !self.stands_for_text_at(start, entry, written) {
            return None;
        }
        Some(if self.is_lzw() {
            let (own, next) = (entry.quoted(self.view), self.quoted_symbol(here));
            format!(
                "{} is {own}, which skips {next}. Unlike LZ78, LZW does not send the symbol that ends a new entry: it starts the next phrase.",
                entry.index
            )
        } else {
            let (sent, next) = (self.quoted_symbol(start), self.quoted_symbol(here));
            format!(
                "This token starts at {sent}, which the one before has already sent. The next phrase starts after it, with {next}."
            )
        })
    }
}
