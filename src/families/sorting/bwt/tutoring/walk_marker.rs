//! Marks a decoded message. Each of its symbols is a step of the walk.

use super::rows::rotation_from;
use super::walk::WalkedRows;
use crate::base::{Error, Result, SymbolId, counted};
use crate::codec::exhibit::View;
use crate::codec::tutoring::symbols::{self, TypedSymbol};
use crate::codec::tutoring::{Grade, Marker, Mistake};

/// Trying every rotation of a longer message could take long.
const MAX_ROTATED: usize = 4096;

impl Marker for WalkedRows {
    fn mark(&self, view: &View, typed: &str) -> Option<Result<Grade>> {
        let right = rotation_from(view, 0);
        let written = symbols::read(view.input.alphabet, typed, &right);
        if symbols::are(&written, &right) {
            return Some(Ok(Grade::right(self.len())));
        }
        if written.iter().all(|symbol| symbol.id.is_none()) {
            return Some(Err(Error::data("expected the message, which is made of the column's symbols")));
        }
        let step = symbols::agreeing(&written, &right);
        let expected = right.get(step).map(|&symbol| view.input.alphabet.label(symbol)).unwrap_or_default();
        let got = written.get(step).map(|symbol| symbol.label.clone()).unwrap_or_default();
        let mut why = Vec::from_iter(self.cause(view, step, &written, &right));
        why.extend((step < self.len()).then(|| self.explanation(view, step)));
        Some(Ok(Grade::wrong(self.len(), Mistake { step: step + 1, expected, got, why: why.join(" ") })))
    }
}

impl WalkedRows {
    fn cause(&self, view: &View, step: usize, written: &[TypedSymbol], right: &[SymbolId]) -> Option<String> {
        let backwards: Vec<SymbolId> = right.iter().rev().copied().collect();
        let first_column: Vec<SymbolId> = (0..self.len()).map(|row| self.first_in(row)).collect();
        let is_mismatched = self.is_mismatched(step, written);
        Some(if symbols::are(written, &backwards) {
            "This is the message backwards.".to_owned()
        } else if let Some(shift) = rotated_by(written, right) {
            format!("This is a rotation of the message, the one in row {}.", self.row_at(shift) + self.first)
        } else if symbols::are(written, &first_column) {
            "This is only the first column. The walk puts it in order.".to_owned()
        } else if rotated_by(written, &backwards).is_some() && !is_mismatched {
            "This is a rotation of the message, written backwards.".to_owned()
        } else if is_mismatched {
            "Equal symbols keep their order in both columns.".to_owned()
        } else if written.len() != right.len() {
            let noun = view.input.alphabet.unit().noun();
            format!(
                "The message is as long as the column: {}, not {}.",
                counted(self.len(), noun),
                written.len()
            )
        } else {
            return None;
        })
    }

    /// Whether the wrong symbol starts another row that ends in the symbol before it.
    fn is_mismatched(&self, step: usize, written: &[TypedSymbol]) -> bool {
        let Some(got) = written.get(step).filter(|_| (1..self.len()).contains(&step)) else { return false };
        let before = self.last_in(self.row_at(step));
        (0..self.len()).any(|row| self.last_in(row) == before && got.is(self.first_in(row)))
    }
}

/// The position of `symbols` from which the written ones are their rotation.
fn rotated_by(written: &[TypedSymbol], symbols: &[SymbolId]) -> Option<usize> {
    let length = symbols.len();
    if written.len() != length || length > MAX_ROTATED {
        return None;
    }
    (1..length).find(|shift| (0..length).all(|place| written[place].is(symbols[(shift + place) % length])))
}
