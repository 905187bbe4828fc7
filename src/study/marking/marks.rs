//! What is said of each answer, and of each student.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ruling {
    Right,
    Wrong,
    /// A spreadsheet has changed what was typed.
    Spoiled,
    Unreadable,
    Empty,
    /// The id is missing, or is that of no exercise.
    NoExercise,
}

impl Ruling {
    /// `None` if the answer could not be judged.
    pub fn is_correct(self) -> Option<bool> {
        match self {
            Self::Right => Some(true),
            Self::Wrong => Some(false),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Right => "right",
            Self::Wrong => "wrong",
            Self::Spoiled => "spoiled",
            Self::Unreadable => "unreadable",
            Self::Empty => "empty",
            Self::NoExercise => "bad id",
        }
    }
}

#[derive(Debug, Clone)]
pub struct MarkedAnswer {
    /// The row of the sheet, from 1.
    pub row: usize,
    /// The name as this row has it.
    pub student: String,
    /// In its usual spelling, or as it was typed if it cannot be read.
    pub id: String,
    pub answer: String,
    pub ruling: Ruling,
    /// From 0 to 1. An answer that could not be judged has 0.
    pub score: f64,
    /// It is empty for a right answer that needs no remark.
    pub why: String,
    /// The row that counts instead, if the student has answered this exercise more than once.
    pub replaced_by: Option<usize>,
}

impl MarkedAnswer {
    pub fn counts(&self) -> bool {
        self.replaced_by.is_none()
    }
}

#[derive(Debug, Clone, Default)]
pub struct StudentTotal {
    /// As it is first spelled. It is empty for the rows that have no name.
    pub name: String,
    /// The indexes of all the student's answers.
    pub answers: Vec<usize>,
    /// How many of them count, which is the highest total.
    pub exercises: usize,
    pub right: usize,
    /// How many of those that count could not be judged.
    pub unmarked: usize,
    pub total: f64,
}

#[derive(Debug)]
pub struct ClassMarks {
    /// In the order of the sheet.
    pub answers: Vec<MarkedAnswer>,
    /// In the order of their first rows.
    pub students: Vec<StudentTotal>,
    pub notes: Vec<String>,
}
