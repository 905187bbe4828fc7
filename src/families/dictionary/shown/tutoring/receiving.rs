//! What a decoder's step comes to, and its usual slips: in the phrase, and in the entry that LZW completes.

use std::ops::Range;

use super::known::{EntryText, KnownDictionary};
use crate::base::SymbolId;
use crate::codec::Token;
use crate::codec::exhibit::View;
use crate::codec::tutoring::{phrase, typed};
use crate::families::dictionary::shown::history::{DictionaryHistory, PhraseEvent};

/// One step of a decoder that writes a phrase.
pub struct Receiving<'a> {
    pub history: &'a DictionaryHistory,
    pub view: &'a View<'a>,
    pub token: Token,
    pub event: PhraseEvent,
    pub known: KnownDictionary,
}

impl Receiving<'_> {
    fn quoted(&self, positions: Range<usize>) -> String {
        phrase::quoted(self.view.input, positions)
    }

    fn symbols(&self, positions: Range<usize>) -> Vec<SymbolId> {
        self.view.input.message.slice(positions).collect()
    }

    /// The phrase before this one, which LZW's new entry extends.
    fn previous(&self) -> Range<usize> {
        let here = self.token.input.start;
        self.event.offered.as_ref().map_or(here, |new| new.text.start)..here
    }

    /// How LZW finds the phrase. It does not tell the new entry, which is asked for next.
    pub fn look_up(&self) -> String {
        let index = self.event.step.index;
        let here = self.token.input.start;
        let whole = self.quoted(self.token.input.clone());
        if self.event.is_not_yet_defined {
            let (previous, first) = (self.quoted(self.previous()), self.quoted(here..here + 1));
            return format!(
                "Entry {index} is not yet defined, so it is the one being made: the last phrase and its own first symbol, {previous} + {first} = {whole}."
            );
        }
        format!("Entry {index} is {whole}.")
    }

    /// The usual slip that explains a phrase. `is_written` says whether the answer has these symbols for it.
    pub fn slip(&self, is_written: impl Fn(&[SymbolId]) -> bool) -> Option<String> {
        let PhraseEvent { step, known, .. } = self.event.clone();
        let index = step.index;
        let (entry, symbol) = (self.symbols(known.clone()), self.symbols(known.end..self.token.input.end));
        let is_slip = |symbols: Vec<SymbolId>| {
            symbols != self.symbols(self.token.input.clone()) && is_written(&symbols)
        };
        if self.event.is_not_yet_defined {
            let previous = self.symbols(self.previous());
            let with_last = [&previous[..], &previous[previous.len().saturating_sub(1)..]].concat();
            let guesses = [Vec::new(), previous.repeat(2), previous, with_last];
            return guesses.into_iter().any(is_slip).then(|| self.look_up());
        }
        let right = if known.is_empty() { "the empty phrase".to_owned() } else { self.quoted(known.clone()) };
        let own = self.quoted(known.end..self.token.input.end);
        if step.has_symbol && !entry.is_empty() {
            if is_slip(entry.clone()) {
                return Some(format!(
                    "Entry {index} is {right}, and the token's own symbol {own} follows it."
                ));
            }
            if is_slip(symbol.clone()) {
                return Some(format!(
                    "Before its own symbol {own}, the token stands for entry {index}, {right}."
                ));
            }
            if is_slip([&symbol[..], &entry[..]].concat()) {
                return Some(format!(
                    "Entry {index}, {right}, comes first, and the token's own symbol {own} after it."
                ));
            }
        }
        for other in [index.wrapping_sub(1), index + 1] {
            if let Some(other) = self.known.entry(other as usize)
                && let Some(symbols) = other.symbols(self.view)
                && is_slip([&symbols[..], &symbol[..]].concat())
            {
                return Some(format!(
                    "Entry {index} is {right}. It is entry {} that is {}.",
                    other.index,
                    other.quoted(self.view)
                ));
            }
        }
        None
    }

    /// Where LZW's entry comes from. In a whole answer, a wrong entry shows only when it is used.
    pub fn origin(&self) -> Option<String> {
        if !self.history.is_late() {
            return None;
        }
        if self.event.is_not_yet_defined {
            return Some(self.look_up());
        }
        let index = self.event.step.index;
        let EntryText::Learned(new) = &self.known.entry(index as usize)?.text else { return None };
        let Range { start, end } = new.text;
        Some(format!(
            "Entry {index} is {}: the phrase {} of step {}, and the first symbol of the phrase after it, {}.",
            self.quoted(start..end),
            self.quoted(start..end - 1),
            new.token,
            self.quoted(end - 1..end)
        ))
    }

    /// The entry that LZW completes at this step, as a sum.
    fn entry_sum(&self) -> String {
        let Range { start, end: here } = self.previous();
        format!(
            "{} + {} = {}",
            self.quoted(start..here),
            self.quoted(here..here + 1),
            self.quoted(start..here + 1)
        )
    }

    pub fn entry_explanation(&self) -> String {
        let whole = self.quoted(self.token.input.clone());
        format!("The new entry is the phrase before, and the first symbol of {whole}: {}.", self.entry_sum())
    }

    pub fn wrong_entry(&self, text: &str) -> String {
        let Some(written) = typed::symbols(self.view.input.alphabet, text) else {
            return self.entry_explanation();
        };
        let previous = self.symbols(self.previous());
        let current = self.symbols(self.token.input.clone());
        let (before, now) = (self.quoted(self.previous()), self.quoted(self.token.input.clone()));
        let is = |first: &[SymbolId], second: &[SymbolId]| written == [first, second].concat();
        let fault = if is(&previous, &current) {
            format!("Only the first symbol of {now} is added, and not all of it")
        } else if is(&previous, &current[current.len() - 1..]) {
            format!("It is the first symbol of {now} that is added, and not its last")
        } else if written == previous {
            format!("{before} is known already. The new entry is one symbol longer")
        } else if written.starts_with(&current) && !written.starts_with(&previous) {
            format!("A decoder is one step late, so the entry starts with the phrase before {now}")
        } else {
            return self.entry_explanation();
        };
        format!("{fault}: {}.", self.entry_sum())
    }
}
