//! Codeword lengths for a small alphabet, under a limit, without allocating.
//!
//! They are Huffman's where those keep to the limit. Otherwise they are adjusted greedily, which costs a
//! few bits in a thousand against package-merge and takes a fraction of its time.

pub const MAX_SYMBOLS: usize = 288;
pub const MAX_LENGTH: usize = 15;
const SYMBOL_BITS: u32 = 9;

/// For each length, how many symbols have a longer codeword. With the symbols sorted lightest first,
/// those of length n are `longer[n]..longer[n - 1]`.
type LongerCounts = [usize; MAX_LENGTH + 1];

/// Fills in a complete code. At least two counts must be above zero, and each below 2^23.
#[inline]
pub fn limited_lengths(counts: &[u32], limit: usize, lengths: &mut [u8]) {
    // A key is a count above its symbol. That of an unused symbol is overwritten by the next.
    let mut keys = [0; MAX_SYMBOLS + 1];
    let mut used = 0;
    for (symbol, &count) in (0..).zip(counts) {
        keys[used] = count << SYMBOL_BITS | symbol;
        used += usize::from(count > 0);
    }
    keys[..used].sort_unstable();
    let mut weights = keys.map(|key| key >> SYMBOL_BITS);
    weights[used] = u32::MAX;
    let mut longer = clamped_huffman(&weights, used, limit);
    fix_kraft_sum(&mut longer, &weights, limit);
    lengths.fill(0);
    for length in 1..=limit {
        for key in &keys[longer[length]..longer[length - 1]] {
            lengths[(key & ((1 << SYMBOL_BITS) - 1)) as usize] = length as u8;
        }
    }
}

/// Huffman's algorithm with two queues, one of leaves and one of forks. Depths are cut to the limit.
fn clamped_huffman(weights: &[u32], used: usize, limit: usize) -> LongerCounts {
    let mut forks = [u32::MAX; MAX_SYMBOLS];
    let mut parents = [0_u16; MAX_SYMBOLS];
    let mut leaf = 0;
    let mut fork = 0;
    for made in 0..used - 1 {
        let mut take = || {
            let takes_leaf = weights[leaf] <= forks[fork];
            let weight = weights[leaf].min(forks[fork]);
            // Writing always spares a branch. If the fork is not taken now, this is overwritten when it is.
            parents[fork] = made as u16;
            leaf += usize::from(takes_leaf);
            fork += usize::from(!takes_leaf);
            weight
        };
        forks[made] = take() + take();
    }
    let mut depths = [0_u8; MAX_SYMBOLS];
    let mut forks_at = [0; MAX_LENGTH + 1];
    forks_at[0] = 1;
    for fork in (0..used - 2).rev() {
        depths[fork] = (depths[usize::from(parents[fork])] + 1).min(limit as u8);
        forks_at[usize::from(depths[fork])] += 1;
    }
    let mut longer = [0; MAX_LENGTH + 1];
    longer[0] = used;
    for length in 1..limit {
        let leaves = 2 * forks_at[length - 1] - forks_at[length];
        longer[length] = longer[length - 1] - leaves;
    }
    longer
}

/// Brings the Kraft sum to exactly 1, in units of 2^−limit.
fn fix_kraft_sum(longer: &mut LongerCounts, weights: &[u32], limit: usize) {
    let share = |length: usize| 1_i64 << (limit - length);
    let count = |longer: &LongerCounts, length: usize| (longer[length - 1] - longer[length]) as i64;
    let mut excess = (1..=limit).map(|length| count(longer, length) * share(length)).sum::<i64>() - share(0);
    while excess > 0 {
        // Lengthen the lightest codeword of some length: the one that costs least for the room it frees.
        let cost = |length: usize| i64::from(weights[longer[length]]);
        let freed = |length: usize| share(length + 1).min(excess);
        let candidates = (1..limit).filter(|&length| count(longer, length) > 0);
        let cheapest = candidates.min_by(|&a, &b| (cost(a) * freed(b)).cmp(&(cost(b) * freed(a))));
        let Some(length) = cheapest else { return };
        longer[length] += 1;
        excess -= share(length + 1);
    }
    while excess < 0 {
        // Shorten the heaviest codeword of some length: the one that gains most for the room it takes.
        let candidates = (2..=limit).filter(|&length| count(longer, length) > 0 && share(length) <= -excess);
        let gain = |&length: &usize| u64::from(weights[longer[length - 1] - 1]) << length;
        let Some(length) = candidates.max_by_key(gain) else { return };
        longer[length - 1] -= 1;
        excess += share(length);
    }
}

/// The canonical codewords for these lengths: shortest first, then by symbol. It is the tuned twin of
/// `PrefixCode::canonical`, by the method of RFC 1951, which needs no sorting.
#[inline]
pub fn canonical_words<const N: usize>(lengths: &[u8; N]) -> [u16; N] {
    let mut next = [0_u32; MAX_LENGTH + 2];
    for &length in lengths.iter().filter(|&&length| length > 0) {
        next[usize::from(length) + 1] += 1;
    }
    for length in 2..=MAX_LENGTH {
        next[length] = (next[length] + next[length - 1]) << 1;
    }
    lengths.map(|length| {
        if length == 0 {
            return 0;
        }
        next[usize::from(length)] += 1;
        (next[usize::from(length)] - 1) as u16
    })
}
