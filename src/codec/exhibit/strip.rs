//! A row of cells.

use std::ops::Range;

use super::span::Span;

pub struct Strip<'a> {
    /// The cells' numbers. They may be negative, for what stands before the message.
    pub places: Range<isize>,
    /// Makes a cell. Only the visible ones are asked for.
    pub cell: Box<dyn Fn(isize) -> Span + 'a>,
    pub anchor: Anchor,
}

/// Which part of a long strip is in view.
pub enum Anchor {
    /// The cells up to this place, and a few after it.
    Before(isize),
    /// The cells on both sides of a line in front of this place.
    Divider(isize),
}
