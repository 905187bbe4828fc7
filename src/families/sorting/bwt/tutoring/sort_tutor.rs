//! Asks for the rotations in sorted order, then for the last column, and then for the message's row.

use super::rows::{SortedRows, named, rotation_from};
use crate::base::{SymbolId, quoted};
use crate::codec::exhibit::{
    Align, Cell, Exhibit, Line, Row, Selection, Shape, Span, Table, Tone, View, in_a_row,
};
use crate::codec::tutoring::symbols::{self, TypedSymbol};
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor, typed};
use crate::families::sorting::pictures::names::MAX_IN_A_ROW;

/// Of a longer message the rotations are typed, and their first symbols will do.
const MAX_PICKED: usize = 256;
const LONGEST_UNCUT: usize = 16;

#[derive(Clone, Copy)]
enum SortingTask {
    /// The rotation of this row. The last row is not asked for, since only one is left.
    Rotation(usize),
    Column,
    OwnRow,
}

impl SortedRows {
    fn task(&self, index: usize) -> SortingTask {
        match index + 1 {
            rows if rows < self.len() => SortingTask::Rotation(index),
            rows if rows == self.len() => SortingTask::Column,
            _ => SortingTask::OwnRow,
        }
    }

    /// The starts of the rotations that are not among so many sorted ones, in the order of the message.
    fn unsorted(&self, sorted: usize) -> Vec<usize> {
        (0..self.len()).filter(|&start| self.rotations.rows[start] as usize >= sorted).collect()
    }

    fn rotation_question(&self, view: &View, row: usize) -> Question {
        let spelled = |start| symbols::spelled(view.input.alphabet, &rotation_from(view, start));
        let choices = if self.len() <= MAX_PICKED { self.unsorted(row) } else { Vec::new() };
        let turn = if row == 0 { "first" } else { "next" };
        Question {
            prompt: format!("Which rotation comes {turn} in sorted order, as row {}?", row + self.first),
            form: "the rotation, or enough of its start".to_owned(),
            answer: spelled(self.start_of(row)),
            hint: "Look for the least first symbol. Where rotations start alike, the first symbol in which they differ decides.".to_owned(),
            explanation: self.why_least(view, row),
            choices: choices.into_iter().map(spelled).collect(),
            picks: 1,
        }
    }

    /// It names no other rotation, since the nearest is the next answer.
    fn why_least(&self, view: &View, row: usize) -> String {
        let (own, next) = (self.rotation(view, row), self.rotation(view, row + 1));
        let cause = match own.iter().zip(&next).position(|(one, other)| one != other) {
            None => "equal rotations may stand in any order".to_owned(),
            Some(0) => {
                format!("its first symbol, {}, comes before those of the others", named(view, &own[..1]))
            }
            Some(shared) => format!(
                "of those that start with {}, it goes on with the earliest symbol, {}",
                named(view, &own[..shared]),
                named(view, &own[shared..=shared])
            ),
        };
        format!("{} is the least that is left: {cause}.", named(view, &own))
    }

    /// The rows whose rotations the text may mean.
    fn rows_typed(&self, view: &View, typed: &str, written: &[TypedSymbol]) -> Vec<usize> {
        let spelled = |row: usize| symbols::spelled(view.input.alphabet, &self.rotation(view, row));
        let picked: Vec<usize> =
            (0..self.len().min(MAX_PICKED)).filter(|&row| spelled(row) == typed).collect();
        if !picked.is_empty() || written.is_empty() || written.len() > self.len() {
            return picked;
        }
        let symbol =
            |row: usize, place: usize| view.input.message.get((self.start_of(row) + place) % self.len());
        let starts_so = |&row: &usize| (0..written.len()).all(|place| written[place].is(symbol(row, place)));
        (0..self.len()).filter(starts_so).collect()
    }

