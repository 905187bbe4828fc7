//! Shares a pane's rows among the shapes of an exhibit.

use super::figures::{boxes, grids, waveform, window};
use super::scales::slots;
use super::symbols::{cards, list_move};
use super::table;
use crate::codec::exhibit::Shape;
use crate::layout::wrapping::{fitted_sums, wrapped_line};

/// From these heights on, a pane has room for the waveform, for empty rows, and for the bars.
const HEIGHT_FOR_WAVEFORM: i32 = 7;
pub const HEIGHT_FOR_GAPS: i32 = 12;
pub const HEIGHT_FOR_BARS: i32 = 14;
/// What a shape that fills any height needs to be of use.
const LEAST_FIGURE_ROWS: i32 = 6;
const SHORT_TABLE_ROWS: usize = 9;

/// The shapes that are drawn, each with the rows that are reserved for it. One with 0 takes what is left.
pub fn shared_out<'s, 'a>(shapes: &'s [Shape<'a>], width: i32, height: i32) -> Vec<(&'s Shape<'a>, i32)> {
    let needed = shapes.iter().filter(|shape| !matches!(shape, Shape::Spare(_)));
    let mut left = height - needed.map(|shape| least_rows(shape, width, height)).sum::<i32>();
    let mut drawn = Vec::new();
    for shape in shapes {
        // In rows that are merely left over, the bars would come and go.
        if matches!(shape, Shape::Bars(_)) && height < HEIGHT_FOR_BARS {
            continue;
        }
        let Shape::Spare(spare) = shape else {
            drawn.push((shape, reserved_rows(shape, width, height).unwrap_or(0)));
            continue;
        };
        let rows = match **spare {
            Shape::Cards(_) => cards::ROWS,
            _ => least_rows(spare, width, height),
        };
        if rows <= left {
            left -= rows;
            drawn.push((&**spare, rows));
        }
    }
    drawn
}

/// `None` for a shape that fills any height.
fn reserved_rows(shape: &Shape, width: i32, height: i32) -> Option<i32> {
    let from = |least: i32, rows: i32| if height >= least { rows } else { 0 };
    Some(match shape {
        Shape::Lines(lines) => lines.len() as i32,
        Shape::Paragraph(line) => wrapped_line(line, width - 2).len() as i32,
        Shape::Sums(lines) => fitted_sums(lines, width - 1).len() as i32,
        Shape::Boxes(parts) => boxes::rows(parts),
        Shape::Strip(_) => 1,
        Shape::Window(figure) if figure.is_bare() => window::BARE_ROWS,
        Shape::Aside(_) => 0,
        Shape::Grids(grids) => grids::rows(grids).min(height),
        Shape::Slots(_) => slots::ROWS,
        Shape::ListMove(_) => list_move::ROWS,
        Shape::Gap => from(HEIGHT_FOR_GAPS, 1),
        Shape::Waveform => from(HEIGHT_FOR_WAVEFORM, waveform::ROWS),
        Shape::Bars(bars) => from(HEIGHT_FOR_BARS, bars.len() as i32 + 1),
        _ => return None,
    })
}

fn least_rows(shape: &Shape, width: i32, height: i32) -> i32 {
    match shape {
        // A short table is never made to scroll for the sake of a spare shape.
        Shape::Table(rows) if rows.row_count <= SHORT_TABLE_ROWS => rows.row_count as i32 + 1,
        Shape::Table(rows) => table::least_rows(rows),
        Shape::Window(figure) if !figure.is_bare() => window::MOST_ROWS,
        Shape::Cards(_) => 2 * cards::ROWS + 1,
        // No row of these gives way to a remark.
        Shape::Matrices(matrices) => matrices.last().map_or(0, |last| listed_rows(last.size, height)),
        Shape::ColumnWalk(walk) => listed_rows(walk.row_count.max(LEAST_FIGURE_ROWS as usize), height),
        _ => reserved_rows(shape, width, height).unwrap_or(LEAST_FIGURE_ROWS),
    }
}

/// The rows of a list beneath its heading, as far as the pane has them.
fn listed_rows(count: usize, height: i32) -> i32 {
    (count + 1).min(height.max(0) as usize) as i32
}
