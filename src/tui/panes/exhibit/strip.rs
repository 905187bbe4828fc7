//! A row of cells. With marks, it has brackets above it, and underlines and an arrow below.

use std::ops::Range;

use crate::codec::exhibit::{Anchor, Arrow, Marks, Span, Strip, Stroke};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, columns, fitted, spans};

const BRACKET_ROW: i32 = 0;
const TEXT_ROW: i32 = 1;
const UNDERLINE_ROW: i32 = 2;
const ARROW_ROW: i32 = 3;
/// The cells shown before the start of a long arrow.
const CONTEXT: isize = 2;
const FOLD: &str = " … ";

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

pub fn rows(strip: &Strip) -> i32 {
    if matches!(strip.anchor, Anchor::Divider(_, Some(_))) { ARROW_ROW + 2 } else { 1 }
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
            draw_cells(canvas, scene, 0, &cells);
            draw_ellipses(canvas, scene, strip, 0, &cells);
        }
        Anchor::Divider(place, None) => {
            canvas.put(divider, 0, "│", scene.theme.muted());
            draw_cells(canvas, scene, 0, &cells_before(strip, first..*place, 0..divider));
            draw_cells(canvas, scene, 0, &cells_from(strip, *place..last, divider + 1..end));
        }
        Anchor::Divider(place, Some(marks)) => {
            let mut cells = cells_behind(canvas, scene, strip, first..*place, marks.arrow.as_ref(), divider);
            cells.extend(cells_from(strip, *place..last, divider + 1..end));
            canvas.put(divider, TEXT_ROW, "│", scene.theme.muted());
            draw_cells(canvas, scene, TEXT_ROW, &cells);
            draw_ellipses(canvas, scene, strip, TEXT_ROW, &cells);
            draw_underlines(canvas, scene, marks, &cells, *place, divider);
            draw_brackets(canvas, scene, marks, &cells, divider);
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

/// The cells before the divider. If the arrow starts too far back, those between are left out.
fn cells_behind(
    canvas: &mut Canvas,
    scene: &Scene,
    strip: &Strip,
    places: Range<isize>,
    arrow: Option<&Arrow>,
    divider: i32,
) -> Vec<PlacedCell> {
    let cells = cells_before(strip, places.clone(), 1..divider);
    let shown_from = cells.first().map_or(places.end, |cell| cell.place);
    let Some(Arrow { from, .. }) = arrow.filter(|arrow| arrow.from.start < shown_from) else { return cells };

    let recent = cells_before(strip, places.clone(), divider - divider / 4..divider);
    let resume = recent.first().map_or(places.end, |cell| cell.place);
    let fold = recent.first().map_or(divider, |cell| cell.x) - columns(FOLD);
    let around =
        |context: isize| cells_from(strip, (from.start - context).max(places.start)..resume, 1..fold);
    let mut cells = around(CONTEXT);
    if cells.last().is_none_or(|last| last.place + 1 < from.end) {
        cells = around(0);
    }
    canvas.put(fold, TEXT_ROW, FOLD, scene.theme.muted());
    cells.extend(recent);
    cells
}

fn draw_cells(canvas: &mut Canvas, scene: &Scene, y: i32, cells: &[PlacedCell]) {
    for cell in cells {
        spans::put(canvas, scene, cell.x, y, &cell.span);
    }
}

fn draw_ellipses(canvas: &mut Canvas, scene: &Scene, strip: &Strip, y: i32, cells: &[PlacedCell]) {
    if let Some(first) = cells.first().filter(|first| first.place > strip.places.start) {
        canvas.put(first.x - 1, y, "…", scene.theme.muted());
    }
    if cells.last().is_some_and(|last| last.place + 1 < strip.places.end) {
        canvas.put(canvas.width() - 1, y, "…", scene.theme.muted());
    }
}

/// `divided` is the place after the divider.
fn draw_underlines(
    canvas: &mut Canvas,
    scene: &Scene,
    marks: &Marks,
    cells: &[PlacedCell],
    divided: isize,
    divider: i32,
) {
    for line in &marks.underlines {
        let y = UNDERLINE_ROW + line.row;
        let style = scene.style(line.tone);
        for cell in cells.iter().filter(|cell| line.places.contains(&cell.place)) {
            match line.stroke {
                Stroke::Solid => canvas.part(cell.x, y, cell.width(), 1).fill("━", style),
                Stroke::Dashed => canvas.part(cell.x, y, cell.width(), 1).fill("┄", style),
                Stroke::Pointer => canvas.part(cell.x, y, 1, 1).fill("↑", style),
            }
        }
        if line.stroke == Stroke::Solid && line.places.contains(&divided) && line.places.start < divided {
            canvas.put(divider, y, "━", style);
        }
    }
    let Some(arrow) = &marks.arrow else { return };
    let start = cells.iter().find(|cell| cell.place == arrow.from.start).map_or(0, |cell| cell.x);
    let style = scene.style(arrow.label.tone);
    let label = format!(" {} ", arrow.label.text);
    canvas.part(start, ARROW_ROW, divider - start, 1).fill("─", style);
    canvas.put(start, UNDERLINE_ROW, "┍", style);
    canvas.put(start, ARROW_ROW, "╰", style);
    canvas.put(divider, ARROW_ROW, "▸", style);
    match divider - start - columns(&label) {
        spare @ 2.. => canvas.put(start + (spare + 1) / 2, ARROW_ROW, &label, style),
        _ => canvas.put_right(start, ARROW_ROW, &label, style),
    };
}

/// A bracket is closed where its end is in sight, and runs off the edge otherwise.
fn draw_brackets(canvas: &mut Canvas, scene: &Scene, marks: &Marks, cells: &[PlacedCell], divider: i32) {
    let style = scene.theme.muted();
    let find = |place: isize| cells.iter().find(|cell| cell.place == place);
    let is_empty = marks.before.places.is_empty();
    let start = if is_empty { Some(divider) } else { find(marks.before.places.start).map(|cell| cell.x) };
    let last = find(marks.after.places.end - 1)
        .filter(|cell| cell.x > divider)
        .map(|cell| cell.x + cell.width() - 1);
    let left = start.unwrap_or(0);
    let right = last.unwrap_or(canvas.width() - 1);
    canvas.part(left, BRACKET_ROW, right - left + 1, 1).fill("─", style);
    canvas.put(left, BRACKET_ROW, if start.is_some() { "╭" } else { "─" }, style);
    canvas.put(right, BRACKET_ROW, if last.is_some() { "╮" } else { "─" }, style);
    canvas.put(divider, BRACKET_ROW, if is_empty { "╭" } else { "┬" }, style);

    // A name stands inside its bracket if there is room, and beside it if not.
    let within = |names: [&str; 2], room: i32| {
        names.map(|name| format!(" {name} ")).into_iter().find(|name| columns(name) <= room)
    };
    if let Some(name) = within(marks.before.names, divider - left - 2) {
        canvas.put_right(divider - 1, BRACKET_ROW, &name, style);
    } else if let Some(name) = within(marks.before.names, left) {
        canvas.put_right(left, BRACKET_ROW, &name, style);
    }
    if let Some(name) = within(marks.after.names, right - divider - 1) {
        canvas.put(divider + 1, BRACKET_ROW, &name, style);
    } else if let Some(name) = within(marks.after.names, canvas.width() - right - 1) {
        canvas.put(right + 1, BRACKET_ROW, &name, style);
    }
}
