//! A topic, and the exercises that it draws.

use super::random::Random;
use super::setup::Setup;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Level {
    Plain = 1,
    /// As long as in an exam.
    Exam = 2,
    /// It holds the topic's trap.
    Trap = 3,
}

impl Level {
    pub const ALL: [Self; 3] = [Self::Plain, Self::Exam, Self::Trap];

    pub fn number(self) -> u8 {
        self as u8
    }

    pub fn numbered(number: u8) -> Option<Self> {
        Self::ALL.into_iter().find(|level| level.number() == number)
    }
}

#[derive(Debug)]
pub struct Topic {
    /// The first part of an id.
    pub name: &'static str,
    /// What is asked, in at most 45 characters.
    pub summary: &'static str,
    /// What level 3 holds, in at most 45 characters.
    pub trap: &'static str,
    /// `None` if what it has drawn does not suit the level. It is then called again.
    pub draw: fn(Level, &mut Random) -> Option<Exercise>,
}

/// The question in its parts, so that each format can set them in its own way.
#[derive(Debug, Clone, PartialEq)]
pub struct Exercise {
    /// Such as "Encode this message with LZW."
    pub task: String,
    pub given: Vec<Given>,
    /// A sentence for each convention that the answer needs.
    pub conventions: Vec<String>,
    /// A sentence on how to write the answer.
    pub form: String,
    pub setup: Setup,
    /// What a quiz that only compares asks for, if several answers are right. It is what they share.
    pub gaps: Vec<Gap>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Given {
    /// A message or a coded text, under a label such as "Message".
    Text { label: &'static str, text: String },
    /// A value for each symbol, under a label such as "Probabilities".
    Table { label: &'static str, entries: Vec<(String, String)> },
}

#[derive(Debug, Clone, PartialEq)]
pub enum Gap {
    Number { label: String, value: f64, tolerance: f64 },
    Text { label: String, text: String },
}

impl Exercise {
    pub fn new(task: impl Into<String>, setup: Setup) -> Self {
        let task = task.into();
        Self {
            task,
            given: Vec::new(),
            conventions: Vec::new(),
            form: String::new(),
            setup,
            gaps: Vec::new(),
        }
    }

    pub fn given_text(mut self, label: &'static str, text: impl Into<String>) -> Self {
        self.given.push(Given::Text { label, text: text.into() });
        self
    }

    pub fn given_table(mut self, label: &'static str, entries: Vec<(String, String)>) -> Self {
        self.given.push(Given::Table { label, entries });
        self
    }

    pub fn convention(mut self, sentence: impl Into<String>) -> Self {
        self.conventions.push(sentence.into());
        self
    }

    pub fn answered_as(self, form: impl Into<String>) -> Self {
        Self { form: form.into(), ..self }
    }

    pub fn gap(mut self, gap: Gap) -> Self {
        self.gaps.push(gap);
        self
    }
}
