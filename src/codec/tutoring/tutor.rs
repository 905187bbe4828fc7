//! Asks for a run step by step, and judges each step.

use std::sync::Arc;

use crate::codec::exhibit::{Emphasis, Exhibit, Line, View};
use crate::codec::working::Working;

/// Questions are counted from 0, and `done` is how many are behind the student. The view is that of the finished
/// run, except in [`Self::picture`]. Nothing that a method returns may tell of a later question.
pub trait Tutor: Send + Sync {
    fn question_count(&self, view: &View) -> usize;

    fn question(&self, view: &View, index: usize) -> Question;

    /// `typed` is not empty, and has no blanks at its ends unless it is all blanks.
    fn reply(&self, view: &View, index: usize, typed: &str) -> Reply;

    /// The tutor that goes on from an answer that is also right, where no option can hold that choice.
    fn following(&self, _view: &View, _index: usize, _typed: &str) -> Option<Arc<dyn Tutor>> {
        None
    }

    /// By default, each question is one token and one row of the working.
    fn progress(&self, _view: &View, done: usize) -> Progress {
        Progress::of_tokens(done)
    }

    /// What is written already of the token after those that are done, where it takes several questions.
    fn begun(&self, _view: &View, _done: usize) -> Line {
        Line::new()
    }

    /// The codes with which new symbols are spelled out, each after its symbol's name, if the student needs them.
    fn fixed_codes(&self, _view: &View) -> Vec<(String, String)> {
        Vec::new()
    }

    /// The whole table that the student fills in, if it is not the run's own working.
    fn working<'a>(&'a self, _view: &'a View) -> Option<Working<'a>> {
        None
    }

    /// The columns of the working that have no place in practice.
    fn hidden_columns(&self) -> &'static [&'static str] {
        &[]
    }

    /// The columns that a homework's key leaves out. It keeps any that practice hides only to give nothing away.
    fn unasked_columns(&self) -> &'static [&'static str] {
        self.hidden_columns()
    }

    /// What the student has in sight before the next question, or at the end. The view stands at the tokens
    /// that [`Self::progress`] calls done. A click on a choice selects `Selection::Choice`.
    fn picture<'a>(&'a self, _view: &'a View, _done: usize, _picking: &Picking) -> Option<Exhibit<'a>> {
        None
    }
}

#[derive(Debug, Clone, Default)]
pub struct Question {
    /// Such as "Which index is sent next?".
    pub prompt: String,
    /// How to write the answer, such as "(offset,length,next)". It may be empty.
    pub form: String,
    /// The right answer, as it would be typed.
    pub answer: String,
    /// It helps, and does not give the answer.
    pub hint: String,
    /// The step with its numbers put in, for "show me".
    pub explanation: String,
    /// What can be picked in the picture, in the order in which keys go through it. Each is the text that
    /// picking it types.
    pub choices: Vec<String>,
    /// How many choices make one answer. Their texts are joined by " + ".
    pub picks: usize,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Reply {
    Right,
    /// Another legal choice at a tie. If there is a setting, the run is made again with it and goes on from
    /// the student's choice.
    AlsoRight {
        remark: String,
        setting: Option<(&'static str, String)>,
    },
    /// Why it is wrong.
    Wrong(String),
    /// What form is wanted. This costs no try.
    Unreadable(String),
}

/// How far the work has come.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Progress {
    /// How many tokens are done, in the algorithm's order.
    pub tokens: usize,
    /// Whether the place of the next token is marked in the given text.
    pub marks_place: bool,
    /// How many rows of the working are complete.
    pub rows: usize,
    /// The columns of the next row that are known already.
    pub known_columns: &'static [&'static str],
}

impl Progress {
    /// So many tokens are done, each with its row.
    pub fn of_tokens(tokens: usize) -> Self {
        Self { tokens, marks_place: true, rows: tokens, known_columns: &[] }
    }

    /// So many rows are done, and no token yet.
    pub fn of_rows(rows: usize) -> Self {
        Self { tokens: 0, marks_place: false, rows, known_columns: &[] }
    }

    pub fn knowing(self, known_columns: &'static [&'static str]) -> Self {
        Self { known_columns, ..self }
    }
}

/// What the student is pointing at among a question's choices.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Picking {
    pub cursor: Option<usize>,
    /// The choices that are picked already, where an answer takes several.
    pub taken: Vec<usize>,
}

impl Picking {
    pub fn emphasis(&self, choice: usize) -> Emphasis {
        if self.cursor == Some(choice) {
            Emphasis::Selected
        } else if self.taken.contains(&choice) {
            Emphasis::Lit
        } else {
            Emphasis::Plain
        }
    }
}
