//! The running sum at a leaf, and how its numbers are written.

use num_integer::Integer;

use crate::algorithms::shannon::{self, BuildStep, first_bits};
use crate::codec::{NodeId, Tree};
use crate::source::{Fraction, Source, Weight, Weights, quotient, rounded};

/// The longest codeword whose digits are shown twice, in the sum and as the word.
pub const SHOWN_DIGITS: usize = 20;

/// The page's step for a leaf. The symbols before it are those that hang to its left.
pub fn step_at(tree: &Tree, leaf: NodeId, variant: shannon::Options) -> BuildStep {
    let mut before = Weight::ZERO;
    for node in tree.ancestry(leaf) {
        if let Some(parent) = tree[node].parent.filter(|&parent| tree[parent].children[0] != node) {
            before += &tree[tree[parent].children[0]].weight;
        }
    }
    let root = tree.root().unwrap_or(leaf);
    BuildStep::new(&before, &tree[leaf].weight, &tree[root].weight, &variant)
}

/// The first `length` bits, and two more if the number goes on.
pub fn in_binary(number: &Fraction, length: usize) -> String {
    let count = length as u64 + 2;
    let digits = first_bits(number, count).to_string();
    if !(number.numer() << count).is_multiple_of(number.denom()) {
        return format!("0.{digits}…");
    }
    format!("0.{}", &digits[..digits.trim_end_matches('0').len().max(length)])
}

pub fn brief(source: &Source, number: &Fraction) -> String {
    exact(source, number).unwrap_or_else(|| rounded(quotient(number.numer(), number.denom())))
}

/// Decimals if all shares of the total have short ones, or else a fraction. `None` if that is long.
pub fn exact(source: &Source, number: &Fraction) -> Option<String> {
    // Reducing a fraction of thousands of bits is slow, and seldom makes it short.
    if number.numer().bits() > 256 {
        return None;
    }
    let number = number.reduced();
    let has_short_decimals = Weight::from(1_000_000_u32).is_multiple_of(source.weights.total());
    let text = match Weights::from_fractions([&number].into_iter()) {
        Ok(alone) if has_short_decimals => alone.exact(alone.total()),
        _ => number.to_string(),
    };
    (text.len() <= 11).then_some(text)
}
