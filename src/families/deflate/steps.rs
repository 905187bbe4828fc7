//! The inflater's steps. They account for every bit of a stream, headers and padding included.

use std::ops::Range;

use super::census::{BlockCensus, Census};
use super::header::{BlockBody, BlockHeader};
use super::inflate::{InflateObserver, Inflater, ReadMatch};
use super::symbols::{BlockKind, repeat_span};
use crate::base::bits::low_first::LowFirstReader;
use crate::base::{Result, SymbolId};
use crate::codec::{BackReference, TokenKind};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DeflateStep {
    BlockStart {
        kind: BlockKind,
        is_last: bool,
    },
    /// With the padding before it and its complement after it.
    StoredLength(u16),
    /// How many lengths are given for each of the three codes.
    CodeSizes([u16; 3]),
    /// The lengths of the code-length code.
    LengthCode,
    /// One symbol of that code. It gives `count` lengths, from symbol `first` of the two data codes together.
    Lengths {
        first: u16,
        count: u8,
        length: u8,
    },
    Literal(u8),
    Match {
        length: u16,
        distance: u16,
    },
    EndOfBlock,
    Padding,
    /// Bits of a file that do not decode.
    Fault,
}

impl DeflateStep {
    pub fn byte_count(self) -> usize {
        match self {
            Self::Literal(_) => 1,
            Self::Match { length, .. } => length.into(),
            _ => 0,
        }
    }

    /// `id_of` gives a literal's id in the message's alphabet.
    pub fn token_kind(self, id_of: impl FnOnce(u8) -> Result<SymbolId>) -> Result<TokenKind> {
        Ok(match self {
            Self::Literal(byte) => TokenKind::Literal(id_of(byte)?),
            Self::Match { length, distance } => {
                TokenKind::Match(BackReference { offset: distance.into(), length: length.into(), next: None })
            }
            Self::Fault => TokenKind::Fault,
            _ => TokenKind::Overhead,
        })
    }
}

/// Reads one block. `report` gets each step with the bit at which it ends, and `sink` the decoded bytes.
///
/// Returns the block as far as it could be read, and whether it is the last.
pub fn read_block(
    inflater: &mut Inflater,
    input: &mut LowFirstReader,
    report: impl FnMut(DeflateStep, u64) -> Result<()>,
    sink: impl FnMut(&[u8]) -> Result<()>,
) -> (Option<BlockCensus>, Result<bool>) {
    let mut reporter = StepReporter { report, outcome: Ok(()), census: Census::new(sink) };
    let is_last = inflater.read_block(input, &mut reporter);
    (reporter.census.take_block(), reporter.outcome.and(is_last))
}

struct StepReporter<R, S> {
    report: R,
    /// An error is kept until the inflater next puts out its bytes.
    outcome: Result<()>,
    census: Census<S>,
}

impl<R: FnMut(DeflateStep, u64) -> Result<()>, S> StepReporter<R, S> {
    #[inline]
    fn send(&mut self, step: DeflateStep, end: u64) {
        if self.outcome.is_ok() {
            self.outcome = (self.report)(step, end);
        }
    }
}

impl<R: FnMut(DeflateStep, u64) -> Result<()>, S: FnMut(&[u8]) -> Result<()>> InflateObserver
    for StepReporter<R, S>
{
    fn output(&mut self, bytes: &[u8]) -> Result<()> {
        self.outcome.clone()?;
        self.census.output(bytes)
    }

    fn header(&mut self, header: &BlockHeader, bits: Range<u64>) -> Result<()> {
        let mut end = bits.start;
        let mut send = |step: DeflateStep, width: u64| {
            end += width;
            self.send(step, end);
        };
        send(DeflateStep::BlockStart { kind: header.kind(), is_last: header.is_last }, 3);
        match &header.body {
            &BlockBody::Stored { length } => {
                send(DeflateStep::StoredLength(length as u16), bits.end - bits.start - 3)
            }
            BlockBody::Fixed => {}
            BlockBody::Dynamic(dynamic) => {
                send(DeflateStep::CodeSizes(dynamic.given.map(|count| count as u16)), 14);
                send(DeflateStep::LengthCode, 3 * dynamic.given[2] as u64);
                let mut first = 0;
                for &(symbol, count) in &dynamic.runs {
                    let length = match usize::from(first).checked_sub(dynamic.given[0]) {
                        Some(distance) => dynamic.lengths.distances[distance],
                        None => dynamic.lengths.literal_lengths[usize::from(first)],
                    };
                    let width = u32::from(dynamic.length_code[usize::from(symbol)])
                        + repeat_span(symbol.into()).extra_bits;
                    send(DeflateStep::Lengths { first, count, length }, width.into());
                    first += u16::from(count);
                }
            }
        }
        self.census.header(header, bits)
    }

    #[inline]
    fn literal(&mut self, byte: u8, end: u64) {
        self.census.literal(byte, end);
        self.send(DeflateStep::Literal(byte), end);
    }

    #[inline]
    fn copy(&mut self, copy: ReadMatch, end: u64) {
        self.census.copy(copy, end);
        self.send(DeflateStep::Match { length: copy.length as u16, distance: copy.distance as u16 }, end);
    }

    fn end_of_block(&mut self, end: u64) {
        self.census.end_of_block(end);
        self.send(DeflateStep::EndOfBlock, end);
    }

    fn padding(&mut self, end: u64) {
        self.send(DeflateStep::Padding, end);
    }
}
