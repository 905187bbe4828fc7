//! Asks an encoder for each token, and a decoder for what each token adds.

use std::sync::Arc;

use super::copy_slips::{self, AnswerScope};
use super::picture;
use super::search::Search;
use super::written::{self, WrittenToken};
use crate::codec::Token;
use crate::codec::exhibit::{Exhibit, View};
use crate::codec::tutoring::{Marker, Picking, Progress, Question, Reply, Tutor, WrittenStep, phrase};
use crate::families::window::shown::captions::caption;
use crate::families::window::shown::model::WindowTokens;
use crate::families::window::shown::working::{WindowRun, label};

pub struct WindowTutor(pub Arc<WindowRun>);

impl WindowTutor {
    fn explanation(&self, view: &View, token: &Token) -> String {
        caption(&self.0, view, token.index, 0).unwrap_or_default()
    }

    fn token_form(&self) -> String {
        let model = &self.0.model;
        let offset = if model.window.counts_from_left { "place" } else { "offset" };
        match model.tokens {
            WindowTokens::Triples { .. } => format!("({offset},length,next)"),
            WindowTokens::Flagged { .. } => format!("a symbol, or ({offset},length)"),
        }
    }

    fn encoding_question(&self, view: &View, token: &Token) -> Question {
        let here = token.input.start;
        let first = phrase::quoted_symbol(view.input, here);
        let then = match self.0.model.tokens {
            WindowTokens::Triples { .. } => "Take the longest match, and the symbol after it.".to_owned(),
            WindowTokens::Flagged { min_match } => {
                format!("A pointer needs a length of at least {min_match}.")
            }
        };
        Question {
            prompt: "Which token is written next?".to_owned(),
            form: self.token_form(),
            answer: (view.label)(token),
            hint: format!(
                "From each {first} in the search buffer, count the symbols that agree with the look-ahead. {then}"
            ),
            explanation: self.explanation(view, token),
            ..Question::default()
        }
    }

    fn decoding_question(&self, view: &View, token: &Token) -> Question {
        let hint = match (token.copy(), self.0.model.tokens) {
            (None, WindowTokens::Flagged { .. }) => "Only a pointer copies, and this is a literal.",
            (None, WindowTokens::Triples { .. }) => {
                "The length says how many symbols are copied before the token's own."
            }
            (Some(copy), _) if copy.overlaps() => {
                "Copy one symbol at a time. What you have just written can be copied in its turn."
            }
            (Some(copy), _) if copy.next.is_some() => {
                "Find the first number on the ruler, and copy from there to the right. The token's symbol comes last."
            }
            (Some(_), _) => "Find the first number on the ruler, and copy from there to the right.",
        };
        Question {
            prompt: format!("What does {} add to the text?", label(view, token)),
            answer: phrase::spelled(view.input, token.input.clone()),
            hint: hint.to_owned(),
            explanation: self.explanation(view, token),
            ..Question::default()
        }
    }

    fn reply_to_token(&self, view: &View, token: &Token, typed: &str) -> Reply {
        let Some(written) = WrittenToken::read(&self.0.model, view.input.alphabet, typed) else {
            return Reply::Unreadable(format!("Write one token, as {}.", self.token_form()));
        };
        let search = Search::new(&self.0.model, view, token);
        if search.is_right(&written) {
            Reply::Right
        } else if search.is_tie(&written) {
            Reply::AlsoRight { remark: search.remark_on_tie(&written), setting: None }
        } else {
            Reply::Wrong(search.slip(&written).unwrap_or_else(|| search.misfit(&written)))
        }
    }
}

impl Tutor for WindowTutor {
    fn question_count(&self, view: &View) -> usize {
        view.trace.len()
    }

    fn question(&self, view: &View, index: usize) -> Question {
        match view.trace.get(index) {
            Some(token) if view.is_decoding => self.decoding_question(view, &token),
            Some(token) => self.encoding_question(view, &token),
            None => Question::default(),
        }
    }

    fn reply(&self, view: &View, index: usize, typed: &str) -> Reply {
        let Some(token) = view.trace.get(index) else { return Reply::Right };
        if !view.is_decoding {
            return self.reply_to_token(view, &token, typed);
        }
        phrase::reply_to_added(view.input, token.input.clone(), typed, || {
            let slip = copy_slips::slip(&self.0.model, view, &token, typed, AnswerScope::OneStep);
            slip.unwrap_or_else(|| self.explanation(view, &token))
        })
    }

    /// An encoder's next row shows nothing, since its look-ahead is drawn as far as the token reaches.
    fn progress(&self, view: &View, done: usize) -> Progress {
        Progress::of_tokens(done).knowing(if view.is_decoding { &["token"] } else { &[] })
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, _: &Picking) -> Option<Exhibit<'a>> {
        Some(picture::exhibit(&self.0.model, view, done))
    }
}

impl Marker for WindowTutor {
    fn slip(&self, view: &View, written: &WrittenStep) -> Option<String> {
        let model = &*self.0.model;
        let token = view.trace.get(written.token)?;
        if view.is_decoding {
            return copy_slips::slip(model, view, &token, written.rest, AnswerScope::ToTheEnd);
        }
        let search = Search::new(model, view, &token);
        let habit =
            search.all_from_left(&written::pointers(written.rest), view.trace.iter().skip(token.index));
        habit.or_else(|| search.slip(&WrittenToken::read(model, view.input.alphabet, written.got)?))
    }
}
