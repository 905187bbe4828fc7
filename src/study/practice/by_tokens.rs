//! The tutor of a codec that has none of its own. It asks for each token, or for what each decodes to.

use std::sync::Arc;

use crate::analysis::Analysis;
use crate::base::SymbolId;
use crate::codec::exhibit::View;
use crate::codec::tutoring::{Question, Reply, Tutor, WrittenStep, typed};
use crate::codec::{SolutionStep, Token};

pub struct ByTokens(pub Arc<Analysis>);

impl ByTokens {
    fn token(&self, index: usize) -> Option<Token> {
        self.0.token(self.0.trace().in_turn(index))
    }

    fn explanation(&self, token: &Token) -> String {
        self.0.caption(SolutionStep::Encode(token.index))
    }

    /// Whether the typed text is the token, or its symbols. `None` if it is nothing of that kind.
    fn is_right(&self, view: &View, token: &Token, text: &str) -> Option<bool> {
        if view.is_decoding {
            let symbols: Vec<SymbolId> = view.input.message.slice(token.input.clone()).collect();
            return Some(typed::symbols(view.input.alphabet, text) == Some(symbols));
        }
        let printed = self.0.notation(token);
        let plain = |text: &str| match self.0.recording.form().spelling.radix() {
            Some(radix) => Some(typed::digits(text, radix)?.to_uppercase()),
            None => Some(typed::unbracketed(text).replace(' ', "")),
        };
        Some(text == printed || Some(plain(text)?) == plain(&printed))
    }
}

impl Tutor for ByTokens {
    fn question_count(&self, view: &View) -> usize {
        view.trace.len()
    }

    fn question(&self, view: &View, index: usize) -> Question {
        let Some(token) = self.token(index) else { return Question::default() };
        let (prompt, answer) = match view.is_decoding {
            true => ("What is decoded next?", view.input.excerpt(token.input.clone())),
            false => ("What is written next?", self.0.notation(&token)),
        };
        Question {
            prompt: prompt.to_owned(),
            answer,
            hint: self.0.how(),
            explanation: self.explanation(&token),
            ..Question::default()
        }
    }

    fn reply(&self, view: &View, index: usize, text: &str) -> Reply {
        let Some(token) = self.token(index) else { return Reply::Right };
        match self.is_right(view, &token, text) {
            None => Reply::Unreadable("Write it in digits.".to_owned()),
            Some(true) => Reply::Right,
            Some(false) => {
                let written = WrittenStep { token: token.index, got: text, rest: text };
                let slip = self.0.recording.marker().and_then(|marker| marker.slip(view, &written));
                Reply::Wrong(slip.unwrap_or_else(|| self.explanation(&token)))
            }
        }
    }
}
