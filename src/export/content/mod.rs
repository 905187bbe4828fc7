//! What a report says, whatever its format.

pub mod coded;
pub mod document;
pub mod figures;
pub mod size;
pub mod solution;
pub mod tables;
