//! A ruled table. A long one shows the rows around its focus, and a narrow one runs on beside itself.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::lines::{columns_of, cut, put_line};
use super::paging;
use crate::codec::exhibit::{Align, Cell, Column, Line, Row, Span, Table, Width};
use crate::export::diagram::board::{Board, ROOM};
use crate::export::diagram::drawing::{Drawing, HAIRLINE, LARGE, PageInk, PagePoint, THIN, columns_width};

const ROW_HEIGHT: i32 = 26;
/// The room in front of the first column, for the pointer.
const POINTER_ROOM: i32 = 20;
const COLUMN_GAP: i32 = 22;
const PART_GAP: i32 = 32;
/// A table is drawn whole if that takes at most so many rows.
const MOST_ROWS: usize = 16;
/// The rows of a longer table that are drawn one above another.
const PAGE_ROWS: usize = 10;
const MOST_PARTS: usize = 3;
const BAR_COLUMNS: usize = 24;
const BAR_HEIGHT: i32 = 14;
const LONGEST_CELL: usize = 48;

/// Where a column stands within the table.
struct ColumnPlace {
    align: Align,
    left: i32,
    right: i32,
}

pub fn draw(board: &mut Board, table: &Table) -> Drawing {
    let focus = table.focus.unwrap_or(0).min(table.row_count.saturating_sub(1));
    let reach = board.most(MOST_ROWS * MOST_PARTS);
    let near = focus.saturating_sub(reach)..table.row_count.min(focus + reach);
    let places = column_places(board, table, if board.measures.is_complete { 0..0 } else { near });
    let width = places.last().map_or(0, |last| last.right) + COLUMN_GAP / 2;

    let total = board.steady_count("rows", table.row_count);
    let (part_count, part_rows) = pages(board, table, total, width);
    let shown = paging::around(focus, table.row_count, part_count * part_rows);
    board.omissions.extend(paging::omission(&shown, table.row_count, "row"));

    let mut drawing = Drawing::default();
    for part in 0..part_count {
        let start = shown.start + part * part_rows;
        let mut rows: Vec<Option<Row>> =
            (start..shown.end.min(start + part_rows)).map(|index| Some((table.row)(index))).collect();
        // The pinned row follows the last one, after a break.
        if let Some(pinned) = table.pinned.filter(|pinned| part == 0 && !shown.contains(pinned)) {
            rows.extend([None, Some((table.row)(pinned))]);
        }
        let left = part as i32 * (width + PART_GAP);
        if part == 0 || !rows.is_empty() {
            drawing.place(draw_part(board, &table.columns, &places, width, &rows), (left, 0));
        }
        drawing.reach((left + width, 0));
    }
    drawing
}

/// How many parts stand side by side, and the rows of each.
fn pages(board: &Board, table: &Table, total: usize, width: i32) -> (usize, usize) {
    let fitting = (((ROOM + PART_GAP) / (width + PART_GAP)) as usize).clamp(1, MOST_PARTS);
    // A table with a wide column is read downwards, and so stays in one piece if it can.
    let is_list = table.columns.iter().all(|column| !matches!(column.width, Width::Rest));
    let most_rows = board.most(MOST_ROWS);
    if board.part.is_beside {
        return (1, if total <= most_rows { total.max(1) } else { board.most(PAGE_ROWS) });
    }
    let wanted = total.div_ceil(if is_list { PAGE_ROWS } else { most_rows }).max(1);
    let part_count = wanted.min(fitting);
    match total.div_ceil(part_count) {
        rows if rows <= most_rows => (part_count, rows.max(1)),
        _ => (part_count, board.most(PAGE_ROWS)),
    }
}

fn column_places(board: &mut Board, table: &Table, rows: Range<usize>) -> Vec<ColumnPlace> {
    let mut needs: Vec<usize> = table.columns.iter().map(|column| column.heading.width()).collect();
    for index in rows.chain(table.pinned) {
        for (need, cell) in needs.iter_mut().zip(&(table.row)(index).cells) {
            *need = columns_of(&cell_text(cell)).max(*need);
        }
    }
    let mut places = Vec::new();
    let mut left = POINTER_ROOM;
    for (index, (column, need)) in table.columns.iter().zip(needs).enumerate() {
        let right = left + board.steady("column", index, columns_width(need, LARGE));
        places.push(ColumnPlace { align: column.align, left, right });
        left = right + COLUMN_GAP;
    }
    places
}

fn cell_text(cell: &Cell) -> Line {
    match cell {
        Cell::Text(_) | Cell::Line(_) => cut(cell.spans(), LONGEST_CELL),
        // Blanks keep the room for a bar.
        Cell::Bar(..) => vec![Span::plain(" ".repeat(BAR_COLUMNS))],
    }
}

/// A row of `None` is a break.
fn draw_part(
    board: &Board,
    columns: &[Column],
    places: &[ColumnPlace],
    width: i32,
    rows: &[Option<Row>],
) -> Drawing {
    let mut drawing = Drawing::default();
    let rule = |y: i32| vec![(0, y), (width, y)];
    let has_headings = columns.iter().any(|column| !column.heading.is_empty());
    let start = if has_headings { ROW_HEIGHT } else { 0 };
    let end = start + rows.len() as i32 * ROW_HEIGHT;
    for (column, place) in columns.iter().zip(places) {
        put_cell(board, &mut drawing, place, ROW_HEIGHT / 2, &[Span::muted(&column.heading)]);
    }
    for (index, row) in (0..).zip(rows) {
        let top = start + index * ROW_HEIGHT;
        let y = top + ROW_HEIGHT / 2;
        let Some(row) = row else {
            drawing.text_after((POINTER_ROOM, y), "…", LARGE, PageInk::Muted);
            continue;
        };
        if let Some(tone) = row.pointer {
            let colour = board.look(tone).colour;
            drawing.rectangle((0, top + 1), (width, ROW_HEIGHT - 2), colour.tint(9), colour.tint(9));
            drawing.polygon(pointer((6, y)), colour);
        }
        if index > 0 {
            drawing.line(rule(top), PageInk::RULE, HAIRLINE);
        }
        for (cell, place) in row.cells.iter().zip(places) {
            put_cell(board, &mut drawing, place, y, &cell_text(cell));
            if let &Cell::Bar(share, tone) = cell
                && share > 0.0
            {
                let length = (share.min(1.0) * f64::from(place.right - place.left)).ceil() as i32;
                let colour = board.look(tone).colour;
                drawing.rectangle(
                    (place.left, y - BAR_HEIGHT / 2),
                    (length, BAR_HEIGHT),
                    colour,
                    colour.tint(55),
                );
            }
        }
    }
    drawing.line(rule(start), PageInk::Text, THIN);
    drawing.line(rule(end), PageInk::Muted, THIN);
    drawing
}

fn pointer((x, y): PagePoint) -> Vec<PagePoint> {
    vec![(x, y - 5), (x + 8, y), (x, y + 5)]
}

fn put_cell(board: &Board, drawing: &mut Drawing, place: &ColumnPlace, y: i32, text: &[Span]) {
    let width = columns_width(columns_of(text), LARGE);
    let left = if place.align == Align::Right { place.right - width } else { place.left };
    put_line(board, drawing, (left, y), text, LARGE);
}
