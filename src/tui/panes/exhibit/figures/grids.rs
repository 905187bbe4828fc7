//! Grids of numbers side by side. The last is always shown, and those that lead to it as there is room.

use crate::codec::exhibit::Grid;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, columns, fitted};

/// A title and eight rows.
pub const ROWS: i32 = 9;
const GAP: i32 = 3;

fn cell_width(grid: &Grid) -> i32 {
    grid.cells.iter().map(|cell| columns(&cell.text)).fold(2, i32::max) + 1
}

pub fn draw(canvas: &mut Canvas, scene: &Scene, grids: &[Grid]) {
    let width_of = |grids: &[Grid]| {
        grids.iter().map(|grid| Grid::COLUMNS as i32 * cell_width(grid) + GAP).sum::<i32>() - GAP
    };
    let first = (0..grids.len())
        .find(|&first| width_of(&grids[first..]) <= canvas.width())
        .unwrap_or(grids.len().saturating_sub(1));
    let top = i32::from(canvas.height() >= ROWS);
    let mut x = (canvas.width() - width_of(&grids[first..])).max(0) / 2;
    for (index, grid) in grids.iter().enumerate().skip(first) {
        let cell = cell_width(grid);
        let width = Grid::COLUMNS as i32 * cell;
        let is_last = index + 1 == grids.len();
        let title_style = if is_last { scene.theme.accent() } else { scene.theme.muted() };
        canvas.put(x + 1, top - 1, &fitted(&grid.title, width), title_style);
        for (y, row) in (top..).zip(grid.cells.chunks(Grid::COLUMNS)) {
            for (column, span) in (1..).zip(row) {
                canvas.put_right(x + column * cell, y, &span.text, scene.style(span.tone));
            }
        }
        x += width + GAP;
        if !is_last {
            canvas.put(x - 1, top + 3, "▸", scene.theme.muted());
        }
    }
}
