//! A code that gives each symbol one codeword, and coding with it.

pub mod coder;
pub mod codeword;
pub mod lookahead;
pub mod lookup;
pub mod pick;
pub mod questions;
pub mod table;
pub mod ties;
