//! The sorted rotations, and the sentences that say why they stand so.

use std::sync::Arc;

use crate::base::{SymbolId, quoted, shortened};
use crate::codec::exhibit::View;
use crate::codec::tutoring::symbols::{self, TypedSymbol};
use crate::families::sorting::rotations::Rotations;

/// How many symbols of a rotation a sentence repeats.
const QUOTED: usize = 14;

/// What the encoder's tutor and marker know.
pub struct SortedRows {
    pub rotations: Arc<Rotations>,
    /// The number of the first row.
    pub first: usize,
}

/// Symbols as a sentence repeats them.
pub fn named(view: &View, symbols: &[SymbolId]) -> String {
    let start = &symbols[..symbols.len().min(QUOTED + 1)];
    quoted(&shortened(&symbols::spelled(view.input.alphabet, start), QUOTED))
}

/// The rotation that starts at this position of the message.
pub fn rotation_from(view: &View, start: usize) -> Vec<SymbolId> {
    let message = view.input.message;
    message.slice(start..message.len()).chain(message.slice(0..start)).collect()
}

impl SortedRows {
    pub fn len(&self) -> usize {
        self.rotations.starts.len()
    }

    pub fn own_row(&self) -> usize {
        self.rotations.rows[0] as usize
    }

    pub fn start_of(&self, row: usize) -> usize {
        self.rotations.starts[row] as usize
    }

    pub fn rotation(&self, view: &View, row: usize) -> Vec<SymbolId> {
        rotation_from(view, self.start_of(row))
    }

    pub fn last_column(&self, view: &View) -> Vec<SymbolId> {
        (0..self.len()).map(|row| view.input.message.get(self.rotations.last_in(row))).collect()
    }

    pub fn first_column(&self, view: &View) -> Vec<SymbolId> {
        (0..self.len()).map(|row| view.input.message.get(self.start_of(row))).collect()
    }

    /// The row with this number, if there is one.
    pub fn numbered(&self, number: u64) -> Option<usize> {
        usize::try_from(number).ok()?.checked_sub(self.first).filter(|&row| row < self.len())
    }

    /// Several rows do if the message repeats itself.
    pub fn holds_message(&self, view: &View, row: usize) -> bool {
        self.rotation(view, row) == rotation_from(view, 0)
    }

    /// Why one row stands above another, in a sentence without its full stop. `None` if they are equal.
    pub fn order_of(&self, view: &View, upper: usize, lower: usize) -> Option<String> {
        let (upper, lower) = (self.rotation(view, upper), self.rotation(view, lower));
        let shared = upper.iter().zip(&lower).position(|(one, other)| one != other)?;
        let order = format!("{} comes before {}", named(view, &upper), named(view, &lower));
        let deciding =
            format!("{} is before {}", named(view, &[upper[shared]]), named(view, &[lower[shared]]));
        Some(match shared {
            0 => format!("{order}, since {deciding}"),
            _ => format!("{order}: both start with {}, and then {deciding}", named(view, &upper[..shared])),
        })
    }

    pub fn ending_of(&self, view: &View, row: usize) -> String {
        let rotation = self.rotation(view, row);
        let last = named(view, &rotation[rotation.len() - 1..]);
        format!("Row {} is {}, which ends in {last}.", row + self.first, named(view, &rotation))
    }

    /// The slip that explains the whole of a wrong column, if one does.
    pub fn other_column(&self, view: &View, written: &[TypedSymbol]) -> Option<&'static str> {
        let mut from_bottom = self.last_column(view);
        from_bottom.reverse();
        // Rotating to the right gives the message backwards, and to the left its last symbol and then the rest.
        let backwards: Vec<SymbolId> = view.input.message.iter().rev().collect();
        let unsorted = rotation_from(view, self.len() - 1);
        let is = |column: &[SymbolId]| symbols::are(written, column);
        if is(&self.first_column(view)) {
            Some("This is the first column of the sorted rotations, and the transform sends the last.")
        } else if is(&unsorted) || is(&backwards) {
            Some("This is the last column before sorting. The rotations are sorted first.")
        } else if is(&from_bottom) {
            Some("This is the last column from the bottom. The least rotation is at the top.")
        } else {
            None
        }
    }

    /// Why this is not the number of the message's row.
    pub fn other_row(&self, view: &View, number: u64) -> String {
        let (own, first) = (self.own_row(), self.first);
        let other_first = 1 - first;
        let place = format!("the message is in row {}", own + first);
        let from_other_start = number
            .checked_sub(other_first as u64)
            .and_then(|row| self.numbered(row.saturating_add(first as u64)));
        if from_other_start.is_some_and(|row| self.holds_message(view, row)) {
            return format!(
                "{number} counts the rows from {other_first}. Here they are numbered from {first}, so {place}."
            );
        }
        match self.numbered(number) {
            Some(row) => format!("Row {number} is {}, and {place}.", named(view, &self.rotation(view, row))),
            None => format!("The rows are numbered from {first} to {}, and {place}.", first + self.len() - 1),
        }
    }
}
