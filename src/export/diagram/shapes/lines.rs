//! Lines of spans. Each word stands in its own column, so what is lined up on screen is lined up here.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::codec::exhibit::{Line, Span};
use crate::export::diagram::board::Board;
use crate::export::diagram::drawing::{
    Drawing, Justify, PageInk, PagePoint, THIN, columns_width, text_width,
};
use crate::layout::wrapping::wrapped_line;

pub const LEADING: i32 = 26;
/// A line is a sum or a rule, and so larger than a table's text.
const SIZE: i32 = 18;
/// So many columns fill a slide.
const COLUMNS: usize = 88;
const PARAGRAPH_COLUMNS: i32 = 52;

pub fn draw(board: &mut Board, lines: &[Line]) -> Drawing {
    let mut drawing = Drawing::default();
    for (row, line) in (0..).zip(lines) {
        put_line(board, &mut drawing, (0, row * LEADING + LEADING / 2), &cut(line, COLUMNS), SIZE);
    }
    drawing
}

pub fn draw_wrapped(board: &mut Board, line: &[Span]) -> Drawing {
    draw(board, &wrapped_line(line, PARAGRAPH_COLUMNS))
}

pub fn columns_of(line: &[Span]) -> usize {
    line.iter().map(|span| span.text.width()).sum()
}

/// The start of a line, which ends in an ellipsis if more than `most` columns are there.
pub fn cut(line: &[Span], most: usize) -> Line {
    if columns_of(line) <= most {
        return line.to_vec();
    }
    let mut kept = Line::new();
    let mut used = 1;
    for span in line {
        let mut text = String::new();
        for letter in span.text.chars() {
            used += letter.width().unwrap_or(0);
            if used > most {
                kept.extend([Span::new(text, span.tone), Span::muted("…")]);
                return kept;
            }
            text.push(letter);
        }
        kept.push(Span::new(text, span.tone));
    }
    kept
}

/// Draws a line from `start`, which is half way up its letters.
pub fn put_line(board: &Board, drawing: &mut Drawing, (left, y): PagePoint, line: &[Span], size: i32) {
    let x_of = |column: usize| left + columns_width(column, size);
    let mut column = 0;
    let mut letters = Drawing::default();
    for span in joined(line) {
        let look = board.look(span.tone);
        let blanks = span.text.len() - span.text.trim_start_matches(' ').len();
        let (start, end) = (x_of(column + blanks), x_of(column + span.text.trim_end_matches(' ').width()));
        if start < end {
            if let Some(fill) = look.fill {
                let height = size + 4;
                drawing.rounded_box((start.midpoint(end), y), (end - start + 1, height), 2, (fill, fill));
            }
            if span.tone.is_underlined {
                let y = y + size * 6 / 10;
                letters.line(vec![(start, y), (end, y)], look.colour, THIN);
            }
            if span.tone.is_crossed_out {
                letters.line(vec![(start, y + 1), (end, y + 1)], look.ink, THIN);
            }
        }
        // Viewers shrink a row of blanks to one, so the text on each side of it is placed by itself.
        for piece in span.text.split("  ") {
            let blanks = piece.len() - piece.trim_start_matches(' ').len();
            letters.write(
                (x_of(column + blanks), y),
                Justify::Start,
                piece.trim_matches(' '),
                look.font(size),
            );
            column += piece.width() + 2;
        }
        column -= 2;
    }
    // The letters go on top of their neighbours' fills.
    drawing.place(letters, (0, 0));
}

/// Neighbours of one tone as one span.
fn joined(line: &[Span]) -> Line {
    let mut spans = Line::new();
    for span in line {
        match spans.last_mut() {
            Some(last) if last.tone == span.tone => last.text.push_str(&span.text),
            _ => spans.push(span.clone()),
        }
    }
    spans
}

/// Draws a span in a box of its own, such as a cell of a strip.
pub fn put_in_box(
    board: &Board,
    drawing: &mut Drawing,
    corner: PagePoint,
    size: PagePoint,
    span: &Span,
    font_size: i32,
) {
    let look = board.look(span.tone);
    let centre = (corner.0 + size.0 / 2, corner.1 + size.1 / 2);
    let text = span.text.trim_matches(' ');
    drawing.rectangle(corner, size, PageInk::RULE, look.fill.unwrap_or(PageInk::Paper));
    drawing.write(centre, Justify::Middle, text, look.font(font_size));
    let half = text_width(text, font_size) / 2;
    let mut rule = |y: i32| drawing.line(vec![(centre.0 - half, y), (centre.0 + half, y)], look.ink, THIN);
    if span.tone.is_underlined {
        rule(centre.1 + font_size * 6 / 10);
    }
    if span.tone.is_crossed_out {
        rule(centre.1 + 1);
    }
}
