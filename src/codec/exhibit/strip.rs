//! A row of cells.

use std::ops::Range;

use super::span::Span;

pub struct Strip<'a> {
    /// The cells' numbers.
    pub places: Range<isize>,
    /// Makes a cell. Only the visible ones are asked for.
    pub cell: Box<dyn Fn(isize) -> Span + 'a>,
    /// Of a long strip, the cells up to this place are in view, and a few after it.
    pub anchor: isize,
}
