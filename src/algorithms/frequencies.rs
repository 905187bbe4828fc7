//! The model of arithmetic coding and ANS: cumulative frequencies.
//!
//! The frequencies are laid end to end, in the order given. With a = 5, b = 3 and c = 2 there are ten *slots*:
//! a owns 0 to 4, b owns 5 to 7, and c owns 8 and 9. A symbol's probability is its share of the slots.

use indexmap::IndexSet;
use num_bigint::BigUint;

use super::Symbol;
use crate::base::{Error, Result};

/// A symbol's slots: from `start` up to `end`, out of `total`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Slots<N = u32> {
    /// The sum of the frequencies before the symbol.
    pub start: N,
    /// That sum with the symbol's own frequency.
    pub end: N,
    /// The sum of all frequencies.
    pub total: N,
}

pub(crate) fn no_weights() -> Error {
    Error::data("the table has no weight above zero")
}

/// Symbols in order, each with a whole frequency of any size.
#[derive(Debug, Clone, PartialEq)]
pub struct Frequencies<S: Symbol> {
    symbols: IndexSet<S, foldhash::fast::RandomState>,
    /// Where each symbol's slots start, and last of all the total.
    starts: Vec<BigUint>,
}

impl<S: Symbol> Frequencies<S> {
    /// Fails if a symbol is listed twice, or if no frequency is above zero.
    pub fn new(frequencies: impl IntoIterator<Item = (S, impl Into<BigUint>)>) -> Result<Self> {
        let mut symbols = IndexSet::default();
        let mut starts = vec![BigUint::ZERO];
        let mut total = BigUint::ZERO;
        for (symbol, frequency) in frequencies {
            if !symbols.insert(symbol) {
                return Err(Error::data(format!("{symbol:?} is listed twice")));
            }
            total += frequency.into();
            starts.push(total.clone());
        }
        if total == BigUint::ZERO {
            return Err(no_weights());
        }
        Ok(Self { symbols, starts })
    }

    /// The sum of the frequencies.
    pub fn total(&self) -> &BigUint {
        &self.starts[self.symbols.len()]
    }

    /// Fails for a symbol that owns no slot, since it cannot be coded.
    pub fn slots(&self, symbol: S) -> Result<Slots<&BigUint>> {
        match self.symbols.get_index_of(&symbol).map(|index| self.slots_at(index)) {
            Some(slots) if slots.start < slots.end => Ok(slots),
            _ => Err(Error::data(format!("{symbol:?} has no weight above zero in the table"))),
        }
    }

    /// The symbol that owns a slot below the total, with all its slots.
    pub(crate) fn owner(&self, slot: &BigUint) -> (S, Slots<&BigUint>) {
        let index = self.starts.partition_point(|start| start <= slot) - 1;
        (self.symbols[index], self.slots_at(index))
    }

    fn slots_at(&self, index: usize) -> Slots<&BigUint> {
        Slots { start: &self.starts[index], end: &self.starts[index + 1], total: self.total() }
    }
}
