//! What Huffman, Shannon–Fano and Shannon start from, and what they give.
//!
//! Weights are whole numbers, so that ties are exact: write 0.4 and 0.15 as 40 and 15. Their order is the
//! *table order*, which settles ties. A symbol of weight 0 gets no codeword, and a lone symbol gets `0`.

use std::fmt::Debug;
use std::ops::Sub;

use indexmap::IndexMap;
use num_bigint::BigUint;
use num_traits::{CheckedAdd, Zero};

use super::prefix_code::PrefixCode;
use super::{Symbol, indexes_of};
use crate::base::{Error, Result};

/// An unsigned whole number, such as a `u64` or a `BigUint`.
pub trait WholeNumber: Clone + Ord + Debug + Zero + CheckedAdd + Sub<Output = Self> + Into<BigUint> {}

impl<T: Clone + Ord + Debug + Zero + CheckedAdd + Sub<Output = T> + Into<BigUint>> WholeNumber for T {}

/// A code, and the steps that built it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Construction<S, BuildStep> {
    /// The symbols that got a codeword, in the order by which the steps number them.
    pub symbols: Vec<S>,
    /// In the order taken.
    pub steps: Vec<BuildStep>,
    /// What `encode` and `decode` take.
    pub code: PrefixCode<S>,
}

/// How often each symbol occurs, in the order in which they first appear.
pub fn count<S: Symbol>(message: impl IntoIterator<Item = S>) -> Vec<(S, u64)> {
    let mut counts = IndexMap::new();
    for symbol in message {
        *counts.entry(symbol).or_insert(0) += 1;
    }
    counts.into_iter().collect()
}

/// The entries whose weight is above 0. No symbol is listed twice, and no sum of the weights overflows.
pub(crate) fn positive<S: Symbol, W: WholeNumber>(table: &[(S, W)]) -> Result<Vec<(S, W)>> {
    indexes_of(&Vec::from_iter(table.iter().map(|entry| entry.0)))?;
    let mut total = W::zero();
    for (symbol, weight) in table {
        total = total.checked_add(weight).ok_or_else(|| {
            Error::data(format!("the weights up to {symbol:?} sum to more than their type holds"))
        })?;
    }
    Ok(table.iter().filter(|(_, weight)| !weight.is_zero()).cloned().collect())
}
