//! The visible rows of a table, beneath their headings.

use std::ops::Range;

use super::strip;
use crate::codec::exhibit::{Align, Cell, Column, Row, Table, Width};
use crate::tui::model::{Action, PaneId};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, ListWindow, columns, fitted};

const MIN_HEIGHT: i32 = 4;
/// Between two parts of a table that stand side by side.
const PART_GAP: i32 = 3;

/// Returns the rows in view, or `None` if there is no room for a table.
pub fn draw(
    canvas: &mut Canvas,
    scene: &Scene,
    table: &Table,
    window: &mut ListWindow,
    follow: bool,
    divider: i32,
) -> Option<Range<usize>> {
    let height = canvas.height();
    if height < MIN_HEIGHT {
        return None;
    }
    let mut part_count = 1;
    let mut part_width = canvas.width();
    if let Some(widths) = width_range(&table.columns) {
        part_count = ((canvas.width() + PART_GAP) / (widths.start + PART_GAP)).max(1);
        part_width = ((canvas.width() + PART_GAP) / part_count - PART_GAP).min(widths.end);
    }
    let shown = window.rows(table.row_count, (height - 1) * part_count, table.focus.filter(|_| follow));
    let rows: Vec<Option<Row>> =
        with_pinned(shown.clone(), table).into_iter().map(|index| index.map(&table.row)).collect();
    if rows.is_empty() {
        draw_part(&mut canvas.part(0, 0, part_width, height), scene, &table.columns, &[], divider);
    }
    for (part, rows) in (0..).zip(rows.chunks(height as usize - 1)) {
        let area = &mut canvas.part(part * (part_width + PART_GAP), 0, part_width, height);
        draw_part(area, scene, &table.columns, rows, divider);
    }
    Some(shown)
}

/// Numbers stand further from the text that follows them.
fn gap_after(column: &Column) -> i32 {
    if column.align == Align::Right { 2 } else { 1 }
}

/// The least and the greatest width, unless the table takes any room that there is.
fn width_range(table: &[Column]) -> Option<Range<i32>> {
    let mut total = 1 - gap_after(table.last()?);
    let mut stretch = 0;
    for column in table {
        match column.width {
            Width::AtLeast(least) => total += least as i32,
            Width::Between(least, greatest) => {
                total += least as i32;
                stretch += (greatest - least) as i32;
            }
            Width::Wide | Width::Rest => return None,
        }
        total += gap_after(column);
    }
    Some(total..total + stretch)
}

/// The rows to draw, `None` for a break. To stay in sight, the pinned row replaces the two rows that
/// are farthest from the focus.
fn with_pinned(shown: Range<usize>, table: &Table) -> Vec<Option<usize>> {
    let Some((pinned, focus)) = table.pinned.zip(table.focus) else { return shown.map(Some).collect() };
    if shown.contains(&pinned) || !shown.contains(&focus) || shown.len() < 4 {
        return shown.map(Some).collect();
    }
    let is_focus_low = focus - shown.start >= shown.len() / 2;
    let kept = if is_focus_low { shown.start + 2..shown.end } else { shown.start..shown.end - 2 };
    if pinned < shown.start {
        [Some(pinned), None].into_iter().chain(kept.map(Some)).collect()
    } else {
        kept.map(Some).chain([None, Some(pinned)]).collect()
    }
}

fn column_widths(table: &[Column], rows: &[Option<Row>], room: i32) -> Vec<i32> {
    let width_of = |(index, column): (usize, &Column)| {
        let (least, most) = match column.width {
            Width::AtLeast(least) => (least, room * 3 / 10),
            Width::Wide => (column.heading.len(), room * 3 / 5),
            _ => return 0,
        };
        let cell_width = |row: &Row| match row.cells.get(index) {
            Some(Cell::Text(span)) => columns(&span.text),
            _ => 0,
        };
        let widest = rows.iter().flatten().map(cell_width).fold(0, i32::max);
        widest.min(most).max(least as i32)
    };
    let mut widths: Vec<i32> = table.iter().enumerate().map(width_of).collect();
    let gaps: i32 = table.iter().rev().skip(1).map(gap_after).sum();
    if let Some(index) =
        table.iter().position(|column| !matches!(column.width, Width::AtLeast(_) | Width::Wide))
    {
        widths[index] = room - 1 - gaps - widths.iter().sum::<i32>();
    }
    widths
}

fn draw_part(canvas: &mut Canvas, scene: &Scene, table: &[Column], rows: &[Option<Row>], divider: i32) {
    let muted = scene.theme.muted();
    let mut x = 1;
    for (index, (column, width)) in table.iter().zip(column_widths(table, rows, canvas.width())).enumerate() {
        let area = &mut canvas.part(x, 0, width, canvas.height());
        let put = |area: &mut Canvas, y: i32, text: &str, style| match column.align {
            Align::Left => area.put(0, y, &fitted(text, width), style),
            Align::Right => area.put_right(width, y, &fitted(text, width), style),
            Align::Divider(after) => {
                area.put(divider - x - 1 - columns(text), y, &format!("{text} ╷ {after}"), style)
            }
        };
        put(area, 0, column.heading, muted);
        for (y, row) in (1..).zip(rows) {
            match row.as_ref().and_then(|row| row.cells.get(index)) {
                Some(Cell::Text(span)) => _ = put(area, y, &span.text, scene.style(span.tone)),
                Some(Cell::Strip(cells)) => {
                    strip::draw(&mut area.part(0, y, width, 1), scene, cells, divider - x)
                }
                None if index == 0 => _ = put(area, y, "…", muted),
                None => {}
            }
        }
        x += width + gap_after(column);
    }
    for (y, row) in (1..).zip(rows) {
        let Some(row) = row else { continue };
        if let Some(tone) = row.pointer {
            canvas.put(0, y, "▸", scene.style(tone));
        }
        if let Some(target) = row.target {
            canvas.on_click(0, y, canvas.width(), Action::Select(PaneId::Model, target));
        }
    }
}
