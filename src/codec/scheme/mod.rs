//! What a codec implements if it reads a message and writes tokens: three small traits.
//!
//! [`Scheme`] codes the bits, [`Notation`] writes and reads them as text, and [`Presenter`] shows a run.
//! The encoder and the decoder each report every token with the algorithm's own step, and that is all
//! that a presenter gets.

mod emitter;
mod receiver;
mod running;
mod traits;

pub use emitter::Emitter;
pub use receiver::Receiver;
pub use running::{prepared, recording};
pub use traits::{Direction, Notation, Presenter, Run, Scheme, Steps};
