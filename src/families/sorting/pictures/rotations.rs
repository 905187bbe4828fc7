//! The rotations of a text, as they come and sorted.

use super::names::{MAX_IN_A_ROW, SymbolNames};
use crate::base::SymbolId;
use crate::codec::exhibit::Align::{Left, Right};
use crate::codec::exhibit::{Emphasis, Exhibit, Selection, Shape, Span, SymbolMatrix, Tone, View};
use crate::codec::recording::{Value, Working, WorkingRow};
use crate::families::sorting::rotations::Rotations;

const SHOWN_BESIDE: usize = 7;
const ROTATING: &str = "Each row is the one above, with its first symbol moved to the end.";
const WHY_IT_GATHERS: &str = "A row's last symbol stands just before its first in the text. So symbols that \
                              come before the same letters end up together in the last column.";

/// A text whose rotations are sorted.
pub trait SortedText {
    fn rotations(&self) -> &Rotations;

    fn symbol_at(&self, view: &View, position: usize) -> SymbolId;

    /// The token that the last symbol of this sorted row is written in.
    fn token_of_row(&self, row: usize) -> usize;
}

#[derive(Clone, Copy)]
pub struct RotationPicture<'a> {
    pub text: &'a dyn SortedText,
    pub names: SymbolNames<'a>,
    /// What the text is called, beside its own row.
    pub noun: &'static str,
    /// The number of the first row.
    pub first: usize,
    /// The sorted row of the current step.
    pub current: Option<usize>,
    /// How many rows have had their last symbol written.
    pub rows_done: usize,
}

impl<'a> RotationPicture<'a> {
    fn size(self) -> usize {
        self.text.rotations().starts.len()
    }

    fn start_of(self, row: usize) -> usize {
        self.text.rotations().starts[row] as usize
    }

    fn symbol(self, start: usize, column: usize) -> SymbolId {
        self.text.symbol_at(self.names.view, (start + column) % self.size())
    }

    /// The symbols of a sorted row.
    pub fn rotation(self, row: usize) -> impl Iterator<Item = SymbolId> + Clone + 'a {
        let start = self.start_of(row);
        (0..self.size()).map(move |column| self.symbol(start, column))
    }

    pub fn last_symbol(self, row: usize) -> SymbolId {
        self.symbol(self.start_of(row), self.size() - 1)
    }

    pub fn unsorted_exhibit(self) -> Exhibit<'a> {
        let rule = Shape::Paragraph(vec![Span::muted(ROTATING)]).spare();
        Exhibit::new("Rotations", vec![Shape::Matrices(vec![self.unsorted()]), Shape::Gap, rule])
    }

    pub fn sorted_exhibit(self) -> Exhibit<'a> {
        let matrices = Shape::Matrices(vec![SymbolMatrix { note: None, ..self.unsorted() }, self.sorted()]);
        let reason = Shape::Paragraph(vec![Span::muted(WHY_IT_GATHERS)]).spare();
        let own_row = self.text.rotations().rows[0] as usize + self.first;
        Exhibit::new("Sorted rotations", vec![matrices, Shape::Gap, reason])
            .footer(format!("the {} is row {own_row}", self.noun))
    }

    fn unsorted(self) -> SymbolMatrix<'a> {
        let rows = &self.text.rotations().rows;
        SymbolMatrix {
            title: "rotations",
            size: self.size(),
            cell: Box::new(move |start, column| self.names.span(self.symbol(start, column))),
            target: Box::new(move |start| Selection::Token(self.text.token_of_row(rows[start] as usize))),
            are_apart: self.names.are_apart(),
            first_number: None,
            last_heading: None,
            note: Some((0, self.noun)),
            focus: self.current.map(|row| self.start_of(row)),
        }
    }

    /// The last symbols are lit as they are written.
    fn sorted(self) -> SymbolMatrix<'a> {
        let cell = move |row: usize, column: usize| {
            let mut span = self.names.span(self.symbol(self.start_of(row), column));
            if column + 1 == self.size() && row < self.rows_done {
                let emphasis = if self.current == Some(row) { Emphasis::Selected } else { Emphasis::Lit };
                span.tone = span.tone.with(emphasis);
            }
            span
        };
        SymbolMatrix {
            title: "sorted",
            size: self.size(),
            cell: Box::new(cell),
            target: Box::new(move |row| Selection::Token(self.text.token_of_row(row))),
            are_apart: self.names.are_apart(),
            first_number: Some(self.first),
            last_heading: Some("last"),
            note: Some((self.text.rotations().rows[0] as usize, self.noun)),
            focus: self.current,
        }
    }

    /// The working beside the picture. That has the whole rotations, so here their starts will do,
    /// and the note is left out.
    pub fn working_pane(self) -> Exhibit<'a> {
        let mut table = self.rows(SHOWN_BESIDE).table(self.names.view);
        table.columns.retain(|column| column.heading != "note");
        Exhibit::new("Working", vec![Shape::Table(table)])
    }

    pub fn working(self) -> Working<'a> {
        self.rows(MAX_IN_A_ROW)
    }

    /// A row for each rotation whose last symbol is written, with at most `most` of its symbols shown.
    fn rows(self, most: usize) -> Working<'a> {
        let row = move |row: usize| {
            let shown = Span::plain(self.names.text(self.rotation(row), most));
            let mut values = vec![
                Value::text(row + self.first).in_tone(Tone::MUTED),
                Value::symbols(self.names.alphabet, self.rotation(row)).shown_as(shown),
                self.names.value(self.last_symbol(row)),
            ];
            if self.start_of(row) == 0 {
                values.push(Value::text(format!("the {}", self.noun)).in_tone(Tone::MUTED));
            }
            WorkingRow { values, token: Some(self.text.token_of_row(row)) }
        };
        let columns = [("row", Right), ("rotation", Left), ("last", Left), ("note", Left)];
        let mut working = Working::new("Sorted rotations", &columns, self.rows_done, row);
        working.focus = self.current.filter(|&row| row < self.rows_done);
        working.spare(&["note", "rotation"])
    }
}
