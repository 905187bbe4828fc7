//! The middle pane: one codeword taken apart, the rule, and the words of the numbers around it.

use super::code::NumberCode;
use super::explanation::{Explanation, shown_digits};
use super::record::NumberWords;
use crate::codec::exhibit::{
    Align, Cell, Column, Exhibit, Ink, Line, NamedBox, Row, Shape, Span, Table, Tone, View, Width,
};

const INKS: [Ink; 3] = [Ink::Accent, Ink::Warning, Ink::Success];
/// How many tokens are searched for one worth showing.
const OPENING_TOKENS: usize = 512;
/// The table of words has so many rows.
const LISTED_WORDS: u32 = 12;
const WORD_ROOM: usize = 12;

pub fn exhibit<'a>(words: &'a NumberWords, view: &'a View) -> Option<Exhibit<'a>> {
    let index = shown_token(view)?;
    let explanation = words.explanation(view, index)?;
    let code = words.code();
    let blank = || Shape::Lines(vec![Line::new()]).spare();
    let shapes = vec![
        Shape::Paragraph(equation(&explanation, view.is_decoding)),
        Shape::Gap,
        Shape::Boxes(boxes(&explanation)),
        blank(),
        Shape::Lines(rule(&explanation)),
        Shape::Gap,
        Shape::Table(neighbours(code, words.steps[index].number)).spare(),
    ];
    let place = format!("number {} of {}", index + 1, view.trace.len());
    Some(Exhibit::new(code.title(), shapes).detail(place))
}

/// A box for each part of the word.
pub fn boxes(explanation: &Explanation) -> Vec<NamedBox> {
    let mut boxes = Vec::new();
    for (part, &ink) in explanation.parts.iter().zip(INKS.iter().cycle()) {
        let (name, content, remark) = (part.name.clone(), part.digits.clone(), part.origin.clone());
        boxes.push(NamedBox { name, content, remark, ink });
    }
    boxes
}

/// The current token. With nothing selected, it is the one with the longest word near the start.
fn shown_token(view: &View) -> Option<usize> {
    if let Some(current) = view.current.filter(|&current| !view.is_decoding || view.is_done(current)) {
        return Some(current);
    }
    let opening = view.trace.iter().take(view.written.min(OPENING_TOKENS));
    Some(opening.max_by_key(|token| token.bit_len())?.index)
}

/// Such as `29 = 3 × 8 + 5 → 1110 101`. A decoder goes the other way.
fn equation(explanation: &Explanation, is_decoding: bool) -> Line {
    let mut word = Line::new();
    for (part, &ink) in explanation.parts.iter().zip(INKS.iter().cycle()) {
        word.push(Span::new(format!("{} ", part.digits), Tone::of(ink).bold()));
    }
    let sum = vec![Span::new(format!("{} ", explanation.sum), Tone::PLAIN.bold())];
    let arrow = vec![Span::plain("→ ")];
    if is_decoding { [word, arrow, sum].concat() } else { [sum, arrow, word].concat() }
}

fn rule(explanation: &Explanation) -> Vec<Line> {
    let has_cases = explanation.rule.iter().any(|line| line.is_taken.is_some());
    let mut lines = Vec::new();
    for line in &explanation.rule {
        lines.push(match line.is_taken {
            Some(true) => vec![Span::accent("▸"), Span::plain(&line.text)],
            Some(false) => vec![Span::plain(" "), Span::muted(&line.text)],
            None if has_cases => vec![Span::plain(" "), Span::plain(&line.text)],
            None => vec![Span::plain(&line.text)],
        });
    }
    lines
}

/// The code as a textbook tabulates it, on the page of the table that has this number.
fn neighbours<'a>(code: NumberCode, number: u32) -> Table<'a> {
    let least = u32::from(code.lacks_zero());
    let first = number - (number - least) % LISTED_WORDS;
    let row_count = LISTED_WORDS.min((u32::MAX - first).saturating_add(1));
    let last_word = word_of(code, first + (row_count - 1));
    let word_width = last_word.iter().map(|part| part.text.chars().count()).sum::<usize>().max(WORD_ROOM);
    let columns = vec![
        Column::fitting("number", Align::Right),
        Column::fitting("bits", Align::Right),
        Column::new("word", Align::Left, Width::Between(word_width, word_width + 1)),
    ];
    Table::of_columns(columns, row_count as usize, Some((number - first) as usize), move |row| {
        let listed = first + row as u32;
        let cells = vec![
            Cell::Text(Span::plain(listed)),
            Cell::Text(Span::muted(code.length(listed))),
            Cell::Line(word_of(code, listed)),
        ];
        Row { cells, pointer: (listed == number).then_some(Tone::ACCENT), target: None }
    })
}

fn word_of(code: NumberCode, number: u32) -> Line {
    let mut parts = code.parts(number).unwrap_or_default();
    parts.retain(|part| part.length() > 0);
    let mut word = Line::new();
    for (part, &ink) in parts.into_iter().zip(INKS.iter().cycle()) {
        word.push(Span::new(format!("{} ", shown_digits(part)), Tone::of(ink)));
    }
    word
}
