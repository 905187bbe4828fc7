//! Decodes a DEFLATE stream of any size in fixed memory, and tells an observer what it reads.
//!
//! After an error the input stands at the token that caused it, and all before it has been put out.

use std::ops::Range;
use std::sync::LazyLock;

use super::header::{Body, Header};
use super::lookup::{Lookup, Meaning};
use super::symbols::{Lengths, MAX_MATCH, WINDOW};
use crate::base::arrays::zeros;
use crate::base::bits::low_first::{LowFirstReader, Stretch, cut_short};
use crate::base::cpu::with_best_instructions;
use crate::base::error::{Error, Result};
use crate::base::wording::{counted, grouped};

/// Output is handed on once the buffer is filled this far.
const FULL: usize = WINDOW + (224 << 10);
const CHUNK: usize = 16;
/// A longer copy is left to the library, which is slower to start and then quicker.
const LONG: usize = 4 * CHUNK;
const BUFFER_BYTES: usize = FULL + MAX_MATCH + 2 * CHUNK;

/// Places are bits of the input. A token is given by the bit at which it ends.
pub trait Observer {
    /// Takes the decoded bytes, some time after their tokens.
    fn output(&mut self, bytes: &[u8]) -> Result<()>;

    fn header(&mut self, _header: &Header, _bits: Range<u64>) -> Result<()> {
        Ok(())
    }

    #[inline(always)]
    fn literal(&mut self, _byte: u8, _end: u64) {}

    #[inline(always)]
    fn copy(&mut self, _repeat: Repeat, _end: u64) {}

    fn end_of_block(&mut self, _end: u64) {}

    /// The last block does not end with its byte.
    fn padding(&mut self, _end: u64) {}
}

#[derive(Debug, Clone, Copy)]
pub struct Repeat {
    pub length: usize,
    pub distance: usize,
    /// The first length of its symbol's span. Length 258 lies in two spans.
    pub first_length: usize,
}

impl<F: FnMut(&[u8]) -> Result<()>> Observer for F {
    fn output(&mut self, bytes: &[u8]) -> Result<()> {
        self(bytes)
    }
}

struct Codes {
    literal_lengths: Lookup<2048>,
    distances: Lookup<512>,
}

impl Codes {
    fn new(lengths: &Lengths) -> Self {
        Self {
            literal_lengths: Lookup::new(&lengths.literal_lengths, Meaning::of_literal_length),
            distances: Lookup::new(&lengths.distances, Meaning::of_distance),
        }
    }
}

static FIXED_CODES: LazyLock<Codes> = LazyLock::new(|| Codes::new(&Lengths::fixed()));

pub struct Inflater {
    buffer: Box<[u8; BUFFER_BYTES]>,
    filled: usize,
    /// How much of the buffer the observer has had.
    handed_on: usize,
}

impl Default for Inflater {
    fn default() -> Self {
        Self { buffer: zeros(), filled: 0, handed_on: 0 }
    }
}

/// Why a stretch of tokens ended.
enum Stop {
    /// The input needs a refill, or the output a flush.
    Pause,
    EndOfBlock,
    CutShort,
    NoCodeword(&'static str),
    TooFar(usize),
}

impl Inflater {
    /// Starts a stream, or resumes one at a block given what came before it.
    pub fn start(&mut self, history: &[u8]) {
        self.buffer[..history.len()].copy_from_slice(history);
        (self.filled, self.handed_on) = (history.len(), history.len());
    }

    /// What the next block may copy from.
    pub fn history(&self) -> &[u8] {
        &self.buffer[self.filled.saturating_sub(WINDOW)..self.filled]
    }

    /// Reads a whole stream. An error names its bit.
    pub fn read_stream(&mut self, input: &mut LowFirstReader, observer: &mut impl Observer) -> Result<()> {
        self.start(&[]);
        while !self.read_block(input, observer).map_err(|error| error.at(place_of_bit(input.position())))? {}
        Ok(())
    }

    /// Returns whether the block was the last. The padding after that one is skipped.
    pub fn read_block(&mut self, input: &mut LowFirstReader, observer: &mut impl Observer) -> Result<bool> {
        let start = input.position();
        let header = Header::read(input)?;
        observer.header(&header, start..input.position())?;
        let outcome = match &header.body {
            &Body::Stored { length } => self.read_stored(length, input, observer),
            Body::Fixed => self.read_coded(&FIXED_CODES, input, observer),
            Body::Dynamic(dynamic) => self.read_coded(&Codes::new(&dynamic.lengths), input, observer),
        };
        self.flush(observer).and(outcome)?;
        if header.is_last && !input.position().is_multiple_of(8) {
            input.skip_to_byte();
            observer.padding(input.position());
        }
        Ok(header.is_last)
    }

    fn flush(&mut self, observer: &mut impl Observer) -> Result<()> {
        let fresh = std::mem::replace(&mut self.handed_on, self.filled)..self.filled;
        observer.output(&self.buffer[fresh])?;
        if self.filled >= FULL {
            self.buffer.copy_within(self.filled - WINDOW..self.filled, 0);
            (self.filled, self.handed_on) = (WINDOW, WINDOW);
        }
        Ok(())
    }

