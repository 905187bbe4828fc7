//! Asks for the codewords of the message.

use std::ops::Range;
use std::sync::Arc;

use super::code_list::code_list;
use crate::codec::CodeTable;
use crate::codec::exhibit::{Align, Exhibit, View};
use crate::codec::recording::{Value, Working};
use crate::codec::table::slips::{miswritten, shown, typed_word};
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor};

/// After a code has been built, so many symbols show that it can be used.
const OPENING_LENGTH: usize = 5;

pub struct CodewordWriting {
    code: Arc<CodeTable>,
    /// One question asks for the first few symbols. Otherwise each symbol has its own.
    is_opening: bool,
}

impl CodewordWriting {
    pub fn opening(code: &Arc<CodeTable>) -> Self {
        Self { code: Arc::clone(code), is_opening: true }
    }

    pub fn each_symbol(code: &Arc<CodeTable>) -> Self {
        Self { code: Arc::clone(code), is_opening: false }
    }

    /// How many symbols are coded after so many questions.
    fn coded_count(&self, view: &View, done: usize) -> usize {
        let per_question = if self.is_opening { OPENING_LENGTH } else { 1 };
        view.trace.len().min(done * per_question)
    }

    fn positions(&self, view: &View, index: usize) -> Range<usize> {
        self.coded_count(view, index)..self.coded_count(view, index + 1)
    }
}

impl Tutor for CodewordWriting {
    fn question_count(&self, view: &View) -> usize {
        if self.is_opening { 1 } else { view.trace.len() }
    }

    fn question(&self, view: &View, index: usize) -> Question {
        let code = &self.code;
        let positions = self.positions(view, index);
        let mut names = Vec::new();
        let mut words = Vec::new();
        let mut entries = Vec::new();
        for symbol in view.input.message.slice(positions.clone()) {
            names.push(view.source.name(symbol));
            words.push(code.shown_word(symbol).unwrap_or_default());
            entries.push(format!("{} is {}", view.source.name(symbol), code.word_start(symbol, 20)));
        }
        let names = names.join(" ");
        let noun = code.digit_noun();
        let prompt = match self.is_opening && positions.end < view.trace.len() {
            true => format!("The message starts with {names}. Which {noun}s are written for that?"),
            false => format!("Which {noun}s are written for {names}?"),
        };
        Question {
            prompt,
            form: format!("{noun}s"),
            answer: words.join(" "),
            hint: "Look each symbol up in the code, and write its codeword.".to_owned(),
            explanation: format!("In the code, {}.", entries.join(", ")),
            ..Question::default()
        }
    }

    fn reply(&self, view: &View, index: usize, text: &str) -> Reply {
        let code = &self.code;
        let noun = code.digit_noun();
        let Some(digits) = typed_word(code, text) else {
            return Reply::Unreadable(format!("Write only the {noun}s of the codewords."));
        };
        let positions = self.positions(view, index);
        let mut rest = digits.as_str();
        for position in positions.clone() {
            let word = code.word(view.input.message.get(position)).unwrap_or_default();
            match rest.strip_prefix(&word) {
                Some(after) => rest = after,
                None => return Reply::Wrong(miswritten(code, view, position..positions.end, rest)),
            }
        }
        // One who knows how it goes on may write more of the message.
        let mut later = view.input.message.slice(positions.end..view.trace.len());
        let mut extra = rest;
        while self.is_opening
            && let Some(after) = later.next().and_then(|id| extra.strip_prefix(&code.word(id)?))
        {
            extra = after;
        }
        if extra.is_empty() {
            return Reply::Right;
        }
        let right = shown(code, &digits[..digits.len() - rest.len()]);
        Reply::Wrong(format!(
            "{right} is all that is written here, without the {} after it.",
            shown(code, rest)
        ))
    }

    fn progress(&self, view: &View, done: usize) -> Progress {
        let progress = Progress::of_tokens(self.coded_count(view, done));
        match self.is_opening {
            true => Progress { marks_place: done == 0, ..progress },
            false => progress.knowing(&["symbol"]),
        }
    }

    fn working<'a>(&'a self, view: &'a View) -> Option<Working<'a>> {
        let columns = [("symbol", Align::Left), ("bits", Align::Left)];
        Some(Working::of_tokens("Codewords", &columns, view, move |token| {
            let Some(symbol) = token.symbol() else { return Vec::new() };
            vec![Value::symbol(view.input.alphabet, symbol), Value::text(self.code.short_word(symbol))]
        }))
    }

    fn picture<'a>(&'a self, view: &'a View, _: usize, _: &Picking) -> Option<Exhibit<'a>> {
        Some(code_list(&self.code, view))
    }
}
