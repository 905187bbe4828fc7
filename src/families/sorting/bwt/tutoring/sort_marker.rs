//! Marks a row and a last column. Each sorted row is a step, and the number of the message's row is the last.

use super::answer::{self, TypedTransform};
use super::rows::{SortedRows, named};
use crate::base::{Error, Result, SymbolId, counted, quoted};
use crate::codec::exhibit::View;
use crate::codec::tutoring::symbols::{self, TypedSymbol};
use crate::codec::tutoring::{Grade, Marker, Mistake};
use crate::families::sorting::bwt::dollar::MARK;

/// The rotations of a longer message are not sorted again with an end mark.
const MAX_RESORTED: usize = 1024;

impl Marker for SortedRows {
    fn mark(&self, view: &View, typed: &str) -> Option<Result<Grade>> {
        let right = self.last_column(view);
        let Some(TypedTransform { number, column }) = answer::read(view.input.alphabet, typed, &right) else {
            return Some(Err(Error::data("expected the row and the last column, as in 3:nnbaaa")));
        };
        let mistake = match symbols::are(&column, &right) {
            true => self.mistake_in_row(view, number),
            false => Some(self.mistake_in_column(view, &column, &right)),
        };
        let step_count = self.len() + 1;
        let Some(mut mistake) = mistake else { return Some(Ok(Grade::right(step_count))) };
        if !is_right_with_mark(view, number, &column) {
            return Some(Ok(Grade::wrong(step_count, mistake)));
        }
        mistake.why =
            "This is the transform of the message with a $ added. The message itself has no $.".to_owned();
        Some(Ok(Grade { decodes: true, open_rule: Some("dollar"), ..Grade::wrong(step_count, mistake) }))
    }
}

impl SortedRows {
    fn mistake_in_row(&self, view: &View, number: Option<u64>) -> Option<Mistake> {
        let expected = (self.own_row() + self.first).to_string();
        let why = match number {
            Some(number) if self.numbered(number).is_some_and(|row| self.holds_message(view, row)) => {
                return None;
            }
            Some(number) => self.other_row(view, number),
            None if ends_in_only_mark(view) => return None,
            None => format!(
                "The column is right, but a decoder needs the row of the message too, which is {expected}."
            ),
        };
        let got = number.map(|number| number.to_string()).unwrap_or_default();
        Some(Mistake { step: self.len() + 1, expected, got, why })
    }

    fn mistake_in_column(&self, view: &View, written: &[TypedSymbol], right: &[SymbolId]) -> Mistake {
        let row = symbols::agreeing(written, right);
        let expected = right.get(row).map(|&symbol| view.input.alphabet.label(symbol)).unwrap_or_default();
        let got = written.get(row).map(|symbol| symbol.label.clone()).unwrap_or_default();
        let why = self.column_slip(view, written, right);
        Mistake { step: row + 1, expected, got, why }
    }

    /// Why a column is not the right one.
    fn column_slip(&self, view: &View, written: &[TypedSymbol], right: &[SymbolId]) -> String {
        let row = symbols::agreeing(written, right);
        let ending = if row < self.len() { self.ending_of(view, row) } else { String::new() };
        let cause = if let Some(cause) = self.other_column(view, written) {
            cause.to_owned()
        } else if let Some(strange) = written.iter().find(|symbol| symbol.id.is_none()) {
            match strange.label.as_bytes() {
                MARK => "The message has no $, and none is added to it here.".to_owned(),
                _ => format!(
                    "The column has only the message's own symbols, and {} is none.",
                    quoted(&strange.label)
                ),
            }
        } else if written.len() != right.len() {
            format!(
                "The column has {}, and needs one for each of the {}.",
                counted(written.len(), "symbol"),
                counted(self.len(), "rotation")
            )
        } else if let Some(order) = self.misplaced_row(view, row, written, right) {
            return format!(
                "{order}. So row {} ends in {}.",
                row + self.first,
                named(view, &right[row..=row])
            );
        } else {
            return ending;
        };
        format!("{cause} {ending}").trim_end().to_owned()
    }

    /// Why the rotation that has taken this row belongs further down, if the column shows one that has.
    fn misplaced_row(
        &self,
        view: &View,
        row: usize,
        written: &[TypedSymbol],
        right: &[SymbolId],
    ) -> Option<String> {
        let mut sorted_written: Vec<_> = written.iter().filter_map(|symbol| symbol.id).collect();
        let mut sorted_right = right.to_vec();
        sorted_written.sort_unstable();
        sorted_right.sort_unstable();
        if sorted_written != sorted_right {
            return None;
        }
        let has_moved = |&lower: &usize| written[row].is(right[lower]) && !written[lower].is(right[lower]);
        self.order_of(view, row, (row + 1..self.len()).find(has_moved)?)
    }
}

/// Then the column's `$` shows the row.
fn ends_in_only_mark(view: &View) -> bool {
    let input = view.input;
    let mark = input.alphabet.find(MARK).filter(|_| !input.alphabet.unit().is_number());
    mark.is_some_and(|mark| input.message.first(mark) == Some(input.message.len() - 1))
}

/// Whether this is the transform of the message and a `$`, which sorts before all symbols or after them.
fn is_right_with_mark(view: &View, number: Option<u64>, written: &[TypedSymbol]) -> bool {
    let input = view.input;
    let length = input.message.len();
    let can_be_marked = input.alphabet.find(MARK).is_none() && !input.alphabet.unit().is_number();
    if !can_be_marked || length > MAX_RESORTED || written.len() != length + 1 {
        return false;
    }
    // No text starts with the byte FF.
    for mark in [&[][..], &[0xFF]] {
        let mut marked: Vec<&[u8]> = input.message.iter().map(|id| input.alphabet.bytes(id)).collect();
        marked.push(mark);
        let mut starts: Vec<usize> = (0..=length).collect();
        starts.sort_by_key(|&start| &marked[start..]);
        let has_column = starts.iter().zip(written).all(|(&start, symbol)| match start {
            0 => symbol.label.as_bytes() == MARK,
            _ => symbol.is(input.message.get(start - 1)),
        });
        let row = starts.iter().take_while(|&&start| start != 0).count() as u64;
        if has_column && number.is_none_or(|number| number == row || number == row + 1) {
            return true;
        }
    }
    false
}
