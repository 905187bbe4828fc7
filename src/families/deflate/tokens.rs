//! Cuts a stream into tokens that account for every bit, headers and padding included.

use std::ops::Range;

use super::framing::Framing;
use super::header::{Body, Header};
use super::inflate::{Observer, Repeat};
use super::symbols::repeat_span;
use crate::base::{Error, Result};

#[derive(Debug, Clone, Copy)]
pub enum Event {
    Framing(Framing),
    Literal(u8),
    Repeat(Repeat),
}

/// Shows each token, with the bit at which it ends, to a function.
pub struct Tokenizer<F> {
    take: F,
    /// The first error, kept until the inflater next asks.
    failure: Option<Error>,
}

impl<F: FnMut(Event, u64) -> Result<()>> Tokenizer<F> {
    pub fn new(take: F) -> Self {
        Self { take, failure: None }
    }

    #[inline]
    fn send(&mut self, event: Event, end: u64) {
        if self.failure.is_none()
            && let Err(error) = (self.take)(event, end)
        {
            self.failure = Some(error);
        }
    }
}

impl<F: FnMut(Event, u64) -> Result<()>> Observer for Tokenizer<F> {
    fn output(&mut self, _: &[u8]) -> Result<()> {
        self.failure.clone().map_or(Ok(()), Err)
    }

    fn header(&mut self, header: &Header, bits: Range<u64>) -> Result<()> {
        let mut end = bits.start;
        let mut send = |framing: Framing, width: u64| {
            end += width;
            self.send(Event::Framing(framing), end);
        };
        send(Framing::Start { kind: header.kind(), is_last: header.is_last }, 3);
        match &header.body {
            &Body::Stored { length } => send(Framing::StoredLength(length as u16), bits.end - bits.start - 3),
            Body::Fixed => {}
            Body::Dynamic(dynamic) => {
                send(Framing::Given(dynamic.given.map(|count| count as u16)), 14);
                send(Framing::LengthCode, 3 * dynamic.given[2] as u64);
                let mut first = 0;
                for &(symbol, count) in &dynamic.runs {
                    let length = match usize::from(first).checked_sub(dynamic.given[0]) {
                        Some(distance) => dynamic.lengths.distances[distance],
                        None => dynamic.lengths.literal_lengths[usize::from(first)],
                    };
                    let width = u32::from(dynamic.length_code[usize::from(symbol)])
                        + repeat_span(symbol.into()).extra_bits;
                    send(Framing::Lengths { first, count, length }, width.into());
                    first += u16::from(count);
                }
            }
        }
        self.output(&[])
    }

    #[inline]
    fn literal(&mut self, byte: u8, end: u64) {
        self.send(Event::Literal(byte), end);
    }

    #[inline]
    fn copy(&mut self, repeat: Repeat, end: u64) {
        self.send(Event::Repeat(repeat), end);
    }

    fn end_of_block(&mut self, end: u64) {
        self.send(Event::Framing(Framing::End), end);
    }

    fn padding(&mut self, end: u64) {
        self.send(Event::Framing(Framing::Padding), end);
    }
}
