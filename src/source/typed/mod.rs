//! How people type the parts of a table: names, numbers and codewords.

pub mod code;
pub mod list;
pub mod name;
pub mod number;
pub mod symbols;
