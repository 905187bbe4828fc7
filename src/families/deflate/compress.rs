//! Writes tokens as blocks, each of the kind that takes the fewest bits.

use super::header::DynamicHeader;
use super::matcher::{Effort, Matcher, Token};
use super::symbols::{
    BlockKind, Counts, END_OF_BLOCK, Lengths, WINDOW, distance_span, distance_symbol, length_span,
    length_symbol,
};
use crate::base::bits::low_first::LowFirstWriter;
use crate::base::cpu::with_best_instructions;
use crate::base::error::Result;
use crate::base::monitor::Monitor;
use crate::families::prefix::lengths::canonical_words;

/// Enough to repay a header, and few enough for the codes to follow the data.
const BLOCK_TOKENS: usize = 16 << 10;
const CHUNK: usize = 1 << 20;
const MAX_STORED: usize = u16::MAX as usize;
/// A stored block's kind, padding and two lengths, at most.
const STORED_HEADER_BITS: u64 = 42;

#[derive(Debug, Clone, Copy)]
pub struct Compressor {
    pub effort: Effort,
    /// `None` lets each block take the shortest.
    pub kind: Option<BlockKind>,
}

impl Compressor {
    /// Writes a whole stream. `fill` fills a buffer, or as much as there is left, and says how much.
    pub fn write_stream(
        self,
        mut fill: impl FnMut(&mut [u8]) -> Result<usize>,
        mut sink: impl FnMut(&[u8]) -> Result<()>,
        monitor: &Monitor,
    ) -> Result<()> {
        let (mut out, mut buffer, mut start) = (LowFirstWriter::default(), vec![0; WINDOW + CHUNK], 0);
        loop {
            let end = start + fill(&mut buffer[start..])?;
            self.write(&buffer[..end], start, end < buffer.len(), &mut out, monitor)?;
            sink(&out.bytes)?;
            if end < buffer.len() {
                return Ok(());
            }
            out.bytes.clear();
            buffer.copy_within(CHUNK.., 0);
            start = WINDOW;
        }
    }

    /// Appends the blocks for `bytes[start..]`, whose matches may reach into what comes before.
    pub fn write(
        self,
        bytes: &[u8],
        start: usize,
        ends_stream: bool,
        out: &mut LowFirstWriter,
        monitor: &Monitor,
    ) -> Result<()> {
        let (mut matcher, mut tokens) = (Matcher::new(bytes, start, self.effort), Vec::new());
        loop {
            let start = matcher.position;
            monitor.check()?;
            tokens.clear();
            with_best_instructions(
                #[inline(always)]
                || matcher.fill(&mut tokens, BLOCK_TOKENS),
            );
            let is_done = matcher.position == bytes.len();
            self.write_block(&bytes[start..matcher.position], &tokens, is_done && ends_stream, out);
            if is_done {
                break;
            }
        }
        if ends_stream {
            out.pad();
        }
        Ok(())
    }

    fn write_block(self, bytes: &[u8], tokens: &[Token], is_last: bool, out: &mut LowFirstWriter) {
        let (counts, fixed) = (count(tokens), Lengths::fixed());
        let (dynamic, extra_bits) = (DynamicHeader::new(&counts), counts.extra_bits());
        let bits = |kind: &BlockKind| match kind {
            BlockKind::Stored => {
                8 * bytes.len() as u64 + STORED_HEADER_BITS * (bytes.len() / MAX_STORED + 1) as u64
            }
            BlockKind::Fixed => 3 + counts.codeword_bits(&fixed) + extra_bits,
            BlockKind::Dynamic => 3 + dynamic.bits() + counts.codeword_bits(&dynamic.lengths) + extra_bits,
        };
        let kind = self.kind.or(BlockKind::ALL.into_iter().min_by_key(bits)).unwrap_or(BlockKind::Stored);
        if kind == BlockKind::Stored {
            return write_stored(bytes, is_last, out);
        }
        out.put((kind as u64) << 1 | u64::from(is_last), 3);
        if kind == BlockKind::Dynamic {
            dynamic.write(out);
        }
        let lengths = if kind == BlockKind::Dynamic { &dynamic.lengths } else { &fixed };
        with_best_instructions(
            #[inline(always)]
            || write_tokens(tokens, lengths, out),
        );
    }
}

fn count(tokens: &[Token]) -> Counts {
    let mut counts = Counts::default();
    counts.literal_lengths[END_OF_BLOCK] = 1;
    for &Token { distance, value } in tokens {
        if distance == 0 {
            counts.literal_lengths[usize::from(value)] += 1;
        } else {
            counts.literal_lengths[length_symbol(value.into())] += 1;
            counts.distances[distance_symbol(distance.into())] += 1;
        }
    }
    counts
}

fn write_stored(mut bytes: &[u8], is_last: bool, out: &mut LowFirstWriter) {
    loop {
        let part = bytes.split_off(..bytes.len().min(MAX_STORED)).unwrap_or_default();
        out.put(u64::from(is_last && bytes.is_empty()), 3);
        out.pad();
        out.put(part.len() as u64 | u64::from(!(part.len() as u16)) << 16, 32);
        out.bytes.extend_from_slice(part);
        if bytes.is_empty() {
            return;
        }
    }
}

/// The codewords and their lengths. A codeword's first bit is sent first, so it goes in the lowest place.
pub fn sendable_words<const N: usize>(lengths: &[u8; N]) -> [(u64, u32); N] {
    let words = canonical_words(lengths);
    std::array::from_fn(|symbol| {
        let length = u32::from(lengths[symbol]);
        (u64::from(words[symbol].reverse_bits()) >> (16 - length), length)
    })
}

#[inline(always)]
fn write_tokens(tokens: &[Token], lengths: &Lengths, out: &mut LowFirstWriter) {
    let (words, distance_words) =
        (sendable_words(&lengths.literal_lengths), sendable_words(&lengths.distances));
    for token in tokens {
        let (value, distance) = (usize::from(token.value), usize::from(token.distance));
        if distance == 0 {
            out.put(words[value].0, words[value].1);
            continue;
        }
        let (symbol, far_symbol) = (length_symbol(value), distance_symbol(distance));
        let (span, far_span) = (length_span(symbol), distance_span(far_symbol));
        let fields = [
            words[symbol],
            ((value - span.first) as u64, span.extra_bits),
            distance_words[far_symbol],
            ((distance - far_span.first) as u64, far_span.extra_bits),
        ];
        let (bits, width) =
            fields.iter().fold((0, 0), |(bits, at), (field, width)| (bits | field << at, at + width));
        out.put(bits, width);
    }
    out.put(words[END_OF_BLOCK].0, words[END_OF_BLOCK].1);
}
