//! Writes an analysis out, one module for each format.
//!
//! What a report says is in [`document`], [`figures`], [`tables`], [`solution`] and [`picture`], which
//! know no format.

pub mod check;
mod coded;
mod csv;
pub mod damage;
mod dictionary;
mod document;
mod dot;
mod escape;
pub mod figures;
pub mod format;
pub mod inspection;
pub mod json;
mod latex;
mod markdown;
mod picture;
pub mod ranking;
pub mod save;
pub mod size;
mod solution;
mod svg;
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
    /// Stop at the step of this index.
    pub step: Option<usize>,
}

impl<'a> Report<'a> {
    /// The usual report on the finished work.
    pub fn of(analysis: &'a Analysis) -> Self {
        Self { analysis, about: None, steps: false, full: false, step: None }
    }

    /// How many tokens have been written where the report stops.
    pub fn tokens_written(&self) -> usize {
        let written = |step| self.analysis.tokens_after(self.analysis.step(step));
        self.step.map_or(self.analysis.token_count(), written)
    }

    /// How many symbols the report covers beyond those of the first `count` tokens.
    fn symbols_after(&self, count: usize) -> usize {
        let covered = |count: usize| {
            count.checked_sub(1).and_then(|last| self.analysis.token(last)).map_or(0, |last| last.input.end)
        };
        let all = self.step.map_or(self.analysis.source.message_len(), |_| covered(self.tokens_written()));
        all - covered(count)
    }

    /// How many items of a list to write, where `usual` is as many as a reader wants unasked.
    fn most(&self, usual: usize) -> usize {
        if self.full { usize::MAX } else { usual }
    }
}
