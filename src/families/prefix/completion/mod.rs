//! Completes a partly given prefix code, for the fewest bits.

pub mod free_words;
pub mod partial;
mod search;

pub use search::{CompletionRules, complete};
