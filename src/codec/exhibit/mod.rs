//! What a codec has to show, in shapes that name no codec.
//!
//! A stage is given a [`View`] and answers with an [`Exhibit`]. The explorer has one widget for each
//! [`Shape`], so a new family draws itself without a change to any pane.

mod boxes;
mod figure;
mod grid;
mod scales;
mod selection;
mod shape;
mod snapshot;
mod span;
mod staircase;
mod strip;
mod symbols;
mod table;
mod trie;
mod view;
mod window;

pub use boxes::NamedBox;
pub use figure::{IntervalRow, Intervals, Marking, Panel, Pictures, Plot, Series, Share, Square};
pub use grid::{Grid, GridPath};
pub use scales::{Ruler, RulerRow, SlotStrip};
pub use selection::Selection;
pub use shape::{Bar, Chart, Exhibit, Shape};
pub use snapshot::{ListedLeaf, Moment, Snapshot, WeightChange};
pub use span::{Emphasis, Ink, Line, Span, Tone};
pub use staircase::{Stair, Staircase};
pub use strip::Strip;
pub use symbols::{Card, Cards, ColumnWalk, ListMove, SymbolMatrix, WalkRow, in_a_row};
pub use table::{Align, Cell, Column, Row, Table, Width};
pub use trie::{NodeState, TrieFigure, TrieNode};
pub use view::View;
pub use window::{Arrow, Bracket, Echo, Echoes, WindowFigure};
