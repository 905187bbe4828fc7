//! An exercise with its solution.

use std::io;

use crate::analysis::Analysis;
use crate::base::Monitor;
use crate::codec::recording::LastInterval;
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

    /// The answer as a key gives it. Where any number in an interval is right, that is the interval.
    pub fn answer_in_key(&self) -> String {
        match &self.solution.recording.figures().interval {
            Some(LastInterval { ends: [low, high], .. }) if self.problem.goal == Goal::Encode => {
                format!("[{low}, {high}), which holds 0.{}₂", self.answer)
            }
            _ => self.answer.clone(),
        }
    }
}
