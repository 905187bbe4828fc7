//! The start of a block. A dynamic one gives its codes as lengths, under a Huffman code of their own.

use super::lookup::{CodewordLookup, LookupEntry};
use super::symbols::{
    BlockCounts, BlockKind, BlockLengths, CODE_LENGTH_ORDER, DISTANCES, END_OF_BLOCK, FIRST_LENGTH,
    LITERAL_LENGTHS, REPEAT_LAST, repeat_span, reversed_words,
};
use crate::base::bits::low_first::{LowFirstReader, LowFirstWriter};
use crate::base::{Error, Result};
use crate::families::prefix::lengths::{MAX_LENGTH, MAX_SYMBOLS, limited_lengths};

const CODE_LENGTHS: usize = CODE_LENGTH_ORDER.len();
/// The longest codeword of the code-length code.
const MAX_CODE_LENGTH_BITS: usize = 7;

#[derive(Debug, Clone)]
pub struct BlockHeader {
    pub is_last: bool,
    pub body: BlockBody,
}

#[derive(Debug, Clone)]
pub enum BlockBody {
    Stored { length: usize },
    Fixed,
    Dynamic(Box<DynamicHeader>),
}

#[derive(Debug, Clone)]
pub struct DynamicHeader {
    pub lengths: BlockLengths,
    /// How many lengths are given for the literal/length, the distance and the code-length code.
    pub given: [usize; 3],
    pub length_code: [u8; CODE_LENGTHS],
    /// The lengths as they are sent: a symbol of the code-length code, and how many it stands for.
    pub runs: Vec<(u8, u8)>,
}

impl BlockHeader {
    pub fn read(input: &mut LowFirstReader) -> Result<Self> {
        // The type is checked before it is taken, so that the error names the start of the block.
        if input.has(3)? && (input.peek()? >> 1) & 3 == 3 {
            return Err(Error::data("there is no block of type 3"));
        }
        let start = input.take(3)?;
        let body = match BlockKind::ALL[start as usize >> 1] {
            BlockKind::Stored => {
                input.skip_to_byte();
                let length = input.take(16)?;
                if input.take(16)? != length ^ 0xFFFF {
                    return Err(Error::data("a stored block's length does not match its complement"));
                }
                BlockBody::Stored { length: length as usize }
            }
            BlockKind::Fixed => BlockBody::Fixed,
            BlockKind::Dynamic => BlockBody::Dynamic(Box::new(DynamicHeader::read(input)?)),
        };
        Ok(Self { is_last: start & 1 == 1, body })
    }

    pub fn kind(&self) -> BlockKind {
        match self.body {
            BlockBody::Stored { .. } => BlockKind::Stored,
            BlockBody::Fixed => BlockKind::Fixed,
            BlockBody::Dynamic(_) => BlockKind::Dynamic,
        }
    }
}

impl DynamicHeader {
    pub fn new(counts: &BlockCounts) -> Self {
        let lengths = BlockLengths {
            literal_lengths: complete_code(&counts.literal_lengths, MAX_LENGTH),
            distances: complete_code(&counts.distances, MAX_LENGTH),
        };
        let used = |lengths: &[u8]| lengths.iter().rposition(|&length| length > 0).map_or(0, |last| last + 1);
        let literals = used(&lengths.literal_lengths);
        let distances = used(&lengths.distances);
        let runs = runs_of(&[&lengths.literal_lengths[..literals], &lengths.distances[..distances]].concat());
        let mut header = Self { lengths, given: [literals, distances, 0], length_code: [0; _], runs };
        header.length_code = complete_code(&header.run_counts(), MAX_CODE_LENGTH_BITS);
        header.given[2] = used(&CODE_LENGTH_ORDER.map(|symbol| header.length_code[symbol])).max(4);
        header
    }

    /// How often each symbol of the code-length code is sent.
    pub fn run_counts(&self) -> [u32; CODE_LENGTHS] {
        let mut counts = [0; CODE_LENGTHS];
        for &(symbol, _) in &self.runs {
            counts[usize::from(symbol)] += 1;
        }
        counts
    }

    pub fn bits(&self) -> u64 {
        let cost =
            |symbol: usize| u64::from(self.length_code[symbol]) + u64::from(repeat_span(symbol).extra_bits);
        14 + 3 * self.given[2] as u64 + self.runs.iter().map(|&(symbol, _)| cost(symbol.into())).sum::<u64>()
    }

