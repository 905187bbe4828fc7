//! The commands that practise, set and mark exercises.

pub mod homework;
pub mod mark;
pub mod practice;
