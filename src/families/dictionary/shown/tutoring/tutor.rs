//! Asks an encoder for each token, and a decoder for each phrase.
//!
//! LZW's decoder is also asked for each entry, since making that one step late is its whole art. Every other new
//! entry is just what has been read, so the working shows it unasked.

use std::sync::{Arc, OnceLock};

use super::known::{DictionaryRules, RuledRun};
use super::picture;
use crate::codec::exhibit::{Exhibit, Line, View};
use crate::codec::tutoring::{Marker, Picking, Progress, Question, Reply, Tutor, WrittenStep};
use crate::families::dictionary::shown::history::{DictionaryCodec, DictionaryHistory};

/// What a question is about. Each has the index of its token.
#[derive(Clone, Copy)]
enum Asked {
    Token(usize),
    Phrase(usize),
    Entry(usize),
}

pub struct DictionaryTutor {
    run: RuledRun,
    /// A decoder's questions, which are listed when first needed.
    decoder_questions: OnceLock<Vec<Asked>>,
}

impl DictionaryTutor {
    pub fn new(history: Arc<DictionaryHistory>, rules: DictionaryRules) -> Self {
        Self { run: RuledRun { history, rules }, decoder_questions: OnceLock::new() }
    }

    /// The clear code and the end code write nothing, and are not asked for.
    fn decoder_questions(&self, view: &View) -> &[Asked] {
        self.decoder_questions.get_or_init(|| {
            let mut questions = Vec::new();
            for token in view.trace.iter().filter(|token| !token.input.is_empty()) {
                questions.push(Asked::Phrase(token.index));
                if self.run.history.is_late()
                    && self.run.history.steps[token.index].change.new_index().is_some()
                {
                    questions.push(Asked::Entry(token.index));
                }
            }
            questions
        })
    }

    fn asked(&self, view: &View, index: usize) -> Option<Asked> {
        match view.is_decoding {
            true => self.decoder_questions(view).get(index).copied(),
            false => (index < view.trace.len()).then_some(Asked::Token(index)),
        }
    }
}

impl Tutor for DictionaryTutor {
    fn question_count(&self, view: &View) -> usize {
        if view.is_decoding { self.decoder_questions(view).len() } else { view.trace.len() }
    }

    fn question(&self, view: &View, index: usize) -> Question {
        let question = self.asked(view, index).and_then(|asked| match asked {
            Asked::Token(token) => Some(self.run.token_question(view, &view.trace.get(token)?)),
            Asked::Phrase(token) => Some(self.run.phrase_question(view, &self.run.receiving(view, token)?)),
            Asked::Entry(token) => self.run.entry_question(view, &self.run.receiving(view, token)?),
        });
        question.unwrap_or_default()
    }

    fn reply(&self, view: &View, index: usize, text: &str) -> Reply {
        let reply = self.asked(view, index).and_then(|asked| match asked {
            Asked::Token(token) => Some(self.run.reply_to_token(view, &view.trace.get(token)?, text)),
            Asked::Phrase(token) => {
                Some(self.run.reply_to_phrase(view, &self.run.receiving(view, token)?, text))
            }
            Asked::Entry(token) => self.run.reply_to_entry(view, &self.run.receiving(view, token)?, text),
        });
        reply.unwrap_or(Reply::Right)
    }

    fn progress(&self, view: &View, done: usize) -> Progress {
        match self.asked(view, done) {
            // Where a word of binary LZ ends is part of the question.
            Some(Asked::Phrase(token)) if self.run.history.codec == DictionaryCodec::Binary => {
                Progress::of_tokens(token)
            }
            Some(Asked::Phrase(token)) => Progress::of_tokens(token).knowing(&["token"]),
            Some(Asked::Entry(token)) => Progress::of_tokens(token).knowing(&["token", "phrase", "index"]),
            Some(Asked::Token(token)) => Progress::of_tokens(token),
            None => Progress::of_tokens(view.trace.len()),
        }
    }

    /// A phrase is decoded before its entry is asked for.
    fn begun(&self, view: &View, done: usize) -> Line {
        let Some(Asked::Entry(token)) = self.asked(view, done) else { return Line::new() };
        let positions = view.trace.get(token).map_or(0..0, |token| token.input);
        view.input.message.slice(positions).map(|symbol| view.symbol_span(symbol)).collect()
    }

    fn hidden_columns(&self) -> &'static [&'static str] {
        &["note"]
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, picking: &Picking) -> Option<Exhibit<'a>> {
        let token = self.progress(view, done).tokens;
        let picking = (self.run.offers_choices(view) && token < view.trace.len()).then(|| picking.clone());
        Some(picture::exhibit(
            &self.run.history,
            self.run.rules,
            view,
            self.run.known_before(view, token),
            picking,
        ))
    }
}

impl Marker for DictionaryTutor {
    fn slip(&self, view: &View, written: &WrittenStep) -> Option<String> {
        if view.is_decoding {
            self.run.slip_in_decoding(view, written)
        } else {
            self.run.slip_in_encoding(view, written)
        }
    }
}
