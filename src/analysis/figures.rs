//! The figures of an analysis, from exact counts.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use serde::Serialize;

use super::request::Baseline;
use crate::base::fixed_length;
use crate::codec::Cost;
use crate::source::measures::entropy;
use crate::source::{Source, quotient, sum_over_message};

/// The figures of one input under one codec. `None` means undefined; no figure is ever NaN.
///
/// With a radix r above 2, the payload and all lengths are in digits. The total, the ratios and the
/// efficiency count log2 r bits for each.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Stats {
    /// The length of the message.
    pub symbols: Option<u128>,
    /// The size of the alphabet, n.
    pub distinct: usize,
    /// The size of the message before coding.
    pub input_bits: Option<u128>,
    /// The size of the coded message.
    pub payload_bits: Option<u128>,
    /// What else a decoder needs, measured by writing it.
    pub table_bits: Option<u128>,
    /// Payload and table together.
    pub total_bits: Option<u128>,
    /// Payload over input; above 1 is expansion.
    pub ratio: Option<f64>,
    /// Total over input.
    pub total_ratio: Option<f64>,
    /// Input over payload.
    pub factor: Option<f64>,
    /// Bits for each source symbol, L.
    pub average_length: Option<f64>,
    /// The order-0 entropy in bits for each symbol, H.
    pub entropy: Option<f64>,
    /// H / L.
    pub efficiency: Option<f64>,
    /// L − H.
    pub redundancy: Option<f64>,
    /// The variance of the codeword lengths, weighted by probability.
    pub variance: Option<f64>,
    /// The sum of radix^−length over the codewords.
    pub kraft_sum: Option<f64>,
    /// The length of a fixed-length code for this alphabet, m.
    pub fixed_length: Option<u32>,
    /// (m − L) / m.
    pub saving_vs_fixed: Option<f64>,
}

impl Stats {
    /// Keeps the figures of the code, and makes those of the message undefined.
    pub(crate) fn forget_sizes(&mut self) {
        (self.symbols, self.input_bits, self.payload_bits, self.table_bits, self.total_bits) =
            Default::default();
        (self.ratio, self.total_ratio, self.factor) = Default::default();
    }

    pub(crate) fn new(source: &Source, baseline: Baseline, cost: Cost) -> Self {
        let source = source.singles();
        let fixed = fixed_length(source.distinct);
        let fixed_digits = cost.larger_radix.map_or(fixed, |radix| {
            source.distinct.saturating_sub(1).checked_ilog(radix.into()).map_or(1, |log| log + 1)
        });
        let input = sum_over_message(source, |id| match baseline {
            Baseline::Plain => source.alphabet.plain_bits(id),
            Baseline::Bits(bits) => bits.into(),
            Baseline::Fixed => fixed.into(),
        });
        let payload = cost.payload_in_bits();
        let total = payload.as_ref().map(|payload| payload + cost.table_bits);
        let over = |above: &Option<BigUint>, below: &Option<BigUint>| {
            Some(quotient(above.as_ref()?, below.as_ref().filter(|below| !below.is_zero())?))
        };
        let whole = |number: &Option<BigUint>| number.as_ref()?.to_u128();
        let entropy = entropy(source);
        let length = cost.average_length;
        let bound = entropy.map(|entropy| entropy / cost.digit_bits());
        Self {
            symbols: whole(&sum_over_message(source, |_| 1)),
            distinct: source.distinct,
            input_bits: whole(&input),
            payload_bits: whole(&cost.payload_bits),
            table_bits: payload.as_ref().map(|_| cost.table_bits.into()),
            total_bits: whole(&total),
            ratio: over(&payload, &input),
            total_ratio: over(&total, &input),
            factor: over(&input, &payload),
            average_length: length,
            entropy,
            efficiency: bound.zip(length).filter(|&(_, l)| l > 0.0).map(|(h, l)| h / l),
            redundancy: bound.zip(length).map(|(h, l)| l - h),
            variance: cost.variance,
            kraft_sum: cost.kraft_sum,
            fixed_length: (source.distinct > 0).then_some(fixed_digits),
            saving_vs_fixed: length.map(|length| 1.0 - length / f64::from(fixed_digits)),
        }
    }
}
