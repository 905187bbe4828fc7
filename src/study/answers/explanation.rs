//! How the right token comes about.

use crate::analysis::Analysis;
use crate::codec::SolutionStep;

/// What the tutor shows of the step, if it asks for each token. Otherwise the token's caption.
pub fn explanation(run: &Analysis, token: usize) -> String {
    let view = run.view();
    match run.recording.tutor().filter(|tutor| tutor.question_count(&view) == run.token_count()) {
        Some(tutor) if run.trace().follows_message() => {
            tutor.question(&view, run.trace().in_turn(token)).explanation
        }
        _ => run.caption(SolutionStep::Encode(token)),
    }
}
