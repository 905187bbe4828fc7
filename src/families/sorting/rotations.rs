//! The two searches of the BWT page in linear time: sorting the rotations, and linking the rows for the walk.

use super::suffixes;
use crate::algorithms::bwt::last_position;
use crate::base::{Alphabet, SymbolId};

/// Where each rotation starts, in sorted order. Equal rotations stand in the order of their starts.
///
/// The least rotation of a text that does not repeat is a Lyndon word, whose rotations sort as its suffixes do.
pub fn sort<T: Copy + Ord + Into<u32>>(text: &[T], alphabet: usize) -> Vec<u32> {
    let (least, period) = least_rotation(text);
    let word = [&text[least..period], &text[..least]].concat();
    let mut starts = suffixes::sort(&word, alphabet);
    for start in &mut starts {
        let shifted = *start + least as u32;
        *start = if shifted < period as u32 { shifted } else { shifted - period as u32 };
    }
    if period == text.len() {
        return starts;
    }
    starts.into_iter().flat_map(|start| (start..text.len() as u32).step_by(period)).collect()
}

/// Where the first of the least rotations starts, and the shortest period that the text is made of.
fn least_rotation<T: Copy + Ord>(text: &[T]) -> (usize, usize) {
    let length = text.len();
    let at = |position: usize| text[if position < length { position } else { position - length }];
    let mut best = 0;
    let mut rival = 1;
    while rival < length {
        let Some(offset) = (0..length).find(|&offset| at(best + offset) != at(rival + offset)) else {
            return (best, rival - best);
        };
        // The loser is beaten from each of the places that agreed, too.
        if at(best + offset) < at(rival + offset) {
            rival += offset + 1;
        } else {
            best = rival.max(best + offset + 1);
            rival = best + 1;
        }
    }
    (best, length)
}

/// For each row, the row of the rotation that starts one symbol later.
///
/// Equal symbols stand in the same order in the first column as in the last.
pub fn next_rows<T: Copy + Into<u32>>(column: &[T], alphabet: usize) -> Vec<u32> {
    let mut firsts = vec![0; alphabet + 1];
    for &symbol in column {
        firsts[symbol.into() as usize + 1] += 1;
    }
    for symbol in 1..alphabet {
        firsts[symbol] += firsts[symbol - 1];
    }
    let mut next = vec![0; column.len()];
    for (row, &symbol) in (0..).zip(column) {
        let first = &mut firsts[symbol.into() as usize];
        next[*first] = row;
        *first += 1;
    }
    next
}

/// The symbols in the order of their code points.
pub fn sorted_symbols(alphabet: &Alphabet) -> Vec<SymbolId> {
    let mut symbols: Vec<SymbolId> = alphabet.ids().collect();
    symbols.sort_by_key(|&id| alphabet.bytes(id));
    symbols
}

/// Where each number stands in a permutation.
pub fn inverse(permutation: &[u32]) -> Vec<u32> {
    let mut inverse = vec![0; permutation.len()];
    for (index, &number) in (0..).zip(permutation) {
        inverse[number as usize] = index;
    }
    inverse
}

/// The sorted rotations of one text, for a view.
pub struct Rotations {
    pub starts: Vec<u32>,
    /// The inverse: the row of the rotation that starts at each position.
    pub rows: Vec<u32>,
}

impl Rotations {
    pub fn of_starts(starts: Vec<u32>) -> Self {
        Self { rows: inverse(&starts), starts }
    }

    pub fn of_rows(rows: Vec<u32>) -> Self {
        Self { starts: inverse(&rows), rows }
    }

    /// The position of the symbol that ends a row.
    pub fn last_in(&self, row: usize) -> usize {
        last_position(self.starts[row], self.starts.len())
    }
}
