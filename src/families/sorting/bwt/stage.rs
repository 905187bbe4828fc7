//! What the transform shows: the rotations as they come, then sorted, and the walk that undoes it.
//!
//! Token 0 is the row. Token k + 1 is the last symbol of row k, and a decoder writes symbol k with it.

use std::ops::Range;
use std::sync::Arc;

use crate::base::{counted, grouped};
use crate::codec::exhibit::{Align, Emphasis, Exhibit, Row, Selection, Shape, Span, Table, View, Width};
use crate::codec::{Stage, Stages};
use crate::families::sorting::rotations::Rotations;
use crate::families::sorting::rows_view::RowText;

#[derive(Debug)]
struct Rows {
    rotations: Arc<Rotations>,
    first: usize,
    is_sorted: bool,
}

pub fn stages(rotations: Rotations, first: usize) -> Stages {
    let rotations = Arc::new(rotations);
    let stage =
        |is_sorted| Box::new(Rows { rotations: Arc::clone(&rotations), first, is_sorted }) as Box<dyn Stage>;
    vec![stage(false), stage(true)]
}

impl Rows {
    /// The sorted row that the current token is about.
    fn current_row(&self, view: &View) -> Option<usize> {
        Some(match view.current?.checked_sub(1) {
            None => self.rotations.rows[0] as usize,
            Some(position) if view.is_decoding => self.rotations.rows[position] as usize,
            Some(row) => row,
        })
    }

    fn table<'a>(&'a self, view: &'a View) -> Table<'a> {
        let Rotations { starts, rows } = &*self.rotations;
        let symbol = |position: usize| {
            let span = view.symbol_span(view.input.message.get(position));
            Span { text: view.input.alphabet.spaced(span.text), ..span }
        };
        let text = RowText { length: starts.len(), symbol: Box::new(symbol) };
        let focus = self.current_row(view).map(|row| if self.is_sorted { row } else { starts[row] as usize });
        let row = move |index: usize| {
            let start = if self.is_sorted { starts[index] as usize } else { index };
            let token = rows[start] as usize + 1;
            let [body, mut last] = text.rotation(start, focus == Some(index));
            if !self.is_sorted || token >= view.written {
                last.tone = last.tone.with(Emphasis::Plain);
            }
            let number = Span::muted(index + self.first);
            let own = Span::accent(if start == 0 { "◂ the message" } else { "" });
            Row::of_spans(vec![number, body, last, own], focus == Some(index), Some(Selection::Token(token)))
        };
        let headings =
            [("row", Align::Right), ("rotation", Align::Left), ("last", Align::Left), ("", Align::Left)];
        let mut table = Table::new(&headings, starts.len(), focus, row);
        table.columns[1].width = Width::Wide;
        table
    }

    /// What a decoder has: the last column, the first by sorting it, and the links between them.
    fn walk<'a>(&'a self, view: &'a View) -> Table<'a> {
        let Rotations { starts, rows } = &*self.rotations;
        let focus = self.current_row(view);
        let row = move |index: usize| {
            let start = starts[index] as usize;
            let [first, last] = [start, self.rotations.last_in(index)]
                .map(|position| view.symbol_span(view.input.message.get(position)));
            let next = Span::plain(rows[(start + 1) % rows.len()] as usize + self.first);
            let visit = Span::accent(if start < view.known {
                format!("symbol {}", grouped(start + 1))
            } else {
                String::new()
            });
            let cells = vec![Span::muted(index + self.first), first, last, next, visit];
            Row::of_spans(cells, focus == Some(index), Some(Selection::Token(start + 1)))
        };
        let headings = [
            ("row", Align::Right),
            ("first", Align::Left),
            ("last", Align::Left),
            ("next", Align::Right),
            ("gives", Align::Left),
        ];
        Table::new(&headings, starts.len(), focus, row)
    }
}

impl Stage for Rows {
    fn name(&self) -> &'static str {
        if self.is_sorted { "sorted" } else { "rotations" }
    }

    fn size(&self, _: &View) -> Option<String> {
        Some(counted(self.rotations.rows.len(), "row"))
    }

    fn is_wide(&self) -> bool {
        self.rotations.rows.len() > 12
    }

    fn is_shown_first(&self) -> bool {
        self.is_sorted
    }

    fn origin(&self, token: usize) -> Option<Range<usize>> {
        let position = self.rotations.last_in(token.checked_sub(1)?);
        Some(position..position + 1)
    }

    fn token_of(&self, position: usize) -> Option<usize> {
        (position < self.rotations.rows.len()).then(|| self.rotations.row_ending_at(position) + 1)
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let (title, table) = self.worked_table(view).unwrap_or_else(|| ("Rotations", self.table(view)));
        Some(Exhibit::new(title, vec![Shape::Table(table)]))
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let Rotations { starts, rows } = &*self.rotations;
        let Some(row) = index.checked_sub(1) else {
            return Some(format!(
                "The {} are sorted, and the message itself is in row {}.",
                counted(rows.len(), "rotation"),
                rows[0] as usize + self.first
            ));
        };
        let start = *starts.get(row)? as usize;
        let last = view.input.excerpt(self.origin(index)?);
        let opening = view.input.excerpt(start..starts.len());
        Some(format!(
            "Row {} starts with {opening}. It ends in the symbol that comes before that: write {last}.",
            grouped(row + self.first)
        ))
    }

    fn decoder_caption(&self, view: &View, index: usize) -> Option<String> {
        let rows = &self.rotations.rows;
        let Some(position) = index.checked_sub(1) else {
            return Some(format!(
                "Sorting the last column gives the first. The walk starts in row {}.",
                rows[0] as usize + self.first
            ));
        };
        let [row, next] = [position, position + 1]
            .map(|position| grouped(rows[position % rows.len()] as usize + self.first));
        let symbol = view.input.excerpt(position..position + 1);
        Some(format!(
            "Row {row} starts with {symbol}: write it. Equal symbols keep their order in both columns, so this {symbol} ends row {next}."
        ))
    }

    fn worked_table<'a>(&'a self, view: &'a View) -> Option<(&'static str, Table<'a>)> {
        self.is_sorted.then(|| {
            if view.is_decoding {
                ("The walk back", self.walk(view))
            } else {
                ("Sorted rotations", self.table(view))
            }
        })
    }
}
