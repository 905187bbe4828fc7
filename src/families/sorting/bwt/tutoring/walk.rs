//! The decoder's walk, and the sentences that say where it leads.

use std::sync::Arc;

use super::rows::named;
use crate::base::SymbolId;
use crate::base::wording::ordinal;
use crate::codec::exhibit::View;
use crate::families::sorting::pictures::walk::WalkedColumn;

/// What the decoder's tutor and marker know.
pub struct WalkedRows {
    pub walked: Arc<WalkedColumn>,
    /// The number of the first row.
    pub first: usize,
}

impl WalkedRows {
    pub fn len(&self) -> usize {
        self.walked.column().len()
    }

    /// The row that starts with this symbol of the message.
    pub fn row_at(&self, step: usize) -> usize {
        self.walked.arrow(step).0
    }

    pub fn last_in(&self, row: usize) -> SymbolId {
        self.walked.column()[row]
    }

    pub fn first_in(&self, row: usize) -> SymbolId {
        self.last_in(self.walked.next_row(row))
    }

    /// Such as "2nd 'a'", for the symbol that ends this row. A symbol without equals needs no number.
    pub fn numbered_last(&self, view: &View, row: usize) -> String {
        let symbol = self.last_in(row);
        let name = named(view, &[symbol]);
        match self.walked.column().iter().filter(|&&other| other == symbol).count() {
            1 => format!("only {name}"),
            _ => format!("{} {name}", ordinal(self.walked.occurrence(row))),
        }
    }

    /// How the walk comes to a symbol of the message.
    pub fn explanation(&self, view: &View, step: usize) -> String {
        let row = self.row_at(step);
        let (number, symbol) = (row + self.first, named(view, &[self.first_in(row)]));
        let Some(before) = step.checked_sub(1) else {
            return format!("The message is row {number}, and the first column has {symbol} there.");
        };
        format!(
            "Row {} starts with the {}, which ends row {number}. That row starts with {symbol}.",
            self.row_at(before) + self.first,
            self.numbered_last(view, row)
        )
    }
}
