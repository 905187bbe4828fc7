//! Exercises that are generated from their ids.
//!
//! An id means the same exercise for ever. So [`Random`], the word lists and the order in which a generator draws
//! never change. A better exercise is a new topic. Only the wording of a question may be improved.

mod definition;
mod id;
mod random;
mod setup;
pub mod topics;

pub use definition::{Exercise, Gap, Given, Level, Topic};
pub use id::ExerciseId;
pub use random::Random;
pub use setup::Setup;
