//! Writes tokens as blocks, each of the kind that takes the fewest bits.

use super::header::DynamicHeader;
use super::matcher::{Effort, LazyMatcher, PackedToken};
use super::symbols::{
    BlockCounts, BlockKind, BlockLengths, END_OF_BLOCK, WINDOW, distance_span, distance_symbol, length_span,
    length_symbol, reversed_words,
};
use crate::base::bits::low_first::LowFirstWriter;
use crate::base::cpu::with_best_instructions;
use crate::base::{Monitor, Result};

/// A larger block spreads its header's cost, and a smaller one adapts its codes to the data sooner.
const BLOCK_TOKENS: usize = 16 << 10;
const CHUNK_BYTES: usize = 1 << 20;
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
    /// Writes a whole stream. `fill` returns how many bytes it put in the buffer: all, except at the end.
    pub fn write_stream(
        self,
        mut fill: impl FnMut(&mut [u8]) -> Result<usize>,
        mut sink: impl FnMut(&[u8]) -> Result<()>,
        monitor: &Monitor,
    ) -> Result<()> {
        let mut out = LowFirstWriter::default();
        let mut buffer = vec![0; WINDOW + CHUNK_BYTES];
        let mut start = 0;
        loop {
            let end = start + fill(&mut buffer[start..])?;
            self.write(&buffer[..end], start, end < buffer.len(), &mut out, monitor)?;
            sink(&out.bytes)?;
            if end < buffer.len() {
                return Ok(());
            }
            out.bytes.clear();
            buffer.copy_within(CHUNK_BYTES.., 0);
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
        let mut matcher = LazyMatcher::new(bytes, start, self.effort);
        let mut tokens = Vec::new();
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

    fn write_block(self, bytes: &[u8], tokens: &[PackedToken], is_last: bool, out: &mut LowFirstWriter) {
        let counts = count(tokens);
        let extra_bits = counts.extra_bits();
        let fixed = BlockLengths::fixed();
        let dynamic = DynamicHeader::new(&counts);
        let stored_blocks = (bytes.len() / MAX_STORED + 1) as u64;
        let bits = |kind: &BlockKind| match kind {
            BlockKind::Stored => 8 * bytes.len() as u64 + STORED_HEADER_BITS * stored_blocks,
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

fn count(tokens: &[PackedToken]) -> BlockCounts {
    let mut counts = BlockCounts::default();
    counts.literal_lengths[END_OF_BLOCK] = 1;
    for &PackedToken { distance, value } in tokens {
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
        out.put(part.len() as u64, 16);
        out.put(part.len() as u64 ^ 0xFFFF, 16);
        out.bytes.extend_from_slice(part);
        if bytes.is_empty() {
            return;
        }
    }
}

#[inline(always)]
fn write_tokens(tokens: &[PackedToken], lengths: &BlockLengths, out: &mut LowFirstWriter) {
    let words = reversed_words(&lengths.literal_lengths);
    let distance_words = reversed_words(&lengths.distances);
    for token in tokens {
        let value = usize::from(token.value);
        let distance = usize::from(token.distance);
        if distance == 0 {
            words[value].write(out);
            continue;
        }
        // A match takes at most 48 bits, so its four fields are written at once.
        let symbol = length_symbol(value);
        let length_fields = words[symbol].then(length_span(symbol).extra(value));
        let symbol = distance_symbol(distance);
        length_fields.then(distance_words[symbol]).then(distance_span(symbol).extra(distance)).write(out);
    }
    words[END_OF_BLOCK].write(out);
}
