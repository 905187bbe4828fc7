//! The slips of LZW's decoder that run through a whole answer. One is named only if decoding with it gives that.

use std::collections::BTreeMap;

use super::known::RuledRun;
use crate::base::SymbolId;
use crate::codec::exhibit::View;
use crate::codec::tutoring::phrase;

#[derive(Clone, Copy, PartialEq, Eq)]
enum DecodingHabit {
    EntersWholePhrase,
    EntersLastSymbol,
    /// An index that is not yet defined is taken for the last phrase twice.
    DoublesLastPhrase,
}

impl RuledRun {
    /// `answer` is the whole message as it was written.
    pub fn decoding_habit(&self, view: &View, answer: &[SymbolId]) -> Option<String> {
        use DecodingHabit::{DoublesLastPhrase, EntersLastSymbol, EntersWholePhrase};
        if !self.history.is_late() {
            return None;
        }
        let habits = [DoublesLastPhrase, EntersWholePhrase, EntersLastSymbol];
        let (habit, token) =
            habits.into_iter().find_map(|habit| Some((habit, self.first_spoiled(view, habit, answer)?)))?;
        let step = self.receiving(view, token)?;
        let added = match habit {
            DoublesLastPhrase => return Some(step.look_up()),
            EntersWholePhrase => "all of it",
            EntersLastSymbol => "its last",
        };
        let entry = phrase::quoted(view.input, step.token.input.clone());
        Some(format!(
            "A new entry is one phrase and the first symbol of the next, not {added}. So entry {} is {entry}.",
            step.event.step.index
        ))
    }

    /// The first token whose phrase the habit changes, if decoding with it gives the answer.
    fn first_spoiled(&self, view: &View, habit: DecodingHabit, answer: &[SymbolId]) -> Option<usize> {
        let mut entries: BTreeMap<u32, Vec<SymbolId>> = BTreeMap::new();
        for &(index, symbol) in &self.history.initial.entries {
            entries.insert(index, Vec::from_iter(symbol));
        }
        let mut rest = answer;
        let mut previous = Vec::new();
        let mut spoiled = None;
        for token in view.trace.iter().filter(|token| !token.input.is_empty()) {
            let step = self.history.steps[token.index];
            let phrase = match step.change.new_index() == Some(step.index) {
                true if habit == DecodingHabit::DoublesLastPhrase => previous.repeat(2),
                true => [&previous[..], previous.get(..1)?].concat(),
                false => entries.get(&step.index)?.clone(),
            };
            rest = rest.strip_prefix(&phrase[..])?;
            if !view.input.message.slice(token.input.clone()).eq(phrase.iter().copied()) {
                spoiled = spoiled.or(Some(token.index));
            }
            if let Some(index) = step.change.new_index() {
                let added = match habit {
                    DecodingHabit::EntersWholePhrase => &phrase[..],
                    DecodingHabit::EntersLastSymbol => &phrase[phrase.len() - 1..],
                    DecodingHabit::DoublesLastPhrase => &phrase[..1],
                };
                entries.insert(index, [&previous[..], added].concat());
            }
            previous = phrase;
        }
        spoiled.filter(|_| rest.is_empty())
    }
}
