//! Grids of numbers, with an arrow or a sign from each to the next.

use super::lines::put_in_box;
use crate::codec::exhibit::{Grid, GridPath, Tone};
use crate::export::diagram::board::{Board, ROOM};
use crate::export::diagram::drawing::{
    Drawing, Font, HUGE, Justify, LARGE, PageInk, PagePoint, SMALL, THICK, THIN, text_width,
};

const SIZE: i32 = 14;
const CELL_HEIGHT: i32 = 26;
const NARROWEST_CELL: i32 = 30;
const TITLE_HEIGHT: i32 = 26;
/// The room for an arrow.
const GAP: i32 = 40;
/// Three grids of 8 × 8 fit side by side.
const WIDEST: i32 = ROOM * 4 / 3;

pub fn draw(board: &mut Board, grids: &[Grid]) -> Drawing {
    let mut drawing = Drawing::default();
    let (mut x, mut top) = (1, 0);
    for (index, grid) in grids.iter().enumerate() {
        let drawn = draw_grid(board, index, grid, index + 1 == grids.len());
        if index > 0 {
            if x + GAP + drawn.width > WIDEST {
                (x, top) = (1, drawing.height + 14);
            }
            draw_sign(&mut drawing, (x + GAP / 2, top + TITLE_HEIGHT.midpoint(drawn.height)), grid.sign);
            x += GAP;
        }
        let end = x + drawn.width;
        drawing.place(drawn, (x, top));
        x = end;
    }
    drawing
}

fn draw_sign(drawing: &mut Drawing, (x, y): PagePoint, sign: &str) {
    match sign {
        "→" => drawing.arrow(vec![(x - 12, y), (x + 12, y)], PageInk::Muted, 2.0),
        _ => drawing.text((x, y), sign, HUGE, PageInk::Text),
    }
}

fn draw_grid(board: &mut Board, index: usize, grid: &Grid, is_subject: bool) -> Drawing {
    let (columns, rows) = (grid.columns as i32, grid.rows() as i32);
    // Such a grid stands alone, and a path needs room between the numbers.
    let (size, narrowest, cell_height) = match grid.path {
        Some(_) => (LARGE, 58, 44),
        None if !grid.row_names.is_empty() => (LARGE, 52, 32),
        None => (SIZE, NARROWEST_CELL, CELL_HEIGHT),
    };
    let widest = grid.cells.iter().map(|cell| text_width(cell.text.trim(), size)).fold(0, i32::max);
    let for_title = text_width(&grid.title, LARGE) / columns + 1;
    let cell_width = board.steady("cell", index, (widest + 14).max(for_title).max(narrowest));
    let names = grid.row_names.iter().map(|name| text_width(name, SMALL) + 8).fold(0, i32::max);
    let left = board.steady("row names", index, names);
    let corner = |place: usize| {
        let place = place as i32;
        (left + place % columns * cell_width, TITLE_HEIGHT + place / columns * cell_height)
    };

    let mut drawing = Drawing::default();
    let font =
        if is_subject { Font::new(LARGE, PageInk::Symbol).bold() } else { Font::new(LARGE, PageInk::Text) };
    drawing.write(
        (left + columns * cell_width / 2, TITLE_HEIGHT / 2 - 2),
        Justify::Middle,
        &grid.title,
        font,
    );
    for (row, name) in grid.row_names.iter().enumerate() {
        let (_, top) = corner(row * grid.columns);
        drawing.text_before((left - 8, top + cell_height / 2), name, SMALL, PageInk::Muted);
    }
    for (place, span) in grid.cells.iter().enumerate() {
        let mut span = span.clone();
        // What is muted, such as a zero, falls well behind the rest.
        if span.tone == Tone::MUTED {
            span.tone = Tone::PENDING;
        }
        put_in_box(board, &mut drawing, corner(place), (cell_width, cell_height), &span, size);
    }
    if let Some(path) = grid.path {
        let centre = |place: usize| (corner(place).0 + cell_width / 2, corner(place).1 + cell_height / 2);
        draw_path(&mut drawing, path, centre);
    }
    drawing.frame(corner(0), (columns * cell_width, rows * cell_height), PageInk::Muted, THIN);
    drawing
}

/// Only the middle of each link is drawn, which keeps the line off the numbers.
fn draw_path(drawing: &mut Drawing, path: GridPath, centre: impl Fn(usize) -> PagePoint) {
    for (index, pair) in path.cells.windows(2).enumerate() {
        let (from, to) = (centre(pair[0]), centre(pair[1]));
        let along = |percent: i32| {
            (from.0 + (to.0 - from.0) * percent / 100, from.1 + (to.1 - from.1) * percent / 100)
        };
        let is_followed = index + 1 < path.followed;
        let (ink, thickness) = if is_followed { (PageInk::Marked, THICK) } else { (PageInk::FAINT, THIN) };
        drawing.arrow(vec![along(30), along(70)], ink, thickness);
    }
}
