//! Integer arithmetic coding by hand: its practice, and the marking of its bits.

mod actions;
mod endings;
mod marker;
mod next_action;
mod picture;
mod results;
mod slips;
mod tutor;

pub use marker::RegisterMarker;
pub use tutor::RegisterTutor;
