//! Finds the codeword that some bits start with: a short one in a table, a long one by counting.

use super::symbols::{DISTANCES, END_OF_BLOCK, LITERAL_LENGTHS, Span, distance_span, length_span};
use crate::families::prefix::lengths::{LONGEST, MAX_SYMBOLS};

/// What a codeword says, packed into a word. From the lowest bit up: the bits that it takes with its
/// extra bits (8), its own length (4), its kind (4), and its value or the first of its span (16).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Meaning(u32);

const PLAIN: u32 = 1 << 12;
const SPAN: u32 = 1 << 13;
const END: u32 = 1 << 14;

impl Meaning {
    const NOTHING: Self = Self(0);

    pub fn plain(symbol: usize) -> Self {
        Self((symbol as u32) << 16 | PLAIN)
    }

    pub fn of_literal_length(symbol: usize) -> Self {
        match symbol {
            ..END_OF_BLOCK => Self::plain(symbol),
            END_OF_BLOCK => Self(END),
            LITERAL_LENGTHS.. => Self::NOTHING,
            _ => Self::of_span(length_span(symbol)),
        }
    }

    pub fn of_distance(symbol: usize) -> Self {
        if symbol < DISTANCES { Self::of_span(distance_span(symbol)) } else { Self::NOTHING }
    }

    fn of_span(span: Span) -> Self {
        Self((span.first as u32) << 16 | SPAN | span.extra_bits)
    }

    fn with_word(self, length: usize) -> Self {
        Self(self.0 + length as u32 * 0x101)
    }

    #[inline(always)]
    pub fn is_plain(self) -> bool {
        self.0 & PLAIN != 0
    }

    #[inline(always)]
    pub fn is_span(self) -> bool {
        self.0 & SPAN != 0
    }

    pub fn is_end(self) -> bool {
        self.0 & END != 0
    }

    #[inline(always)]
    pub fn value(self) -> usize {
        (self.0 >> 16) as usize
    }

    #[inline(always)]
    pub fn word_bits(self) -> u32 {
        self.0 >> 8 & 0xF
    }

    #[inline(always)]
    pub fn all_bits(self) -> u32 {
        self.0 & 0xFF
    }

    /// The value within the span, given the bits from the codeword on.
    #[inline(always)]
    pub fn value_in(self, bits: u64) -> usize {
        self.value() + ((bits & (1_u64.wrapping_shl(self.0) - 1)) >> self.word_bits()) as usize
    }
}

pub struct Lookup<const SIZE: usize> {
    /// By the next bits. A longer codeword's start has no meaning here.
    table: [Meaning; SIZE],
    /// How many codewords there are of each length, and their meanings in canonical order.
    counts: [u16; LONGEST + 1],
    ordered: [Meaning; MAX_SYMBOLS],
}

impl<const SIZE: usize> Lookup<SIZE> {
    /// The lengths must not overfill their tree.
    pub fn new(lengths: &[u8], meaning: fn(usize) -> Meaning) -> Self {
        let mut lookup =
            Self { table: [Meaning::NOTHING; _], counts: [0; _], ordered: [Meaning::NOTHING; _] };
        let used = || lengths.iter().map(|&length| usize::from(length)).enumerate().filter(|used| used.1 > 0);
        used().for_each(|(_, length)| lookup.counts[length] += 1);
        let mut places = [0; LONGEST + 1];
        (1..LONGEST)
            .for_each(|length| places[length + 1] = places[length] + usize::from(lookup.counts[length]));
        for (symbol, length) in used() {
            lookup.ordered[places[length]] = meaning(symbol).with_word(length);
            places[length] += 1;
        }
        // A table for one more bit is two copies of the last, with the words of the new length added.
        let (mut word, mut ordered) = (0_u16, lookup.ordered.iter());
        for length in 1..=SIZE.ilog2() as usize {
            lookup.table.copy_within(..1 << (length - 1), 1 << (length - 1));
            word <<= 1;
            for &meaning in ordered.by_ref().take(lookup.counts[length].into()) {
                lookup.table[usize::from(word.reverse_bits() >> (16 - length))] = meaning;
                word += 1;
            }
        }
        lookup
    }

    /// A meaning of no kind if the bits start no valid codeword.
    #[inline(always)]
    pub fn find(&self, bits: u64) -> Meaning {
        match self.find_short(bits) {
            Meaning::NOTHING => self.find_by_counting(bits),
            meaning => meaning,
        }
    }

    #[inline(always)]
    pub fn find_short(&self, bits: u64) -> Meaning {
        self.table[bits as usize % SIZE]
    }

    /// Canonical words of one length are consecutive numbers, so a word's rank is a subtraction.
    #[inline(never)]
    fn find_by_counting(&self, bits: u64) -> Meaning {
        let (mut rank, mut shorter) = (0, 0);
        for length in 1..=LONGEST {
            let count = usize::from(self.counts[length]);
            rank = rank << 1 | (bits >> (length - 1) & 1) as usize;
            if rank < count {
                return self.ordered[shorter + rank];
            }
            (rank, shorter) = (rank - count, shorter + count);
        }
        Meaning::NOTHING
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_agrees_with_counting() {
        let skewed: Vec<u8> = (1..=15).chain([0, 15]).collect();
        for lengths in [&skewed[..], &[0, 1], &[], &super::super::symbols::Lengths::fixed().literal_lengths] {
            let lookup = Lookup::<512>::new(lengths, Meaning::of_literal_length);
            assert!((0..1 << LONGEST).all(|bits| lookup.find(bits) == lookup.find_by_counting(bits)));
        }
    }
}
