//! Codeword lengths for a small alphabet, under a limit, without allocating.
//!
//! They are Huffman's where those keep to the limit. Otherwise they are mended greedily, which costs a
//! few bits in a thousand against package-merge and takes a fraction of its time.

pub const MAX_SYMBOLS: usize = 288;
pub const LONGEST: usize = 15;
const SYMBOL_BITS: u32 = 9;

/// For each length, how many symbols have a longer codeword. Symbols are numbered lightest first.
type Longer = [usize; LONGEST + 1];

/// Fills in a complete code. At least two counts must be above zero, and each below 2^23.
#[inline]
pub fn limited_lengths(counts: &[u32], limit: usize, lengths: &mut [u8]) {
    let (mut keys, mut used) = ([0; MAX_SYMBOLS + 1], 0);
    for (symbol, &count) in (0..).zip(counts) {
        keys[used] = count << SYMBOL_BITS | symbol;
        used += usize::from(count > 0);
    }
    keys[..used].sort_unstable();
    let mut weights = keys.map(|key| key >> SYMBOL_BITS);
    weights[used] = u32::MAX;
    let mut longer = clamped_huffman(&weights, used, limit);
    mend(&mut longer, &weights, limit);
    lengths.fill(0);
    for length in 1..=limit {
        for key in &keys[longer[length]..longer[length - 1]] {
            lengths[(key & ((1 << SYMBOL_BITS) - 1)) as usize] = length as u8;
        }
    }
}

/// Merges from two queues, leaves and forks. Depths past the limit count as the limit.
fn clamped_huffman(weights: &[u32], used: usize, limit: usize) -> Longer {
    let (mut forks, mut parents) = ([u32::MAX; MAX_SYMBOLS], [0_u16; MAX_SYMBOLS]);
    let (mut leaf, mut fork) = (0, 0);
    for made in 0..used - 1 {
        let mut take = || {
            let (takes_leaf, weight) = (weights[leaf] <= forks[fork], weights[leaf].min(forks[fork]));
            // Written whether or not the fork is taken, which spares a branch; the last write holds.
            parents[fork] = made as u16;
            (leaf, fork) = (leaf + usize::from(takes_leaf), fork + usize::from(!takes_leaf));
            weight
        };
        let sum = take() + take();
        forks[made] = sum;
    }
    let (mut depths, mut forks_at) = ([0_u8; MAX_SYMBOLS], [0; LONGEST + 1]);
    forks_at[0] = 1;
    for fork in (0..used - 2).rev() {
        depths[fork] = (depths[usize::from(parents[fork])] + 1).min(limit as u8);
        forks_at[usize::from(depths[fork])] += 1;
    }
    let mut longer = [0; LONGEST + 1];
    longer[0] = used;
    for length in 1..limit {
        longer[length] = longer[length - 1] - (2 * forks_at[length - 1] - forks_at[length]);
    }
    longer
}

/// Brings the Kraft sum to exactly 1, in units of 2^−limit.
fn mend(longer: &mut Longer, weights: &[u32], limit: usize) {
    let share = |length: usize| 1_i64 << (limit - length);
    let held = |longer: &Longer, length: usize| (longer[length - 1] - longer[length]) as i64;
    let mut excess = (1..=limit).map(|length| held(longer, length) * share(length)).sum::<i64>() - share(0);
    while excess > 0 {
        // The lightest symbol of some length grows by a bit: the one that frees room most cheaply.
        let offers = (1..limit).filter(|&length| held(longer, length) > 0);
        let offers =
            offers.map(|length| (length, i64::from(weights[longer[length]]), share(length + 1).min(excess)));
        let Some((length, ..)) = offers.min_by(|a, b| (a.1 * b.2).cmp(&(b.1 * a.2))) else { return };
        longer[length] += 1;
        excess -= share(length + 1);
    }
    while excess < 0 {
        let offers = (2..=limit).filter(|&length| held(longer, length) > 0 && share(length) <= -excess);
        let gain = |&length: &usize| u64::from(weights[longer[length - 1] - 1]) << length;
        let Some(length) = offers.max_by_key(gain) else { return };
        longer[length - 1] -= 1;
        excess += share(length);
    }
}

/// The canonical codewords for these lengths: shortest first, then by symbol.
#[inline]
pub fn canonical_words<const N: usize>(lengths: &[u8; N]) -> [u16; N] {
    let mut next = [0_u32; LONGEST + 2];
    lengths.iter().filter(|&&length| length > 0).for_each(|&length| next[usize::from(length) + 1] += 1);
    for length in 2..=LONGEST {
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