    fn rotation_reply(&self, view: &View, row: usize, typed: &str) -> Reply {
        let right = self.rotation(view, row);
        let written = symbols::read(view.input.alphabet, typed, &right);
        let rows = self.rows_typed(view, typed, &written);
        let left: Vec<usize> = rows.iter().copied().filter(|&other| other >= row).collect();
        let (Some(&upper), Some(&lower)) = (left.first(), left.last()) else {
            return match rows.last() {
                Some(&done) => Reply::Unreadable(format!(
                    "That is row {} already. Take one of those that are left.",
                    done + self.first
                )),
                None => Reply::Unreadable(format!(
                    "{} is none of the rotations. Pick one, or type its start.",
                    quoted(typed)
                )),
            };
        };
        if self.order_of(view, upper, lower).is_some() {
            return Reply::Unreadable("Several rotations start so. Type more of it.".to_owned());
        }
        self.order_of(view, row, upper).map_or(Reply::Right, |order| Reply::Wrong(format!("{order}.")))
    }

    fn row_reply(&self, view: &View, typed: &str) -> Reply {
        let Some(number) = row_number(typed) else {
            return Reply::Unreadable("Write the number of the row.".to_owned());
        };
        match self.numbered(number) {
            Some(row) if row == self.own_row() => Reply::Right,
            Some(row) if self.holds_message(view, row) => {
                let remark = "The message repeats itself, so several rows hold it, and any of them will do.";
                Reply::AlsoRight { remark: remark.to_owned(), setting: None }
            }
            _ => Reply::Wrong(self.other_row(view, number)),
        }
    }

    fn unsorted_picture<'a>(&'a self, view: &'a View, sorted: usize, picking: Picking) -> Exhibit<'a> {
        let starts = self.unsorted(sorted);
        let table =
            Table::new(&[("rotation", Align::Left)], starts.len(), picking.cursor, move |choice| Row {
                cells: vec![Cell::Line(line_of(view, starts[choice], &picking, choice))],
                pointer: (picking.cursor == Some(choice)).then_some(Tone::ACCENT),
                target: Some(Selection::Choice(choice)),
            });
        let mut order = self.first_column(view);
        order.dedup();
        let order: Vec<String> =
            order.iter().take(MAX_IN_A_ROW).map(|&id| view.input.alphabet.label(id)).collect();
        let order = Shape::Paragraph(vec![Span::muted(format!("The order is {}", order.join(" ")))]);
        Exhibit::new("Not sorted yet", vec![Shape::Table(table), Shape::Gap, order.spare()])
    }

    /// The last column is set apart once it has been given.
    fn sorted_picture<'a>(&'a self, view: &'a View, has_column: bool, picking: Picking) -> Exhibit<'a> {
        // A long rotation is cut, so its last symbol stands in front of it.
        let is_cut = self.len() > LONGEST_UNCUT;
        let last_column = (has_column || is_cut).then_some(if is_cut { 1 } else { 2 });
        let mut columns = vec![("row", Align::Right), ("rotation", Align::Left)];
        if let Some(column) = last_column {
            columns.insert(column, ("last", Align::Left));
        }
        let table = Table::new(&columns, self.len(), picking.cursor, move |row| {
            let mut cells = vec![
                Cell::Text(Span::muted(row + self.first)),
                Cell::Line(line_of(view, self.start_of(row), &picking, row)),
            ];
            if let Some(column) = last_column {
                let last = view.input.message.get(self.rotations.last_in(row));
                cells.insert(column, Cell::Text(view.symbol_span(last)));
            }
            let pointer = (picking.cursor == Some(row)).then_some(Tone::ACCENT);
            Row { cells, pointer, target: has_column.then_some(Selection::Choice(row)) }
        });
        Exhibit::new("Sorted rotations", vec![Shape::Table(table)])
    }
}

/// The number in `3` or `row 3`.
pub fn row_number(text: &str) -> Option<u64> {
    let text = text.to_lowercase();
    u64::try_from(typed::integer(text.trim_start_matches("row").trim_end_matches('.'))?).ok()
}

