//! Shares of the line from 0 to 1, laid end to end with a row for each, so that they form stairs.

use std::ops::Range;

use super::span::{Line, Span};
use super::table::Column;

pub struct Staircase<'a> {
    pub stair_count: usize,
    /// Makes a stair. Only the visible ones are asked for.
    pub stair: Box<dyn Fn(usize) -> Stair + 'a>,
    /// They stand beside the stairs.
    pub columns: Vec<Column>,
    /// What a stair's point is, and what its stretch is.
    pub legend: [&'static str; 2],
    /// The selected stair.
    pub focus: Option<usize>,
}

pub struct Stair {
    /// The stair takes its colour, and a click on the stair selects its target.
    pub name: Span,
    pub share: Range<f64>,
    pub point: f64,
    /// A stretch around the point, which is drawn below the stair where there is room.
    pub stretch: Range<f64>,
    /// One for each column.
    pub cells: Vec<Line>,
    /// Until the steps reach it, a stair is drawn faintly and without its point and cells.
    pub is_reached: bool,
}
