//! What the transform shows: the rotations as they come, then sorted, and the walk that undoes it.
//!
//! An encoder's token 0 is the row, and token k + 1 the last symbol of row k. A decoder's token 0 is all that it
//! reads, and token k + 1 the step of the walk that writes symbol k.

use std::sync::Arc;

use crate::algorithms::bwt::DecodeStep;
use crate::base::{SymbolId, counted, grouped};
use crate::codec::exhibit::Align::{Left, Right};
use crate::codec::exhibit::{Emphasis, Exhibit, Row, Selection, Shape, Span, Table, Tone, View, Width};
use crate::codec::recording::{Presentation, Stage, Value, Working, WorkingRow};
use crate::families::sorting::cells;
use crate::families::sorting::rotations::Rotations;

/// The encoder's run. Rows are numbered from `first`.
pub struct RowSorting {
    pub rotations: Rotations,
    pub first: usize,
    /// What a caption adds about the order of the symbols.
    pub order: &'static str,
}

impl RowSorting {
    pub fn present(self) -> Presentation {
        let record = Arc::new(self);
        let length = record.rotations.rows.len();
        let stage = |name| {
            let stage = Stage::new(name).with_size(move |_| counted(length, "row"));
            if length > 12 { stage.wide() } else { stage }
        };
        let unsorted = stage("rotations").with_exhibit(&record, |record, view| record.exhibit(view, false));
        let sorted = stage("sorted")
            .shown_first()
            .with_exhibit(&record, |record, view| record.exhibit(view, true))
            .with_working(&record, |record, view| Working {
                row_count: view.written.saturating_sub(1),
                ..record.rows(view, true)
            });
        Presentation::new(&record, Self::caption, vec![unsorted, sorted])
    }

    /// A row for each rotation.
    fn rows<'a>(&'a self, view: &'a View, is_sorted: bool) -> Working<'a> {
        let Rotations { starts, rows } = &self.rotations;
        let current = view.current.map(|token| token.checked_sub(1).unwrap_or(rows[0] as usize));
        let focus = current.map(|row| if is_sorted { row } else { starts[row] as usize });
        let row = move |index: usize| {
            let start = if is_sorted { starts[index] as usize } else { index };
            let token = rows[start] as usize + 1;
            let emphasis = match focus == Some(index) {
                true => Emphasis::Selected,
                false if is_sorted && view.is_done(token) => Emphasis::Lit,
                false => Emphasis::Plain,
            };
            let symbols =
                view.input.message.slice(start..rows.len()).chain(view.input.message.slice(0..start));
            let [rotation, last] = cells::rotation(view, view.input.alphabet, symbols, emphasis);
            let number = Value::text(index + self.first).in_tone(Tone::MUTED);
            let mut values = vec![number, rotation, last];
            values.extend(
                (start == 0).then(|| Value::text("the message").shown_as(Span::accent("◂ the message"))),
            );
            WorkingRow { values, token: Some(token) }
        };
        let columns = [("row", Right), ("rotation", Left), ("last", Left), ("note", Left)];
        let title = if is_sorted { "Sorted rotations" } else { "Rotations" };
        Working { focus, ..Working::new(title, &columns, rows.len(), row) }
    }

    fn exhibit<'a>(&'a self, view: &'a View, is_sorted: bool) -> Option<Exhibit<'a>> {
        let rows = self.rows(view, is_sorted);
        let title = rows.title;
        let mut table = rows.table(view);
        table.columns[1].width = Width::Wide;
        table.columns[3].heading = "".into();
        Some(Exhibit::new(title, vec![Shape::Table(table)]))
    }

    fn caption(&self, view: &View, token: usize, _: usize) -> Option<String> {
        let Rotations { starts, rows } = &self.rotations;
        let Some(row) = token.checked_sub(1) else {
            return Some(format!(
                "The {} are sorted{}, and the message itself is in row {}.",
                counted(rows.len(), "rotation"),
                self.order,
                rows[0] as usize + self.first
            ));
        };
        let last = view.input.excerpt(view.trace.get(token)?.input);
        let opening = view.input.excerpt(starts[row] as usize..starts.len());
        Some(format!(
            "Row {} starts with {opening}, the rest of the message from there. It ends in the symbol before that: write {last}.",
            grouped(row + self.first)
        ))
    }
}

/// The decoder's run.
pub struct RowWalk {
    column: Arc<[SymbolId]>,
    next_rows: Vec<u32>,
    steps: Vec<DecodeStep<SymbolId>>,
    first: usize,
    order: &'static str,
    /// The step at which the walk first comes to each row. If the message repeats, it leaves some out.
    visits: Vec<Option<u32>>,
}

impl RowWalk {
    pub fn present(
        column: Arc<[SymbolId]>,
        next_rows: Vec<u32>,
        steps: Vec<DecodeStep<SymbolId>>,
        first: usize,
        order: &'static str,
    ) -> Presentation {
        let mut visits = vec![None; column.len()];
        for (position, step) in (0..).zip(&steps) {
            visits[step.row].get_or_insert(position);
        }
        let record = Arc::new(Self { column, next_rows, steps, first, order, visits });
        let stage =
            Stage::new("sorted").with_exhibit(&record, Self::exhibit).with_working(&record, Self::working);
        Presentation::new(&record, Self::caption, vec![stage])
    }

    fn working<'a>(&'a self, view: &'a View) -> Working<'a> {
        let row = move |position: usize| {
            let DecodeStep { row, symbol, next_row } = self.steps[position];
            let symbol = Value::symbol(view.input.alphabet, symbol);
            let values = vec![Value::text(row + self.first), symbol, Value::text(next_row + self.first)];
            WorkingRow { values, token: Some(position + 1) }
        };
        let columns = [("row", Right), ("symbol", Left), ("next", Right)];
        Working::new("The walk back", &columns, view.written.saturating_sub(1), row)
    }

    /// What a decoder has: the last column, the first by sorting it, and the links between them.
    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let focus =
            view.current.and_then(|token| self.steps.get(token.saturating_sub(1))).map(|step| step.row);
        let row = move |row: usize| {
            let next_row = self.next_rows[row] as usize;
            let token = self.visits[row].map(|position| position as usize + 1);
            let gives =
                token.filter(|&token| view.is_done(token)).map(|token| format!("symbol {}", grouped(token)));
            let cells = vec![
                Span::muted(row + self.first),
                view.symbol_span(self.column[next_row]),
                view.symbol_span(self.column[row]),
                Span::plain(next_row + self.first),
                Span::accent(gives.unwrap_or_default()),
            ];
            Row::of_spans(cells, focus == Some(row), token.map(Selection::Token))
        };
        let headings = [("row", Right), ("first", Left), ("last", Left), ("next", Right), ("gives", Left)];
        Some(Exhibit::new(
            "The walk back",
            vec![Shape::Table(Table::new(&headings, self.column.len(), focus, row))],
        ))
    }

    fn caption(&self, view: &View, token: usize, _: usize) -> Option<String> {
        let step = self.steps.get(token.saturating_sub(1))?;
        let row = grouped(step.row + self.first);
        if token == 0 {
            let order = self.order;
            return Some(format!(
                "Sorting the last column gives the first{order}. The walk starts in row {row}."
            ));
        }
        let symbol = view.input.excerpt(token - 1..token);
        Some(format!(
            "Row {row} starts with {symbol}: write it. Equal symbols keep their order in both columns, so this \
             {symbol} ends row {}.",
            grouped(step.next_row + self.first)
        ))
    }
}
