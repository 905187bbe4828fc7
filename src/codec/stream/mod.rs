//! What all codecs share that read a message from start to end and write tokens as they go.
//!
//! A codec implements [`Scheme`]. Its encoder writes to an [`emitter::Emitter`] and its decoders to an
//! [`super::output::Output`]; both pass each token on to an observer, which may record it, print it or ignore it.

pub mod emitter;
pub mod model;
mod scheme;

pub use scheme::Scheme;
