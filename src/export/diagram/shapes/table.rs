//! A ruled table. A long one shows the rows around its focus, and a narrow one runs on beside itself.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::lines::{columns_of, cut, put_line};
use super::paging;
use crate::codec::exhibit::{Align, Anchor, Cell, Column, Line, Row, Span, Strip, Table, Width};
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
/// The columns of a strip on each side of its divider.
const STRIP_SIDE: usize = 32;

/// What a cell says, before and after its divider. Most have none, and only what comes after.
#[derive(Default)]
struct CellText {
    before: Line,
    after: Line,
}

/// Where a column stands within the table.
struct ColumnPlace {
    align: Align,
    left: i32,
    /// Where the text starts that comes after a divider.
    middle: i32,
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
    let is_list = table.columns.iter().all(|column| !matches!(column.width, Width::Wide | Width::Rest));
    let most_rows = board.most(MOST_ROWS);
    let wanted = total.div_ceil(if is_list { PAGE_ROWS } else { most_rows }).max(1);
    let part_count = wanted.min(fitting);
    match total.div_ceil(part_count) {
        rows if rows <= most_rows => (part_count, rows.max(1)),
        _ => (part_count, board.most(PAGE_ROWS)),
    }
}

fn column_places(board: &mut Board, table: &Table, rows: Range<usize>) -> Vec<ColumnPlace> {
    let mut needs: Vec<[usize; 2]> = Vec::new();
    for column in &table.columns {
        let heading = heading_text(column);
        needs.push([columns_of(&heading.before), columns_of(&heading.after)]);
    }
    for index in rows.chain(table.pinned) {
        for (need, cell) in needs.iter_mut().zip(&(table.row)(index).cells) {
            let text = cell_text(cell);
            *need = [need[0].max(columns_of(&text.before)), need[1].max(columns_of(&text.after))];
        }
    }
    let mut places = Vec::new();
    let mut left = POINTER_ROOM;
    for (index, (column, [before, after])) in table.columns.iter().zip(needs).enumerate() {
        let before = board.steady("before the divider", index, columns_width(before, LARGE));
        let after = board.steady("column", index, columns_width(after, LARGE));
        let middle = left + if before > 0 { before + COLUMN_GAP / 2 } else { 0 };
        places.push(ColumnPlace { align: column.align, left, middle, right: middle + after });
        left = middle + after + COLUMN_GAP;
    }
    places
}

fn heading_text(column: &Column) -> CellText {
    let heading = vec![Span::muted(&column.heading)];
    match column.align {
        Align::Divider(after) => CellText { before: heading, after: vec![Span::muted(after)] },
        Align::Left | Align::Right => CellText { after: heading, ..CellText::default() },
    }
}

fn cell_text(cell: &Cell) -> CellText {
    match cell {
        Cell::Text(_) | Cell::Line(_) => {
            CellText { after: cut(cell.spans(), LONGEST_CELL), ..CellText::default() }
        }
        // Blanks keep the room for a bar.
        Cell::Bar(..) => {
            CellText { after: vec![Span::plain(" ".repeat(BAR_COLUMNS))], ..CellText::default() }
        }
        Cell::Strip(strip) => strip_text(strip),
    }
}

fn strip_text(strip: &Strip) -> CellText {
    let Range { start, end } = strip.places;
    let (divider, room) = match strip.anchor {
        Anchor::Divider(place) => (place.max(start), STRIP_SIDE),
        Anchor::Before(place) => return CellText { after: around(strip, place), ..CellText::default() },
    };
    let mut before = spans_within(strip, (start..divider).rev(), room);
    before.reverse();
    CellText { before, after: spans_within(strip, divider..end, room) }
}

/// The cells up to a place, and as many after it as there is room for.
fn around(strip: &Strip, place: isize) -> Line {
    let place = place.clamp(strip.places.start, strip.places.end.max(strip.places.start));
    let mut line = spans_within(strip, (strip.places.start..place).rev(), LONGEST_CELL * 3 / 4);
    line.reverse();
    line.extend(spans_within(strip, place..strip.places.end, LONGEST_CELL.saturating_sub(columns_of(&line))));
    line
}

/// As many of these cells as fit, and an ellipsis for the others.
fn spans_within(strip: &Strip, places: impl Iterator<Item = isize>, room: usize) -> Line {
    let mut line = Line::new();
    let mut used = 0;
    for place in places {
        let span = (strip.cell)(place);
        used += span.text.width().max(1);
        if used > room {
            line.push(Span::muted("…"));
            break;
        }
        line.push(span);
    }
    line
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
        put_cell(board, &mut drawing, place, ROW_HEIGHT / 2, &heading_text(column));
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
    for place in places.iter().filter(|place| place.middle > place.left) {
        let x = place.middle - COLUMN_GAP / 4;
        drawing.line(vec![(x, 4), (x, end)], PageInk::Muted, THIN);
    }
    drawing.line(rule(start), PageInk::Text, THIN);
    drawing.line(rule(end), PageInk::Muted, THIN);
    drawing
}

fn pointer((x, y): PagePoint) -> Vec<PagePoint> {
    vec![(x, y - 5), (x + 8, y), (x, y + 5)]
}

fn put_cell(board: &Board, drawing: &mut Drawing, place: &ColumnPlace, y: i32, text: &CellText) {
    let width_of = |line: &Line| columns_width(columns_of(line), LARGE);
    let before = place.middle - COLUMN_GAP / 2 - width_of(&text.before);
    let after = if place.align == Align::Right { place.right - width_of(&text.after) } else { place.middle };
    put_line(board, drawing, (before, y), &text.before, LARGE);
    put_line(board, drawing, (after, y), &text.after, LARGE);
}
