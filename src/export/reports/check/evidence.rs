//! The evidence under a finding, as rows of text that a terminal may colour.

use unicode_width::UnicodeWidthStr;

use crate::base::{SymbolId, counted, grouped};
use crate::codec::exhibit::{Align, Ink, Line, Span, Tone};
use crate::export::text::layout::padded;
use crate::source::EntryId;
use crate::study::check::{Judgement, LengthDifference, Optimality, Readings};

const MAX_DIFFERENCES: usize = 12;

/// A long pair of readings is shown in stretches, one under the other.
const MAX_STRETCHES: usize = 8;

/// The symbols of all the listed readings together.
const MAX_SYMBOLS: usize = 1500;

/// The ink holds the entry's index. The explorer maps it to the colour that the symbol has in the panes.
fn in_colour_of(entry: EntryId, text: impl Into<String>) -> Span {
    Span::new(text, Tone::of(Ink::Symbol(entry as SymbolId)).bold())
}

/// Readings of the same digits, one above the other, each cut into its codewords: `│0│1 1│  a c`.
pub fn aligned(judgement: &Judgement, parses: &[Vec<EntryId>], width: usize) -> Vec<Line> {
    let length: usize = parses.iter().take(1).flatten().map(|&entry| judgement.word(entry).len()).sum();
    let stretch = stretch(judgement, parses, width);
    let shown = length.min(stretch * MAX_STRETCHES);
    // Each digit, with its symbol and whether it starts the codeword.
    let cells_of = |parse: &Vec<EntryId>| -> Vec<(char, EntryId, bool)> {
        let of_word =
            |&entry: &EntryId| judgement.word(entry).char_indices().map(move |(at, c)| (c, entry, at == 0));
        parse.iter().flat_map(of_word).take(shown + 1).collect()
    };
    let readings: Vec<_> = parses.iter().map(cells_of).collect();
    let edge = |is_edge: bool| Span::muted(if is_edge { "│" } else { " " });
    let mut rows = Vec::new();
    for start in (0..shown).step_by(stretch) {
        rows.extend((start > 0).then(Line::new));
        let end = shown.min(start + stretch);
        for cells in &readings {
            let mut row = Line::new();
            for &(digit, entry, is_first) in &cells[start..end] {
                row.extend([edge(is_first), in_colour_of(entry, digit)]);
            }
            row.extend([edge(cells.get(end).is_none_or(|cell| cell.2)), edge(false)]);
            let starting = cells[start..end].iter().filter(|cell| cell.2);
            row.extend(
                starting.map(|&(_, entry, _)| in_colour_of(entry, format!(" {}", judgement.name(entry)))),
            );
            rows.push(row);
        }
    }
    rows.extend(left_out(length - shown, &format!("more {}", judgement.digit_noun())));
    rows
}

/// How many digits fit a row beside the names of their symbols.
fn stretch(judgement: &Judgement, parses: &[Vec<EntryId>], width: usize) -> usize {
    let mut entries: Vec<EntryId> = parses.iter().flatten().copied().collect();
    entries.sort_unstable();
    entries.dedup();
    let fitting = |entry: EntryId| {
        let name = judgement.name(entry).width() + 1;
        let digits = judgement.word(entry).len();
        width.saturating_sub(2 + name) * digits / (2 * digits + name)
    };
    entries.into_iter().map(fitting).min().unwrap_or(0).max(1)
}

pub fn readings(judgement: &Judgement, readings: &Readings, width: usize) -> Vec<Line> {
    let parses = &readings.parses;
    if readings.digits.len() <= width && readings.digits.len() <= stretch(judgement, parses, width) {
        return aligned(judgement, parses, width);
    }
    let mut rows = Vec::new();
    for (number, parse) in (1..).zip(parses) {
        // The first readings share their start, so it is the end that tells them apart.
        let skipped = parse.len().saturating_sub(MAX_SYMBOLS / parses.len());
        let lead = if parses.len() > 1 { format!("{number:>3}  ") } else { String::new() };
        let ellipsis = (skipped > 0).then(|| Span::muted("… "));
        let names = parse[skipped..].iter().map(|&entry| in_colour_of(entry, judgement.name(entry) + " "));
        let mut row = vec![Span::muted(&lead)];
        let mut used = lead.len();
        for piece in ellipsis.into_iter().chain(names) {
            if used + piece.text.width() > width && row.len() > 1 {
                rows.push(std::mem::replace(&mut row, vec![Span::plain(" ".repeat(lead.len()))]));
                used = lead.len();
            }
            used += piece.text.width();
            row.push(piece);
        }
        rows.push(row);
    }
    rows
}

/// The symbols whose length is not that of an optimal code, with what each loses or gains.
pub fn differences(judgement: &Judgement, optimality: &Optimality) -> Vec<Line> {
    if optimality.differences.is_empty() {
        return Vec::new();
    }
    let shown = &optimality.differences[..optimality.differences.len().min(MAX_DIFFERENCES)];
    let cells = |row: &LengthDifference| {
        let change = optimality.weights.brief(&(&row.weight * row.length.abs_diff(row.optimal_length)), 10);
        let sign = if row.length > row.optimal_length { '+' } else { '−' };
        let name = judgement.name(row.entry);
        let weight = optimality.weights.brief(&row.weight, 10);
        [name, weight, grouped(row.length), grouped(row.optimal_length), format!("{sign}{change}")]
    };
    let headings =
        ["sym", "weight", "length", "best", &format!("{}s", judgement.digit_noun())].map(String::from);
    let rows: Vec<[String; 5]> = shown.iter().map(cells).collect();
    let width =
        |column: usize| rows.iter().chain([&headings]).map(|row| row[column].width()).max().unwrap_or(0);
    let name = |row: &[String; 5]| padded(&row[0], width(0), Align::Left);
    let numbers = |row: &[String; 5]| -> String {
        (1..5).map(|column| padded(&row[column], width(column) + 2, Align::Right)).collect()
    };
    let mut lines = vec![vec![Span::muted(name(&headings) + &numbers(&headings))]];
    for (difference, row) in shown.iter().zip(&rows) {
        lines.push(vec![in_colour_of(difference.entry, name(row)), Span::plain(numbers(row))]);
    }
    lines.extend(left_out(optimality.differences.len() - shown.len(), "more symbol"));
    lines
}

fn left_out(count: usize, noun: &str) -> Option<Line> {
    (count > 0).then(|| vec![Span::muted(format!("… and {}", counted(count, noun)))])
}
