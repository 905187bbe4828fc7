//! What a student works out at one go.

use super::lines::Slot;
use crate::families::lossy::wording::{exact, shown};

#[derive(Debug, Clone, Default)]
pub struct HandSum {
    pub source: SumSource,
    /// The line's numbers that it starts from, and those that it finds.
    pub given: Vec<Slot>,
    pub found: Vec<Slot>,
    pub prompt: String,
    pub form: &'static str,
    pub hint: &'static str,
    pub results: Vec<f64>,
    /// For each result, its sum with the numbers put in.
    pub workings: Vec<String>,
    /// What each usual slip gives in place of the results, and a sentence that names it.
    pub slips: Vec<(Vec<f64>, &'static str)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SumSource {
    /// It is about the line with this index.
    Line(usize),
    /// It divides the coefficient of this token by its step, or multiplies the token by that.
    Token(usize),
}

impl Default for SumSource {
    fn default() -> Self {
        Self::Line(0)
    }
}

impl HandSum {
    pub fn explanation(&self) -> String {
        let text = self.workings.join(", and ");
        let (first, rest) = text.split_at(text.len().min(1));
        format!("{}{rest}.", first.to_uppercase())
    }
}

/// Writes the numbers of a sum: exactly, or with two decimals where they come from a step that is a root.
#[derive(Debug, Clone, Copy)]
pub struct Digits {
    pub are_exact: bool,
}

impl Digits {
    pub fn of(self, number: f64) -> String {
        if self.are_exact { exact(number) } else { shown(number) }
    }

    /// For a number that follows a sign.
    pub fn term(self, number: f64) -> String {
        let text = self.of(number);
        if text.starts_with('−') { format!("({text})") } else { text }
    }

    /// Such as "= 2.5".
    pub fn result(self, number: f64) -> String {
        format!("{} {}", if self.are_exact { '=' } else { '≈' }, self.of(number))
    }
}
