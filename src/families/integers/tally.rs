//! How often each number has come up to a step, and what they take in each of several codes.

use std::collections::BTreeMap;

use super::code::NumberCode;
use crate::base::SymbolId;
use crate::codec::exhibit::View;

/// In mid-step, only so many of the latest numbers are counted.
pub const MAX_COUNTED: usize = 1024;

#[derive(Debug, Clone, Copy)]
pub struct CountedNumber {
    pub number: u32,
    pub symbol: SymbolId,
    pub count: u64,
}

#[derive(Debug, Clone)]
pub struct NumberTally {
    /// From the least number to the greatest.
    pub rows: Vec<CountedNumber>,
    pub greatest_count: u64,
    /// The codes that are compared, the nearest rivals first, each with the bits that it takes in all.
    pub totals: Vec<(NumberCode, u128)>,
}

impl NumberTally {
    pub fn of_message(view: &View, codes: &[NumberCode]) -> Self {
        let mut counts = BTreeMap::new();
        for (symbol, &count) in (0..).zip(view.input.message.counts()) {
            if count > 0 {
                counts.insert(symbol, count);
            }
        }
        Self::new(view, counts, codes)
    }

    /// An encoder lists the numbers that are still to come too, so that no row moves.
    pub fn so_far(view: &View, codes: &[NumberCode]) -> Self {
        let mut counts = BTreeMap::new();
        if !view.is_decoding && view.input.alphabet.len() <= MAX_COUNTED {
            counts.extend(view.input.alphabet.ids().map(|symbol| (symbol, 0)));
        }
        for symbol in view.input.message.slice(view.written.saturating_sub(MAX_COUNTED)..view.written) {
            *counts.entry(symbol).or_default() += 1;
        }
        Self::new(view, counts, codes)
    }

    fn new(view: &View, counts: BTreeMap<SymbolId, u64>, codes: &[NumberCode]) -> Self {
        let mut rows = Vec::new();
        for (symbol, count) in counts {
            rows.push(CountedNumber { number: view.input.alphabet.integer(symbol) as u32, symbol, count });
        }
        rows.sort_unstable_by_key(|row| row.number);
        let mut totals = Vec::new();
        for &code in codes {
            let bits = |row: &CountedNumber| u128::from(row.count) * u128::from(code.length(row.number));
            totals.push((code, rows.iter().map(bits).sum()));
        }
        let greatest_count = rows.iter().map(|row| row.count).fold(1, u64::max);
        Self { rows, greatest_count, totals }
    }

    /// The row of the selected symbol.
    pub fn selected_row(&self, view: &View) -> Option<usize> {
        let number = view.input.alphabet.integer(view.symbol?) as u32;
        self.rows.binary_search_by_key(&number, |row| row.number).ok()
    }
}
