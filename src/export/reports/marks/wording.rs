//! What all formats say alike.

use crate::base::{grouped, trimmed_decimal};
use crate::study::marking::MarkedAnswer;

pub fn name(student: &str) -> &str {
    if student.is_empty() { "(no name)" } else { student }
}

/// The reason, and whether another row counts instead.
pub fn why(answer: &MarkedAnswer) -> String {
    let Some(row) = answer.replaced_by else { return answer.why.clone() };
    format!("{} The answer in row {} counts instead.", answer.why, grouped(row)).trim_start().to_owned()
}

/// A score or a total, without the error that adding floats leaves.
pub fn exact(score: f64) -> String {
    trimmed_decimal(&format!("{score:.4}")).to_owned()
}
