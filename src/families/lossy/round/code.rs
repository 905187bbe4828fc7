//! Huffman's code for the numbers that `round` sends, in a few plain arrays.
//!
//! It writes the same table and bits as the codec `huffman` with its defaults. That one keeps all that its
//! panes draw, which for a million different numbers takes hundreds of megabytes.

use std::collections::HashMap;

use crate::base::limits::too_many;
use crate::base::{Bits, MAX_DISTINCT, Monitor, NarrowList, Result, integer_symbol};
use crate::codec::Packet;
use crate::families::lossy::definition::TokenEnds;

/// The different numbers in the order of their first appearance, and how often each occurs.
#[derive(Default)]
struct Tally {
    numbers: Vec<i32>,
    counts: Vec<u32>,
    /// The message, with each number's index in place of it.
    ids: NarrowList,
}

/// There must be a number.
pub fn write(
    numbers: &NarrowList,
    packet: &mut Packet,
    ends: &mut TokenEnds,
    monitor: &Monitor,
) -> Result<()> {
    let tally = count(numbers, monitor)?;
    let forks = merge(tally.counts, monitor)?;
    let words = write_tree(&tally.numbers, &forks, &mut packet.table, monitor)?;
    for (position, id) in tally.ids.iter().enumerate() {
        monitor.report_sometimes(position, numbers.len())?;
        let word = words[id as usize];
        packet.payload.push(word ^ (1 << word.ilog2()), word.ilog2());
        ends.push(packet.payload.len());
    }
    Ok(())
}

fn count(numbers: &NarrowList, monitor: &Monitor) -> Result<Tally> {
    let mut tally = Tally::default();
    let mut ids: HashMap<i32, u32, foldhash::fast::RandomState> = HashMap::default();
    for (position, number) in numbers.iter().enumerate() {
        monitor.check_sometimes(position)?;
        let id = *ids.entry(number as i32).or_insert(tally.numbers.len() as u32) as usize;
        if id == MAX_DISTINCT {
            return Err(too_many("distinct symbols", MAX_DISTINCT));
        }
        if id == tally.numbers.len() {
            tally.numbers.push(number as i32);
            tally.counts.push(0);
        }
        tally.counts[id] += 1;
        tally.ids.push(id as i64);
    }
    Ok(tally)
}

/// The two children of each fork. The n leaves are nodes 0 to n − 1, and the forks n, n + 1 and so on.
fn merge(mut weights: Vec<u32>, monitor: &Monitor) -> Result<Vec<[u32; 2]>> {
    let leaf_count = weights.len();
    let mut leaves: Vec<u32> = (0..leaf_count as u32).collect();
    leaves.sort_by_key(|&leaf| weights[leaf as usize]);
    let mut leaves = leaves.into_iter().peekable();
    // Forks are made in order of weight, so the lightest one that is left is always the next.
    let mut next_fork = leaf_count;
    let mut forks = Vec::new();
    while forks.len() + 1 < leaf_count {
        monitor.check_sometimes(forks.len())?;
        let mut children = [0; 2];
        for child in &mut children {
            let fork_weight = weights.get(next_fork).copied().unwrap_or(u32::MAX);
            if let Some(leaf) = leaves.next_if(|&leaf| weights[leaf as usize] <= fork_weight) {
                *child = leaf;
            } else {
                *child = next_fork as u32;
                next_fork += 1;
            }
        }
        weights.push(weights[children[0] as usize] + weights[children[1] as usize]);
        forks.push(children);
    }
    Ok(forks)
}

/// Writes the tree in preorder: 0 for a fork, and 1 and its symbol for a leaf. Returns each leaf's codeword,
/// behind a leading 1 that shows its length.
fn write_tree(numbers: &[i32], forks: &[[u32; 2]], table: &mut Bits, monitor: &Monitor) -> Result<Vec<u64>> {
    let mut words = vec![0; numbers.len()];
    let root = numbers.len() + forks.len() - 1;
    // A lone number gets the word 0.
    let mut pending = vec![(root, if forks.is_empty() { 0b10 } else { 0b1 })];
    while let Some((node, word)) = pending.pop() {
        monitor.check_sometimes(node)?;
        table.push_bit(node < numbers.len());
        if let Some(fork) = node.checked_sub(numbers.len()) {
            let [left, right] = forks[fork];
            pending.push((right as usize, 2 * word + 1));
            pending.push((left as usize, 2 * word));
        } else {
            words[node] = word;
            let symbol = integer_symbol(numbers[node].into());
            table.push_gamma(symbol.len() as u64);
            for byte in symbol {
                table.push(byte.into(), 8);
            }
        }
    }
    Ok(words)
}
