//! What is said of an answer.

use crate::codec::Options;
use crate::codec::tutoring::Grade;

#[derive(Debug, Clone, PartialEq)]
pub struct Verdict {
    pub grade: Grade,
    /// The options under which the answer is the codec's own, if there are any.
    pub reproduce: Option<Options>,
    /// The options that a wrong answer was measured by, if they are not the problem's.
    pub followed: Option<Options>,
    /// A wrong answer beside the right one, if both are cut into steps.
    pub difference: Option<StepsCompared>,
}

/// What each answer has for each step.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct StepsCompared {
    pub expected: Vec<String>,
    pub written: Vec<String>,
    /// The index at which they first differ.
    pub place: usize,
}

impl Verdict {
    pub fn new(grade: Grade, reproduce: Option<Options>) -> Self {
        Self { grade, reproduce, followed: None, difference: None }
    }
}
