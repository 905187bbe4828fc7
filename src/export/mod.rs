//! Writes an analysis out, one module for each format.
//!
//! What a report says is in [`content`] and [`diagram`], which know no format.

pub mod content;
mod csv;
pub mod diagram;
mod dot;
mod escape;
pub mod format;
pub mod frames;
pub mod homework;
pub mod json;
mod latex;
mod markdown;
pub mod quoting;
pub mod report;
pub mod reports;
pub mod save;
pub mod section;
pub mod suffixes;
mod svg;
pub mod text;
