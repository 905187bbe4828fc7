//! Counts that fit a register, with fast searches for a symbol's slots and a slot's owner.

use num_traits::{ToPrimitive, Zero};

use crate::algorithms::frequencies::{Slots, no_weights};
use crate::base::{Error, Result, SymbolId, grouped};
use crate::source::Weight;

fn too_many(symbols: usize, limit: u32) -> Error {
    Error::usage(format!(
        "{} symbols do not fit a total of {}; raise the precision",
        grouped(symbols),
        grouped(limit)
    ))
}

#[derive(Debug)]
pub struct FixedCounts {
    /// Where each symbol's slots start, and last of all the total.
    starts: Vec<u32>,
    /// The owner of every slot that is a multiple of 2^`shift`. A search starts there.
    owners: Vec<SymbolId>,
    shift: u32,
    pub is_scaled: bool,
}

impl FixedCounts {
    /// Weights that sum to more than `limit` are scaled down. None of them becomes 0.
    pub fn new(weights: &[Weight], limit: u32) -> Result<Self> {
        let sum: Weight = weights.iter().sum();
        let used = weights.iter().filter(|weight| !weight.is_zero()).count();
        if used == 0 {
            return Err(no_weights());
        }
        let spare = (limit as usize).checked_sub(used).ok_or_else(|| too_many(used, limit))?;
        let is_scaled = sum > limit.into();
        let mut starts = vec![0];
        let mut total = 0;
        for weight in weights {
            let count = if is_scaled && !weight.is_zero() { &(weight * spare / &sum + 1_u8) } else { weight };
            total += count.to_u32().unwrap_or(0);
            starts.push(total);
        }
        let shift = total.ilog2().saturating_sub(used.ilog2() + 5);
        let owner = |slot: u32| starts.partition_point(|&start| start <= slot) as SymbolId - 1;
        let owners = (0..total).step_by(1 << shift).map(owner).collect();
        Ok(Self { starts, owners, shift, is_scaled })
    }

    #[inline(always)]
    pub fn total(&self) -> u32 {
        self.starts[self.starts.len() - 1]
    }

    #[inline(always)]
    pub fn slots(&self, symbol: SymbolId) -> Slots {
        Slots {
            start: self.starts[symbol as usize],
            end: self.starts[symbol as usize + 1],
            total: self.total(),
        }
    }

    #[inline(always)]
    pub fn owner(&self, slot: u32) -> SymbolId {
        let mut symbol = self.owners[(slot >> self.shift) as usize];
        while self.starts[symbol as usize + 1] <= slot {
            symbol += 1;
        }
        symbol
    }
}

/// Counts that start at 1 and grow with the message. They are halved when their total passes the limit.
#[derive(Debug, Clone)]
pub struct AdaptiveCounts {
    counts: Vec<u32>,
    /// Fenwick's tree: entry i sums as many counts before i as the lowest set bit of i says.
    sums: Vec<u32>,
    total: u32,
    limit: u32,
}

impl AdaptiveCounts {
    pub fn new(symbols: usize, limit: u32) -> Result<Self> {
        if symbols == 0 {
            return Err(no_weights());
        } else if symbols > limit as usize {
            return Err(too_many(symbols, limit));
        }
        Ok(Self::of(vec![1; symbols], limit))
    }

    fn of(counts: Vec<u32>, limit: u32) -> Self {
        let sum = |end: usize| counts[end & end.wrapping_sub(1)..end].iter().sum();
        Self { sums: (0..=counts.len()).map(sum).collect(), total: counts.iter().sum(), counts, limit }
    }

    pub fn total(&self) -> u32 {
        self.total
    }

    pub fn slots(&self, symbol: SymbolId) -> Slots {
        let mut start = 0;
        let mut entry = symbol as usize;
        while entry > 0 {
            start += self.sums[entry];
            entry &= entry - 1;
        }
        Slots { start, end: start + self.counts[symbol as usize], total: self.total }
    }

    pub fn owner(&self, mut slot: u32) -> SymbolId {
        let mut symbol = 0;
        for power in (0..=self.sums.len().ilog2()).rev() {
            if let Some(&sum) = self.sums.get(symbol + (1 << power)).filter(|&&sum| sum <= slot) {
                slot -= sum;
                symbol += 1 << power;
            }
        }
        symbol as SymbolId
    }

    pub fn update(&mut self, symbol: SymbolId) {
        self.counts[symbol as usize] += 1;
        self.total += 1;
        let mut entry = symbol as usize + 1;
        while entry < self.sums.len() {
            self.sums[entry] += 1;
            entry += 1 << entry.trailing_zeros();
        }
        if self.total > self.limit {
            *self = Self::of(self.counts.iter().map(|count| count.div_ceil(2)).collect(), self.limit);
        }
    }
}
