//! Asks the parts of a code table's practice, one after the other.

use std::sync::Arc;

use super::reading::CodewordReading;
use super::writing::CodewordWriting;
use crate::codec::CodeTable;
use crate::codec::exhibit::{Exhibit, View};
use crate::codec::recording::Working;
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor};

/// Nobody builds a larger code by hand, so it is given.
const MAX_BUILT_SYMBOLS: usize = 256;

pub struct TableTutor {
    /// The parts that build the code. The first fills in the working.
    building: Vec<Box<dyn Tutor>>,
    /// The start of the message, after the code is built.
    opening: CodewordWriting,
    /// The whole message, with a code that is given.
    writing: CodewordWriting,
    reading: CodewordReading,
}

impl TableTutor {
    pub fn shared(code: &Arc<CodeTable>, building: Vec<Box<dyn Tutor>>) -> Arc<dyn Tutor> {
        Arc::new(Self {
            building,
            opening: CodewordWriting::opening(code),
            writing: CodewordWriting::each_symbol(code),
            reading: CodewordReading(Arc::clone(code)),
        })
    }

    fn parts(&self, view: &View) -> Vec<&dyn Tutor> {
        if view.is_decoding {
            return vec![&self.reading];
        }
        if self.building.is_empty() || !(2..=MAX_BUILT_SYMBOLS).contains(&view.source.distinct) {
            return vec![&self.writing];
        }
        let mut parts: Vec<&dyn Tutor> = self.building.iter().map(|part| &**part).collect();
        if !view.input.message.is_empty() {
            parts.push(&self.opening);
        }
        parts
    }

    /// The part that asks this question, and its index there. The end belongs to the last part.
    fn part_at(&self, view: &View, mut index: usize) -> (&dyn Tutor, usize) {
        let parts = self.parts(view);
        let last = parts.len() - 1;
        for &part in &parts[..last] {
            let count = part.question_count(view);
            if index < count {
                return (part, index);
            }
            index -= count;
        }
        (parts[last], index)
    }
}

impl Tutor for TableTutor {
    fn question_count(&self, view: &View) -> usize {
        self.parts(view).iter().map(|part| part.question_count(view)).sum()
    }

    fn question(&self, view: &View, index: usize) -> Question {
        let (part, index) = self.part_at(view, index);
        part.question(view, index)
    }

    fn reply(&self, view: &View, index: usize, typed: &str) -> Reply {
        let (part, index) = self.part_at(view, index);
        part.reply(view, index, typed)
    }

    fn progress(&self, view: &View, done: usize) -> Progress {
        let first = self.parts(view)[0];
        let rows = first.progress(view, done.min(first.question_count(view))).rows;
        let (part, done) = self.part_at(view, done);
        Progress { rows, ..part.progress(view, done) }
    }

    fn working<'a>(&'a self, view: &'a View) -> Option<Working<'a>> {
        self.parts(view)[0].working(view)
    }

    /// Where merging only finds the lengths, the first two tell how it ends. The last is too wide.
    fn hidden_columns(&self) -> &'static [&'static str] {
        &["depth", "words", "binary"]
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, picking: &Picking) -> Option<Exhibit<'a>> {
        let (part, done) = self.part_at(view, done);
        part.picture(view, done, picking)
    }
}
