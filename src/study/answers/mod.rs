//! Judges a whole answer to a problem, and finds its first wrong step.

mod verdict;

pub use verdict::Verdict;

use super::problem::Problem;
use crate::analysis::Analysis;
use crate::base::{Monitor, Result};
use crate::codec::tutoring::{Grade, Mistake};

/// `solution` is what [`Problem::solve`] gives. An error means that the answer cannot be read.
pub fn judge(problem: &Problem, solution: &Analysis, typed: &str, monitor: &Monitor) -> Result<Verdict> {
    monitor.check()?;
    let view = solution.view();
    let step_count = solution.token_count();
    let expected = problem.answer(solution);
    let grade = match solution.recording.marker().and_then(|marker| marker.mark(&view, typed)) {
        Some(grade) => grade?,
        None if typed.trim() == expected => Grade::right(step_count),
        None => {
            let why = format!("The answer is {expected}.");
            Grade::wrong(step_count, Mistake { step: 1, expected, got: typed.to_owned(), why })
        }
    };
    let reproduce = grade.is_correct().then(|| problem.request.options.clone());
    Ok(Verdict { grade, reproduce })
}
