//! What is said of an answer.

use crate::codec::Options;
use crate::codec::tutoring::Grade;

#[derive(Debug, Clone, PartialEq)]
pub struct Verdict {
    pub grade: Grade,
    /// The options under which the answer is the codec's own, if there are any.
    pub reproduce: Option<Options>,
}
