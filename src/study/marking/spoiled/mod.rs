//! Recognises an answer that a spreadsheet has changed, because it took it for a number, a date or a formula.
//!
//! A cell is blamed only if its type or its shape is one that no student writes, or if undoing the change
//! gives a right answer. Anything else is the student's own.

mod dates;
mod diagnosis;
mod numbers;
mod right_answer;

pub use diagnosis::diagnose;
pub use numbers::caution;
pub use right_answer::RightAnswer;
