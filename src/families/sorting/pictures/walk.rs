//! The decoder's view of the sorted rotations: their first and last columns, and the walk between them.

use std::sync::{Arc, OnceLock};

use super::names::SymbolNames;
use crate::base::{SymbolId, grouped};
use crate::codec::exhibit::Align::{Left, Right};
use crate::codec::exhibit::{ColumnWalk, Emphasis, Exhibit, Selection, Shape, Span, WalkRow};
use crate::codec::recording::{Value, Working, WorkingKind, WorkingRow};

/// Of a longer walk, only the current arrow is drawn.
const LONGEST_PATH: usize = 32;
const RULE: &str = "Write the row's first symbol, and go to the row that ends in it.";
const SHORT_RULE: &str = "write first, find it in last";
const LONGEST_BESIDE_RULE: usize = 6;
const WHY_IT_WORKS: &str = "Equal symbols keep their order in both columns, so their numbers match.";

/// What a decoder has worked out from a last column.
pub struct WalkedColumn {
    column: Arc<[SymbolId]>,
    next_rows: Vec<u32>,
    /// The row that the walk is in at each step.
    rows: Vec<u32>,
    marks: OnceLock<Vec<RowMarks>>,
}

#[derive(Clone, Copy)]
struct RowMarks {
    /// The row's last symbol is this one of its kind from the top, counted from 1.
    occurrence: u32,
    /// The step at which the walk first comes to the row. If the text repeats, it leaves some rows out.
    step: Option<u32>,
}

impl WalkedColumn {
    pub fn new(column: Arc<[SymbolId]>, next_rows: Vec<u32>, rows: Vec<u32>) -> Self {
        Self { column, next_rows, rows, marks: OnceLock::new() }
    }

    pub fn column(&self) -> &[SymbolId] {
        &self.column
    }

    /// The row of a step, and the row that it leads to.
    pub fn arrow(&self, step: usize) -> (usize, usize) {
        let row = self.rows[step] as usize;
        (row, self.next_rows[row] as usize)
    }

    /// The row that ends in this row's first symbol.
    pub fn next_row(&self, row: usize) -> usize {
        self.next_rows[row] as usize
    }

    /// Which of its kind the row's last symbol is, counted from 1.
    pub fn occurrence(&self, row: usize) -> usize {
        self.marks()[row].occurrence as usize
    }

    /// The step at which the walk first comes to the row.
    pub fn step_in(&self, row: usize) -> Option<usize> {
        self.marks()[row].step.map(|step| step as usize)
    }

    fn marks(&self) -> &[RowMarks] {
        self.marks.get_or_init(|| {
            let greatest = self.column.iter().copied().max().unwrap_or(0);
            let mut seen = vec![0; greatest as usize + 1];
            let mut marks = Vec::with_capacity(self.column.len());
            for &symbol in self.column.iter() {
                seen[symbol as usize] += 1;
                marks.push(RowMarks { occurrence: seen[symbol as usize], step: None });
            }
            for (step, &row) in (0..).zip(&self.rows) {
                marks[row as usize].step.get_or_insert(step);
            }
            marks
        })
    }
}

fn subscript(number: u32) -> String {
    const DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
    number.to_string().bytes().map(|digit| DIGITS[usize::from(digit - b'0')]).collect()
}

#[derive(Clone, Copy)]
pub struct WalkPicture<'a> {
    pub walked: &'a WalkedColumn,
    pub names: SymbolNames<'a>,
    /// The number of the first row.
    pub first: usize,
    /// The token of the walk's first step. The one before it completes the column.
    pub first_token: usize,
    /// How much of the last column has been read, and the row of it that is being read.
    pub rows_read: usize,
    pub reading: Option<usize>,
}

impl<'a> WalkPicture<'a> {
    /// The first column is known only once the whole last one is.
    fn is_sorted(self) -> bool {
        self.names.view.written >= self.first_token
    }

    pub fn steps_done(self) -> usize {
        self.names.view.written.saturating_sub(self.first_token).min(self.walked.rows.len())
    }

    pub fn current_step(self) -> Option<usize> {
        let step = self.names.view.current?.checked_sub(self.first_token)?;
        (step < self.steps_done()).then_some(step)
    }

    /// The last symbol of a row, with its number among its equals.
    fn numbered(self, row: usize) -> Span {
        let mut span = self.names.span(self.walked.column[row]);
        span.text += &subscript(self.walked.marks()[row].occurrence);
        span
    }

