//! Working a dictionary codec by hand: the questions of practice, and the usual slips in both directions.

mod decoder;
mod encoder;
mod known;
mod picture;
mod receiving;
mod receiving_habits;
mod sending;
mod sending_habits;
mod tutor;
mod written;

pub use known::DictionaryRules;
pub use tutor::DictionaryTutor;
