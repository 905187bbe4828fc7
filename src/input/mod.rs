//! Reads what users give: files, pipes, typed tables and the built-in samples.

pub mod file;
pub mod foreign;
pub mod id3;
pub mod picture;
pub mod samples;
pub mod text;
pub mod weight_file;
