//! An exhibit, and the shapes that it is made of.

use super::boxes::NamedBox;
use super::figure::{Intervals, Pictures, Plot};
use super::grid::Grid;
use super::scales::{Ruler, SlotStrip};
use super::span::{Line, Span, Tone};
use super::staircase::Staircase;
use super::strip::Strip;
use super::symbols::{Cards, ColumnWalk, ListMove, SymbolMatrix};
use super::table::Table;
use super::trie::TrieFigure;
use super::view::View;
use super::window::WindowFigure;
use crate::codec::field::FieldCode;

#[derive(Default)]
pub struct Exhibit<'a> {
    pub title: String,
    /// Short remarks for the border, the most important first.
    pub details: Vec<String>,
    /// A remark on the selection.
    pub footer: String,
    /// The token whose step it shows, if it shows only one.
    pub token: Option<usize>,
    /// What the title's short forms stand for. Only a slide has room for it.
    pub legend: String,
    /// From top to bottom.
    pub shapes: Vec<Shape<'a>>,
}

impl<'a> Exhibit<'a> {
    pub fn new(title: impl Into<String>, shapes: Vec<Shape<'a>>) -> Self {
        Self { title: title.into(), shapes, ..Self::default() }
    }

    pub fn detail(mut self, detail: impl Into<String>) -> Self {
        self.details.push(detail.into());
        self
    }

    /// Says that it shows the step of this token.
    pub fn at_token(self, view: &View, token: usize) -> Self {
        Self { token: Some(token), ..self }.detail(view.place_of(token))
    }

    pub fn legend(self, legend: String) -> Self {
        Self { legend, ..self }
    }

    pub fn footer(self, footer: impl Into<String>) -> Self {
        Self { footer: footer.into(), ..self }
    }
}

pub enum Shape<'a> {
    Lines(Vec<Line>),
    /// A line that wraps: between two spans, or at the blanks of a span that is longer than a row.
    Paragraph(Line),
    /// The lines of a formula. A narrow pane sets them tighter before it wraps them.
    Sums(Vec<Line>),
    /// A shape that is left out where rows are short. Earlier ones are served first.
    Spare(Box<Shape<'a>>),
    /// An empty row, in a pane that can spare one.
    Gap,
    Strip(Strip<'a>),
    Table(Table<'a>),
    /// The working, which stands beside the other shapes while their pane is zoomed. It comes last.
    Aside(Table<'a>),
    Window(Box<WindowFigure<'a>>),
    Trie(TrieFigure),
    Cards(Cards<'a>),
    /// The last is the subject. The one before it, which it follows from, is shown if there is room.
    Matrices(Vec<SymbolMatrix<'a>>),
    ColumnWalk(ColumnWalk<'a>),
    ListMove(ListMove<'a>),
    /// The message as a picture with so many pixels in a row.
    Pixels(usize),
    Bars(Vec<Bar>),
    /// The parts of a word, from left to right.
    Boxes(Vec<NamedBox>),
    Staircase(Staircase<'a>),
    Chart(Chart),
    Intervals(Intervals<'a>),
    Ruler(Ruler<'a>),
    Slots(SlotStrip<'a>),
    Plot(Plot),
    /// Each follows from the one before. The last is the subject, and the others are shown as there is room.
    Grids(Vec<Grid>),
    Pictures(Pictures<'a>),
    /// The output bits as a signal in time.
    Waveform,
    /// The trees of these codes side by side, each with this token's path lit.
    CodeTrees(&'a [FieldCode], usize),
}

impl Shape<'_> {
    pub fn spare(self) -> Self {
        Self::Spare(Box::new(self))
    }
}

pub struct Bar {
    pub name: &'static str,
    pub bits: u64,
    pub tone: Tone,
}

/// A binary tree in which any node may have a label. Nodes are numbered as in a heap: the root is 1, and
/// the children of n are 2n and 2n + 1.
pub struct Chart {
    pub labels: Vec<(u32, Span)>,
    /// What a step to the left and a step to the right are called.
    pub branches: [&'static str; 2],
    /// The end of the lit path, and its look.
    pub lit: Option<(u32, Tone)>,
}
