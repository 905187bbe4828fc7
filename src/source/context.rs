//! The entropy of a symbol given those before it, from the message's own counts.
//!
//! It is what a codec can reach that looks at context, as LZ does, and may lie far below the order-0 entropy.

use super::message::Message;
use crate::base::SymbolId;

/// Up to this many different strings are counted in an array. More are counted by sorting.
const MAX_COUNTERS: u64 = 1 << 24;
const MAX_SORTED: usize = 4 << 20;

/// H(symbol | the `order` symbols before it), for an order of 1 or 2. `None` if no symbol has that many before
/// it, or if both the message and its alphabet are very large.
pub fn conditional_entropy(message: &Message, order: usize) -> Option<f64> {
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
    if possible <= MAX_COUNTERS.min(16 * total as u64) {
        let mut counts = vec![0_u32; possible as usize];
        for string in strings {
            counts[string as usize] += 1;
        }
        for context in counts.chunks(base as usize) {
            bits += information(context.iter().map(|&count| count as usize));
        }
    } else if total <= MAX_SORTED {
        let mut strings: Vec<u64> = strings.collect();
        strings.sort_unstable();
        for context in strings.chunk_by(|one, other| one / base == other / base) {
            bits += information(context.chunk_by(u64::eq).map(<[u64]>::len));
        }
    } else {
        return None;
    }
    Some(bits / total as f64)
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
