//! A tree drawn from left to right, a row for each tip. Only the rows on screen are visited.

use std::ops::Range;

use super::painter::Painter;
use crate::layout::sideways::{NO_LABEL, Sideways, label_widths};
use crate::tui::widgets::{Canvas, columns};

/// From a fork to its children's labels: the fork itself, the digit and a dash.
const EDGE: i32 = 3;

/// The columns kept free for the deepest tip's name and weight.
const TIP_ROOM: i32 = 14;

/// How many nodes are measured at each end of those on screen.
const MAX_MEASURED: usize = 512;

/// The columns of a fork's weight where exact ones do not fit.
const ROUNDED_ROOM: usize = 4;

/// How many levels are worth unfolding in a pane this wide.
pub fn levels_within(width: i32) -> usize {
    ((width - TIP_ROOM) / (EDGE + 1)).max(1) as usize
}

/// Chooses the columns for these rows. The levels nearest the root give up their weights first; only then
/// is the tree scrolled to the left, and never past the selection. Also returns whether everything fitted
/// as it was.
fn arrange<'a>(painter: &Painter<'a>, rows: &Range<usize>, width: i32) -> (Sideways<'a>, bool) {
    let entries = &painter.outline.entries;
    let on_screen = painter.outline.in_rows(rows);
    let depth = on_screen.clone().map(|index| entries[index].depth).max().unwrap_or(0);
    // One row can hold a chain of a million forks, of which only the ends can be on screen.
    let ends = on_screen.clone().take(MAX_MEASURED).chain(on_screen.clone().rev().take(MAX_MEASURED));
    let mut widths = label_widths(painter.outline, ends.clone(), |index| columns(&painter.fork_label(index)));
    let span = |widths: &[i32]| widths.iter().map(|width| width + EDGE).sum::<i32>();
    let mut excess = span(&widths[..depth]) + TIP_ROOM - width;
    let fits = excess <= 0;
    let is_kept = |&index: &usize| {
        !entries[index].is_tip()
            && (painter.lit == Some(index) || painter.is_marked(index) || painter.has_symbol(index))
    };
    let kept: Vec<usize> = ends.filter(is_kept).map(|index| entries[index].depth).collect();
    for (level, label) in widths.iter_mut().enumerate().take(depth).skip(1) {
        if excess > 0 && !kept.contains(&level) {
            excess -= *label - NO_LABEL;
            *label = NO_LABEL;
        }
    }
    let lit = painter.lit.filter(|lit| on_screen.contains(lit));
    let before_lit = lit.map_or(i32::MAX, |lit| span(&widths[..entries[lit].depth.saturating_sub(1)]));
    (Sideways::new(painter.outline, 1 - excess.clamp(0, before_lit), &widths, EDGE), fits)
}

pub fn draw(canvas: &mut Canvas, mut painter: Painter, rows: &Range<usize>) {
    painter.has_parentheses = true;
    let width = canvas.width();
    let (mut layout, fits) = arrange(&painter, rows, width);
    if !fits {
        painter.weight_room = ROUNDED_ROOM;
        layout = arrange(&painter, rows, width).0;
    }
    painter.draw_branches(canvas, &layout.branches(rows, width, painter.lit));
    for index in layout.in_view(rows, width) {
        let entry = painter.outline.entries[index];
        let y = (entry.row - rows.start) as i32;
        if let Some(parent) = entry.parent {
            painter.draw_digit(canvas, layout.fork(parent) + 1, y, index);
        }
        let (start, fork) = (layout.start(index), layout.fork(index));
        if painter.has_moved(index) {
            painter.draw_move_sign(canvas, start - 1, y);
        }
        if !entry.is_tip() && (0..fork).contains(&start) && fork <= width {
            painter.draw_label(canvas, start, y, index, &painter.fork_label(index));
        }
    }
    for (y, row) in (0..).zip(rows.clone()) {
        let tip = painter.outline.tip_of(row);
        // A tree of one node stays in view while the others are scrolled.
        let x = if painter.outline.entries[tip].parent.is_some() { layout.start(tip) } else { 1 };
        draw_tip(canvas, &painter, tip, x, y);
    }
}

/// A tip that lies outside the pane is named at the edge, so that every row has a name.
fn draw_tip(canvas: &mut Canvas, painter: &Painter, tip: usize, x: i32, y: i32) {
    let width = canvas.width();
    let muted = painter.scene.theme.muted();
    let name = painter.tip_label(tip, width - x);
    let start = width - columns(&name);
    if x > start {
        // Blank back to the last line, so that no number is left cut in two.
        let cut = (0..start - 2).rfind(|&column| !canvas.is_alphanumeric(column, y)).unwrap_or(0) + 1;
        canvas.part(cut, y, width, 1).fill("┄", muted);
        painter.draw_label(canvas, start, y, tip, &name);
        return;
    }
    let x = if x < 0 { canvas.put(0, y, "‹", muted) } else { x };
    let end = painter.draw_label(canvas, x, y, tip, &name);
    if end + 1 + columns(&painter.weight(tip)) <= width {
        painter.draw_tip_weight(canvas, end + 1, y, tip);
    }
}
