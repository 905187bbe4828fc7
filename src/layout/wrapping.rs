//! Breaks a line of spans into rows.

use unicode_width::UnicodeWidthStr;

use crate::codec::exhibit::{Line, Span};

fn columns(text: &str) -> i32 {
    text.width() as i32
}

/// The line in rows of `room` columns. A span is kept whole if it fits a row.
pub fn wrapped_line(line: &[Span], room: i32) -> Vec<Line> {
    let mut rows = Vec::new();
    let mut row = Line::new();
    let mut used = 0;
    for span in line {
        let is_long = columns(span.text.trim()) > room;
        let pieces = if is_long { span.text.split_inclusive(' ').collect() } else { vec![&span.text[..]] };
        for mut piece in pieces {
            if used > 0 && used + columns(piece.trim_end()) > room {
                rows.push(std::mem::take(&mut row));
                used = 0;
                piece = piece.trim_start();
            }
            if used + columns(piece) > room {
                piece = piece.trim_end();
                used += 1;
            }
            used += columns(piece);
            row.push(Span { text: piece.to_owned(), tone: span.tone, target: span.target });
        }
    }
    rows.push(row);
    rows
}

/// The lines of a sum in rows of `room` columns. A line that is too long first loses its indent, then the
/// blanks around its signs, and wraps only if that does not help.
pub fn fitted_sums(lines: &[Line], room: i32) -> Vec<Line> {
    let fits = |line: &Line| line.iter().map(|span| columns(&span.text)).sum::<i32>() <= room;
    let mut rows = Vec::new();
    for line in lines {
        let mut flush = line.clone();
        if let Some(first) = flush.first_mut().filter(|_| !fits(line)) {
            first.text = first.text.trim_start().to_owned();
        }
        let mut tight = flush.clone();
        for [first, second] in [[" × ", " / "], [" + ", " − "]] {
            if fits(&tight) {
                break;
            }
            for span in &mut tight {
                span.text = span.text.replace(first, first.trim()).replace(second, second.trim());
            }
        }
        if fits(&tight) { rows.push(tight) } else { rows.extend(wrapped_line(&flush, room)) }
    }
    rows
}
