//! The table of weights that an exercise starts from. Its symbols are a, b, c and so on.

use std::ops::RangeInclusive;

use crate::algorithms::huffman;
use crate::algorithms::prefix_code::PrefixCode;
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Gap};
use crate::study::exercises::random::Random;

pub const TABLE_FORM: &str = "Write each symbol with its codeword, such as x=0, y=10, z=11.";

/// What the whole numbers of a table stand for.
#[derive(Clone, Copy)]
pub enum Scale {
    Counts,
    /// Probabilities with two decimals.
    Hundredths,
    /// Probabilities of the form 1/n, as parts of this total.
    UnitFractions(usize),
}

pub struct DrawnWeights {
    pub entries: Vec<(char, u64)>,
    scale: Scale,
}

impl DrawnWeights {
    pub fn new(weights: Vec<usize>, scale: Scale) -> Self {
        let entries = ('a'..).zip(weights).map(|(symbol, weight)| (symbol, weight as u64)).collect();
        Self { entries, scale }
    }

    /// So many different counts.
    pub fn counts(count: usize, range: RangeInclusive<usize>, random: &mut Random) -> Self {
        let all: Vec<usize> = range.collect();
        Self::new(random.sample(&all, count), Scale::Counts)
    }

    /// So many different probabilities, none of them below 0.03 or above 0.4.
    pub fn probabilities(count: usize, random: &mut Random) -> Option<Self> {
        let hundredths = parts_of(100, count, 3, random);
        let suits = different_count(&hundredths) == count && hundredths.iter().all(|&part| part <= 40);
        suits.then(|| Self::new(hundredths, Scale::Hundredths))
    }

    pub fn weights(&self) -> Vec<u64> {
        self.entries.iter().map(|&(_, weight)| weight).collect()
    }

    /// What one of the weights is called.
    pub fn noun(&self) -> &'static str {
        match self.scale {
            Scale::Counts => "count",
            Scale::Hundredths | Scale::UnitFractions(_) => "probability",
        }
    }

    fn written(&self, weight: u64) -> String {
        match self.scale {
            Scale::Counts => weight.to_string(),
            Scale::Hundredths => format!("0.{weight:02}"),
            Scale::UnitFractions(total) => format!("1/{}", total as u64 / weight),
        }
    }

    /// An exercise in which this table is given.
    pub fn exercise(&self, task: &str, setup: Setup) -> Exercise {
        let label = match self.scale {
            Scale::Counts => "Counts",
            Scale::Hundredths | Scale::UnitFractions(_) => "Probabilities",
        };
        let entry = |&(symbol, weight): &(char, u64)| (symbol.to_string(), self.written(weight));
        let entries: Vec<(String, String)> = self.entries.iter().map(entry).collect();
        Exercise::new(task, setup.with_weights(as_typed(&entries))).given_table(label, entries)
    }

    /// The sum of weight times length.
    pub fn cost(&self, code: &PrefixCode<char>) -> u64 {
        self.entries.iter().map(|&(symbol, weight)| weight * length_of(code, symbol) as u64).sum()
    }

    /// Asks for the length of each codeword.
    pub fn length_gaps(&self, code: &PrefixCode<char>) -> Vec<Gap> {
        let mut gaps = Vec::new();
        for &(symbol, _) in &self.entries {
            let label = format!("Bits in the codeword of {symbol}");
            gaps.push(whole_number_gap(label, length_of(code, symbol) as u64));
        }
        gaps
    }

    /// Asks for the bits of the whole message, or for the average length.
    pub fn cost_gap(&self, code: &PrefixCode<char>) -> Gap {
        let cost = self.cost(code);
        match self.scale {
            Scale::Hundredths => Gap::Number {
                label: "Average length of a codeword, to two decimals".to_owned(),
                value: cost as f64 / 100.0,
                tolerance: 0.005,
            },
            _ => whole_number_gap("Bits in a message with these counts", cost),
        }
    }
}

/// A table as `--weights` and `--code` take it.
pub fn as_typed(entries: &[(String, String)]) -> String {
    let pairs: Vec<String> = entries.iter().map(|(symbol, value)| format!("{symbol}={value}")).collect();
    pairs.join(",")
}

pub fn whole_number_gap(label: impl Into<String>, value: u64) -> Gap {
    Gap::Number { label: label.into(), value: value as f64, tolerance: 0.0 }
}

pub fn length_of(code: &PrefixCode<char>, symbol: char) -> usize {
    code.word(symbol).map_or(0, |word| word.digits().len())
}

/// So many numbers with this sum, each at least `least`.
pub fn parts_of(total: usize, count: usize, least: usize, random: &mut Random) -> Vec<usize> {
    let rest = total - count * least;
    let mut ends: Vec<usize> = (1..count).map(|_| random.within(0..=rest)).collect();
    ends.extend([0, rest]);
    ends.sort_unstable();
    ends.array_windows().map(|[start, end]| least + end - start).collect()
}

pub fn different_count<T: Ord + Clone>(items: &[T]) -> usize {
    let mut items = items.to_vec();
    items.sort_unstable();
    items.dedup();
    items.len()
}

/// The weights of the nodes that Huffman's merges make. Their sum is the least cost of any prefix code.
pub fn merged_weights(weights: &[u64]) -> Vec<u64> {
    let mut forest = huffman::Forest::new(weights.iter().copied(), &huffman::Options::default());
    let mut sums = Vec::new();
    while let Some(merge) = forest.merge(|_, _, _| {}) {
        sums.push(merge.sum);
    }
    sums
}
