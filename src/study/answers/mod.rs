//! Judges a whole answer to a problem, and finds its first wrong step.

mod coded;
mod decoded;
pub mod entropy;
mod explanation;
mod respelling;
mod tables;
mod verdict;

pub use verdict::{StepsCompared, Verdict};

use super::problem::{Goal, Problem};
use crate::analysis::Analysis;
use crate::base::{Error, MAX_EDITABLE_BYTES, Monitor, Result, grouped};

/// A longer message is not worked by hand. Nor is one that takes more bits than these.
const MAX_SYMBOLS: usize = 1 << 18;
const MAX_BITS: u64 = 1 << 22;

/// `solution` is what [`Problem::solve`] gives. An error means that the answer cannot be read.
pub fn judge(problem: &Problem, solution: &Analysis, typed: &str, monitor: &Monitor) -> Result<Verdict> {
    monitor.check()?;
    if typed.len() > MAX_EDITABLE_BYTES {
        return Err(Error::data("the answer is longer than the 256 KiB that are checked"));
    }
    match problem.goal {
        Goal::Encode => {
            check_by_hand(solution)?;
            coded::judge(problem, solution, typed, monitor)
        }
        Goal::Decode(_) => {
            check_by_hand(solution)?;
            decoded::judge(problem, solution, typed)
        }
        Goal::BuildCode | Goal::CompleteCode => tables::judge(problem, solution, typed),
        Goal::Entropy => entropy::judge(problem, solution, typed),
    }
}

/// Refuses a run that nobody writes out by hand.
pub fn check_by_hand(solution: &Analysis) -> Result<()> {
    if !solution.recording.form().is_by_hand {
        let name = solution.description.name;
        return Err(Error::usage(format!("{name} is not worked by hand, so its answers are not checked")));
    }
    if solution.source.message_len() > MAX_SYMBOLS || solution.bit_count() > MAX_BITS {
        return Err(Error::data(format!(
            "an answer is checked for at most {} symbols, coded in at most {} bits",
            grouped(MAX_SYMBOLS),
            grouped(MAX_BITS)
        )));
    }
    Ok(())
}
