//! A tree drawn from left to right, a row for each tip. Only the rows on screen are visited.

use std::ops::Range;

use super::picture::{Picture, WEIGHT_ROOM};
use crate::tui::widgets::canvas::{Canvas, columns};
use crate::tui::widgets::lines::{Lines, Pen};
use crate::tui::widgets::list::ListWindow;

/// From a fork to its children's labels: the fork itself, the digit and a dash.
const EDGE: i32 = 3;

/// A level without labels: just the fork and the digit.
const BARE_LEVEL: i32 = 2;

/// The columns kept free for the deepest tip's name and weight.
const TIP_ROOM: i32 = 12;

/// Above this many nodes every level gets the widest column, unmeasured.
const MEASURED_NODES: usize = 4096;

/// The columns of a fork's weight where exact ones do not fit.
const ROUNDED_ROOM: usize = 4;

/// How many levels are worth unfolding in a pane this wide.
pub fn levels_within(width: i32) -> usize {
    ((width - TIP_ROOM) / (EDGE + 1)).max(1) as usize
}

#[derive(Default)]
pub struct Sideways {
    pub window: ListWindow,
    levels: Vec<Level>,
    weight_room: usize,
}

/// The columns of the forks of one depth.
#[derive(Debug, Clone, Copy)]
struct Level {
    /// Where their labels start; `None` if the level has given them up for lack of room.
    label: Option<i32>,
    fork: i32,
}

impl Sideways {
    /// Chooses the columns. The levels nearest the root give up their weights first, so that the whole
    /// way down to the selection stays in view; only then is the tree scrolled to the left.
    /// Returns whether everything fitted as it was.
    fn arrange(&mut self, picture: &Picture, width: i32) -> bool {
        let outline = picture.outline;
        let is_large = outline.entries.len() > MEASURED_NODES;
        let mut widths = vec![if is_large { WEIGHT_ROOM as i32 } else { 1 }; outline.depth + 1];
        for (index, entry) in outline.entries.iter().enumerate().take_while(|_| !is_large) {
            if !entry.is_tip() {
                widths[entry.depth] = widths[entry.depth].max(columns(&picture.fork_label(index)));
            }
        }
        let reach = |depth: usize| widths[..depth].iter().map(|width| width + EDGE).sum::<i32>() + TIP_ROOM;
        let lit = picture.lit.map(|lit| outline.entries[lit]);
        let wanted = lit.map_or(0, |lit| lit.depth + usize::from(!lit.is_tip()));
        let is_within_reach = outline.depth <= levels_within(width) && outline.rows <= self.window.page;
        let depth = if is_within_reach { outline.depth } else { wanted };
        let mut excess = reach(depth) - width;
        let (fits, mut x) = (excess <= 0, 1);
        self.levels.clear();
        for (level, &label_width) in widths.iter().enumerate() {
            let is_selected = lit.is_some_and(|lit| lit.depth == level && !lit.is_tip());
            if excess > 0 && (1..depth).contains(&level) && !is_selected {
                excess -= label_width + EDGE - BARE_LEVEL;
                self.levels.push(Level { label: None, fork: x - 1 });
                x += BARE_LEVEL;
            } else {
                self.levels.push(Level { label: Some(x), fork: x + label_width });
                x += label_width + EDGE;
            }
        }
        let shift = excess.max(0);
        for level in &mut self.levels {
            *level = Level { label: level.label.map(|x| x - shift), fork: level.fork - shift };
        }
        fits
    }

    /// Returns the rows shown.
    pub fn draw(&mut self, canvas: &mut Canvas, mut picture: Picture, follow: bool) -> Range<usize> {
        let (outline, entries, width) = (picture.outline, &picture.outline.entries, canvas.width());
        let wanted = follow.then(|| picture.lit.map_or(0, |lit| entries[lit].row));
        let rows = self.window.rows(outline.rows, canvas.height(), wanted);
        if follow || self.levels.len() <= outline.depth {
            if !self.arrange(&picture, width) {
                picture.weight_room = ROUNDED_ROOM;
                self.arrange(&picture, width);
            }
            self.weight_room = picture.weight_room;
        }
        picture.weight_room = self.weight_room;
        let picture = &picture;
        let level = |index: usize| self.levels[entries[index].depth];
        let x_of = |index: usize| match entries[index].parent {
            Some(parent) if entries[index].is_tip() => level(parent).fork + EDGE,
            None if entries[index].is_tip() => 1,
            _ => level(index).label.unwrap_or(level(index).fork),
        };
        let y_of = |row: usize| row as i32 - rows.start as i32;
        let on_screen = outline.row_start(rows.start)..outline.row_start(rows.end);
        let in_view =
            || on_screen.clone().filter(|&index| x_of(index) - EDGE < width && level(index).fork >= 0);
        let upwards = |from: Option<usize>| {
            std::iter::successors(from, |&index| entries[index].parent)
                .take_while(|&index| level(index).fork >= 0)
        };

        let mut lines = Lines::over(canvas);
        let thin = Pen { thick: false, style: picture.scene.theme.muted() };
        for index in upwards(on_screen.clone().next()).chain(in_view()) {
            if let Some(last) = entries[index].last_child_row {
                lines.vertical(level(index).fork, y_of(entries[index].row), y_of(last), thin);
            }
        }
        for index in upwards(picture.lit).chain(in_view()) {
            if let Some(parent) = entries[index].parent {
                let (fork, pen) = (level(parent).fork, picture.pen(index));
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
                picture.draw_digit(canvas, level(parent).fork + 1, y, index);
            }
            if let Some(x) = level(index)
                .label
                .filter(|&x| !entries[index].is_tip() && x >= 0 && level(index).fork <= width)
            {
                picture.draw_label(canvas, x, y, index, &picture.fork_label(index));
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
    let (width, muted) = (canvas.width(), picture.scene.theme.muted());
    let name = picture.tip_label(tip, width - x);
    let start = width - columns(&name);
    if x > start {
        // Blank back to the last line, so that no number is left cut in two.
        let cut = (0..start - 2).rfind(|&column| !canvas.is_alphanumeric(column, y)).unwrap_or(0) + 1;
        canvas.part(cut, y, width, 1).fill("┄", muted);
        picture.draw_label(canvas, start, y, tip, &name);
        return;
    }
    let x = if x < 0 { canvas.put(0, y, "‹", muted) } else { x };
    let end = picture.draw_label(canvas, x, y, tip, &name);
    if end + 1 + columns(&picture.weight(tip)) <= width {
        picture.draw_tip_weight(canvas, end + 1, y, tip);
    }
}
