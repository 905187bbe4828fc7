//! A drawer for each shape of an exhibit, as the explorer has a widget for each.
//!
//! A drawer starts at the origin. Whatever it measures that may differ between steps, such as the width of a
//! column, it passes through [`Board::steady`].

mod bars;
mod boxes;
mod grids;
mod images;
pub mod lines;
mod paging;
pub mod plot;
mod scales;
mod staircase;
mod strip;
mod symbols;
mod table;
mod trees;
mod waveform;
mod window;

use super::board::{Board, Purpose};
use super::drawing::Drawing;
use crate::codec::exhibit::Shape;

pub fn draw(board: &mut Board, shape: &Shape) -> Drawing {
    match shape {
        Shape::Table(_) | Shape::Pictures(_) if board.purpose == Purpose::Page => Drawing::default(),
        // There is a gap between any two shapes.
        Shape::Gap => Drawing::default(),
        Shape::Lines(lines) | Shape::Sums(lines) => lines::draw(board, lines),
        Shape::Paragraph(line) => lines::draw_wrapped(board, line),
        // Cards fill the spare rows of a pane. A slide has the tokens at its foot.
        Shape::Spare(shape) if matches!(**shape, Shape::Cards(_)) => Drawing::default(),
        Shape::Spare(shape) => draw(board, shape),
        Shape::Strip(strip) => strip::draw(board, strip),
        Shape::Table(table) => table::draw(board, table),
        // A slide has no room for the working beside the picture.
        Shape::Aside(_) => Drawing::default(),
        Shape::Window(figure) => window::draw(board, figure),
        Shape::Trie(figure) => trees::trie::draw(board, figure),
        Shape::Cards(cards) => symbols::cards::draw(board, cards),
        Shape::Matrices(matrices) => symbols::matrices::draw(board, matrices),
        Shape::ColumnWalk(walk) => symbols::walk::draw(board, walk),
        Shape::ListMove(list) => symbols::list_move::draw(board, list),
        Shape::Pixels(width) => images::pixels::draw(board, *width),
        Shape::Bars(bars) => bars::draw(board, bars),
        Shape::Boxes(parts) => boxes::draw(board, parts),
        Shape::Staircase(stairs) => staircase::draw(board, stairs),
        Shape::Chart(chart) => trees::chart::draw(board, chart),
        Shape::Intervals(intervals) => scales::intervals::draw(board, intervals),
        Shape::Ruler(ruler) => scales::ruler::draw(board, ruler),
        Shape::Slots(strip) => scales::slots::draw(board, strip),
        Shape::Plot(plot) => plot::draw(board, plot),
        Shape::Grids(grids) => grids::draw(board, grids),
        Shape::Pictures(pictures) => images::pictures::draw(board, pictures),
        Shape::Waveform => waveform::draw(board),
        Shape::CodeTrees(codes, token) => trees::code_trees::draw(board, codes, *token),
    }
}

/// A word for the kind of shape. It finds the same shape again in another step's exhibit.
pub fn kind(shape: &Shape) -> &'static str {
    match shape {
        Shape::Gap => "gap",
        Shape::Lines(_) | Shape::Sums(_) => "lines",
        Shape::Paragraph(_) => "paragraph",
        Shape::Spare(shape) => kind(shape),
        Shape::Strip(_) => "strip",
        Shape::Table(_) | Shape::Aside(_) => "table",
        Shape::Window(_) => "window",
        Shape::Trie(_) => "trie",
        Shape::Cards(_) => "cards",
        Shape::Matrices(_) => "matrices",
        Shape::ColumnWalk(_) => "walk",
        Shape::ListMove(_) => "list",
        Shape::Pixels(_) => "pixels",
        Shape::Bars(_) => "bars",
        Shape::Boxes(_) => "boxes",
        Shape::Staircase(_) => "staircase",
        Shape::Chart(_) => "chart",
        Shape::Intervals(_) => "intervals",
        Shape::Ruler(_) => "ruler",
        Shape::Slots(_) => "slots",
        Shape::Plot(_) => "plot",
        Shape::Grids(_) => "grids",
        Shape::Pictures(_) => "pictures",
        Shape::Waveform => "waveform",
        Shape::CodeTrees(..) => "code trees",
    }
}

/// Whether shapes of this kind are more than text.
pub fn is_picture(kind: &str) -> bool {
    !matches!(kind, "lines" | "paragraph" | "table" | "bars")
}
