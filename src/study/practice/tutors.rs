//! Finds who asks the questions of a problem.

use std::sync::Arc;

use super::by_tokens::ByTokens;
use super::completing::OpenWords;
use super::entropy::EntropyTerms;
use crate::analysis::Analysis;
use crate::base::{Error, Result};
use crate::codec::Spelling;
use crate::codec::tutoring::Tutor;
use crate::study::problem::{Goal, Problem};

/// The tutor of the problem's goal, or the family's own, or else one that asks for each token.
pub fn tutor_for(problem: &Problem, solution: &Arc<Analysis>) -> Result<Arc<dyn Tutor>> {
    if problem.goal == Goal::Entropy {
        return Ok(Arc::new(EntropyTerms));
    }
    let has_open_words = solution.decoding.is_none() && !solution.source.completed.is_empty();
    if let Some(code) = solution.recording.code().filter(|_| has_open_words) {
        return Ok(Arc::new(OpenWords::new(code, &solution.source)));
    }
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
