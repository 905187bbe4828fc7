//! Reads what users give: files, pipes, typed tables and the built-in samples.

pub mod file;
mod name;
mod number;
pub mod samples;
pub mod text;
pub mod typed_weights;
