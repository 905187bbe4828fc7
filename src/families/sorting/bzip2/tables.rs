//! Chooses up to six Huffman tables for a block, and one of them for each group of 50 symbols.

use crate::families::prefix::lengths::{MAX_LENGTH, limited_lengths};

pub const GROUP: usize = 50;
pub const MAX_TABLES: usize = 6;
pub const MAX_SYMBOLS: usize = 258;
const ROUNDS: usize = 4;

/// Each table as its codeword lengths, and each group's table.
///
/// In each round every group takes the table that suits it best, and every table is built anew for its groups.
pub fn choose(symbols: &[u16], alphabet: usize) -> (Vec<Vec<u8>>, Vec<u8>) {
    let count = 2 + [200, 600, 1200, 2400].iter().filter(|&&least| symbols.len() >= least).count();
    let mut tables = first_tables(symbols, alphabet, count);
    let mut selectors = Vec::new();
    for _ in 0..ROUNDS {
        // One addition then sums a symbol's length in all tables at once.
        let mut lengths = [[0_u16; 8]; MAX_SYMBOLS];
        for (index, table) in tables.iter().enumerate() {
            for (row, &length) in lengths.iter_mut().zip(table) {
                row[index] = length.into();
            }
        }
        // Every symbol needs a codeword, so each count starts at 1.
        let mut counts = vec![[1; MAX_SYMBOLS]; count];
        selectors.clear();
        for group in symbols.chunks(GROUP) {
            let add = |sums: [u16; 8], &symbol: &u16| {
                std::array::from_fn(|table| sums[table] + lengths[usize::from(symbol)][table])
            };
            let costs = group.iter().fold([0; 8], add);
            let best = (0..count).min_by_key(|&table| costs[table]).unwrap_or(0);
            selectors.push(best as u8);
            for &symbol in group {
                counts[best][usize::from(symbol)] += 1;
            }
        }
        for (table, counts) in tables.iter_mut().zip(&counts) {
            limited_lengths(&counts[..alphabet], MAX_LENGTH, table);
        }
    }
    (tables, selectors)
}

/// Tables to start from. Each favours a range of symbols, and the ranges are used about equally.
fn first_tables(symbols: &[u16], alphabet: usize, count: usize) -> Vec<Vec<u8>> {
    let mut uses = vec![0; alphabet];
    for &symbol in symbols {
        uses[usize::from(symbol)] += 1;
    }
    let mut tables = vec![vec![MAX_LENGTH as u8; alphabet]; count];
    let mut left = symbols.len();
    let mut symbol = 0;
    for (index, table) in tables.iter_mut().enumerate() {
        let share = left / (count - index);
        let mut taken = 0;
        while symbol < alphabet && (taken == 0 || taken + uses[symbol] / 2 <= share) {
            table[symbol] = 0;
            taken += uses[symbol];
            symbol += 1;
        }
        left -= taken;
    }
    tables
}
