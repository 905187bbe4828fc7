//! Shares a pane's width among the columns of a table, and drops the spare ones that do not fit.

use crate::codec::exhibit::{Align, Cell, Column, Row, Table, Width};
use crate::tui::widgets::{columns, spans};

/// The pointer's column.
const MARGIN: i32 = 1;
const SHORTEST_BAR: i32 = 2;
/// The spare columns that go to a bar or a long cell before the gaps widen.
const ROOM_BEFORE_GAPS: i32 = 3;
/// A column is cut no narrower than this to make room for others.
const NARROWEST_CUT: i32 = 4;
/// A table is measured by its first rows.
const MEASURED_ROWS: usize = 24;

/// Numbers stand further from the text that follows them.
pub fn gap_after(column: &Column) -> i32 {
    if column.align == Align::Right { 2 } else { 1 }
}

/// The columns that are shown, each by its index and with its width.
pub fn shared_out(table: &[Column], rows: &[&Row], room: i32) -> Vec<(usize, i32)> {
    let mut shown = needed(table, rows);
    while total(table, &shown) > room {
        let spare = shown.iter().filter_map(|&(index, _)| Some((table[index].spare_rank?, index)));
        let Some((_, dropped)) = spare.max() else { break };
        shown.retain(|&(index, _)| index != dropped);
    }
    // The widest column gives way, a little at a time.
    for _ in room..total(table, &shown) {
        match shown.iter_mut().max_by_key(|(_, width)| *width) {
            Some((_, width)) if *width > NARROWEST_CUT => *width -= 1,
            _ => break,
        }
    }
    // Where there is room, text stands as far from the next column as numbers do.
    let texts = shown.iter().rev().skip(1).filter(|(index, _)| table[*index].align == Align::Left).count();
    if room - total(table, &shown) >= texts as i32 + ROOM_BEFORE_GAPS {
        for (index, width) in shown.iter_mut().rev().skip(1) {
            *width += i32::from(table[*index].align == Align::Left);
        }
    }
    let left_over = room - total(table, &shown);
    let stretches = |index: usize| matches!(table[index].width, Width::Between(..) | Width::Rest);
    if let Some((_, width)) = shown.iter_mut().find(|(index, _)| stretches(*index)) {
        *width += left_over.max(0);
    }
    shown
}

/// The width that a table takes without its spare columns, and with them.
pub fn measured(table: &Table) -> (i32, i32) {
    let rows: Vec<Row> = (0..table.row_count.min(MEASURED_ROWS)).map(&table.row).collect();
    let mut shown = needed(&table.columns, &rows.iter().collect::<Vec<_>>());
    let whole = total(&table.columns, &shown);
    shown.retain(|&(index, _)| table.columns[index].spare_rank.is_none());
    (total(&table.columns, &shown), whole)
}

fn needed(table: &[Column], rows: &[&Row]) -> Vec<(usize, i32)> {
    let mut widths = Vec::new();
    for (index, column) in table.iter().enumerate() {
        let mut width = match column.width {
            Width::AtLeast(least) | Width::Between(least, _) => least as i32,
            Width::Rest => 0,
        };
        width = width.max(columns(&column.heading));
        for cell in rows.iter().filter_map(|row| row.cells.get(index)) {
            width = width.max(match cell {
                Cell::Bar(..) => SHORTEST_BAR,
                Cell::Text(_) | Cell::Line(_) => spans::width(cell.spans()),
            });
        }
        widths.push((index, width));
    }
    widths
}

fn total(table: &[Column], shown: &[(usize, i32)]) -> i32 {
    let gaps: i32 = shown.iter().rev().skip(1).map(|&(index, _)| gap_after(&table[index])).sum();
    MARGIN + gaps + shown.iter().map(|(_, width)| width).sum::<i32>()
}
