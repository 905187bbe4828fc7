//! Asks for each symbol that a code table decodes.

use std::sync::Arc;

use super::code_list::code_list;
use crate::base::quoted;
use crate::codec::CodeTable;
use crate::codec::exhibit::{Exhibit, View};
use crate::codec::table::slips::misread;
use crate::codec::tutoring::{Picking, Question, Reply, Tutor, typed};

pub struct CodewordReading(pub Arc<CodeTable>);

impl Tutor for CodewordReading {
    fn question_count(&self, view: &View) -> usize {
        view.trace.len()
    }

    fn question(&self, view: &View, index: usize) -> Question {
        let code = &self.0;
        let symbol = view.input.message.get(index);
        let noun = code.digit_noun();
        let hint = match code.is_prefix_free() {
            true => format!("Read one {noun} more at a time, until the {noun}s read are a whole codeword."),
            false => {
                "Several codewords may fit here. Take the one that lets all the rest be read.".to_owned()
            }
        };
        let (word, name) = (code.short_word(symbol), view.source.name(symbol));
        Question {
            prompt: "Which symbol is decoded next?".to_owned(),
            form: "one symbol".to_owned(),
            answer: view.input.alphabet.label(symbol),
            hint,
            explanation: format!("The next {noun}s are {word}, which is the codeword of {name}."),
            ..Question::default()
        }
    }

    fn reply(&self, view: &View, index: usize, text: &str) -> Reply {
        let code = &self.0;
        let alphabet = view.input.alphabet;
        // A row of the working, such as `010 = a`, names the symbol last.
        let last = || typed::symbol(alphabet, text.rsplit(['=', '→', ' ']).next()?);
        let is_row = text.starts_with(|c: char| c.is_ascii_digit()) && !alphabet.unit().is_number();
        let got = typed::symbol(alphabet, text).or_else(|| last().filter(|_| is_row));
        if got == Some(view.input.message.get(index)) {
            return Reply::Right;
        }
        match got.and_then(|got| misread(code, view, index, got)) {
            Some(why) => Reply::Wrong(why),
            None => Reply::Unreadable(format!("Type one symbol of the code; {} is none.", quoted(text))),
        }
    }

    fn picture<'a>(&'a self, view: &'a View, _: usize, _: &Picking) -> Option<Exhibit<'a>> {
        Some(code_list(&self.0, view))
    }
}
