//! Grids of numbers side by side. The last is always shown, and those that lead to it as there is room.

use std::ops::Range;

use crate::codec::exhibit::{Grid, GridPath, Selection};
use crate::tui::model::Move;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, columns, fitted, spans};

/// The columns between two grids, with their sign in the middle.
const GAP: i32 = 3;
/// Those of a block of 8 × 8 with its title.
pub const BLOCK_ROWS: i32 = 9;
const OPERATORS: [&str; 3] = ["÷", "×", "−"];

/// How a grid's cells are spread.
struct Spacing {
    /// The columns of the rows' names, and of each column of cells with the blanks around its numbers.
    names: i32,
    widths: Vec<i32>,
    /// The columns after each number, where a path runs.
    after: i32,
    /// 2 where a path has a row of its own between two rows of numbers.
    pitch: i32,
}

impl Spacing {
    /// The airiest that fits.
    fn new(grid: &Grid, room: i32, height: i32) -> Self {
        let mut needed = vec![1; grid.columns];
        for (index, cell) in grid.cells.iter().enumerate() {
            let width = &mut needed[index % grid.columns];
            *width = columns(&cell.text).max(*width);
        }
        let widest = needed.iter().copied().fold(2, i32::max);
        let names = grid.row_names.iter().map(|name| columns(name) + 1).fold(0, i32::max);
        let even = |width: i32, after: i32, pitch: i32| Self {
            names,
            widths: vec![width; grid.columns],
            after,
            pitch,
        };
        let after = i32::from(grid.path.is_some());
        let mut choices = Vec::new();
        if grid.path.is_some() && height >= 2 * grid.rows() as i32 {
            choices.push(even(widest + 3, 3, 2));
        }
        if !grid.row_names.is_empty() {
            choices.push(even(widest + 3, 0, 1));
        }
        choices.push(even(widest + after + 1, after, 1));
        if grid.path.is_some() {
            choices.push(even(widest + after, after, 1));
        }
        // Then each column is as wide as its own numbers, and the narrow ones get what room is left.
        let uneven = |least: i32| {
            let widths = needed.iter().map(|&width| width.max(least) + 1).collect();
            Self { names, widths, after, pitch: 1 }
        };
        choices.extend((2..widest).rev().map(uneven));
        choices.into_iter().find(|spacing| spacing.width() <= room).unwrap_or_else(|| uneven(1))
    }

    fn width(&self) -> i32 {
        self.names + self.widths.iter().sum::<i32>()
    }

    /// The column after the number of a cell.
    fn end_of(&self, column: usize) -> i32 {
        self.names + self.widths[..=column].iter().sum::<i32>() - self.after
    }
}

/// The rows of the numbers and of their title.
pub fn rows(grids: &[Grid]) -> i32 {
    1 + grids.iter().map(Grid::rows).max().unwrap_or(0) as i32
}

/// Returns the rows that it has used.
pub fn draw(canvas: &mut Canvas, scene: &Scene, grids: &[Grid]) -> i32 {
    let (room, height) = (canvas.width(), canvas.height());
    let spacings: Vec<Spacing> = grids.iter().map(|grid| Spacing::new(grid, room, height)).collect();
    let last = grids.len().saturating_sub(1);
    let row_height = rows(grids) + 1;
    // A divisor or a factor is not shown without what it works on.
    let can_start = |first: usize| first == 0 || !OPERATORS.contains(&grids[first].sign);
    let fits = |first: usize| {
        let lines = in_lines(&spacings, first, room);
        lines.len() == 1 || lines.len() as i32 * row_height <= height + 1
    };
    let first = (0..last).find(|&first| can_start(first) && fits(first)).unwrap_or(last);

    let mut used = 0;
    for (y, line) in (0..).step_by(row_height as usize).zip(in_lines(&spacings, first, room)) {
        let mut x = (room - width_of(&spacings[line.clone()])).max(0) / 2;
        for index in line {
            if index > first {
                canvas.put(
                    x - 1,
                    y + height.min(rows(&grids[index - 1..index])) / 2,
                    grids[index].sign,
                    scene.theme.strong(),
                );
            }
            let area = &mut canvas.part(x, y, room - x, height - y);
            used = y + draw_grid(area, scene, &grids[index], &spacings[index], index == last);
            x += spacings[index].width() + GAP;
        }
    }
    used.min(height)
}

fn width_of(spacings: &[Spacing]) -> i32 {
    spacings.iter().map(|spacing| spacing.width() + GAP).sum::<i32>() - GAP
}

/// The grids from `first` on, with as many in each line as fit.
fn in_lines(spacings: &[Spacing], first: usize, room: i32) -> Vec<Range<usize>> {
    let mut lines: Vec<Range<usize>> = Vec::new();
    for index in first..spacings.len() {
        match lines.last_mut() {
            Some(line) if width_of(&spacings[line.start..=index]) < room => line.end += 1,
            _ => lines.push(index..index + 1),
        }
    }
    lines
}

