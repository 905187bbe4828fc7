//! The visible rows of a table, beneath their headings.

use std::ops::Range;

use super::table_widths::{self, gap_after};
use crate::codec::exhibit::{Align, Cell, Column, Row, Table, Width};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, ListWindow, bar, fitted, spans};

const MIN_HEIGHT: i32 = 4;
/// Between two parts of a table that stand side by side.
const PART_GAP: i32 = 3;

/// The fewest rows that it is drawn in.
pub fn least_rows(table: &Table) -> i32 {
    MIN_HEIGHT.min(table.row_count.min(MIN_HEIGHT as usize) as i32 + 1)
}

/// Returns the rows in view, or `None` if there is no room for a table.
pub fn draw(
    canvas: &mut Canvas,
    scene: &Scene,
    table: &Table,
    window: &mut ListWindow,
    follow: bool,
) -> Option<Range<usize>> {
    let height = canvas.height();
    if height < least_rows(table).max(2) {
        return None;
    }
    let mut part_count = 1;
    let mut part_width = canvas.width();
    if let Some(widths) = width_range(&table.columns).filter(|_| has_parts(table)) {
        part_count = ((canvas.width() + PART_GAP) / (widths.start + PART_GAP)).max(1);
        part_width = ((canvas.width() + PART_GAP) / part_count - PART_GAP).min(widths.end);
    }
    let room = (height - 1) * part_count;
    // A pinned row that is near the focus is scrolled to, and needs no break.
    if let Some((pinned, focus)) = table.pinned.zip(table.focus)
        && follow
        && pinned.abs_diff(focus) < room as usize
    {
        window.rows(table.row_count, room, Some(focus));
        window.scroll_to(pinned);
    }
    let shown = window.rows(table.row_count, room, table.focus.filter(|_| follow));
    let rows: Vec<Option<Row>> =
        with_pinned(shown.clone(), table).into_iter().map(|index| index.map(&table.row)).collect();
    if rows.is_empty() {
        draw_part(&mut canvas.part(0, 0, part_width, height), scene, &table.columns, &[]);
        if table.row_count == 0 && scene.state.step().is_some() {
            canvas.put(1, 1, "No rows yet.", scene.theme.muted());
        }
    }
    for (part, rows) in (0..).zip(rows.chunks(height as usize - 1)) {
        let area = &mut canvas.part(part * (part_width + PART_GAP), 0, part_width, height);
        draw_part(area, scene, &table.columns, rows);
    }
    Some(shown)
}

/// Whether its rows run on beside, where there is room.
fn has_parts(table: &Table) -> bool {
    table.columns.iter().any(|column| matches!(column.width, Width::Between(..)))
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
            Width::Rest => return None,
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

fn draw_part(canvas: &mut Canvas, scene: &Scene, table: &[Column], rows: &[Option<Row>]) {
    let muted = scene.theme.muted();
    let mut x = 1;
    let filled: Vec<&Row> = rows.iter().flatten().collect();
    for (index, width) in table_widths::shared_out(table, &filled, canvas.width()) {
        let column = &table[index];
        let is_first = x == 1;
        let area = &mut canvas.part(x, 0, width, canvas.height());
        let put = |area: &mut Canvas, y: i32, text: &str, style| match column.align {
            Align::Left => area.put(0, y, &fitted(text, width), style),
            Align::Right => area.put_right(width, y, &fitted(text, width), style),
        };
        put(area, 0, &column.heading, muted);
        for (y, row) in (1..).zip(rows) {
            match row.as_ref().map(|row| row.cells.get(index)) {
                Some(Some(Cell::Text(span))) => _ = put(area, y, &span.text, scene.style(span.tone)),
                Some(Some(Cell::Line(line))) => {
                    let spare = (width - spans::width(line)).max(0);
                    spans::put_line(
                        area,
                        scene,
                        if column.align == Align::Right { spare } else { 0 },
                        y,
                        line,
                    );
                }
                Some(Some(Cell::Bar(share, tone))) => {
                    _ = area.put(0, y, &bar(*share, width), scene.style(*tone))
                }
                None if is_first => _ = put(area, y, "…", muted),
                Some(None) | None => {}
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
            canvas.on_click(0, y, canvas.width(), canvas.selecting(target));
        }
    }
}