    fn read_stored(
        &mut self,
        mut left: usize,
        input: &mut LowFirstReader,
        observer: &mut impl Observer,
    ) -> Result<()> {
        while left > 0 {
            let start = input.position();
            let bytes = input.some_bytes(left.min(FULL - self.filled))?;
            (1..).zip(bytes).for_each(|(count, &byte)| observer.literal(byte, start + 8 * count));
            self.buffer[self.filled..][..bytes.len()].copy_from_slice(bytes);
            (self.filled, left) = (self.filled + bytes.len(), left - bytes.len());
            self.flush(observer)?;
        }
        Ok(())
    }

    fn read_coded(
        &mut self,
        codes: &Codes,
        input: &mut LowFirstReader,
        observer: &mut impl Observer,
    ) -> Result<()> {
        loop {
            let stretch = input.stretch()?;
            let (at, stop) = with_best_instructions(
                #[inline(always)]
                || self.read_tokens(codes, stretch, observer),
            );
            input.move_to(at);
            return match stop {
                Stop::Pause => {
                    self.flush(observer)?;
                    continue;
                }
                Stop::EndOfBlock => {
                    observer.end_of_block(input.position());
                    Ok(())
                }
                Stop::CutShort => Err(cut_short()),
                Stop::NoCodeword(code) => Err(Error::data(format!("these bits are no {code} codeword"))),
                Stop::TooFar(distance) => Err(Error::data(format!(
                    "distance {} points before the start, with {} so far",
                    grouped(distance),
                    counted(self.filled, "byte")
                ))),
            };
        }
    }

    /// Returns the bit of the stretch at which it stopped.
    #[inline(always)]
    fn read_tokens(&mut self, codes: &Codes, input: Stretch, observer: &mut impl Observer) -> (usize, Stop) {
        let (buffer, mut filled, mut at) = (&mut *self.buffer, self.filled, input.start);
        let mut stripe = Stripe::default();
        let stop = 'tokens: loop {
            if at > input.safe_end || filled >= FULL {
                break Stop::Pause;
            }
            let mut bits = input.peek(at);
            let mut meaning = codes.literal_lengths.find(bits);
            if meaning.is_plain() {
                // One read holds three more literals, if they are short enough for the table.
                for _ in 0..4 {
                    if at + meaning.all_bits() as usize > input.end {
                        break 'tokens Stop::CutShort;
                    }
                    buffer[filled] = meaning.value() as u8;
                    (filled, at) = (filled + 1, at + meaning.all_bits() as usize);
                    observer.literal(meaning.value() as u8, input.passed + at as u64);
                    bits = bits.wrapping_shr(meaning.all_bits());
                    meaning = codes.literal_lengths.find_short(bits);
                    if !meaning.is_plain() {
                        break;
                    }
                }
                continue;
            }
            if !meaning.is_span() {
                match at + meaning.all_bits() as usize {
                    end if end > input.end => break Stop::CutShort,
                    end if meaning.is_end() => at = end,
                    _ => break Stop::NoCodeword("literal/length"),
                }
                break Stop::EndOfBlock;
            }
            let far_bits = bits.wrapping_shr(meaning.all_bits());
            let far = codes.distances.find(far_bits);
            let (length, distance) = (meaning.value_in(bits), far.value_in(far_bits));
            let end = at + (meaning.all_bits() + far.all_bits()) as usize;
            if end > input.end {
                break Stop::CutShort;
            } else if !far.is_span() {
                break Stop::NoCodeword("distance");
            } else if distance > filled {
                break Stop::TooFar(distance);
            }
            if length > LONG {
                stripe.extend(buffer, filled, distance, length);
            } else {
                repeat(buffer, filled, distance, length);
            }
            (filled, at) = (filled + length, end);
            observer
                .copy(Repeat { length, distance, first_length: meaning.value() }, input.passed + at as u64);
        };
        self.filled = filled;
        (at, stop)
    }
}

/// The bytes of the last long copies, which repeat with this period.
#[derive(Default)]
struct Stripe {
    bytes: Range<usize>,
    period: usize,
}

impl Stripe {
    /// A copy that carries the stripe on may start any number of periods back, and so need not overlap.
    #[inline(always)]
    fn extend(&mut self, buffer: &mut [u8; BUFFER_BYTES], mut to: usize, period: usize, length: usize) {
        let end = to + length;
        let from = if (to, period) == (self.bytes.end, self.period) {
            to - (to - self.bytes.start).min(WINDOW / 8).max(period) / period * period
        } else {
            to - period
        };
        *self = Self { bytes: from..end, period };
        // Each copy doubles what there is to copy from.
        while to < end {
            let count = (to - from).min(end - to);
            buffer.copy_within(from..from + count, to);
            to += count;
        }
    }
}

/// Copies in whole chunks, so it may write up to a chunk too far.
#[inline(always)]
fn repeat(buffer: &mut [u8; BUFFER_BYTES], mut to: usize, distance: usize, length: usize) {
    let (mut from, end) = (to - distance, to + length);
    if distance == 1 {
        let byte = buffer[from];
        return buffer[to..end].fill(byte);
    }
    // A short period is doubled until a chunk no longer overlaps its source.
    while to - from < CHUNK && to < end {
        buffer.copy_within(from..from + CHUNK, to);
        to += to - from;
    }
    while to < end {
        buffer.copy_within(from..from + CHUNK, to);
        (from, to) = (from + CHUNK, to + CHUNK);
    }
}

pub fn place_of_bit(bit: u64) -> String {
    format!("bit {} (byte {})", grouped(bit), grouped(bit / 8))
}
