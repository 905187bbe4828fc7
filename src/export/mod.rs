//! Writes an analysis out, one module for each format.
//!
//! What a report says is in [`figures`], [`tables`] and [`solution`], which know no format.

pub mod check;
pub mod damage;
pub mod figures;
pub mod json;
pub mod ranking;
pub mod save;
pub mod size;
pub mod solution;
pub mod tables;
pub mod text;

use crate::engine::analysis::Analysis;

/// An analysis, and how much of it to write.
#[derive(Clone, Copy)]
pub struct Report<'a> {
    pub analysis: &'a Analysis,
    /// A line on what the input shows.
    pub about: Option<&'a str>,
    /// Add the worked solution.
    pub steps: bool,
    /// Leave nothing out for its length.
    pub full: bool,
}

impl Report<'_> {
    /// How many items of a list to write, where `usual` is as many as a reader wants unasked.
    fn most(&self, usual: usize) -> usize {
        if self.full { usize::MAX } else { usual }
    }
}
