//! What all formats say alike.

use crate::base::{grouped, trimmed_decimal};
use crate::study::marking::{MarkedAnswer, Ruling};

pub const PREVENTION: &str =
    "To keep answers as they are typed, format the column as text first, or type ' before each.";

pub fn name(student: &str) -> &str {
    if student.is_empty() { "(no name)" } else { student }
}

/// The reason, with what would have prevented it, or with the row that counts instead.
pub fn why(answer: &MarkedAnswer) -> String {
    let addition = match answer.replaced_by {
        Some(row) => format!("The answer in row {} counts instead.", grouped(row)),
        None if answer.ruling == Ruling::Spoiled => PREVENTION.to_owned(),
        None => String::new(),
    };
    format!("{} {addition}", answer.why).trim().to_owned()
}

/// A score or a total, without the error that adding floats leaves.
pub fn exact(score: f64) -> String {
    trimmed_decimal(&format!("{score:.4}")).to_owned()
}
