//! A ruler: the names of its ticks, and beneath them a row for each stretch.

use std::ops::Range;

use crate::codec::exhibit::{Ruler, RulerRow, Selection, Tone};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, ListWindow, columns, fitted, spans};

const MIN_NAME_WIDTH: i32 = 3;
/// A shorter scale has no room for the numbers at a stretch's ends.
const WIDTH_FOR_ENDS: i32 = 40;
/// The notes give way to a scale of this width.
const MIN_SCALE_WIDTH: i32 = 13;

/// The rows that it keeps, even before all its stretches are there.
pub fn rows(ruler: &Ruler) -> i32 {
    heading_rows(ruler) + ruler.final_row_count.min(u16::MAX.into()) as i32
}

fn heading_rows(ruler: &Ruler) -> i32 {
    1 + i32::from(!ruler.name.is_empty())
}

/// Returns the rows in view.
pub fn draw(
    canvas: &mut Canvas,
    scene: &Scene,
    ruler: &Ruler,
    window: &mut ListWindow,
    follow: bool,
) -> Range<usize> {
    // In a low pane a stretch comes before the headings.
    let top = heading_rows(ruler).min(canvas.height() - 1).max(0);
    let shown = window.rows(ruler.row_count, canvas.height() - top, ruler.focus.filter(|_| follow));
    let rows: Vec<RulerRow> = shown.clone().map(&ruler.row).collect();
    let left = rows.iter().map(|row| columns(&row.name.text)).fold(MIN_NAME_WIDTH, i32::max) + 2;
    let room = (canvas.width() - left - ruler.note_columns as i32 - 1).max(MIN_SCALE_WIDTH);
    // Evenly spaced ticks then have equally many cells between them.
    let width = room - (room - 1) % (ruler.ticks.len() as i32 - 1).max(1);
    canvas.put(1, top - 2, ruler.name, scene.theme.muted());
    draw_ticks(&mut canvas.part(0, top - 1, canvas.width(), 1), scene, ruler, left..left + width);
    for (y, (index, row)) in (top..).zip(shown.clone().zip(&rows)) {
        if ruler.focus == Some(index) {
            canvas.put(0, y, "▸", scene.theme.accent());
        }
        spans::put(canvas, scene, 1, y, &row.name);
        draw_stretch(&mut canvas.part(left, y, width, 1), scene, ruler, row);
        spans::put(canvas, scene, left + width + 1, y, &row.note);
        canvas.on_click(0, y, canvas.width(), canvas.selecting(Selection::Token(row.token)));
    }
    shown
}

fn column_of(place: f64, width: i32) -> i32 {
    (place.clamp(0.0, 1.0) * f64::from(width - 1)).round() as i32
}

/// A name that would touch the one before it is left out.
fn draw_ticks(canvas: &mut Canvas, scene: &Scene, ruler: &Ruler, scale: Range<i32>) {
    let mut free = 0;
    for (place, name) in &ruler.ticks {
        let name = fitted(name, canvas.width());
        let centre = scale.start + column_of(*place, scale.len() as i32);
        let x = (centre - columns(&name) / 2).min(canvas.width() - columns(&name));
        if x >= free {
            free = canvas.put(x, 0, &name, scene.theme.muted()) + 1;
        }
    }
}

/// The cells of a stretch. It covers a tick only if it reaches past it on both sides.
fn cells_of(stretch: &Range<f64>, ruler: &Ruler, width: i32) -> Range<i32> {
    let mut first = column_of(stretch.start, width);
    let mut last = column_of(stretch.end, width);
    for &(place, _) in &ruler.ticks {
        let tick = column_of(place, width);
        if first == tick && place <= stretch.start && tick < width - 1 {
            first += 1;
            last = last.max(first);
        }
        if last == tick && stretch.end <= place && tick > 0 {
            last -= 1;
            first = first.min(last);
        }
    }
    first..last + 1
}

fn draw_stretch(canvas: &mut Canvas, scene: &Scene, ruler: &Ruler, row: &RulerRow) {
    let width = canvas.width();
    let muted = scene.theme.muted();
    let colour = scene.style(Tone::of(row.ink));
    if let Some(around) = &row.around {
        let cells = cells_of(around, ruler, width);
        canvas.part(cells.start, 0, cells.len() as i32, 1).fill("─", muted);
    }
    for &(place, _) in &ruler.ticks {
        let is_crossed = row.around.as_ref().is_some_and(|around| around.start < place && place < around.end);
        canvas.put(column_of(place, width), 0, if is_crossed { "┼" } else { "│" }, muted);
    }
    let cells = cells_of(&row.stretch, ruler, width);
    canvas.part(cells.start, 0, cells.len() as i32, 1).fill("▇", colour);
    if let Some(mark) = row.mark {
        canvas.put(column_of(mark, width).clamp(cells.start, cells.end - 1), 0, "●", scene.theme.strong());
    }
    if width < WIDTH_FOR_ENDS {
        return;
    }
    // Each end stands beside the stretch, or else within it.
    let [low, high] = &row.ends;
    let has_room_within = cells.len() as i32 > columns(low) + columns(high) + 2 && row.mark.is_none();
    if cells.start > columns(low) + 1 {
        canvas.put_right(cells.start - 1, 0, low, scene.theme.plain());
    } else if has_room_within {
        canvas.put(cells.start, 0, low, colour.reversed());
    }
    if cells.end + columns(high) + 1 < width {
        canvas.put(cells.end + 1, 0, high, scene.theme.plain());
    } else if has_room_within {
        canvas.put_right(cells.end, 0, high, colour.reversed());
    }
}
