//! How people type the parts of a table: names, numbers and codewords, and a message in those names.

pub mod code;
mod equation;
pub mod list;
pub mod loose;
pub mod name;
pub mod number;
pub mod ranges;
pub mod rows;
pub mod set;
pub mod symbols;
