//! Codes that give each symbol one codeword: coding with them, storing them, and their cost.

pub mod choice;
pub mod code;
pub mod coder;
pub mod lookahead;
pub mod model;
pub mod stored;
pub mod ties;
