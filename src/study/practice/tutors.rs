//! Finds who asks the questions of a problem.

use std::sync::Arc;

use super::by_tokens::ByTokens;
use crate::analysis::Analysis;
use crate::base::{Error, Result};
use crate::codec::Spelling;
use crate::codec::tutoring::Tutor;
use crate::study::problem::Problem;

/// The family's own tutor, or else one that asks for each token.
pub fn tutor_for(_problem: &Problem, solution: &Arc<Analysis>) -> Result<Arc<dyn Tutor>> {
    if let Some(tutor) = solution.recording.tutor() {
        return Ok(Arc::clone(tutor));
    }
    let spelling = solution.recording.form().spelling;
    let has_written_tokens = matches!(spelling, Spelling::Tokens | Spelling::Digits(_) | Spelling::Hex);
    if solution.token_count() > 0 && !(has_written_tokens && solution.is_lossless()) {
        return Err(Error::usage(format!("{} is not worked by hand", solution.description.name)));
    }
    Ok(Arc::new(ByTokens(Arc::clone(solution))))
}