    pub fn write(&self, out: &mut LowFirstWriter) {
        let [literals, distances, code_lengths] = self.given;
        out.put((literals - FIRST_LENGTH) as u64, 5);
        out.put(distances as u64 - 1, 5);
        out.put(code_lengths as u64 - 4, 4);
        for &symbol in &CODE_LENGTH_ORDER[..code_lengths] {
            out.put(self.length_code[symbol].into(), 3);
        }
        let words = reversed_words(&self.length_code);
        for &(symbol, count) in &self.runs {
            words[usize::from(symbol)].then(repeat_span(symbol.into()).extra(count.into())).write(out);
        }
    }

    fn read(input: &mut LowFirstReader) -> Result<Self> {
        let literals = FIRST_LENGTH + input.take(5)? as usize;
        let distances = 1 + input.take(5)? as usize;
        let code_lengths = 4 + input.take(4)? as usize;
        if literals > LITERAL_LENGTHS || distances > DISTANCES {
            return Err(Error::data(format!(
                "the header gives {literals} literal/length and {distances} distance symbols, but the limits are 286 and 30"
            )));
        }
        let mut length_code = [0; CODE_LENGTHS];
        for &symbol in &CODE_LENGTH_ORDER[..code_lengths] {
            length_code[symbol] = input.take(3)? as u8;
        }
        check_code("code-length", &length_code, false)?;
        let lookup = CodewordLookup::<{ 1 << MAX_CODE_LENGTH_BITS }>::new(&length_code, LookupEntry::literal);
        let mut all = Vec::with_capacity(literals + distances);
        let mut runs = Vec::with_capacity(128);
        while all.len() < literals + distances {
            let entry = lookup.find(input.peek()?);
            input.take(entry.word_bits())?;
            let symbol = entry.value();
            let span = repeat_span(symbol);
            let count = span.first + input.take(span.extra_bits)? as usize;
            let length = match (symbol, all.last()) {
                (..REPEAT_LAST, _) => symbol as u8,
                (REPEAT_LAST, Some(&last)) => last,
                (REPEAT_LAST, None) => {
                    return Err(Error::data("the header repeats a length before any is given"));
                }
                _ => 0,
            };
            all.resize(all.len() + count, length);
            runs.push((symbol as u8, count as u8));
        }
        if all.len() > literals + distances {
            return Err(Error::data("the header gives more lengths than it has symbols"));
        }
        let mut lengths = BlockLengths::default();
        lengths.literal_lengths[..literals].copy_from_slice(&all[..literals]);
        lengths.distances[..distances].copy_from_slice(&all[literals..]);
        if lengths.literal_lengths[END_OF_BLOCK] == 0 {
            return Err(Error::data("the end of the block has no codeword"));
        }
        check_code("literal/length", &lengths.literal_lengths, true)?;
        check_code("distance", &lengths.distances, true)?;
        Ok(Self { lengths, given: [literals, distances, code_lengths], length_code, runs })
    }
}

/// The Kraft sum must be 1. As in zlib, a code for data may instead have no codeword, or one of one bit.
fn check_code(name: &str, lengths: &[u8], is_for_data: bool) -> Result<()> {
    let used = lengths.iter().filter(|&&length| length > 0);
    let kraft_sum: u32 = used.map(|&length| 1 << (MAX_LENGTH - usize::from(length))).sum();
    if kraft_sum > 1 << MAX_LENGTH {
        return Err(Error::data(format!("the {name} code has more codewords than its tree can hold")));
    }
    if kraft_sum < 1 << MAX_LENGTH && !(is_for_data && lengths.iter().all(|&length| length <= 1)) {
        return Err(Error::data(format!("the {name} code has unused branches")));
    }
    Ok(())
}

/// Some decoders refuse a code of fewer than two codewords, so unused symbols are added up to two.
fn complete_code<const N: usize>(counts: &[u32; N], limit: usize) -> [u8; N] {
    const { assert!(N <= MAX_SYMBOLS) };
    let mut counts = *counts;
    let missing = 2_usize.saturating_sub(counts.iter().filter(|&&count| count > 0).count());
    for count in counts.iter_mut().filter(|count| **count == 0).take(missing) {
        *count = 1;
    }
    let mut lengths = [0; N];
    limited_lengths(&counts, limit, &mut lengths);
    lengths
}

fn runs_of(lengths: &[u8]) -> Vec<(u8, u8)> {
    let mut runs = Vec::new();
    for run in lengths.chunk_by(|a, b| a == b) {
        let mut left = run.len();
        while left > 0 {
            let symbol = match (run[0], left) {
                (0, 11..) => 18,
                (0, 3..) => 17,
                (_, 3..) if left < run.len() => REPEAT_LAST,
                (length, _) => length.into(),
            };
            let count = left.min(repeat_span(symbol).last());
            runs.push((symbol as u8, count as u8));
            left -= count;
        }
    }
    runs
}
