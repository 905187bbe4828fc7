//! DEFLATE's three alphabets, as in sections 3.2.5 to 3.2.7 of RFC 1951.

use crate::base::bits::low_first::BitField;
use crate::families::prefix::lengths::canonical_words;

pub const WINDOW: usize = 32 << 10;
pub const MIN_MATCH: usize = 3;
pub const MAX_MATCH: usize = 258;

pub const END_OF_BLOCK: usize = 256;
pub const FIRST_LENGTH: usize = 257;
/// The sizes of the alphabets. The fixed code has two more codewords for each, which must not occur.
pub const LITERAL_LENGTHS: usize = 286;
pub const DISTANCES: usize = 30;

/// The order in which a dynamic block gives the lengths of its code-length code.
pub const CODE_LENGTH_ORDER: [usize; 19] = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
pub const REPEAT_LAST: usize = 16;
/// The fewest lengths that it gives for the literal/length, the distance and the code-length code.
pub const LEAST_GIVEN: [u16; 3] = [257, 1, 4];

pub const FIXED_DISTANCE_BITS: u8 = 5;

/// The values that one symbol stands for: the first, plus a number in so many extra bits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ValueSpan {
    pub first: usize,
    pub extra_bits: u32,
}

impl ValueSpan {
    pub fn last(self) -> usize {
        self.first + (1 << self.extra_bits) - 1
    }

    /// The extra bits that pick `value` from this span.
    #[inline(always)]
    pub fn extra(self, value: usize) -> BitField {
        BitField { value: (value - self.first) as u64, width: self.extra_bits }
    }
}

/// After the first eight symbols, each four have one more extra bit.
pub const fn length_span(symbol: usize) -> ValueSpan {
    match symbol - FIRST_LENGTH {
        index @ ..8 => ValueSpan { first: MIN_MATCH + index, extra_bits: 0 },
        28.. => ValueSpan { first: MAX_MATCH, extra_bits: 0 },
        index => ValueSpan {
            first: MIN_MATCH + ((4 + index % 4) << (index / 4 - 1)),
            extra_bits: index as u32 / 4 - 1,
        },
    }
}

/// After the first four symbols, each two have one more extra bit.
pub const fn distance_span(symbol: usize) -> ValueSpan {
    match symbol {
        ..4 => ValueSpan { first: 1 + symbol, extra_bits: 0 },
        _ => {
            ValueSpan { first: 1 + ((2 + symbol % 2) << (symbol / 2 - 1)), extra_bits: symbol as u32 / 2 - 1 }
        }
    }
}

/// How often a symbol of the code-length code repeats the last length (16) or a zero (17 and 18).
pub const fn repeat_span(symbol: usize) -> ValueSpan {
    match symbol {
        ..REPEAT_LAST => ValueSpan { first: 1, extra_bits: 0 },
        REPEAT_LAST => ValueSpan { first: 3, extra_bits: 2 },
        17 => ValueSpan { first: 3, extra_bits: 3 },
        _ => ValueSpan { first: 11, extra_bits: 7 },
    }
}

#[inline(always)]
pub fn length_symbol(length: usize) -> usize {
    let above = length - MIN_MATCH;
    let extra_bits = (above | 4).ilog2() as usize - 2;
    FIRST_LENGTH + 4 * extra_bits + (above >> extra_bits) + usize::from(length == MAX_MATCH)
}

#[inline(always)]
pub fn distance_symbol(distance: usize) -> usize {
    let extra_bits = ((distance - 1) | 2).ilog2() as usize - 1;
    2 * extra_bits + ((distance - 1) >> extra_bits)
}

/// The canonical codewords. A codeword's first bit is sent first, so it goes in the lowest place.
pub fn reversed_words<const N: usize>(lengths: &[u8; N]) -> [BitField; N] {
    let words = canonical_words(lengths);
    std::array::from_fn(|symbol| {
        let width = u32::from(lengths[symbol]);
        BitField { value: u64::from(words[symbol].reverse_bits()) >> (16 - width), width }
    })
}

/// A value for each symbol of the two alphabets that data is written in.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PerSymbol<T> {
    pub literal_lengths: [T; LITERAL_LENGTHS + 2],
    pub distances: [T; DISTANCES + 2],
}

impl<T: Copy + Default> Default for PerSymbol<T> {
    fn default() -> Self {
        Self { literal_lengths: [T::default(); _], distances: [T::default(); _] }
    }
}

pub type BlockLengths = PerSymbol<u8>;
pub type BlockCounts = PerSymbol<u32>;

impl BlockLengths {
    pub fn fixed() -> Self {
        let literal_lengths = std::array::from_fn(|symbol| match symbol {
            144..256 => 9,
            256..280 => 7,
            _ => 8,
        });
        Self { literal_lengths, distances: [FIXED_DISTANCE_BITS; _] }
    }
}

impl BlockCounts {
    /// The bits of the codewords alone.
    pub fn codeword_bits(&self, lengths: &BlockLengths) -> u64 {
        weighted(&self.literal_lengths, &lengths.literal_lengths)
            + weighted(&self.distances, &lengths.distances)
    }

    pub fn extra_bits(&self) -> u64 {
        let lengths =
            (FIRST_LENGTH..LITERAL_LENGTHS).map(|symbol| (self.literal_lengths[symbol], length_span(symbol)));
        let distances = (0..DISTANCES).map(|symbol| (self.distances[symbol], distance_span(symbol)));
        lengths.chain(distances).map(|(count, span)| u64::from(count) * u64::from(span.extra_bits)).sum()
    }
}

pub fn weighted(counts: &[u32], lengths: &[u8]) -> u64 {
    counts.iter().zip(lengths).map(|(&count, &length)| u64::from(count) * u64::from(length)).sum()
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BlockKind {
    Stored,
    Fixed,
    Dynamic,
}

impl BlockKind {
    /// In the order of the numbers that a block's header gives them.
    pub const ALL: [Self; 3] = [Self::Stored, Self::Fixed, Self::Dynamic];

    pub fn name(self) -> &'static str {
        ["stored", "fixed", "dynamic"][self as usize]
    }
}
