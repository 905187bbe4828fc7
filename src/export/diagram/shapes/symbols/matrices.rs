//! Squares of symbols side by side. A row is whole if it fits, and else cut before its last symbol.

use std::ops::Range;

use crate::codec::exhibit::{Span, SymbolMatrix};
use crate::export::diagram::board::{Board, ROOM};
use crate::export::diagram::drawing::{Drawing, HUGE, Justify, LARGE, PageInk, THICK, THIN, text_width};
use crate::export::diagram::shapes::lines::put_in_box;
use crate::export::diagram::shapes::paging;

/// The symbols of a matrix up to this size stand in boxes.
const LARGEST_BOXED: usize = 14;
const BOX: i32 = 34;
/// The rows of a larger one, which are drawn together.
const PAGE: usize = 48;
const TEXT_ROW: i32 = 20;
const HEADING: i32 = 28;
/// The room for a row's number or its note, and between two matrices.
const MARGIN: i32 = 64;
const LAST_GAP: i32 = 10;
const MEASURED: usize = 256;

pub fn draw(board: &mut Board, matrices: &[SymbolMatrix]) -> Drawing {
    let Some((subject, earlier)) = matrices.split_last() else { return Drawing::default() };
    let rows = paging::around(subject.focus.unwrap_or(0), subject.size, board.most(PAGE));
    board.omissions.extend(paging::omission(&rows, subject.size, "row"));
    let last = draw_one(board, subject, rows.clone());
    let before = earlier.last().filter(|before| before.size <= LARGEST_BOXED);
    let before = before.map(|before| draw_one(board, before, rows));
    let Some(mut drawing) = before.filter(|before| before.width + MARGIN + last.width <= ROOM + 2 * MARGIN)
    else {
        return last;
    };
    let (x, y) = (drawing.width, (HEADING + drawing.height) / 2);
    drawing.arrow(vec![(x + 14, y), (x + MARGIN - 10, y)], PageInk::Muted, THICK);
    drawing.place(last, (x + MARGIN, 0));
    drawing
}

fn draw_one(board: &Board, matrix: &SymbolMatrix, rows: Range<usize>) -> Drawing {
    let is_boxed = matrix.size <= LARGEST_BOXED;
    let (font, height) = if is_boxed { (HUGE, BOX) } else { (LARGE, TEXT_ROW) };
    let measured =
        (0..matrix.size.min(MEASURED)).map(|column| text_width(&(matrix.cell)(0, column).text, font));
    let widest = measured.fold(1, i32::max);
    let is_tight = !matrix.are_apart && widest <= text_width("m", font);
    let width = if is_boxed { BOX.max(widest + 6) } else { widest + if is_tight { 2 } else { 7 } };
    let body = matrix.size - usize::from(matrix.last_heading.is_some());
    let fitting = ((ROOM / width) as usize).max(2);
    let left =
        matrix.first_number.map_or(2, |first| text_width(&(first + matrix.size).to_string(), LARGE) + 12);
    let body_end = left + body.min(fitting) as i32 * width;
    let right = if matrix.last_heading.is_some() { body_end + LAST_GAP + width } else { body_end };

    let mut drawing = Drawing::default();
    let put = |drawing: &mut Drawing, x: i32, top: i32, span: &Span| {
        let look = board.look(span.tone);
        if is_boxed || look.fill.is_some() {
            put_in_box(board, drawing, (x, top), (width, height), span, font);
        } else {
            drawing.write((x + width / 2, top + height / 2), Justify::Middle, &span.text, look.font(font));
        }
    };
    if text_width(matrix.title, LARGE) + 16 < body_end - left || matrix.last_heading.is_none() {
        drawing.text_after((left, HEADING / 2), matrix.title, LARGE, PageInk::Muted);
    }
    if let Some(heading) = matrix.last_heading {
        drawing.text((right - width / 2, HEADING / 2), heading, LARGE, PageInk::Muted);
    }
    let top_of = |row: usize| HEADING + (row - rows.start) as i32 * height;
    for row in rows.clone() {
        let top = top_of(row);
        if let Some(first) = matrix.first_number {
            drawing.text_before(
                (left - 8, top + height / 2),
                &(first + row).to_string(),
                LARGE,
                PageInk::Muted,
            );
        }
        for column in 0..body.min(fitting) {
            let is_cut = body > fitting && column + 1 == fitting;
            let span = if is_cut { Span::muted("…") } else { (matrix.cell)(row, column) };
            put(&mut drawing, left + column as i32 * width, top, &span);
        }
        if matrix.last_heading.is_some() {
            put(&mut drawing, right - width, top, &(matrix.cell)(row, matrix.size - 1));
        }
    }
    if matrix.last_heading.is_some() {
        drawing.frame((right - width, HEADING), (width, top_of(rows.end) - HEADING), PageInk::Muted, THIN);
    }
    if let Some((row, note)) = matrix.note {
        let note = format!("← {note}");
        drawing.reach((right + 8 + text_width(&note, LARGE), 0));
        if rows.contains(&row) {
            drawing.text_after((right + 8, top_of(row) + height / 2), &note, LARGE, PageInk::Symbol);
        }
    }
    if let Some(row) = matrix.focus.filter(|row| rows.contains(row)) {
        drawing.frame((left, top_of(row)), (right - left, height), PageInk::Text, THICK);
    }
    drawing
}
