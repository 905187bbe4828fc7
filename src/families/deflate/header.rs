//! The start of a block. A dynamic one gives its codes as lengths, under a Huffman code of their own.

use super::compress::sendable_words;
use super::lookup::{Lookup, Meaning};
use super::symbols::{
    BlockKind, CODE_LENGTH_ORDER, Counts, DISTANCES, END_OF_BLOCK, FIRST_LENGTH, LITERAL_LENGTHS, Lengths,
    REPEAT_LAST, repeat_span,
};
use crate::base::bits::low_first::{LowFirstReader, LowFirstWriter};
use crate::base::error::{Error, Result};
use crate::families::prefix::lengths::{LONGEST, MAX_SYMBOLS, limited_lengths};

const CODE_LENGTHS: usize = CODE_LENGTH_ORDER.len();
const LONGEST_LENGTH_WORD: usize = 7;

#[derive(Debug, Clone)]
pub struct Header {
    pub is_last: bool,
    pub body: Body,
}

#[derive(Debug, Clone)]
pub enum Body {
    Stored { length: usize },
    Fixed,
    Dynamic(Box<DynamicHeader>),
}

#[derive(Debug, Clone)]
pub struct DynamicHeader {
    pub lengths: Lengths,
    /// How many lengths are given for the literal/length, the distance and the code-length code.
    pub given: [usize; 3],
    pub length_code: [u8; CODE_LENGTHS],
    /// The lengths as they are sent: a symbol of the code-length code, and how many it stands for.
    pub runs: Vec<(u8, u8)>,
}

impl Header {
    pub fn read(input: &mut LowFirstReader) -> Result<Self> {
        if input.has(3)? && input.peek()? >> 1 & 3 == 3 {
            return Err(Error::data("there is no block of type 3"));
        }
        let start = input.take(3)?;
        let body = match BlockKind::ALL[start as usize >> 1] {
            BlockKind::Stored => {
                input.skip_to_byte();
                let (length, check) = (input.take(16)?, input.take(16)?);
                if length ^ check != 0xFFFF {
                    return Err(Error::data("a stored block's length does not match its complement"));
                }
                Body::Stored { length: length as usize }
            }
            BlockKind::Fixed => Body::Fixed,
            BlockKind::Dynamic => Body::Dynamic(Box::new(DynamicHeader::read(input)?)),
        };
        Ok(Self { is_last: start & 1 == 1, body })
    }

    pub fn kind(&self) -> BlockKind {
        match self.body {
            Body::Stored { .. } => BlockKind::Stored,
            Body::Fixed => BlockKind::Fixed,
            Body::Dynamic(_) => BlockKind::Dynamic,
        }
    }
}

impl DynamicHeader {
    pub fn new(counts: &Counts) -> Self {
        let lengths = Lengths {
            literal_lengths: complete_code(&counts.literal_lengths, LONGEST),
            distances: complete_code(&counts.distances, LONGEST),
        };
        let used = |lengths: &[u8]| lengths.iter().rposition(|&length| length > 0).map_or(0, |last| last + 1);
        let (literals, distances) = (used(&lengths.literal_lengths), used(&lengths.distances));
        let runs = runs_of(&[&lengths.literal_lengths[..literals], &lengths.distances[..distances]].concat());
        let mut header = Self { lengths, given: [literals, distances, 0], length_code: [0; _], runs };
        header.length_code = complete_code(&header.run_counts(), LONGEST_LENGTH_WORD);
        header.given[2] = used(&CODE_LENGTH_ORDER.map(|symbol| header.length_code[symbol])).max(4);
        header
    }

    /// How often each symbol of the code-length code is sent.
    pub fn run_counts(&self) -> [u32; CODE_LENGTHS] {
        let mut counts = [0; CODE_LENGTHS];
        self.runs.iter().for_each(|&(symbol, _)| counts[usize::from(symbol)] += 1);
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
        CODE_LENGTH_ORDER[..code_lengths]
            .iter()
            .for_each(|&symbol| out.put(self.length_code[symbol].into(), 3));
        let words = sendable_words(&self.length_code);
        for &(symbol, count) in &self.runs {
            let ((word, width), span) = (words[usize::from(symbol)], repeat_span(symbol.into()));
            out.put(word, width);
            out.put(u64::from(count) - span.first as u64, span.extra_bits);
        }
    }

