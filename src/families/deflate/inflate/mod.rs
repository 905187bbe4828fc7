//! Decodes a DEFLATE stream of any size in fixed memory, and tells an observer what it reads.
//!
//! After an error the input stands at the token that caused it, and all before it has been put out.

mod copying;
mod fast;
mod observer;

use std::sync::LazyLock;

use copying::{Copier, FLUSH_AT, InflateBuffer};
pub use observer::{InflateObserver, ReadMatch};

use super::header::{BlockBody, BlockHeader};
use super::lookup::BlockLookups;
use super::symbols::{BlockLengths, WINDOW};
use crate::base::bits::low_first::{Buffered, LowFirstReader, cut_short};
use crate::base::cpu::with_best_instructions;
use crate::base::{Error, Result, counted, grouped, zeros};

static FIXED_CODES: LazyLock<BlockLookups> = LazyLock::new(|| BlockLookups::new(&BlockLengths::fixed()));

pub struct Inflater {
    buffer: Box<InflateBuffer>,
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
enum LoopExit {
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
    pub fn read_stream(
        &mut self,
        input: &mut LowFirstReader,
        observer: &mut impl InflateObserver,
    ) -> Result<()> {
        self.start(&[]);
        while !self.read_block(input, observer).map_err(|error| error.at(place_of_bit(input.position())))? {}
        Ok(())
    }

    /// Returns whether the block was the last. The padding after that one is skipped.
    pub fn read_block(
        &mut self,
        input: &mut LowFirstReader,
        observer: &mut impl InflateObserver,
    ) -> Result<bool> {
        let start = input.position();
        let header = BlockHeader::read(input)?;
        observer.header(&header, start..input.position())?;
        let outcome = match &header.body {
            &BlockBody::Stored { length } => self.read_stored(length, input, observer),
            BlockBody::Fixed => self.read_coded(&FIXED_CODES, input, observer),
            BlockBody::Dynamic(dynamic) => {
                self.read_coded(&BlockLookups::new(&dynamic.lengths), input, observer)
            }
        };
        self.flush(observer).and(outcome)?;
        if header.is_last && !input.position().is_multiple_of(8) {
            input.skip_to_byte();
            observer.padding(input.position());
        }
        Ok(header.is_last)
    }

    fn flush(&mut self, observer: &mut impl InflateObserver) -> Result<()> {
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
        observer: &mut impl InflateObserver,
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
        codes: &BlockLookups,
        input: &mut LowFirstReader,
        observer: &mut impl InflateObserver,
    ) -> Result<()> {
        loop {
            let buffered = input.buffered()?;
            let (at, stop) = with_best_instructions(
                #[inline(always)]
                || self.read_tokens(codes, buffered, observer),
            );
            input.move_to(at);
            match stop {
                LoopExit::Pause => self.flush(observer)?,
                LoopExit::EndOfBlock => {
                    observer.end_of_block(input.position());
                    return Ok(());
                }
                LoopExit::CutShort => return Err(cut_short()),
                LoopExit::NoCodeword(code) => {
                    return Err(Error::data(format!("these bits are not a {code} codeword")));
                }
                LoopExit::TooFar(distance) => {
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
    fn read_tokens(
        &mut self,
        codes: &BlockLookups,
        input: Buffered,
        observer: &mut impl InflateObserver,
    ) -> (usize, LoopExit) {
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
        codes: &BlockLookups,
        input: &Buffered,
        at: &mut usize,
        observer: &mut impl InflateObserver,
    ) -> Result<(), LoopExit> {
        if *at > input.safe_end || self.filled >= FLUSH_AT {
            return Err(LoopExit::Pause);
        }
        let bits = input.peek(*at);
        let entry = codes.literal_lengths.find(bits);
        let mut end = *at + entry.all_bits() as usize;
        if end > input.end {
            return Err(LoopExit::CutShort);
        } else if entry.is_end() {
            *at = end;
            return Err(LoopExit::EndOfBlock);
        } else if entry.is_literal() {
            self.buffer[self.filled] = entry.value() as u8;
            self.filled += 1;
            *at = end;
            observer.literal(entry.value() as u8, input.passed + end as u64);
            return Ok(());
        } else if !entry.is_span() {
            return Err(LoopExit::NoCodeword("literal/length"));
        }
        let distance_bits = bits >> entry.all_bits();
        let distance_entry = codes.distances.find(distance_bits);
        let length = entry.value_in(bits);
        let distance = distance_entry.value_in(distance_bits);
        end += distance_entry.all_bits() as usize;
        if end > input.end {
            return Err(LoopExit::CutShort);
        } else if !distance_entry.is_span() {
            return Err(LoopExit::NoCodeword("distance"));
        } else if distance > self.filled {
            return Err(LoopExit::TooFar(distance));
        }
        Copier::default().copy(&mut self.buffer, self.filled, distance, length);
        self.filled += length;
        *at = end;
        observer.copy(ReadMatch { length, distance, first_length: entry.value() }, input.passed + end as u64);
        Ok(())
    }
}

pub fn place_of_bit(bit: u64) -> String {
    format!("bit {} (byte {})", grouped(bit), grouped(bit / 8))
}
