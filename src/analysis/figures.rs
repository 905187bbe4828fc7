//! The figures of an analysis, from exact counts.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use serde::{Serialize, Serializer};
use unicode_segmentation::UnicodeSegmentation;

use super::request::Baseline;
use crate::base::{Unit, fixed_length};
use crate::codec::{Cost, Loss};
use crate::source::context::{ContextEntropy, conditional_entropy};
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
    /// Input less payload; negative where the message grows.
    pub saved_bits: Option<i128>,
    /// 1 − ratio.
    pub saving: Option<f64>,
    /// The entropy of a symbol given the one before it, from the message's own counts.
    pub entropy_order1: Option<f64>,
    /// The entropy of a symbol given the two before it.
    pub entropy_order2: Option<f64>,
    /// The mean squared error of a lossy codec.
    pub mse: Option<f64>,
    /// The peak signal-to-noise ratio in decibels, for a peak of 255; `None` if nothing is lost.
    pub psnr: Option<f64>,
    /// The largest difference between a value and its restored one, rounded up if the values have decimals.
    #[serde(skip)]
    pub max_error: Option<u64>,
    /// The same with its decimals.
    #[serde(rename = "max_error")]
    pub(crate) exact_max_error: Option<Decimal>,
    /// What the two conditional entropies were estimated from.
    #[serde(skip)]
    pub(crate) contexts: [Option<ContextEntropy>; 2],
    /// Set if the codewords stand for blocks of symbols.
    #[serde(skip)]
    pub(crate) blocks: Option<BlockFigures>,
}

/// A number that JSON shows without a point if it is whole.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Decimal(pub f64);

impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.fract() == 0.0 {
            serializer.serialize_i64(self.0 as i64)
        } else {
            serializer.serialize_f64(self.0)
        }
    }
}

/// A code of blocks against the blocks' entropy, which it cannot beat. All figures are for one symbol.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct BlockFigures {
    pub entropy: f64,
    pub efficiency: Option<f64>,
    pub redundancy: Option<f64>,
}

impl BlockFigures {
    fn new(source: &Source, cost: &Cost) -> Option<Self> {
        let size = source.blocks.as_ref()?.mean_size;
        let entropy = entropy(source)? / size;
        let bound = entropy / cost.digit_bits();
        let length = cost.average_length;
        Some(Self {
            entropy,
            efficiency: length.filter(|&length| length > 0.0).map(|length| bound / length),
            redundancy: length.map(|length| length - bound),
        })
    }
}

impl Stats {
    /// The efficiency as screens and reports give it: against the entropy of what the codewords stand for.
    pub(crate) fn shown_efficiency(&self) -> Option<f64> {
        self.blocks.map_or(self.efficiency, |blocks| blocks.efficiency)
    }

    pub(crate) fn shown_redundancy(&self) -> Option<f64> {
        self.blocks.map_or(self.redundancy, |blocks| blocks.redundancy)
    }

    /// Keeps the figures of the code, and makes those of the message undefined.
    pub(crate) fn forget_sizes(&mut self) {
        (self.symbols, self.input_bits, self.payload_bits, self.table_bits, self.total_bits) =
            Default::default();
        (self.ratio, self.total_ratio, self.factor, self.saved_bits, self.saving) = Default::default();
    }

    pub(crate) fn with_loss(self, loss: &Loss) -> Self {
        Self {
            mse: Some(loss.mse),
            psnr: loss.psnr(),
            max_error: Some(loss.max_error.ceil() as u64),
            exact_max_error: Some(Decimal(loss.max_error)),
            ..self
        }
    }

    /// Adds the conditional entropies, which take another pass over the message.
    pub(crate) fn with_context(mut self, source: &Source) -> Self {
        // A section of a compressed file has the figures of all of its member.
        let message =
            source.singles().message.as_ref().filter(|message| Some(message.len() as u128) == self.symbols);
        self.contexts = [1, 2].map(|order| conditional_entropy(message?, order));
        [self.entropy_order1, self.entropy_order2] = self.contexts.map(|context| Some(context?.bits));
        self
    }

    pub(crate) fn new(source: &Source, baseline: Baseline, cost: Cost) -> Self {
        let blocks = BlockFigures::new(source, &cost);
        let source = source.singles();
        let fixed = fixed_length(source.distinct);
        let fixed_digits = cost.larger_radix.map_or(fixed, |radix| {
            source.distinct.saturating_sub(1).checked_ilog(radix.into()).map_or(1, |log| log + 1)
        });
        // In a table alone, `x1` names one symbol and is no text of two.
        let has_names =
            source.message.is_none() && matches!(source.alphabet.unit(), Unit::Char | Unit::Grapheme);
        let is_name = |id| has_names && source.alphabet.text(id).graphemes(true).nth(1).is_some();
        let input = sum_over_message(source, |id| match baseline {
            Baseline::Plain if is_name(id) => 8,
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
        let signed = |number: &Option<BigUint>| number.as_ref()?.to_i128();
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
            saved_bits: signed(&input).zip(signed(&payload)).map(|(input, payload)| input - payload),
            saving: over(&payload, &input).map(|ratio| 1.0 - ratio),
            entropy_order1: None,
            entropy_order2: None,
            mse: None,
            psnr: None,
            max_error: None,
            exact_max_error: None,
            contexts: [None; 2],
            blocks,
            saving_vs_fixed: length.map(|length| 1.0 - length / f64::from(fixed_digits)),
        }
    }
}
