//! A table whose rows are made on demand, because there may be millions.

use super::selection::Selection;
use super::span::{Span, Tone};
use super::strip::Strip;

pub struct Table<'a> {
    pub columns: Vec<Column>,
    pub row_count: usize,
    pub row: Box<dyn Fn(usize) -> Row<'a> + 'a>,
    /// The row to scroll to.
    pub focus: Option<usize>,
    /// A row that stays in view with the focus, however far from it.
    pub pinned: Option<usize>,
}

pub struct Column {
    pub heading: &'static str,
    pub align: Align,
    pub width: Width,
}

impl Column {
    pub fn new(heading: &'static str, align: Align, width: Width) -> Self {
        Self { heading, align, width }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Left,
    Right,
    /// For a column of strips. This heading stands after their divider, and the column's own before it.
    Divider(&'static str),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Width {
    /// As wide as its cells, and at least this.
    AtLeast(usize),
    /// It takes the spare room within these bounds. Where two such tables fit, the rows run on beside.
    Between(usize, usize),
    /// As wide as its cells, up to three fifths of the room.
    Wide,
    /// It takes all the spare room.
    Rest,
}

#[derive(Default)]
pub struct Row<'a> {
    pub cells: Vec<Cell<'a>>,
    /// The look of a pointer in front of the row, if it has one.
    pub pointer: Option<Tone>,
    pub target: Option<Selection>,
}

pub enum Cell<'a> {
    Text(Span),
    Strip(Strip<'a>),
}

impl Cell<'_> {
    pub fn text(text: impl Into<String>, tone: Tone) -> Self {
        Self::Text(Span::new(text, tone))
    }
}

impl<'a> Table<'a> {
    /// Its columns are as wide as their cells, and the last takes the spare room if it is text.
    pub fn new(
        headings: &[(&'static str, Align)],
        row_count: usize,
        focus: Option<usize>,
        row: impl Fn(usize) -> Row<'a> + 'a,
    ) -> Self {
        let column = |&(heading, align): &(&'static str, Align)| {
            Column::new(heading, align, Width::AtLeast(heading.chars().count()))
        };
        let mut columns: Vec<Column> = headings.iter().map(column).collect();
        if let Some(last) = columns.last_mut().filter(|last| last.align == Align::Left) {
            last.width = Width::Rest;
        }
        Self { columns, row_count, row: Box::new(row), focus: focus.or(Some(0)), pinned: None }
    }
}

impl Row<'_> {
    pub fn of_spans(spans: Vec<Span>, is_current: bool, target: Option<Selection>) -> Self {
        let pointer = is_current.then_some(Tone::ACCENT);
        Self { cells: spans.into_iter().map(Cell::Text).collect(), pointer, target }
    }
}
