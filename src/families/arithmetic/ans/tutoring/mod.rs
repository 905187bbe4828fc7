//! ANS by hand: its practice, and the marking of a state.

mod decoder;
mod encoder;
mod marker;
mod picture;
mod shifted_bits;
mod slips;

pub use decoder::PoppingTutor;
pub use encoder::PushingTutor;
pub use marker::StateMarker;
