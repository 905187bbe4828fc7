//! A walk from row to row of two columns.

use crate::base::wording::ordinal;
use crate::codec::exhibit::selection::Selection;
use crate::codec::exhibit::span::Span;

/// Two columns of symbols, and arrows that lead from a row of the first to a row of the last.
pub struct ColumnWalk<'a> {
    pub row_count: usize,
    /// The number of the first row.
    pub first_number: usize,
    pub row: Box<dyn Fn(usize) -> WalkRow + 'a>,
    /// The arrows so far, each from the row that the one before leads to. It is empty for a long walk.
    pub path: Vec<(usize, usize)>,
    /// The arrow of the current step.
    pub arrow: Option<(usize, usize)>,
    pub focus: Option<usize>,
}

pub struct WalkRow {
    pub first: Span,
    pub last: Span,
    /// The row that its arrow leads to, once that is known.
    pub next: Option<usize>,
    /// How many rows the walk had been in when it came to this one, this one included.
    pub turn: Option<usize>,
    pub target: Option<Selection>,
}

impl WalkRow {
    /// The heading of the turns.
    pub const TURN_HEADING: &str = "written";

    /// When the row's first symbol was written, such as `2nd`.
    pub fn turn_name(&self) -> Option<String> {
        self.turn.map(ordinal)
    }
}
