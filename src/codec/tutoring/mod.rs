//! What a family knows of working its codec by hand: the questions of practice, and the usual slips.
//!
//! Both traits read the family's record of one run. A codec that has neither is still practised and marked,
//! by its tokens and its working.
//!
//! The readers: [`typed`] for a number, a codeword or symbols of the alphabet, [`symbols`] for a row in which any
//! symbol may be wrong, [`phrase`] for a stretch of the message, and [`tuple`](mod@tuple) for a token with fields.

mod marker;
pub mod phrase;
pub mod symbols;
pub mod tuple;
mod tutor;
pub mod typed;

pub use marker::{Grade, Marker, Mistake, WrittenStep, slip_in_digits};
pub use tutor::{Picking, Progress, Question, Reply, Tutor};
