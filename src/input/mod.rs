//! Reads what users give: files, pipes, typed tables, the built-in samples and the tour's stops.

pub mod file;
pub mod foreign;
pub mod id3;
pub mod picture;
pub mod samples;
#[cfg(feature = "cli")]
pub mod spreadsheet;
pub mod text;
pub mod tour;
pub mod weight_file;
