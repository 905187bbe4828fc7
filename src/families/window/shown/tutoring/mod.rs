//! Working a window codec by hand: a question for each token, and the usual slips in both directions.

mod copy_slips;
mod picture;
mod search;
mod search_slips;
mod tutor;
mod written;

pub use tutor::WindowTutor;
