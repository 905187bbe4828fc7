//! The counts at any place in the message. Adaptive ones are counted on from a checkpoint.

use std::sync::OnceLock;

use crate::algorithms::frequencies::Slots;
use crate::base::{Result, SymbolId};
use crate::families::arithmetic::counts::{AdaptiveCounts, FixedCounts};
use crate::families::arithmetic::table::FrequencyTable;
use crate::source::Input;

/// Checkpoints are so many symbols apart, or as many as the alphabet has. So they never outgrow the message.
const LEAST_SPACING: usize = 1024;

pub enum CountHistory {
    Fixed(FixedCounts),
    Adaptive {
        first: AdaptiveCounts,
        /// They are made when a later place is first shown.
        checkpoints: OnceLock<Vec<AdaptiveCounts>>,
    },
}

/// The counts at one place.
pub enum CountsSoFar<'a> {
    Fixed(&'a FixedCounts),
    Adaptive(AdaptiveCounts),
}

impl CountHistory {
    pub fn new(input: Input, is_adaptive: bool, limit: u32) -> Result<Self> {
        if is_adaptive {
            let first = AdaptiveCounts::new(input.alphabet.len(), limit)?;
            return Ok(Self::Adaptive { first, checkpoints: OnceLock::new() });
        }
        Ok(Self::Fixed(FixedCounts::new(&FrequencyTable::new(input.alphabet, input.weights).weights, limit)?))
    }

    pub fn is_adaptive(&self) -> bool {
        matches!(self, Self::Adaptive { .. })
    }

    /// The counts once `done` symbols are coded, of the `recorded` ones that have steps.
    pub fn after(&self, input: Input, done: usize, recorded: usize) -> CountsSoFar<'_> {
        let (first, checkpoints) = match self {
            Self::Fixed(counts) => return CountsSoFar::Fixed(counts),
            Self::Adaptive { first, checkpoints } => (first, checkpoints),
        };
        let spacing = LEAST_SPACING.max(input.alphabet.len());
        let mut counts = match done / spacing {
            0 => first.clone(),
            index => checkpoints.get_or_init(|| every(spacing, first, input, recorded))[index].clone(),
        };
        for symbol in input.message.slice(done - done % spacing..done) {
            counts.update(symbol);
        }
        CountsSoFar::Adaptive(counts)
    }
}

fn every(spacing: usize, first: &AdaptiveCounts, input: Input, recorded: usize) -> Vec<AdaptiveCounts> {
    let mut counts = first.clone();
    let mut checkpoints = vec![first.clone()];
    for (position, symbol) in input.message.slice(0..recorded).enumerate() {
        counts.update(symbol);
        if (position + 1).is_multiple_of(spacing) {
            checkpoints.push(counts.clone());
        }
    }
    checkpoints
}

impl CountsSoFar<'_> {
    pub fn slots(&self, symbol: SymbolId) -> Slots {
        match self {
            Self::Fixed(counts) => counts.slots(symbol),
            Self::Adaptive(counts) => counts.slots(symbol),
        }
    }
}
