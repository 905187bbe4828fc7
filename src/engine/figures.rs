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

/// What a codec contributes to the figures.
#[derive(Debug, Default)]
pub struct Cost {
    pub payload_bits: Option<BigUint>,
    pub table_bits: u64,
    pub average_length: Option<f64>,
    pub variance: Option<f64>,
    pub kraft_sum: Option<f64>,
    /// Set if the payload and the lengths are in digits of a radix above 2.
    pub larger_radix: Option<u8>,
}

impl Cost {
    /// The same cost with each digit counted as log2 radix bits.
    pub fn in_bits(&self) -> Self {
        let each = self.digit_bits();
        Self {
            payload_bits: self.payload_in_bits(),
            average_length: self.average_length.map(|length| length * each),
            variance: self.variance.map(|variance| variance * each * each),
            larger_radix: None,
            ..*self
        }
    }

    fn digit_bits(&self) -> f64 {
        self.larger_radix.map_or(1.0, |radix| f64::from(radix).log2())
    }

    /// Rounded up, as when all digits are written as one binary number.
    fn payload_in_bits(&self) -> Option<BigUint> {
        const ONE: u64 = 1 << 52;
        let each = (self.digit_bits() * ONE as f64) as u64;
        Some((self.payload_bits.as_ref()? * each + (ONE - 1)) / ONE)
    }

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
        let (entropy, length) = (entropy(source), cost.average_length);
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
