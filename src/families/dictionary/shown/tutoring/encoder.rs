//! The questions for an encoder, and the replies to its tokens.

use super::known::{KnownEntry, RuledRun};
use super::sending::Sending;
use super::written::{self, WrittenPair};
use crate::codec::exhibit::View;
use crate::codec::tutoring::{Question, Reply, WrittenStep, phrase, typed};
use crate::codec::{Token, write_digits};
use crate::families::dictionary::shown::history::DictionaryCodec;

impl RuledRun {
    fn notation(&self, view: &View, token: &Token) -> String {
        if self.history.codec != DictionaryCodec::Binary {
            return (view.label)(token);
        }
        let mut digits = String::new();
        write_digits(view.payload.reader_of(token.bits.clone()), &mut digits);
        digits
    }

    fn sending<'a>(&'a self, view: &'a View, token: &'a Token) -> Sending<'a> {
        let known = self.known_before(view, token.index);
        Sending { history: &self.history, view, token, known, notation: self.notation(view, token) }
    }

    /// In binary LZ the work lies in writing the index, so it is not picked.
    pub fn offers_choices(&self, view: &View) -> bool {
        !view.is_decoding && self.history.codec != DictionaryCodec::Binary
    }

    /// The token that sends this entry. In LZ78 it has the symbol that follows so many, whether they agree or not.
    fn choice(&self, view: &View, token: &Token, entry: &KnownEntry) -> String {
        if self.history.codec == DictionaryCodec::Lzw {
            return entry.index.to_string();
        }
        let after = token.input.start + entry.length();
        let end = view.input.message.len();
        format!("({},{})", entry.index, phrase::spelled(view.input, after.min(end)..end.min(after + 1)))
    }

    pub fn token_question(&self, view: &View, token: &Token) -> Question {
        let (prompt, form, then) = match self.history.codec {
            DictionaryCodec::Lzw => ("Which index is sent next?", "", "The newest entry counts too."),
            DictionaryCodec::Lz78 => (
                "Which token is sent next?",
                "(index,symbol)",
                "Send that phrase's index, and the symbol after it.",
            ),
            DictionaryCodec::Binary => (
                "Which word is sent next?",
                "the bits",
                "Send that phrase's index in binary, and the bit after it.",
            ),
        };
        let hint = if token.input.is_empty() {
            "Not every index stands for a phrase: see the line above the dictionary.".to_owned()
        } else if self.is_sent_alone(token) {
            "The first word has a rule of its own: see the line above the dictionary.".to_owned()
        } else {
            format!("Read on in the message for as long as what you have read is in the dictionary. {then}")
        };
        let mut choices = Vec::new();
        if self.offers_choices(view) {
            let known = self.known_before(view, token.index);
            choices = known.entries.iter().map(|entry| self.choice(view, token, entry)).collect();
        }
        Question {
            prompt: prompt.to_owned(),
            form: form.to_owned(),
            answer: self.notation(view, token),
            hint,
            explanation: self.caption(view, token.index),
            picks: usize::from(!choices.is_empty()),
            choices,
        }
    }

    fn is_sent_alone(&self, token: &Token) -> bool {
        self.history.codec == DictionaryCodec::Binary
            && token.index == 0
            && !self.history.initial.has_fixed_width
    }

    /// A usual slip in the length of a word of binary LZ.
    fn slip_in_word(&self, step: &Sending, text: &str) -> Option<String> {
        let digits = typed::digits(text, 2).filter(|_| self.history.codec == DictionaryCodec::Binary)?;
        if self.is_sent_alone(step.token) {
            return None;
        }
        let entry_count = (!self.history.initial.has_fixed_width).then_some(step.known.end);
        written::slip_in_word(
            step.view,
            step.token,
            self.history.steps[step.token.index],
            entry_count,
            &digits,
        )
    }

    fn read(&self, view: &View, token: &Token, text: &str) -> Option<WrittenPair> {
        WrittenPair::read(self.history.codec, view, text, self.history.steps[token.index].width)
    }

    pub fn reply_to_token(&self, view: &View, token: &Token, text: &str) -> Reply {
        let step = self.sending(view, token);
        if let Some(reason) = self.slip_in_word(&step, text) {
            return Reply::Wrong(reason);
        }
        match (self.read(view, token, text), self.history.codec) {
            (Some(written), _) if step.is_right(&written) => Reply::Right,
            (Some(_), _) if token.input.is_empty() => Reply::Wrong(self.caption(view, token.index)),
            (Some(written), _) => {
                Reply::Wrong(step.slip(&written, &[]).unwrap_or_else(|| step.misfit(&written)))
            }
            (None, DictionaryCodec::Lzw) => {
                Reply::Unreadable("Type one index, or pick its entry.".to_owned())
            }
            (None, DictionaryCodec::Lz78) => {
                Reply::Unreadable("Write one token, as (index,symbol).".to_owned())
            }
            (None, DictionaryCodec::Binary) if typed::digits(text, 2).is_some() => {
                Reply::Wrong(self.caption(view, token.index))
            }
            (None, DictionaryCodec::Binary) => {
                Reply::Unreadable("Write the word in the digits 0 and 1.".to_owned())
            }
        }
    }

    pub fn slip_in_encoding(&self, view: &View, written: &WrittenStep) -> Option<String> {
        let token = view.trace.get(written.token).filter(|token| !token.input.is_empty())?;
        let step = self.sending(view, &token);
        if written.rest.is_empty() {
            return step.dropped_end();
        }
        let rest = written::indexes(self.history.codec, view, written.rest);
        self.slip_in_word(&step, written.got)
            .or_else(|| step.slip(&self.read(view, &token, written.got)?, &rest))
    }
}
