//! Run-length codecs by hand: the questions of practice, and the usual slips.

mod picture;
mod reading;
mod slips;
mod tutor;

use std::sync::Arc;

pub use reading::{RunsByHand, TypedRun, TypedRuns, symbol_spellings};
use tutor::RunTutor;

use crate::codec::recording::Presentation;

pub fn attach(rule: &impl RunsByHand, presentation: Presentation) -> Presentation {
    let tutor = Arc::new(RunTutor::new(rule.clone()));
    presentation.with_tutor(tutor.clone()).with_marker(tutor)
}
