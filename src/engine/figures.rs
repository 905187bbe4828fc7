//! The figures of an analysis, from exact counts.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use serde::Serialize;

use super::bits::fixed_length;
use super::request::Baseline;
use super::source::Source;
use super::symbol::SymbolId;
use super::weights::quotient;

/// The figures of one input under one codec. `None` means undefined; no figure is ever NaN.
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
    /// The sum of 2^−length over the codewords.
    pub kraft_sum: Option<f64>,
    /// The length of a fixed-length code for this alphabet, m.
    pub fixed_length: Option<u32>,
    /// (m − L) / m.
    pub saving_vs_fixed: Option<f64>,
}

/// What a codec contributes to the figures.
#[derive(Debug, Default)]
pub struct Cost {
    pub payload_bits: Option<BigUint>,
    pub table_bits: u64,
    pub average_length: Option<f64>,
    pub variance: Option<f64>,
    pub kraft_sum: Option<f64>,
}

impl Cost {
    pub fn of_stream(payload_bits: u64, table_bits: u64, symbols: usize) -> Self {
        let average_length = (symbols > 0).then(|| payload_bits as f64 / symbols as f64);
        Self { payload_bits: Some(payload_bits.into()), table_bits, average_length, ..Self::default() }
    }
}

impl Stats {
    /// Keeps the figures of the code, and makes those of the message undefined.
    pub(crate) fn forget_sizes(&mut self) {
        (self.symbols, self.input_bits, self.payload_bits, self.table_bits, self.total_bits) =
            Default::default();
        (self.ratio, self.total_ratio, self.factor) = Default::default();
    }

    pub(crate) fn new(source: &Source, baseline: Baseline, cost: Cost) -> Self {
        let fixed = fixed_length(source.distinct);
        let input = sum_over_message(source, |id| match baseline {
            Baseline::Plain => source.alphabet.plain_bits(id),
            Baseline::Bits(bits) => bits.into(),
            Baseline::Fixed => fixed.into(),
        });
        let payload = cost.payload_bits;
        let total = payload.as_ref().map(|payload| payload + cost.table_bits);
        let over = |above: &Option<BigUint>, below: &Option<BigUint>| {
            Some(quotient(above.as_ref()?, below.as_ref().filter(|below| !below.is_zero())?))
        };
        let whole = |number: &Option<BigUint>| number.as_ref()?.to_u128();
        let (entropy, length) = (entropy(source), cost.average_length);
        Self {
            symbols: whole(&sum_over_message(source, |_| 1)),
            distinct: source.distinct,
            input_bits: whole(&input),
            payload_bits: whole(&payload),
            table_bits: payload.as_ref().map(|_| cost.table_bits.into()),
            total_bits: whole(&total),
            ratio: over(&payload, &input),
            total_ratio: over(&total, &input),
            factor: over(&input, &payload),
            average_length: length,
            entropy,
            efficiency: entropy.zip(length).filter(|&(_, l)| l > 0.0).map(|(h, l)| h / l),
            redundancy: entropy.zip(length).map(|(h, l)| l - h),
            variance: cost.variance,
            kraft_sum: cost.kraft_sum,
            fixed_length: (source.distinct > 0).then_some(fixed),
            saving_vs_fixed: length.map(|length| 1.0 - length / f64::from(fixed)),
        }
    }
}

/// The sum of `each` over the message, or over the one that whole weights describe.
pub fn sum_over_message(source: &Source, each: impl Fn(SymbolId) -> u64) -> Option<BigUint> {
    let coded = source.coded_by_weight().iter().copied();
    match &source.message {
        Some(message) => {
            let sum: u128 =
                coded.map(|id| u128::from(message.counts()[id as usize]) * u128::from(each(id))).sum();
            Some(sum.into())
        }
        None => source.weights.are_counts().then(|| coded.map(|id| source.weights.get(id) * each(id)).sum()),
    }
}

fn entropy(source: &Source) -> Option<f64> {
    let probabilities = source.coded_by_weight().iter().map(|&id| source.probability(id));
    // Folding from +0 keeps a lone symbol's entropy from being −0.
    let sum = probabilities.filter(|&p| p > 0.0).fold(0.0, |sum, p| sum - p * p.log2());
    (source.distinct > 0).then_some(sum)
}
