//! The searches of the BWT page in linear time: sorting the rotations, linking the rows, and the walk's round.

use super::suffixes;
use crate::algorithms::bwt::last_position;
use crate::base::{Alphabet, Monitor, Result, SymbolId};

/// The walk is cut into stretches of this length on average, and so many are followed at once.
const STRETCH: usize = 256;
const STRETCHES_AT_ONCE: usize = 64;

/// Where each rotation starts, in sorted order. Equal rotations stand in the order of their starts.
///
/// The least rotation of a text that does not repeat is a Lyndon word, whose rotations sort as its suffixes do.
pub fn sort<T: Copy + Ord + Into<u32>>(text: &[T], alphabet: usize, monitor: &Monitor) -> Result<Vec<u32>> {
    let (least, period) = least_rotation(text);
    let word = [&text[least..period], &text[..least]].concat();
    let mut starts = suffixes::sort(&word, alphabet, monitor)?;
    for start in &mut starts {
        let shifted = *start + least as u32;
        *start = if shifted < period as u32 { shifted } else { shifted - period as u32 };
    }
    if period == text.len() {
        return Ok(starts);
    }
    Ok(starts.into_iter().flat_map(|start| (start..text.len() as u32).step_by(period)).collect())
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

/// The rows that the walk is in, until it is back at its first.
///
/// A single walk waits for memory at every step. So a walk starts in every 256th row and stops at the next such
/// row, many take their steps in turn, and then their stretches are joined.
pub fn round_of_rows(next: &[u32], first_row: usize, monitor: &Monitor) -> Result<Vec<u32>> {
    let offset = first_row % STRETCH;
    let mut stretches: Vec<Vec<u32>> =
        (offset..next.len()).step_by(STRETCH).map(|row| vec![row as u32]).collect();
    for group in stretches.chunks_mut(STRETCHES_AT_ONCE) {
        monitor.check()?;
        let mut open: Vec<&mut Vec<u32>> = group.iter_mut().collect();
        while !open.is_empty() {
            open.retain_mut(|stretch| {
                let row = next[stretch[stretch.len() - 1] as usize];
                stretch.push(row);
                row as usize % STRETCH != offset
            });
        }
    }
    let mut rows = Vec::with_capacity(next.len());
    let mut row = first_row;
    // Each stretch ends in the row that the next one starts in.
    while let Some((&end, stretch)) = stretches[row / STRETCH].split_last() {
        rows.extend_from_slice(stretch);
        row = end as usize;
        if row == first_row {
            break;
        }
    }
    Ok(rows)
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
