//! The entropy of a symbol given those before it, from the message's own counts.
//!
//! It is what a codec can reach that looks at context, as LZ does, and may lie far below the order-0 entropy.

use super::message::Message;
use crate::base::SymbolId;

/// Up to this many different strings are counted in an array. More are counted by sorting.
const MAX_COUNTERS: u64 = 1 << 24;
const MAX_SORTED: usize = 4 << 20;

/// A conditional entropy is shown only if the message has each string that it counts this often, on average.
/// With fewer, most contexts have been seen once and seem to fix their symbol, so the figure is far too low.
/// With this many, Miller and Madow's estimate of that bias is below 0.15 bits.
pub const MIN_OCCURRENCES: usize = 5;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ContextEntropy {
    pub bits: f64,
    /// How many strings of a context and a symbol the message has, and how many of them differ.
    pub strings: usize,
    pub distinct_strings: usize,
}

impl ContextEntropy {
    pub fn is_reliable(self) -> bool {
        self.strings >= MIN_OCCURRENCES * self.distinct_strings
    }
}

/// H(symbol | the `order` symbols before it), for an order of 1 or 2. `None` if no symbol has that many before
/// it, or if both the message and its alphabet are very large.
pub fn conditional_entropy(message: &Message, order: usize) -> Option<ContextEntropy> {
    let total = message.len().checked_sub(order).filter(|&total| total > 0)?;
    let base = message.counts().len() as u64;
    // Each string of `order` + 1 symbols as a number, so that those with the same context are neighbours.
    let weights = [u64::from(order == 2) * base * base, base];
    let next_string = |before: &mut [u64; 2], id: SymbolId| {
        let string = before[0] * weights[0] + before[1] * weights[1] + u64::from(id);
        *before = [before[1], id.into()];
        Some(string)
    };
    let strings = message.iter().scan([0; 2], next_string).skip(order);
    let possible = base.pow(order as u32 + 1);
    let mut bits = 0.0;
    let mut distinct_strings = 0;
    if possible <= MAX_COUNTERS.min(16 * total as u64) {
        // A counter is one byte, which saves memory. Each time that it overflows, its string is noted.
        let mut counters = vec![0_u8; possible as usize];
        let mut overflows = Vec::new();
        for string in strings {
            let counter = &mut counters[string as usize];
            *counter = counter.wrapping_add(1);
            if *counter == 0 {
                overflows.push(string as u32);
            }
        }
        overflows.sort_unstable();
        let mut overflows = overflows.into_iter().map(u64::from).peekable();
        for (context, counters) in (0..).zip(counters.chunks(base as usize)) {
            let mut counts: Vec<usize> = counters.iter().map(|&counter| counter.into()).collect();
            while let Some(string) = overflows.next_if(|string| string / base == context) {
                counts[(string % base) as usize] += 256;
            }
            distinct_strings += counts.iter().filter(|&&count| count > 0).count();
            bits += information(counts.iter().copied());
        }
    } else if total <= MAX_SORTED {
        let mut strings: Vec<u64> = strings.collect();
        strings.sort_unstable();
        distinct_strings = strings.chunk_by(u64::eq).count();
        for context in strings.chunk_by(|one, other| one / base == other / base) {
            bits += information(context.chunk_by(u64::eq).map(<[u64]>::len));
        }
    } else {
        return None;
    }
    Some(ContextEntropy { bits: bits / total as f64, strings: total, distinct_strings })
}

/// The bits that symbols with these counts take at their entropy.
fn information(counts: impl Iterator<Item = usize> + Clone) -> f64 {
    let total = counts.clone().sum::<usize>() as f64;
    let mut bits = 0.0;
    for count in counts.filter(|&count| count > 0) {
        bits += count as f64 * (total / count as f64).log2();
    }
    bits
}
