//! The tuned twin of [`crate::algorithms::ans`] for a renormalised state. It shifts all of a symbol's bits at once.

use crate::algorithms::ans::HEADROOM;
use crate::algorithms::frequencies::Slots;
use crate::base::{BitReader, Bits, Error, Result, SymbolId, value_width};
use crate::families::arithmetic::counts::FixedCounts;

pub const MAX_TOTAL: u32 = 1 << 24;
/// The encoder holds the bits of so many symbols at once.
pub const CHUNK: usize = 1 << 18;

#[derive(Debug)]
pub struct BoundedAns {
    pub counts: FixedCounts,
    /// The state lies in [floor, 2 × floor).
    pub floor: u64,
}

/// The state before a symbol is coded, and how many of its low bits are shifted out.
#[derive(Debug, Clone, Copy)]
pub struct Shifted {
    pub state: u32,
    count: u32,
}

impl Shifted {
    #[inline(always)]
    pub fn write(self, out: &mut Bits) {
        out.push(u64::from(self.state) & ((1 << self.count) - 1), self.count);
    }
}

/// The least number of doublings that brings `small` to at least `large`.
#[inline(always)]
fn doublings(small: u64, large: u64) -> u32 {
    let estimate = small.leading_zeros().saturating_sub(large.leading_zeros());
    estimate + u32::from(small << estimate < large)
}

impl BoundedAns {
    pub fn new(counts: FixedCounts) -> Self {
        Self { floor: u64::from(HEADROOM * counts.total()), counts }
    }

    /// Codes the symbols of a chunk, last first. Returns the last state, and fills in each symbol's bits.
    #[inline]
    pub fn encode(
        &self,
        symbols: impl DoubleEndedIterator<Item = SymbolId>,
        shifted: &mut Vec<Shifted>,
    ) -> u64 {
        let mut state = self.floor;
        shifted.clear();
        for symbol in symbols.rev() {
            let Slots { start, end, total } = self.counts.slots(symbol);
            let frequency = end - start;
            // Halved so often, the state is below 2·HEADROOM·frequency, and so below 2·floor once coded.
            let count = doublings(u64::from(2 * HEADROOM * frequency), state + 1);
            shifted.push(Shifted { state: state as u32, count });
            let kept = (state >> count) as u32;
            state = u64::from(kept / frequency * total + start + kept % frequency);
        }
        shifted.reverse();
        state
    }

    pub fn write_state(&self, state: u64, out: &mut Bits) {
        out.push(state - self.floor, value_width(self.floor - 1));
    }

    pub fn read_state(&self, bits: &mut BitReader) -> Result<u64> {
        match bits.take(value_width(self.floor - 1))? {
            above if above < self.floor => Ok(self.floor + above),
            _ => Err(Error::data("these bits are no state of this coder")),
        }
    }

    /// Takes one symbol off the state, and shifts bits in until the state is back above the floor.
    #[inline(always)]
    pub fn decode(&self, state: &mut u64, bits: &mut BitReader) -> Result<SymbolId> {
        let total = self.counts.total();
        let slot = *state as u32 % total;
        let symbol = self.counts.owner(slot);
        let Slots { start, end, .. } = self.counts.slots(symbol);
        let kept = u64::from(*state as u32 / total * (end - start) + slot - start);
        // Bits come in until the state is as long as the floor, and one more if it is then still below it.
        let count = kept.leading_zeros().saturating_sub(self.floor.leading_zeros());
        let longer = kept << (count + 1) | bits.peek() >> (63 - count);
        let is_enough = longer >> 1 >= self.floor;
        *state = longer >> u32::from(is_enough);
        bits.skip(u64::from(count + 1 - u32::from(is_enough)))?;
        Ok(symbol)
    }
}
