//! Exact arithmetic coding by hand: its practice, and the marking of a number or an interval.

mod decoder;
mod decoding_slips;
mod encoder;
mod intervals;
mod marker;
mod picture;
mod points;
mod slips;

pub use decoder::RescalingTutor;
pub use encoder::NarrowingTutor;
pub use marker::IntervalMarker;
