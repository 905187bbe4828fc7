//! The left pane: each number that is sent, with how often and in which codeword.

use std::collections::BTreeMap;

use crate::base::{NarrowList, grouped};
use crate::codec::exhibit::{Align, Cell, Column, Exhibit, Row, Selection, Shape, Span, Table, Tone, View};
use crate::codec::write_digits;
use crate::families::lossy::wording::shown;

/// Only the first numbers of a large picture are counted.
const MAX_COUNTED: usize = 1 << 16;

/// Each number in rising order, with the tokens that send it.
pub struct SentNumbers(Vec<(i32, Vec<u32>)>);

impl SentNumbers {
    pub fn new(numbers: &NarrowList, token_count: usize) -> Self {
        let mut tokens: BTreeMap<i32, Vec<u32>> = BTreeMap::new();
        for (token, number) in (0..).zip(numbers.iter().take(token_count.min(MAX_COUNTED))) {
            tokens.entry(number as i32).or_default().push(token);
        }
        Self(tokens.into_iter().collect())
    }

    /// The counts are those so far. An encoder has made its code already, and a decoder knows only what it has read.
    pub fn exhibit<'a>(&'a self, view: &'a View, current: Option<i32>) -> Exhibit<'a> {
        let mut rows = Vec::new();
        for (number, tokens) in &self.0 {
            let count = tokens.partition_point(|&token| (token as usize) < view.written);
            if count > 0 || !view.is_decoding {
                rows.push((*number, count, tokens[0] as usize));
            }
        }
        let most = rows.iter().map(|&(_, count, _)| count).fold(1, usize::max);
        let focus = rows.iter().position(|&(number, ..)| Some(number) == current);
        let columns = vec![
            Column::fitting("sent", Align::Right),
            Column::fitting("n", Align::Right),
            Column::fitting("code", Align::Left),
            Column::of_bars().spare(1),
        ];
        let table = Table::of_columns(columns, rows.len(), focus, move |index| {
            let (number, count, first) = rows[index];
            let mut word = String::new();
            if let Some(token) = view.trace.get(first) {
                write_digits(view.payload.reader_of(token.bits), &mut word);
            }
            let tone = if count == 0 { Tone::PENDING } else { Tone::ACCENT };
            let spans = vec![Span::new(shown(number), tone), Span::plain(grouped(count)), Span::plain(word)];
            let mut row = Row::of_spans(spans, focus == Some(index), Some(Selection::Token(first)));
            row.cells.push(Cell::Bar(count as f64 / most as f64, Tone::ACCENT));
            row
        });
        let is_sample = view.input.message.len() > MAX_COUNTED;
        let footer = if is_sample { format!("of the first {}", grouped(MAX_COUNTED)) } else { String::new() };
        Exhibit::new("Huffman code", vec![Shape::Table(table)]).footer(footer)
    }
}
