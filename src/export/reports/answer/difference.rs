//! A wrong answer above the right one, step under step, with the first difference marked.

use unicode_width::UnicodeWidthStr;

use crate::base::{shortened, visible_symbol};
use crate::codec::exhibit::{Align, Ink, Line, Span, Tone};
use crate::codec::tutoring::Mistake;
use crate::export::text::layout::padded;
use crate::study::answers::StepsCompared;

const LABELS: [&str; 3] = ["yours  ", "right  ", "       "];
/// Stands where one of the answers has ended.
const ENDED: &str = "(end)";
/// An ellipsis and its blank, at each end of a line.
const ELLIPSES: usize = 4;
const LEAST_ROOM: usize = 8;

/// Three lines of at most `width` columns. Without `steps`, they hold only the wrong one.
pub fn lines(steps: Option<&StepsCompared>, mistake: &Mistake, width: usize) -> Vec<Line> {
    let alone = StepsCompared {
        expected: vec![mistake.expected.clone()],
        written: vec![mistake.got.clone()],
        place: 0,
    };
    let StepsCompared { expected, written, place } = steps.unwrap_or(&alone);
    let room = width.saturating_sub(LABELS[0].len() + ELLIPSES).max(LEAST_ROOM);
    let count = expected.len().max(written.len());
    let cell = |row: &[String], index: usize| match row.get(index).filter(|text| !text.is_empty()) {
        Some(text) => shortened(&shown(text), room - 1),
        None if index == *place => ENDED.to_owned(),
        None => String::new(),
    };
    let column_width = |index: usize| cell(written, index).width().max(cell(expected, index).width());

    // The window grows from the wrong step, two steps back for each step ahead.
    let mut window = *place..*place + 1;
    let mut used = column_width(*place);
    for turn in 0..3 * room {
        let index = if turn % 3 < 2 {
            window.start.checked_sub(1)
        } else {
            Some(window.end).filter(|&end| end < count)
        };
        if let Some(index) = index.filter(|&index| used + 1 + column_width(index) <= room) {
            used += 1 + column_width(index);
            window = window.start.min(index)..window.end.max(index + 1);
        }
    }

    let mut lines: Vec<Line> = LABELS.iter().map(|label| vec![Span::muted(label)]).collect();
    if window.start > 0 {
        for (line, text) in lines.iter_mut().zip(["… ", "… ", "  "]) {
            line.push(Span::muted(text));
        }
    }
    let marked = [Ink::Error, Ink::Success, Ink::Error].map(|ink| Tone::of(ink).bold());
    for index in window.clone() {
        let width = column_width(index);
        let mark = if index == *place { "^".repeat(width) } else { String::new() };
        let texts = [cell(written, index), cell(expected, index), mark];
        for ((line, text), marked) in lines.iter_mut().zip(texts).zip(marked) {
            let tone = if index == *place { marked } else { Tone::PLAIN };
            line.push(Span::new(padded(&text, width + 1, Align::Left), tone));
        }
    }
    for (line, row) in lines.iter_mut().zip([written, expected]) {
        line.extend((row.len() > window.end).then(|| Span::muted("…")));
    }
    lines
}

/// A blank at a step's end, or after a backslash, is a symbol. Any other parts its numbers.
fn shown(step: &str) -> String {
    let has_blank_symbol = step.trim() != step || step.contains("\\ ");
    let text = visible_symbol(&step.replace("\\ ", " "));
    if has_blank_symbol { text } else { text.replace('␣', " ") }
}
