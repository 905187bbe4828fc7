//! Flips bits and decodes what is left.
//!
//! Only the payload is damaged: the decoder is taken to have its table.

mod comparison;
mod received;
mod sweep;
mod trial;
mod walk;

pub use comparison::{CodecDamage, compared_codecs};
pub use received::Received;
pub use sweep::Sweep;
pub use trial::{DETAILED_SYMBOLS, FlipOutcome, Trial};
