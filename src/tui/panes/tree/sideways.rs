//! A tree drawn from left to right, a row for each tip. Only the rows on screen are visited.

use std::ops::Range;

use super::picture::{Picture, WEIGHT_ROOM};
use crate::tui::widgets::canvas::{Canvas, columns};
use crate::tui::widgets::lines::Lines;
use crate::tui::widgets::list::ListWindow;

/// Between a fork's label and its children's: the fork itself, the digit and a dash.
const EDGE: i32 = 3;

/// Above this many nodes every level gets the widest column, unmeasured.
const MEASURED_NODES: usize = 4096;

#[derive(Default)]
pub struct Sideways {
    pub window: ListWindow,
    /// The column where the labels of each depth start.
    starts: Vec<i32>,
    /// The columns scrolled out to the left.
    shift: i32,
}

impl Sideways {
    pub fn forget_columns(&mut self) {
        self.starts.clear();
    }

    fn measure(&mut self, picture: &Picture) {
        let outline = picture.outline;
        let is_large = outline.entries.len() > MEASURED_NODES;
        let mut widths = vec![if is_large { WEIGHT_ROOM as i32 } else { 1 }; outline.depth + 1];
        for (index, entry) in outline.entries.iter().enumerate().take_while(|_| !is_large) {
            if !entry.is_tip() {
                widths[entry.depth] = widths[entry.depth].max(columns(&picture.fork_label(index)));
            }
        }
        self.starts = widths
            .iter()
            .scan(1, |start, width| Some(std::mem::replace(start, *start + width + EDGE)))
            .collect();
    }

    /// Scrolls as little as shows the whole label of entry `index`, which keeps most of its path in view.
    fn shift_to(&mut self, picture: &Picture, index: usize, width: i32) {
        let entry = picture.outline.entries[index];
        let start = self.starts[entry.depth];
        let label = columns(&picture.fork_label(index));
        let beyond = if entry.is_tip() { columns(&picture.weight(index)) + 2 } else { (width / 2).min(24) };
        let least = (start + label + beyond - width).min(start - EDGE - 1).max(0);
        // Start at a level's own edge, so that no number is cut in two.
        let level = self.starts.partition_point(|&start| start - EDGE - 1 < least).min(entry.depth);
        self.shift = if least == 0 { 0 } else { self.starts[level] - EDGE - 1 };
    }

    /// Returns the rows shown.
    pub fn draw(&mut self, canvas: &mut Canvas, picture: &Picture, follow: bool) -> Range<usize> {
        if self.starts.is_empty() {
            self.measure(picture);
        }
        let (outline, entries) = (picture.outline, &picture.outline.entries);
        let wanted = follow.then(|| picture.lit.map_or(0, |lit| entries[lit].row));
        let rows = self.window.rows(outline.rows, canvas.height(), wanted);
        match picture.lit {
            Some(lit) if follow => self.shift_to(picture, lit, canvas.width()),
            None => self.shift = 0,
            Some(_) => {}
        }
        let on_screen = outline.row_start(rows.start)..outline.row_start(rows.end);
        let x_of = |index: usize| self.starts[entries[index].depth] - self.shift;
        let fork_of = |index: usize| self.starts[entries[index].depth + 1] - self.shift - EDGE;
        let y_of = |row: usize| row as i32 - rows.start as i32;
        let width = canvas.width();
        let in_view = || {
            on_screen
                .clone()
                .filter(|&index| x_of(index) - EDGE < width && x_of(index) > -2 * WEIGHT_ROOM as i32 - EDGE)
        };

        let mut lines = Lines::over(canvas);
        let above = std::iter::successors(on_screen.clone().next(), |&index| entries[index].parent);
        for index in above.take_while(|&index| x_of(index) > -width).chain(in_view()) {
            let entry = entries[index];
            if let Some(last) = entry.last_child_row {
                let thin =
                    crate::tui::widgets::lines::Pen { thick: false, style: picture.scene.theme.muted() };
                lines.vertical(fork_of(index), y_of(entry.row), y_of(last), thin);
            }
        }
        let lit_path = std::iter::successors(picture.lit, |&index| entries[index].parent);
        for index in lit_path.take_while(|&index| x_of(index) > 0).chain(in_view()) {
            if let Some(parent) = entries[index].parent {
                let (fork, pen) = (fork_of(parent), picture.pen(index));
                let (from, to) = (y_of(entries[parent].row), y_of(entries[index].row));
                lines.horizontal(from, x_of(parent), fork, pen);
                lines.vertical(fork, from, to, pen);
                lines.horizontal(to, fork, x_of(index), pen);
            }
        }
        lines.draw(canvas);
        for index in in_view() {
            let (x, y) = (x_of(index), y_of(entries[index].row));
            if entries[index].parent.is_some() {
                picture.draw_digit(canvas, x - 2, y, index);
            }
            let label = picture.fork_label(index);
            if !entries[index].is_tip() && x >= 0 && x + columns(&label) <= width {
                picture.draw_label(canvas, x, y, index, &label);
            }
        }
        for row in rows.clone() {
            let tip = outline.row_start(row + 1) - 1;
            draw_tip(canvas, picture, tip, x_of(tip), y_of(row));
        }
        rows
    }
}

/// A tip that lies outside the pane is named at the edge, so that every row says whose it is.
fn draw_tip(canvas: &mut Canvas, picture: &Picture, tip: usize, x: i32, y: i32) {
    let (name, muted) = (picture.fork_label(tip), picture.scene.theme.muted());
    let (width, name_width) = (canvas.width(), columns(&name));
    if x + name_width > width {
        // Blank back to the last fork, so that no number is left cut in two.
        let start = width - name_width - 2;
        let cut = (0..start).rfind(|&column| !canvas.is_alphanumeric(column, y)).unwrap_or(0) + 1;
        canvas.part(cut, y, width, 1).fill("┄", muted);
        canvas.put(width - name_width - 1, y, " ", muted);
        picture.draw_label(canvas, width - name_width, y, tip, &name);
        return;
    }
    let x = if x < 0 { canvas.put(0, y, "‹", muted) } else { x };
    canvas.put(x, y, " ", muted);
    let end = picture.draw_label(canvas, x, y, tip, &name);
    if end + 1 + columns(&picture.weight(tip)) <= width {
        picture.draw_tip_weight(canvas, end + 1, y, tip);
    }
}