    pub fn exhibit(self) -> Exhibit<'a> {
        let steps = self.walked.rows.len();
        let step = self.current_step();
        // With nothing selected, the first arrow is the example.
        let example = (self.names.view.current.is_none() && self.steps_done() > 0).then_some(0);
        let lit = step.or(example).map(|step| self.walked.arrow(step));
        let start = self.walked.rows.first().filter(|_| self.is_sorted()).map(|&row| row as usize);
        let walk = ColumnWalk {
            row_count: if self.is_sorted() { self.walked.column.len() } else { self.rows_read },
            first_number: self.first,
            row: Box::new(move |row| self.row(row, lit)),
            path: self.path(),
            // After the last step there is nowhere to go.
            arrow: lit.filter(|_| step.or(example).is_some_and(|step| step + 1 < steps)),
            focus: lit.map(|(row, _)| row).or(self.reading).or(start),
        };
        let mut shapes = vec![Shape::ColumnWalk(walk), Shape::Gap];
        if !self.is_sorted() {
            let remark = "The walk has to wait for the whole last column.";
            shapes.push(Shape::Paragraph(vec![Span::muted(remark)]).spare());
            return Exhibit::new("The last column", shapes);
        }
        for remark in [RULE, WHY_IT_WORKS] {
            shapes.push(Shape::Paragraph(vec![Span::muted(remark)]).spare());
        }
        let exhibit = Exhibit::new("The walk back", shapes);
        // A long walk leaves no room for the rule.
        if steps > LONGEST_BESIDE_RULE { exhibit.footer(SHORT_RULE) } else { exhibit }
    }

    fn row(self, row: usize, lit: Option<(usize, usize)>) -> WalkRow {
        let mut last = self.numbered(row);
        if lit.is_some_and(|(_, to)| to == row) || self.reading == Some(row) {
            last.tone = last.tone.with(Emphasis::Lit);
        }
        if !self.is_sorted() {
            return WalkRow { first: Span::muted("?"), last, next: None, turn: None, target: None };
        }
        let next = self.walked.next_rows[row] as usize;
        let mut first = self.numbered(next);
        if lit.is_some_and(|(from, _)| from == row) {
            first.tone = first.tone.with(Emphasis::Lit);
        }
        let step = self.walked.step_in(row);
        let turn = step.filter(|&step| step < self.steps_done()).map(|step| step + 1);
        let target = step.map(|step| Selection::Token(self.first_token + step));
        WalkRow { first, last, next: Some(next), turn, target }
    }

    /// The arrows so far, up to the one that would lead back to the start.
    fn path(self) -> Vec<(usize, usize)> {
        if self.walked.column.len() > LONGEST_PATH {
            return Vec::new();
        }
        let arrows = (0..self.steps_done()).map(|step| self.walked.arrow(step));
        arrows.take_while(|&(_, to)| to != self.walked.rows[0] as usize).collect()
    }

    /// The two columns that the walk goes between.
    pub fn columns(self) -> Working<'a> {
        let row = move |row: usize| {
            let [first, last] = [self.walked.next_rows[row] as usize, row].map(|row| self.numbered(row).text);
            let values = vec![Value::text(row + self.first), Value::text(first), Value::text(last)];
            WorkingRow { values, token: None }
        };
        let row_count = if self.is_sorted() { self.walked.next_rows.len() } else { 0 };
        let columns = [("row", Right), ("first", Left), ("last", Left)];
        Working::new("The last column, and sorted as the first", &columns, row_count, row)
            .of_kind(WorkingKind::Model)
    }

    pub fn working(self) -> Working<'a> {
        let row = move |step: usize| {
            let (row, next) = self.walked.arrow(step);
            let symbol = self.names.value(self.walked.column[next]);
            let values = vec![Value::text(row + self.first), symbol, Value::text(next + self.first)];
            WorkingRow { values, token: Some(self.first_token + step) }
        };
        let columns = [("row", Right), ("symbol", Left), ("next", Right)];
        let mut working = Working::new("Working", &columns, self.steps_done(), row);
        working.focus = self.current_step();
        working
    }

    /// The row that the walk starts in, as it is numbered.
    pub fn start(self) -> Option<String> {
        Some(grouped(*self.walked.rows.first()? as usize + self.first))
    }

    /// One step. `action` is what is done with its symbol, if not simply to write it.
    pub fn caption(self, step: usize, action: Option<String>) -> String {
        let (row, next) = self.walked.arrow(step);
        let symbol = self.numbered(next).text;
        let action =
            action.unwrap_or_else(|| format!("write {}", self.names.label(self.walked.column[next])));
        let [row, next] = [row, next].map(|row| grouped(row + self.first));
        let outcome = if step + 1 < self.walked.column.len() {
            "so the walk goes on there"
        } else {
            "where the walk began"
        };
        format!(
            "Row {row} starts with {symbol}: {action}. The last column has {symbol} in row {next}, {outcome}."
        )
    }
}