/// The title gives way where only the numbers fit. Returns the rows of both.
fn draw_grid(canvas: &mut Canvas, scene: &Scene, grid: &Grid, spacing: &Spacing, is_subject: bool) -> i32 {
    let (room, height) = (canvas.width(), canvas.height());
    let body_rows = spacing.pitch * (grid.rows() as i32 - 1) + 1;
    let top = i32::from(height != body_rows || height >= BLOCK_ROWS);
    let style = if is_subject { scene.theme.accent() } else { scene.theme.muted() };
    let width = spacing.width().min(room) - 1;
    let title = fitted(&grid.title, if is_subject { room - 1 } else { width });
    canvas.put(1 + (width - columns(&title)).max(0) / 2, top - 1, &title, style);
    draw_body(&mut canvas.part(0, top, room, height - top), scene, grid, spacing);
    top + body_rows
}

/// Of a grid that is too large, the part around the selected cell is shown.
fn draw_body(canvas: &mut Canvas, scene: &Scene, grid: &Grid, spacing: &Spacing) {
    let selected = grid.selected().unwrap_or(0);
    let selected_row = (selected / grid.columns) as i32;
    let hidden_rows = (grid.rows() as i32 - canvas.height()).max(0);
    let top = -(selected_row - canvas.height() / 2).clamp(0, hidden_rows);
    let is_cut = spacing.width() > canvas.width();
    let room = canvas.width() - spacing.names - i32::from(is_cut);
    let width_of = |first: usize, last: usize| spacing.widths[first..=last].iter().sum::<i32>();
    let wanted = (selected % grid.columns + 1).min(grid.columns - 1);
    let first = (0..wanted).find(|&first| width_of(first, wanted) <= room).unwrap_or(selected % grid.columns);
    let last = (first..grid.columns).rfind(|&last| width_of(first, last) <= room).unwrap_or(first);
    let shift: i32 = spacing.widths[..first].iter().sum();

    for (row, cells) in grid.cells.chunks(grid.columns).enumerate() {
        let y = top + row as i32 * spacing.pitch;
        if let Some(name) = grid.row_names.get(row) {
            canvas.put(1, y, name, scene.theme.muted());
        }
        for (column, cell) in cells.iter().enumerate().take(last + 1).skip(first) {
            spans::put(canvas, scene, spacing.end_of(column) - shift - columns(&cell.text), y, cell);
        }
        if first > 0 {
            canvas.put(spacing.names, y, "…", scene.theme.muted());
        }
        if last + 1 < grid.columns {
            canvas.put_right(canvas.width(), y, "…", scene.theme.muted());
        }
    }
    if let Some(path) = grid.path.filter(|_| !is_cut) {
        draw_path(canvas, scene, grid.columns, path, spacing, top);
    }
}

/// As a line where it has rows of its own, and else as an arrow after each number.
fn draw_path(canvas: &mut Canvas, scene: &Scene, across: usize, path: GridPath, spacing: &Spacing, top: i32) {
    for (turn, pair) in path.cells.windows(2).enumerate() {
        let [from, to] = [pair[0], pair[1]].map(|cell| (cell % across, cell / across));
        let style = if turn + 1 < path.followed { scene.theme.accent() } else { scene.theme.muted() };
        let arrow = match (to.0 as isize - from.0 as isize, to.1 as isize - from.1 as isize) {
            (_, 0) => "→",
            (0, _) => "↓",
            (_, 1..) => "↙",
            _ => "↗",
        };
        if spacing.pitch == 1 {
            canvas.put(spacing.end_of(from.0), top + from.1 as i32, arrow, style);
            continue;
        }
        let x = spacing.end_of(from.0.min(to.0));
        let y = top + (from.1 + to.1) as i32;
        match arrow {
            "→" => canvas.put(x + 1, y, "─→", style),
            "↓" => canvas.put(x - 1, y, arrow, style),
            _ => canvas.put(x + 2, y, arrow, style),
        };
    }
}

/// Moves from cell to cell, in a grid that has the whole message. `None` in any other.
pub fn travel(scene: &Scene, grid: &Grid, direction: Move) -> Option<Selection> {
    if scene.source.message_len() > grid.cells.len() {
        return None;
    }
    let Some(selected) = grid.selected() else { return grid.cells.iter().find_map(|cell| cell.target) };
    let (column, row) = (selected % grid.columns, selected / grid.columns);
    let (column, row) = match direction {
        Move::Left | Move::WordLeft => (column.saturating_sub(1), row),
        Move::Right | Move::WordRight => (column + 1, row),
        Move::RowStart => (0, row),
        Move::RowEnd => (grid.columns, row),
        Move::First => (0, 0),
        Move::Last => (grid.columns, grid.rows()),
        vertical => (column, row.saturating_add_signed(vertical.rows(grid.rows())?)),
    };
    grid.cells.get(row.min(grid.rows() - 1) * grid.columns + column.min(grid.columns - 1))?.target
}
