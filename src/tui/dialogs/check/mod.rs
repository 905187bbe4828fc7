//! Judges what a student types: a code table, or a coded or decoded message.

mod answer;
mod answering;
mod code;
mod fields;
mod judging;
mod sheet;
mod typed_code;

pub use answer::AnswerDialog;
pub use code::CheckDialog;
