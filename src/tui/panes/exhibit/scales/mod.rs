//! The widgets of the shapes that give numbers a place on a line.

pub mod intervals;
pub mod ruler;
pub mod slots;
