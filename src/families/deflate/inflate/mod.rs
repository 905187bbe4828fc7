//! Decodes a DEFLATE stream of any size in fixed memory, and tells an observer what it reads.
//!
//! After an error the input stands at the token that caused it, and all before it has been put out.

mod copying;
mod fast;
mod observer;

use std::sync::LazyLock;

use copying::{Buffer, Copier, FLUSH_AT};
pub use observer::{Observer, Repeat};

use super::header::{Body, Header};
use super::lookup::Codes;
use super::symbols::{Lengths, WINDOW};
use crate::base::bits::low_first::{Buffered, LowFirstReader, cut_short};
use crate::base::cpu::with_best_instructions;
use crate::base::{Error, Result, counted, grouped, zeros};

static FIXED_CODES: LazyLock<Codes> = LazyLock::new(|| Codes::new(&Lengths::fixed()));

pub struct Inflater {
    buffer: Box<Buffer>,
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
        let mut at = input.start;
        loop {
            at = fast::read_tokens(codes, &input, at, &mut self.buffer, &mut self.filled, observer);
            if let Err(stop) = self.read_token(codes, &input, &mut at, observer) {
                return (at, stop);
            }
        }
    }

    /// The plain twin of the tuned loop: one token, with every check.
    fn read_token(
        &mut self,
        codes: &Codes,
        input: &Buffered,
        at: &mut usize,
        observer: &mut impl Observer,
    ) -> Result<(), Stop> {
        if *at > input.safe_end || self.filled >= FLUSH_AT {
            return Err(Stop::Pause);
        }
        let bits = input.peek(*at);
        let entry = codes.literal_lengths.find(bits);
        let mut end = *at + entry.all_bits() as usize;
        if end > input.end {
            return Err(Stop::CutShort);
        } else if entry.is_end() {
            *at = end;
            return Err(Stop::EndOfBlock);
        } else if entry.is_literal() {
            self.buffer[self.filled] = entry.value() as u8;
            self.filled += 1;
            *at = end;
            observer.literal(entry.value() as u8, input.passed + end as u64);
            return Ok(());
        } else if !entry.is_span() {
            return Err(Stop::NoCodeword("literal/length"));
        }
        let distance_bits = bits >> entry.all_bits();
        let distance_entry = codes.distances.find(distance_bits);
        let length = entry.value_in(bits);
        let distance = distance_entry.value_in(distance_bits);
        end += distance_entry.all_bits() as usize;
        if end > input.end {
            return Err(Stop::CutShort);
        } else if !distance_entry.is_span() {
            return Err(Stop::NoCodeword("distance"));
        } else if distance > self.filled {
            return Err(Stop::TooFar(distance));
        }
        Copier::default().copy(&mut self.buffer, self.filled, distance, length);
        self.filled += length;
        *at = end;
        observer.copy(Repeat { length, distance, first_length: entry.value() }, input.passed + end as u64);
        Ok(())
    }
}

pub fn place_of_bit(bit: u64) -> String {
    format!("bit {} (byte {})", grouped(bit), grouped(bit / 8))
}
