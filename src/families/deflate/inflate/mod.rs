//! Decodes a DEFLATE stream of any size in fixed memory, and tells an observer what it reads.
//!
//! After an error the input stands at the token that caused it, and all before it has been put out.

mod copying;

use std::ops::Range;
use std::sync::LazyLock;

use copying::{CHUNK, Copier};

use super::header::{Body, Header};
use super::lookup::{Entry, Lookup};
use super::symbols::{Lengths, MAX_MATCH, WINDOW};
use crate::base::bits::low_first::{Buffered, LowFirstReader, cut_short};
use crate::base::cpu::with_best_instructions;
use crate::base::{Error, Result, counted, grouped, zeros};

/// Output is flushed once the buffer is filled this far.
const FLUSH_AT: usize = WINDOW + (224 << 10);
const BUFFER_BYTES: usize = FLUSH_AT + MAX_MATCH + 2 * CHUNK;

/// Hears of everything that is read. `end` is the position in the input of the bit after it.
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

    /// The unused bits after the last block, if there are any.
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
            literal_lengths: Lookup::new(&lengths.literal_lengths, Entry::of_literal_length),
            distances: Lookup::new(&lengths.distances, Entry::of_distance),
        }
    }
}

static FIXED_CODES: LazyLock<Codes> = LazyLock::new(|| Codes::new(&Lengths::fixed()));

pub struct Inflater {
    buffer: Box<[u8; BUFFER_BYTES]>,
    filled: usize,
    /// How much of the buffer has been given to the observer.
    flushed: usize,
}

impl Default for Inflater {
    fn default() -> Self {
        Self { buffer: zeros(), filled: 0, flushed: 0 }
    }
}

/// Why the inner loop stopped.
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
        self.filled = history.len();
        self.flushed = history.len();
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
        let fresh = std::mem::replace(&mut self.flushed, self.filled)..self.filled;
        observer.output(&self.buffer[fresh])?;
        if self.filled >= FLUSH_AT {
            self.buffer.copy_within(self.filled - WINDOW..self.filled, 0);
            self.filled = WINDOW;
            self.flushed = WINDOW;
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
            let bytes = input.some_bytes(left.min(FLUSH_AT - self.filled))?;
            for (count, &byte) in (1..).zip(bytes) {
                observer.literal(byte, start + 8 * count);
            }
            self.buffer[self.filled..][..bytes.len()].copy_from_slice(bytes);
            self.filled += bytes.len();
            left -= bytes.len();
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
            let buffered = input.buffered()?;
            let (at, stop) = with_best_instructions(
                #[inline(always)]
                || self.read_tokens(codes, buffered, observer),
            );
            input.move_to(at);
            match stop {
                Stop::Pause => self.flush(observer)?,
                Stop::EndOfBlock => {
                    observer.end_of_block(input.position());
                    return Ok(());
                }
                Stop::CutShort => return Err(cut_short()),
                Stop::NoCodeword(code) => {
                    return Err(Error::data(format!("these bits are not a {code} codeword")));
                }
                Stop::TooFar(distance) => {
                    return Err(Error::data(format!(
                        "distance {} points before the start, with {} so far",
                        grouped(distance),
                        counted(self.filled, "byte")
                    )));
                }
            }
        }
    }

    /// The inner loop. Returns the bit of `input` at which it stopped, and why.
    #[inline(always)]
    fn read_tokens(&mut self, codes: &Codes, input: Buffered, observer: &mut impl Observer) -> (usize, Stop) {
        let buffer = &mut *self.buffer;
        let mut filled = self.filled;
        let mut at = input.start;
        let mut copier = Copier::default();
        let stop = 'tokens: loop {
            if at > input.safe_end || filled >= FLUSH_AT {
                break Stop::Pause;
            }
            let mut bits = input.peek(at);
            let mut entry = codes.literal_lengths.find(bits);
            if entry.is_literal() {
                // The 56 bits suffice for three more literals from the table, of at most 11 bits each.
                for _ in 0..4 {
                    if at + entry.all_bits() as usize > input.end {
                        break 'tokens Stop::CutShort;
                    }
                    buffer[filled] = entry.value() as u8;
                    filled += 1;
                    at += entry.all_bits() as usize;
                    observer.literal(entry.value() as u8, input.passed + at as u64);
                    bits = bits.wrapping_shr(entry.all_bits());
                    entry = codes.literal_lengths.find_short(bits);
                    if !entry.is_literal() {
                        break;
                    }
                }
                continue;
            }
            if !entry.is_span() {
                match at + entry.all_bits() as usize {
                    end if end > input.end => break Stop::CutShort,
                    end if entry.is_end() => at = end,
                    _ => break Stop::NoCodeword("literal/length"),
                }
                break Stop::EndOfBlock;
            }
            let distance_bits = bits.wrapping_shr(entry.all_bits());
            let distance_entry = codes.distances.find(distance_bits);
            let length = entry.value_in(bits);
            let distance = distance_entry.value_in(distance_bits);
            let end = at + (entry.all_bits() + distance_entry.all_bits()) as usize;
            if end > input.end {
                break Stop::CutShort;
            } else if !distance_entry.is_span() {
                break Stop::NoCodeword("distance");
            } else if distance > filled {
                break Stop::TooFar(distance);
            }
            copier.copy(buffer, filled, distance, length);
            filled += length;
            at = end;
            observer.copy(Repeat { length, distance, first_length: entry.value() }, input.passed + at as u64);
        };
        self.filled = filled;
        (at, stop)
    }
}

pub fn place_of_bit(bit: u64) -> String {
    format!("bit {} (byte {})", grouped(bit), grouped(bit / 8))
}
