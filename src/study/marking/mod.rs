//! Marks a class: finds the answers in a sheet, judges each, and adds up each student's scores.

mod judging;
mod marks;
pub mod sheet;
mod spoiled;
mod totals;

pub use judging::mark;
pub use marks::{ClassMarks, MarkedAnswer, Ruling};
