//! A tree drawn from left to right, a row for each tip. Only the rows on screen are visited.

use std::ops::Range;

use super::painter::Painter;
use crate::tui::widgets::{Canvas, Lines, ListWindow, Pen, columns};

/// From a fork to its children's labels: the fork itself, the digit and a dash.
const EDGE: i32 = 3;

/// A level without labels: just the fork and the digit.
const BARE_LEVEL: i32 = 2;

/// The columns kept free for the deepest tip's name and weight.
const TIP_ROOM: i32 = 14;

const MAX_MEASURED: usize = 512;

/// The columns of a fork's weight where exact ones do not fit.
const ROUNDED_ROOM: usize = 4;

/// How many levels are worth unfolding in a pane this wide.
pub fn levels_within(width: i32) -> usize {
    ((width - TIP_ROOM) / (EDGE + 1)).max(1) as usize
}

#[derive(Default)]
pub struct Sideways {
    pub window: ListWindow,
}

/// The columns of the forks of one depth.
#[derive(Debug, Clone, Copy)]
struct Level {
    /// Where their labels start; `None` if the level has given them up for lack of room.
    label: Option<i32>,
    fork: i32,
}

/// Chooses the columns for the entries on screen. The levels nearest the root give up their weights
/// first; only then is the tree scrolled to the left, and never past the selection. Also returns whether
/// everything fitted as it was.
fn arrange(painter: &Painter, on_screen: Range<usize>, width: i32) -> (Vec<Level>, bool) {
    let entries = &painter.outline.entries;
    let depth = on_screen.clone().map(|index| entries[index].depth).max().unwrap_or(0);
    let mut widths = vec![None; painter.outline.depth + 1];
    // One row can hold a chain of a million forks, of which only the ends can be on screen.
    let ends = on_screen.clone().take(MAX_MEASURED).chain(on_screen.clone().rev().take(MAX_MEASURED));
    for index in ends.clone().filter(|&index| !entries[index].is_tip()) {
        let widest = &mut widths[entries[index].depth];
        *widest = (*widest).max(Some(columns(&painter.fork_label(index))));
    }
    let span = |label: &Option<i32>| label.map_or(BARE_LEVEL, |label| label + EDGE);
    let mut excess = widths[..depth].iter().map(span).sum::<i32>() + TIP_ROOM - width;
    let fits = excess <= 0;
    let lit = painter.lit.filter(|lit| on_screen.contains(lit)).map(|lit| entries[lit]);
    let is_kept = |&index: &usize| {
        !entries[index].is_tip()
            && (painter.lit == Some(index) || painter.is_marked(index) || painter.has_symbol(index))
    };
    let kept: Vec<usize> = ends.filter(is_kept).map(|index| entries[index].depth).collect();
    for (level, label) in widths.iter_mut().enumerate().take(depth).skip(1) {
        if excess > 0 && !kept.contains(&level) {
            excess -= span(&label.take()) - BARE_LEVEL;
        }
    }
    let before_lit = lit.map_or(i32::MAX, |lit| widths[..lit.depth.saturating_sub(1)].iter().map(span).sum());
    let mut x = 1 - excess.clamp(0, before_lit);
    let place = |label: &Option<i32>| {
        let start = x;
        x += span(label);
        Level { label: label.map(|_| start), fork: start + label.unwrap_or(-1) }
    };
    (widths.iter().map(place).collect(), fits)
}

impl Sideways {
    /// Returns the rows shown.
    pub fn draw(&mut self, canvas: &mut Canvas, mut painter: Painter, follow: bool) -> Range<usize> {
        painter.has_parentheses = true;
        let outline = painter.outline;
        let entries = &painter.outline.entries;
        let width = canvas.width();
        let wanted = follow.then(|| painter.lit.map_or(0, |lit| entries[lit].row));
        let rows = self.window.rows(outline.rows, canvas.height(), wanted);
        let on_screen = outline.row_start(rows.start)..outline.row_start(rows.end);
        let (mut levels, fits) = arrange(&painter, on_screen.clone(), width);
        if !fits {
            painter.weight_room = ROUNDED_ROOM;
            levels = arrange(&painter, on_screen.clone(), width).0;
        }
        let painter = &painter;
        let level = |index: usize| levels[entries[index].depth];
        let x_of = |index: usize| match entries[index].parent {
            Some(parent) if entries[index].is_tip() => level(parent).fork + EDGE,
            None if entries[index].is_tip() => 1,
            _ => level(index).label.unwrap_or(level(index).fork),
        };
        let y_of = |row: usize| row as i32 - rows.start as i32;
        let in_view =
            || on_screen.clone().filter(|&index| x_of(index) - EDGE < width && level(index).fork >= 0);
        let upwards = |from: Option<usize>| {
            std::iter::successors(from, |&index| entries[index].parent)
                .take_while(|&index| level(index).fork >= 0)
        };

        let mut lines = Lines::over(canvas);
        let thin = Pen { thick: false, style: painter.scene.theme.muted() };
        for index in upwards(on_screen.clone().next()).chain(in_view()) {
            if let Some(last) = entries[index].last_child_row {
                lines.vertical(level(index).fork, y_of(entries[index].row), y_of(last), thin);
            }
        }
        for index in upwards(painter.lit).chain(in_view()) {
            if let Some(parent) = entries[index].parent {
                let fork = level(parent).fork;
                let pen = painter.pen(index);
                let (from, to) = (y_of(entries[parent].row), y_of(entries[index].row));
                lines.horizontal(from, x_of(parent), fork, pen);
                lines.vertical(fork, from, to, pen);
                lines.horizontal(to, fork, x_of(index), pen);
            }
        }
        lines.draw(canvas);
        for index in in_view() {
            let y = y_of(entries[index].row);
            if let Some(parent) = entries[index].parent {
                painter.draw_digit(canvas, level(parent).fork + 1, y, index);
            }
            if let Some(x) = level(index)
                .label
                .filter(|&x| !entries[index].is_tip() && x >= 0 && level(index).fork <= width)
            {
                painter.draw_label(canvas, x, y, index, &painter.fork_label(index));
            }
        }
        for row in rows.clone() {
            let tip = outline.row_start(row + 1) - 1;
            draw_tip(canvas, painter, tip, x_of(tip), y_of(row));
        }
        rows
    }
}

/// A tip that lies outside the pane is named at the edge, so that every row says whose it is.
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
