//! The questions for a decoder, and the replies to its phrases and entries.

use super::known::RuledRun;
use super::receiving::Receiving;
use crate::base::{SymbolId, counted, shortened};
use crate::codec::exhibit::View;
use crate::codec::tutoring::{Question, Reply, WrittenStep, phrase, typed};
use crate::families::dictionary::shown::history::DictionaryCodec;

impl RuledRun {
    pub fn receiving<'a>(&'a self, view: &'a View, token: usize) -> Option<Receiving<'a>> {
        Some(Receiving {
            history: &self.history,
            view,
            token: view.trace.get(token)?,
            event: self.history.event(view.trace, token)?,
            known: self.known_before(view, token),
        })
    }

    pub fn phrase_question(&self, view: &View, step: &Receiving) -> Question {
        let index = step.event.step.index;
        let (prompt, hint) = match self.history.codec {
            DictionaryCodec::Lzw => (
                format!("Which phrase does {index} stand for?"),
                match step.event.is_not_yet_defined {
                    true => format!(
                        "Entry {index} is still being made. It starts with the last phrase, so you know its first symbol, and that symbol also ends it."
                    ),
                    false => format!("Look up {index} in the dictionary."),
                },
            ),
            DictionaryCodec::Lz78 => (
                format!("What does {} add to the text?", shortened(&(view.label)(&step.token), 30)),
                format!(
                    "Look up {index} in the dictionary. The token's own symbol, if it has one, comes after that phrase."
                ),
            ),
            DictionaryCodec::Binary => (
                "Read the next word. Which bits does it add to the text?".to_owned(),
                format!(
                    "The index has {}. Look it up, and add the word's last bit, if it has one more.",
                    counted(step.event.step.width, "bit")
                ),
            ),
        };
        let answer = phrase::spelled(view.input, step.token.input.clone());
        Question {
            prompt,
            answer,
            hint,
            explanation: self.phrase_explanation(view, step),
            ..Question::default()
        }
    }

    fn phrase_explanation(&self, view: &View, step: &Receiving) -> String {
        if self.history.is_late() { step.look_up() } else { self.caption(view, step.token.index) }
    }

    pub fn entry_question(&self, view: &View, step: &Receiving) -> Option<Question> {
        Some(Question {
            prompt: format!("Which phrase becomes entry {}?", step.event.step.change.new_index()?),
            answer: phrase::spelled(view.input, step.event.offered.clone()?.text),
            hint: "The encoder entered the phrase before this one, with the symbol that came next. Now you know that symbol.".to_owned(),
            explanation: step.entry_explanation(),
            ..Question::default()
        })
    }

    pub fn reply_to_phrase(&self, view: &View, step: &Receiving, text: &str) -> Reply {
        phrase::reply_to_added(view.input, step.token.input.clone(), text, || {
            let written = typed::symbols(view.input.alphabet, text);
            let slip = step.slip(|symbols| written.as_deref() == Some(symbols));
            slip.unwrap_or_else(|| self.phrase_explanation(view, step))
        })
    }

    /// The entry may be written as in a working: `5 = ab`, or `a + b`.
    pub fn reply_to_entry(&self, view: &View, step: &Receiving, text: &str) -> Option<Reply> {
        let entry = step.event.offered.clone()?.text;
        if phrase::is_typed(view.input, entry.clone(), text) {
            return Some(Reply::Right);
        }
        let index = step.event.step.change.new_index()?.to_string();
        let after_index =
            text.strip_prefix(&index).map(|rest| rest.trim_start_matches([' ', '=', ':', '-', '>', '→']));
        let bare = after_index
            .filter(|rest| !rest.is_empty() && !view.input.alphabet.unit().is_number())
            .unwrap_or(text);
        let bare = bare.replace(" + ", "").replace('+', "");
        Some(phrase::reply(view.input, entry, &bare, || step.wrong_entry(&bare)))
    }

    /// A slip counts only if the right phrases follow it for a step more. One that changes the length of the
    /// text may show a token late.
    pub fn slip_in_decoding(&self, view: &View, written: &WrittenStep) -> Option<String> {
        let message = view.input.message;
        let step = self.receiving(view, written.token)?;
        let Some(rest) = typed::symbols(view.input.alphabet, written.rest) else { return step.origin() };
        let answer: Vec<SymbolId> = message.slice(0..step.token.input.start).chain(rest).collect();
        let end = view.trace.get(written.token + 1).map_or(message.len(), |next| next.input.end);
        let slip_at = |own: &Receiving| {
            let answer = &answer[own.token.input.start..];
            own.slip(|symbols| {
                let text: Vec<SymbolId> =
                    symbols.iter().copied().chain(message.slice(own.token.input.end..end)).collect();
                if end == message.len() { answer == text } else { answer.starts_with(&text) }
            })
        };
        let earlier = || {
            let before = self.receiving(view, written.token.checked_sub(1)?)?;
            Some(format!("The slip lies one token earlier. {}", slip_at(&before)?))
        };
        self.decoding_habit(view, &answer)
            .or_else(|| slip_at(&step))
            .or_else(earlier)
            .or_else(|| step.origin())
    }
}
