//! Asks for the message's first symbol, and then for each row of the walk.

use super::rows::named;
use super::sort_tutor::row_number;
use super::walk::WalkedRows;
use crate::base::wording::ordinal;
use crate::codec::exhibit::{Align, Emphasis, Exhibit, Row, Selection, Shape, Span, Table, Tone, View};
use crate::codec::tutoring::symbols::TypedSymbol;
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor};

const COLUMNS: [(&str, Align); 4] =
    [("row", Align::Right), ("first", Align::Left), ("last", Align::Left), ("written", Align::Left)];

impl WalkedRows {
    fn first_symbol_reply(&self, view: &View, typed: &str) -> Reply {
        let row = self.row_at(0);
        let symbol = TypedSymbol::of_text(view.input.alphabet, typed);
        let explanation = self.explanation(view, 0);
        if symbol.is(self.first_in(row)) {
            Reply::Right
        } else if symbol.id.is_none() {
            Reply::Unreadable("Write one symbol of the column.".to_owned())
        } else if symbol.is(self.last_in(row)) {
            Reply::Wrong(format!("That is in the last column, so it ends the message. {explanation}"))
        } else {
            Reply::Wrong(explanation)
        }
    }

    /// The row may be given by its number, or by the symbol that it starts with.
    fn row_reply(&self, view: &View, step: usize, typed: &str) -> Reply {
        let right = self.row_at(step);
        let explanation = self.explanation(view, step);
        let unreadable = || {
            let last = self.first + self.len() - 1;
            Reply::Unreadable(format!("Write the number of a row, from {} to {last}.", self.first))
        };
        let Some(number) = row_number(typed) else {
            return match TypedSymbol::of_text(view.input.alphabet, typed).id {
                Some(symbol) if symbol == self.first_in(right) => Reply::Right,
                // The symbol of the question is no answer to it.
                Some(symbol) if symbol != self.last_in(right) => Reply::Wrong(explanation),
                _ => unreadable(),
            };
        };
        let row = usize::try_from(number).ok().and_then(|number| number.checked_sub(self.first));
        match row.filter(|&row| row < self.len()) {
            None => unreadable(),
            Some(row) if row == right => Reply::Right,
            Some(row) if self.last_in(row) == self.last_in(right) => Reply::Wrong(format!(
                "Row {number} ends in the {}. Equal symbols keep their order, so the {} of the first column ends row {}.",
                self.numbered_last(view, row),
                self.numbered_last(view, right),
                right + self.first
            )),
            Some(row) if self.walked.next_row(row) == self.row_at(step - 1) => {
                Reply::Wrong(format!("Row {number} is one step back, from last to first. {explanation}"))
            }
            Some(row) => Reply::Wrong(format!(
                "Row {number} ends in another symbol, {}. {explanation}",
                named(view, &[self.last_in(row)])
            )),
        }
    }
}

impl Tutor for WalkedRows {
    fn question_count(&self, _: &View) -> usize {
        self.len()
    }

    fn question(&self, view: &View, step: usize) -> Question {
        let row = self.row_at(step);
        let explanation = self.explanation(view, step);
        let Some(before) = step.checked_sub(1).map(|before| self.row_at(before)) else {
            return Question {
                prompt: format!("The message is row {}. Which symbol does it start with?", row + self.first),
                form: "one symbol".to_owned(),
                answer: view.input.alphabet.label(self.first_in(row)),
                hint: "Each row is a rotation, and the two columns are its first and its last symbol."
                    .to_owned(),
                explanation,
                ..Question::default()
            };
        };
        let symbol = named(view, &[self.first_in(before)]);
        Question {
            prompt: format!(
                "Row {} starts with {symbol}. Which row ends in that very {symbol}?",
                before + self.first
            ),
            form: "the row's number".to_owned(),
            answer: (row + self.first).to_string(),
            hint: format!(
                "Equal symbols stand in the same order in both columns. Count from the top which {symbol} of the first column this is."
            ),
            explanation,
            choices: (0..self.len()).map(|row| (row + self.first).to_string()).collect(),
            picks: 1,
        }
    }

    fn reply(&self, view: &View, step: usize, typed: &str) -> Reply {
        if step == 0 { self.first_symbol_reply(view, typed) } else { self.row_reply(view, step, typed) }
    }

    /// The first token is the whole column.
    fn progress(&self, _: &View, done: usize) -> Progress {
        Progress { tokens: done + 1, ..Progress::of_rows(done) }
    }

    fn hidden_columns(&self) -> &'static [&'static str] {
        &["next"]
    }

    fn unasked_columns(&self) -> &'static [&'static str] {
        &[]
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, picking: &Picking) -> Option<Exhibit<'a>> {
        let current = self.row_at(done.saturating_sub(1));
        let is_picking = (1..self.len()).contains(&done);
        let picking = picking.clone();
        let focus = picking.cursor.unwrap_or(current);
        let mut table = Table::new(&COLUMNS, self.len(), Some(focus), move |row| {
            let mut first = view.symbol_span(self.first_in(row));
            if row == current && is_picking {
                first.tone = first.tone.with(Emphasis::Lit);
            }
            let mut last = view.symbol_span(self.last_in(row));
            last.tone = last.tone.with(picking.emphasis(row));
            let turn = self.walked.step_in(row).filter(|&step| step < done);
            let turn = turn.map(|step| ordinal(step + 1)).unwrap_or_default();
            let turn = match row == current && done < self.len() {
                true => Span::new(format!("{turn} ◂").trim_start(), Tone::ACCENT),
                false => Span::muted(turn),
            };
            let spans = vec![Span::muted(row + self.first), first, last, turn];
            Row::of_spans(spans, picking.cursor == Some(row), is_picking.then_some(Selection::Choice(row)))
        });
        table.pinned = Some(current);
        Some(Exhibit::new("The first and the last column", vec![Shape::Table(table)]))
    }
}
