//! A row of cells, with brackets above it and lines and an arrow below.

use std::ops::Range;

use super::span::{Span, Tone};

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
    Divider(isize, Option<Box<Marks>>),
}

/// What is drawn above and below a strip with a divider.
pub struct Marks {
    /// It ends at the divider.
    pub before: Bracket,
    /// It starts at the divider.
    pub after: Bracket,
    /// Later ones lie on top.
    pub underlines: Vec<Underline>,
    pub arrow: Option<Arrow>,
}

pub struct Bracket {
    pub places: Range<isize>,
    /// In full, and for a narrow pane.
    pub names: [&'static str; 2],
}

pub struct Underline {
    pub places: Range<isize>,
    /// 0 or 1. With two rows, stretches that overlap can both be seen.
    pub row: i32,
    pub stroke: Stroke,
    pub tone: Tone,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stroke {
    Solid,
    Dashed,
    /// A small arrow up at each cell.
    Pointer,
}

/// It leads from some earlier cells to the divider. Those cells stay in view, however far back they are.
pub struct Arrow {
    pub from: Range<isize>,
    pub label: Span,
}
