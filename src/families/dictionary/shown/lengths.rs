//! The left pane: how long the phrases have been so far.

use crate::base::{counted, grouped};
use crate::codec::Token;
use crate::codec::exhibit::{
    Align, Cell, Column, Exhibit, Ink, Row, Selection, Shape, Span, Table, Tone, View,
};
use crate::codec::recording::RunningTotals;

/// Each length up to this has a row. From there on, each row reaches twice as far as the one before.
const SINGLE_LENGTHS: usize = 32;
/// Below so few rows, even a small pane has room for the sum that gives the mean.
const FEW_ROWS: usize = 5;

#[derive(Clone, Copy, Default)]
struct LengthRow {
    count: u32,
    first_token: u32,
}

#[derive(Default)]
pub struct PhraseLengths(RunningTotals<Vec<LengthRow>>);

/// `None` for a token that stands for no phrase.
fn row_of(token: &Token) -> Option<usize> {
    let below = token.input.len().checked_sub(1)?;
    Some(if below < SINGLE_LENGTHS {
        below
    } else {
        SINGLE_LENGTHS + (below / SINGLE_LENGTHS).ilog2() as usize
    })
}

fn name_of(row: usize) -> String {
    match row.checked_sub(SINGLE_LENGTHS) {
        None => (row + 1).to_string(),
        Some(doublings) => format!("≤{}", SINGLE_LENGTHS << (doublings + 1)),
    }
}

fn add(rows: &mut Vec<LengthRow>, token: &Token) {
    let Some(row) = row_of(token) else { return };
    rows.resize(rows.len().max(row + 1), LengthRow::default());
    if rows[row].count == 0 {
        rows[row].first_token = token.index as u32;
    }
    rows[row].count += 1;
}

impl PhraseLengths {
    pub fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let rows = self.0.after(view, view.written, add);
        let phrases: u32 = rows.iter().map(|row| row.count).sum();
        let has_rows_to_spare = rows.len() <= FEW_ROWS;
        let most = rows.iter().map(|row| row.count).fold(1, u32::max);
        let current = view.current.and_then(|index| row_of(&view.trace.get(index)?));
        let focus = current.or(rows.iter().position(|row| row.count == most));
        let columns = vec![
            Column::fitting("len", Align::Right),
            Column::fitting(" n", Align::Right),
            Column::of_bars(),
        ];
        let table = Table::of_columns(columns, rows.len(), focus, move |index| {
            let LengthRow { count, first_token } = rows[index];
            let is_current = current == Some(index);
            let tone = match count {
                _ if is_current => Tone::ACCENT,
                0 => Tone::MUTED,
                _ => Tone::PLAIN,
            };
            let bar = Cell::Bar(
                f64::from(count) / f64::from(most),
                Tone::of(if is_current { Ink::Accent } else { Ink::Muted }),
            );
            Row {
                cells: vec![Cell::text(name_of(index), tone), Cell::text(grouped(count), tone), bar],
                pointer: is_current.then_some(Tone::ACCENT),
                target: (count > 0).then_some(Selection::Token(first_token as usize)),
            }
        });
        let mut exhibit = Exhibit::new("Phrase lengths", vec![Shape::Table(table)]);
        let last = view.trace.get(view.written.saturating_sub(1)).filter(|_| phrases > 0);
        if let Some(symbols) = last.map(|token| token.input.end) {
            let mean = symbols as f64 / f64::from(phrases);
            if has_rows_to_spare {
                let sum = vec![
                    Span::muted(counted(symbols, "symbol")),
                    Span::muted(format!(" ÷ {}", counted(phrases, "phrase"))),
                    Span::plain(format!(" = {mean:.1}")),
                ];
                exhibit.shapes.extend([Shape::Gap, Shape::Paragraph(sum).spare()]);
            } else {
                exhibit.footer = format!("mean {mean:.1}");
            }
        }
        Some(exhibit)
    }
}
