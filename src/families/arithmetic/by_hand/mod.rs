//! What the tutors and markers of the three coders share.

pub mod numbers;
pub mod orders;
pub mod symbols;
pub mod whole_numbers;

use crate::codec::tutoring::{Grade, Mistake};

/// The usual slips are tried on a message of at most so many symbols. Nobody works a longer one by hand.
pub const MAX_SLIPPED_SYMBOLS: usize = 64;

/// `index` counts the steps from 0.
pub fn wrong_at(index: usize, step_count: usize, expected: String, got: String, why: String) -> Grade {
    Grade::wrong(step_count, Mistake { step: index + 1, expected, got, why })
}