fn line_of(view: &View, start: usize, picking: &Picking, choice: usize) -> Line {
    let message = view.input.message;
    let symbols = message.slice(start..message.len()).chain(message.slice(0..start)).take(MAX_IN_A_ROW);
    let span = |symbol: SymbolId| {
        let span = view.symbol_span(symbol);
        Span { tone: span.tone.with(picking.emphasis(choice)), ..span }
    };
    in_a_row(symbols.map(span), view.input.alphabet.unit().is_number())
}

impl Tutor for SortedRows {
    fn question_count(&self, _: &View) -> usize {
        self.len() + 1
    }

    fn question(&self, view: &View, index: usize) -> Question {
        match self.task(index) {
            SortingTask::Rotation(row) => self.rotation_question(view, row),
            SortingTask::Column => {
                let column = self.last_column(view);
                Question {
                    prompt: "The rotations are sorted. Which symbols does the transform send?".to_owned(),
                    form: "a column, from the top".to_owned(),
                    answer: symbols::spelled(view.input.alphabet, &column),
                    hint: "The first column is only the message's symbols in order. It is the other end of each row that matters.".to_owned(),
                    explanation: format!("The last symbols of the sorted rows, from the top, are {}.", named(view, &column)),
                    ..Question::default()
                }
            }
            SortingTask::OwnRow => {
                let (own, message) = (self.own_row() + self.first, named(view, &rotation_from(view, 0)));
                Question {
                    prompt: "Which row is sent with the column?".to_owned(),
                    form: "the row's number".to_owned(),
                    answer: own.to_string(),
                    hint: format!(
                        "A decoder must know which rotation is the message itself. The rows count from {}.",
                        self.first
                    ),
                    explanation: format!(
                        "The message, {message}, is in row {own}, counted from {}.",
                        self.first
                    ),
                    choices: (0..self.len()).map(|row| (row + self.first).to_string()).collect(),
                    picks: 1,
                }
            }
        }
    }

    fn reply(&self, view: &View, index: usize, typed: &str) -> Reply {
        match self.task(index) {
            SortingTask::Rotation(row) => self.rotation_reply(view, row, typed),
            SortingTask::OwnRow => self.row_reply(view, typed),
            SortingTask::Column => {
                let right = self.last_column(view);
                let written = symbols::read(view.input.alphabet, typed, &right);
                if symbols::are(&written, &right) {
                    Reply::Right
                } else if written.is_empty() || written.iter().any(|symbol| symbol.id.is_none()) {
                    Reply::Unreadable(
                        "Write only the column: a symbol of the message for each row.".to_owned(),
                    )
                } else {
                    let cause = self.other_column(view, &written).unwrap_or_default();
                    let row = symbols::agreeing(&written, &right).min(self.len() - 1);
                    let length = format!("There are {} rows, and each gives one symbol.", self.len());
                    let cause = if written.len() == right.len() { cause } else { &length };
                    Reply::Wrong(format!("{cause} {}", self.ending_of(view, row)).trim_start().to_owned())
                }
            }
        }
    }

    fn progress(&self, view: &View, done: usize) -> Progress {
        match self.task(done) {
            SortingTask::Rotation(row) => Progress::of_rows(row).knowing(&["row"]),
            _ if done > self.len() => Progress { tokens: view.trace.len(), ..Progress::of_rows(self.len()) },
            _ => Progress::of_rows(self.len()),
        }
    }

    fn hidden_columns(&self) -> &'static [&'static str] {
        &["last", "note"]
    }

    fn unasked_columns(&self) -> &'static [&'static str] {
        &[]
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, picking: &Picking) -> Option<Exhibit<'a>> {
        Some(match self.task(done) {
            SortingTask::Rotation(row) => self.unsorted_picture(view, row, picking.clone()),
            SortingTask::Column => self.sorted_picture(view, false, Picking::default()),
            SortingTask::OwnRow => self.sorted_picture(view, true, picking.clone()),
        })
    }
}
