//! The rows of a comparison in their order, and what each saves of the one input.

use super::row::CodecResult;
use crate::analysis::Stats;
use crate::families::registry::{CODECS, default_codec};

/// What a comparison delivers while it runs.
pub enum Measurement {
    InputBits(Option<u128>),
    Row(Box<CodecResult>),
}

#[derive(Debug, Default)]
pub struct Ranking {
    /// `None` with probabilities alone.
    pub input_bits: Option<u128>,
    /// Smallest first, but those that lose anything after all that do not. Rows without figures come last.
    pub rows: Vec<CodecResult>,
}

impl Ranking {
    pub fn add(&mut self, measurement: Measurement) {
        match measurement {
            Measurement::InputBits(bits) => self.input_bits = bits,
            Measurement::Row(row) => self.add_row(*row),
        }
    }

    pub fn add_row(&mut self, row: CodecResult) {
        self.rows.push(row);
        self.rows.sort_by_key(|row| {
            let total = row.stats.total_bits;
            // The bits of a positive float sort as its value does.
            let length = row.stats.average_length.filter(|_| total.is_none()).map(f64::to_bits);
            // Equals keep the order of the registry, so that every run agrees.
            let index = CODECS.iter().position(|codec| codec.id == row.name());
            let has_no_figures = total.is_none() && length.is_none();
            (has_no_figures, row.loses, total.unwrap_or(u128::MAX), length, index)
        });
    }

    /// The share of the input that these figures save, table included. It is negative where they are larger.
    pub fn saves(&self, stats: &Stats) -> Option<f64> {
        let input = self.input_bits.filter(|&bits| bits > 0)?;
        Some(1.0 - stats.total_bits? as f64 / input as f64)
    }

    /// Whether the total is no smaller than the input.
    pub fn saves_nothing(&self, row: &CodecResult) -> bool {
        self.saves(&row.stats).is_some_and(|share| share <= 0.0)
    }

    /// What the order-0 entropy comes to, in the measure of [`CodecResult::sizes`], for the symbols that a code
    /// table sees.
    pub fn entropy_line(&self) -> Option<f64> {
        let stats = &self.rows.iter().find(|row| row.name() == default_codec().id)?.stats;
        Some(stats.entropy? * stats.symbols.unwrap_or(1) as f64)
    }
}
