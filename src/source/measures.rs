//! Sums over a source: its entropy, and totals over its message.

use num_bigint::BigUint;

use super::definition::Source;
use crate::base::SymbolId;

/// The sum of `each` over the message, or over the one that whole weights describe.
pub fn sum_over_message(source: &Source, each: impl Fn(SymbolId) -> u64) -> Option<BigUint> {
    let coded = source.coded_by_weight().iter().copied();
    match &source.message {
        Some(message) => {
            let counts = (0..).zip(message.counts());
            let sum: u128 = counts.map(|(id, &count)| u128::from(count) * u128::from(each(id))).sum();
            Some(sum.into())
        }
        None => source.weights.are_counts().then(|| coded.map(|id| source.weights.get(id) * each(id)).sum()),
    }
}

pub fn entropy(source: &Source) -> Option<f64> {
    let probabilities = source.coded_by_weight().iter().map(|&id| source.probability(id));
    // Folding from +0 keeps a lone symbol's entropy from being −0.
    let sum = probabilities.filter(|&p| p > 0.0).fold(0.0, |sum, p| sum - p * p.log2());
    (source.distinct > 0).then_some(sum)
}
