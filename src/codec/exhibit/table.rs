//! A table whose rows are made on demand, because there may be millions.

use std::borrow::Cow;

use super::selection::Selection;
use super::span::{Line, Span, Tone};

pub struct Table<'a> {
    pub columns: Vec<Column>,
    pub row_count: usize,
    pub row: Box<dyn Fn(usize) -> Row + 'a>,
    /// The row to scroll to.
    pub focus: Option<usize>,
    /// A row that stays in view with the focus, however far from it.
    pub pinned: Option<usize>,
}

pub struct Column {
    pub heading: Cow<'static, str>,
    pub align: Align,
    pub width: Width,
    /// A narrow pane drops the columns that have a rank, the highest first.
    pub spare_rank: Option<u8>,
}

impl Column {
    pub fn new(heading: impl Into<Cow<'static, str>>, align: Align, width: Width) -> Self {
        Self { heading: heading.into(), align, width, spare_rank: None }
    }

    /// It is as wide as its cells and its heading.
    pub fn fitting(heading: impl Into<Cow<'static, str>>, align: Align) -> Self {
        let heading = heading.into();
        let width = Width::AtLeast(heading.chars().count());
        Self::new(heading, align, width)
    }

    /// A column of [`Cell::Bar`], which takes the spare room.
    pub fn of_bars() -> Self {
        Self::new("", Align::Left, Width::Rest)
    }

    pub fn spare(self, rank: u8) -> Self {
        Self { spare_rank: Some(rank), ..self }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Left,
    Right,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Width {
    /// As wide as its cells, and at least this.
    AtLeast(usize),
    /// It takes the spare room within these bounds. Where two such tables fit, the rows run on beside.
    Between(usize, usize),
    /// It takes all the spare room.
    Rest,
}

#[derive(Default)]
pub struct Row {
    pub cells: Vec<Cell>,
    /// The look of a pointer in front of the row, if it has one.
    pub pointer: Option<Tone>,
    pub target: Option<Selection>,
}

pub enum Cell {
    Text(Span),
    /// Text in several looks.
    Line(Line),
    /// A bar that fills this share of its column, from 0 to 1.
    Bar(f64, Tone),
}

impl Cell {
    pub fn text(text: impl Into<String>, tone: Tone) -> Self {
        Self::Text(Span::new(text, tone))
    }

    /// Its text. A bar has none.
    pub fn spans(&self) -> &[Span] {
        match self {
            Self::Text(span) => std::slice::from_ref(span),
            Self::Line(line) => line,
            Self::Bar(..) => &[],
        }
    }
}

impl<'a> Table<'a> {
    /// Its columns are as wide as their cells, and the last takes the spare room if it is text.
    pub fn new(
        headings: &[(&'static str, Align)],
        row_count: usize,
        focus: Option<usize>,
        row: impl Fn(usize) -> Row + 'a,
    ) -> Self {
        let mut columns: Vec<Column> =
            headings.iter().map(|&(heading, align)| Column::fitting(heading, align)).collect();
        if let Some(last) = columns.last_mut().filter(|last| last.align == Align::Left) {
            last.width = Width::Rest;
        }
        Self::of_columns(columns, row_count, focus, row)
    }

    /// Without a focus, the first row is in view.
    pub fn of_columns(
        columns: Vec<Column>,
        row_count: usize,
        focus: Option<usize>,
        row: impl Fn(usize) -> Row + 'a,
    ) -> Self {
        Self { columns, row_count, row: Box::new(row), focus: focus.or(Some(0)), pinned: None }
    }
}

impl Row {
    pub fn of_spans(spans: Vec<Span>, is_current: bool, target: Option<Selection>) -> Self {
        let pointer = is_current.then_some(Tone::ACCENT);
        Self { cells: spans.into_iter().map(Cell::Text).collect(), pointer, target }
    }
}