    fn read(input: &mut LowFirstReader) -> Result<Self> {
        let mut count = |width: u32, least: usize| input.take(width).map(|above| least + above as usize);
        let given @ [literals, distances, code_lengths] =
            [count(5, FIRST_LENGTH)?, count(5, 1)?, count(4, 4)?];
        if literals > LITERAL_LENGTHS || distances > DISTANCES {
            return Err(Error::data(format!(
                "the header gives {literals} literal/length and {distances} distance symbols, of at most 286 and 30"
            )));
        }
        let mut length_code = [0; CODE_LENGTHS];
        for &symbol in &CODE_LENGTH_ORDER[..code_lengths] {
            length_code[symbol] = input.take(3)? as u8;
        }
        check_code("code-length", &length_code, false)?;
        let lookup = Lookup::<{ 1 << LONGEST_LENGTH_WORD }>::new(&length_code, Meaning::plain);
        let (mut all, mut runs) = (Vec::with_capacity(literals + distances), Vec::with_capacity(128));
        while all.len() < literals + distances {
            let meaning = lookup.find(input.peek()?);
            input.take(meaning.word_bits())?;
            let (symbol, span) = (meaning.value(), repeat_span(meaning.value()));
            let count = span.first + input.take(span.extra_bits)? as usize;
            let length = match symbol {
                ..REPEAT_LAST => symbol as u8,
                REPEAT_LAST => *all
                    .last()
                    .ok_or_else(|| Error::data("the header repeats a length before any is given"))?,
                _ => 0,
            };
            all.resize(all.len() + count, length);
            runs.push((symbol as u8, count as u8));
        }
        if all.len() > literals + distances {
            return Err(Error::data("the header gives more lengths than it has symbols"));
        }
        let mut lengths = Lengths::default();
        lengths.literal_lengths[..literals].copy_from_slice(&all[..literals]);
        lengths.distances[..distances].copy_from_slice(&all[literals..]);
        if lengths.literal_lengths[END_OF_BLOCK] == 0 {
            return Err(Error::data("the end of the block has no codeword"));
        }
        check_code("literal/length", &lengths.literal_lengths, true)?;
        check_code("distance", &lengths.distances, true)?;
        Ok(Self { lengths, given, length_code, runs })
    }
}

/// A code must fill its tree. Like zlib, a data code may instead have no word, or one of one bit.
fn check_code(name: &str, lengths: &[u8], may_be_bare: bool) -> Result<()> {
    let used = || lengths.iter().filter(|&&length| length > 0);
    let fault = match used()
        .map(|&length| 1_u32 << (LONGEST - usize::from(length)))
        .sum::<u32>()
        .cmp(&(1 << LONGEST))
    {
        std::cmp::Ordering::Greater => "more codewords than its tree can hold",
        std::cmp::Ordering::Less if !(may_be_bare && used().all(|&length| length == 1)) => "unused branches",
        _ => return Ok(()),
    };
    Err(Error::data(format!("the {name} code has {fault}")))
}

/// Some decoders insist on two codewords, so unused symbols make up the number.
fn complete_code<const N: usize>(counts: &[u32; N], limit: usize) -> [u8; N] {
    const { assert!(N <= MAX_SYMBOLS) };
    let (mut counts, mut lengths) = (*counts, [0; N]);
    let missing = 2_usize.saturating_sub(counts.iter().filter(|&&count| count > 0).count());
    counts.iter_mut().filter(|count| **count == 0).take(missing).for_each(|count| *count = 1);
    limited_lengths(&counts, limit, &mut lengths);
    lengths
}

fn runs_of(lengths: &[u8]) -> Vec<(u8, u8)> {
    let mut runs = Vec::new();
    for run in lengths.chunk_by(|a, b| a == b) {
        let (length, mut left) = (run[0], run.len());
        while left > 0 {
            let symbol = match (length, left) {
                (0, 11..) => 18,
                (0, 3..) => 17,
                (_, 3..) if left < run.len() => REPEAT_LAST,
                _ => length.into(),
            };
            let count = left.min(repeat_span(symbol).last());
            runs.push((symbol as u8, count as u8));
            left -= count;
        }
    }
    runs
}
