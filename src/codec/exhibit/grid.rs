//! Numbers in rows and columns.

use super::span::{Emphasis, Span};

#[derive(Debug, Clone, Default)]
pub struct Grid {
    pub title: String,
    /// At least 1.
    pub columns: usize,
    /// Row by row.
    pub cells: Vec<Span>,
    /// What stands between the grid before and this one, such as `÷`.
    pub sign: &'static str,
    /// One for each row, or none.
    pub row_names: Vec<String>,
    pub path: Option<GridPath>,
}

/// A line through the cells. Each is a neighbour of the one before it.
#[derive(Debug, Clone, Copy)]
pub struct GridPath {
    pub cells: &'static [usize],
    /// How many of them matter. The rest of the line is faint.
    pub followed: usize,
}

impl Grid {
    pub fn new(title: impl Into<String>, columns: usize, cells: Vec<Span>) -> Self {
        Self { title: title.into(), columns: columns.max(1), cells, sign: "→", ..Self::default() }
    }

    pub fn after(self, sign: &'static str) -> Self {
        Self { sign, ..self }
    }

    pub fn rows(&self) -> usize {
        self.cells.len().div_ceil(self.columns)
    }

    /// The index of the last cell that is selected.
    pub fn selected(&self) -> Option<usize> {
        self.cells.iter().rposition(|cell| cell.tone.emphasis == Emphasis::Selected)
    }
}
