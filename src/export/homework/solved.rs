//! An exercise with its solution.

use std::io;

use crate::analysis::Analysis;
use crate::base::Monitor;
use crate::codec::Spelling;
use crate::study::exercises::Exercise;
use crate::study::problem::{Goal, Problem};

/// It is made while the report is written, since a class's solutions together would take much memory.
pub struct Solved {
    pub problem: Problem,
    pub solution: Analysis,
    pub answer: String,
}

impl Solved {
    pub fn of(exercise: &Exercise) -> io::Result<Self> {
        let problem = exercise.setup.problem().map_err(io::Error::other)?;
        let solution = problem.solve(&Monitor::default()).map_err(io::Error::other)?;
        let answer = problem.answer(&solution);
        Ok(Self { problem, solution, answer })
    }

    /// The answer that a marker compares with. Of an interval, [`Self::answer`] is only one number inside.
    pub fn answer_to_mark(&self) -> String {
        let solution = &self.solution;
        let is_in_digits = matches!(solution.recording.form().spelling, Spelling::Digits(_));
        if self.problem.goal == Goal::Encode && is_in_digits && !solution.has_ideal_bits() {
            // The questions ask for a blank between two codewords.
            let words: Vec<String> = solution.trace().iter().map(|token| solution.notation(&token)).collect();
            return words.join(" ");
        }
        self.problem.answer_to_read(solution)
    }
}
