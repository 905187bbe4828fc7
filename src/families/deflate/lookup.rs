//! Finds the codeword that some bits start with: a short one in a table, a long one by counting.

use super::symbols::{
    BlockLengths, DISTANCES, END_OF_BLOCK, LITERAL_LENGTHS, ValueSpan, distance_span, length_span,
};
use crate::families::prefix::lengths::{MAX_LENGTH, MAX_SYMBOLS};

/// What a codeword stands for. Bits 0–7 hold its length with its extra bits, 8–11 its length alone,
/// 12–15 its kind, and 16–31 its value, or the first value of its span.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LookupEntry(u32);

const LITERAL: u32 = 1 << 12;
const SPAN: u32 = 1 << 13;
const END: u32 = 1 << 14;

impl LookupEntry {
    const NOTHING: Self = Self(0);

    pub fn literal(symbol: usize) -> Self {
        Self((symbol as u32) << 16 | LITERAL)
    }

    pub fn of_literal_length(symbol: usize) -> Self {
        match symbol {
            ..END_OF_BLOCK => Self::literal(symbol),
            END_OF_BLOCK => Self(END),
            LITERAL_LENGTHS.. => Self::NOTHING,
            _ => Self::of_span(length_span(symbol)),
        }
    }

    pub fn of_distance(symbol: usize) -> Self {
        if symbol < DISTANCES { Self::of_span(distance_span(symbol)) } else { Self::NOTHING }
    }

    fn of_span(span: ValueSpan) -> Self {
        Self((span.first as u32) << 16 | SPAN | span.extra_bits)
    }

    /// Adds the length of the codeword to both fields that count it.
    fn with_word(self, length: usize) -> Self {
        Self(self.0 + length as u32 * 0x101)
    }

    #[inline(always)]
    pub fn is_literal(self) -> bool {
        self.0 & LITERAL != 0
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
        // The shift uses only the low bits of the entry, which are `all_bits`.
        self.value() + ((bits & (1_u64.wrapping_shl(self.0) - 1)) >> self.word_bits()) as usize
    }
}

/// The two codes of a block.
pub struct BlockLookups {
    pub literal_lengths: CodewordLookup<2048>,
    pub distances: CodewordLookup<512>,
}

impl BlockLookups {
    pub fn new(lengths: &BlockLengths) -> Self {
        Self {
            literal_lengths: CodewordLookup::new(&lengths.literal_lengths, LookupEntry::of_literal_length),
            distances: CodewordLookup::new(&lengths.distances, LookupEntry::of_distance),
        }
    }
}

pub struct CodewordLookup<const SIZE: usize> {
    /// Indexed by the next bits. The start of a longer codeword gives [`LookupEntry::NOTHING`].
    table: [LookupEntry; SIZE],
    /// How many codewords there are of each length, and their entries in canonical order.
    counts: [u16; MAX_LENGTH + 1],
    ordered: [LookupEntry; MAX_SYMBOLS],
}

impl<const SIZE: usize> CodewordLookup<SIZE> {
    /// The lengths must not overfill their tree.
    pub fn new(lengths: &[u8], entry: fn(usize) -> LookupEntry) -> Self {
        let mut lookup =
            Self { table: [LookupEntry::NOTHING; _], counts: [0; _], ordered: [LookupEntry::NOTHING; _] };
        let used = || lengths.iter().map(|&length| usize::from(length)).enumerate().filter(|used| used.1 > 0);
        // A counting sort by length.
        for (_, length) in used() {
            lookup.counts[length] += 1;
        }
        let mut starts = [0; MAX_LENGTH + 1];
        for length in 1..MAX_LENGTH {
            starts[length + 1] = starts[length] + usize::from(lookup.counts[length]);
        }
        for (symbol, length) in used() {
            lookup.ordered[starts[length]] = entry(symbol).with_word(length);
            starts[length] += 1;
        }
        // A table for one more bit is two copies of the last, with the words of the new length added.
        let mut word = 0_u16;
        let mut ordered = lookup.ordered.iter();
        for length in 1..=SIZE.ilog2() as usize {
            lookup.table.copy_within(..1 << (length - 1), 1 << (length - 1));
            word <<= 1;
            for &entry in ordered.by_ref().take(lookup.counts[length].into()) {
                lookup.table[usize::from(word.reverse_bits() >> (16 - length))] = entry;
                word += 1;
            }
        }
        lookup
    }

    /// [`LookupEntry::NOTHING`] if the bits start no valid codeword.
    #[inline(always)]
    pub fn find(&self, bits: u64) -> LookupEntry {
        match self.find_short(bits) {
            LookupEntry::NOTHING => self.find_by_counting(bits),
            entry => entry,
        }
    }

    #[inline(always)]
    pub fn find_short(&self, bits: u64) -> LookupEntry {
        self.table[bits as usize % SIZE]
    }

    /// Canonical codewords of one length are consecutive numbers. `rank` is the bits read so far, less the
    /// first codeword of that length, and `shorter` counts the shorter codewords.
    #[inline(never)]
    fn find_by_counting(&self, bits: u64) -> LookupEntry {
        let mut rank = 0;
        let mut shorter = 0;
        for length in 1..=MAX_LENGTH {
            let count = usize::from(self.counts[length]);
            rank = rank << 1 | (bits >> (length - 1) & 1) as usize;
            if rank < count {
                return self.ordered[shorter + rank];
            }
            rank -= count;
            shorter += count;
        }
        LookupEntry::NOTHING
    }
}
