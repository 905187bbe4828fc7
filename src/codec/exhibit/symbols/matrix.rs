//! The rotations of a text, or any other square of symbols.

use crate::codec::exhibit::selection::Selection;
use crate::codec::exhibit::span::Span;

/// A square of symbols, whose rows all hold the same ones in different orders.
pub struct SymbolMatrix<'a> {
    pub title: &'static str,
    /// How many rows it has, and so how many symbols in each.
    pub size: usize,
    /// The symbol in a row and a column.
    pub cell: Box<dyn Fn(usize, usize) -> Span + 'a>,
    /// What a click on a row selects.
    pub target: Box<dyn Fn(usize) -> Selection + 'a>,
    /// Whether its symbols are numbers, which need a gap between them.
    pub are_apart: bool,
    /// The number of the first row, if the rows are numbered.
    pub first_number: Option<usize>,
    /// The heading of the last column, if that is set apart.
    pub last_heading: Option<&'static str>,
    /// A row, and what is said beside it.
    pub note: Option<(usize, &'static str)>,
    pub focus: Option<usize>,
}
