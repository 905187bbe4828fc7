//! A row of cells.

use std::ops::Range;

use crate::codec::exhibit::{Anchor, Span, Strip};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, columns, fitted, spans};

/// A cell at its column.
struct PlacedCell {
    place: isize,
    x: i32,
    span: Span,
}

impl PlacedCell {
    fn width(&self) -> i32 {
        columns(&self.span.text)
    }
}

/// `divider` is the column of the divider, if the strip has one.
pub fn draw(canvas: &mut Canvas, scene: &Scene, strip: &Strip, divider: i32) {
    let end = canvas.width() - 1;
    let Range { start: first, end: last } = strip.places;
    match &strip.anchor {
        Anchor::Before(place) => {
            let before = cells_before(strip, first..*place, 1..1 + canvas.width() * 3 / 4);
            let start = before.first().map_or(*place - 1, |cell| cell.place).max(first);
            let cells = cells_from(strip, start..last, 1..end);
            draw_cells(canvas, scene, &cells);
            draw_ellipses(canvas, scene, strip, &cells);
        }
        Anchor::Divider(place) => {
            canvas.put(divider, 0, "│", scene.theme.muted());
            draw_cells(canvas, scene, &cells_before(strip, first..*place, 0..divider));
            draw_cells(canvas, scene, &cells_from(strip, *place..last, divider + 1..end));
        }
    }
}

/// No cell takes more than half of its room, unless that is very little.
fn cell(strip: &Strip, place: isize, room: &Range<i32>) -> PlacedCell {
    let mut span = (strip.cell)(place);
    span.text = fitted(&span.text, (room.len() as i32 / 2).max(11));
    PlacedCell { place, x: 0, span }
}

/// As many of the first places as fit these columns.
fn cells_from(strip: &Strip, places: Range<isize>, room: Range<i32>) -> Vec<PlacedCell> {
    let mut end = room.start;
    let lay = |place| {
        let placed = PlacedCell { x: end, ..cell(strip, place, &room) };
        end += placed.width();
        (end <= room.end).then_some(placed)
    };
    places.map_while(lay).collect()
}

/// As many of the last places as fit, flush with the right end.
fn cells_before(strip: &Strip, places: Range<isize>, room: Range<i32>) -> Vec<PlacedCell> {
    let mut x = room.end;
    let lay = |place| {
        let placed = cell(strip, place, &room);
        x -= placed.width();
        (x >= room.start).then_some(PlacedCell { x, ..placed })
    };
    let mut cells: Vec<PlacedCell> = places.rev().map_while(lay).collect();
    cells.reverse();
    cells
}

fn draw_cells(canvas: &mut Canvas, scene: &Scene, cells: &[PlacedCell]) {
    for cell in cells {
        spans::put(canvas, scene, cell.x, 0, &cell.span);
    }
}

fn draw_ellipses(canvas: &mut Canvas, scene: &Scene, strip: &Strip, cells: &[PlacedCell]) {
    if let Some(first) = cells.first().filter(|first| first.place > strip.places.start) {
        canvas.put(first.x - 1, 0, "…", scene.theme.muted());
    }
    if cells.last().is_some_and(|last| last.place + 1 < strip.places.end) {
        canvas.put(canvas.width() - 1, 0, "…", scene.theme.muted());
    }
}
