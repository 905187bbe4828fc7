//! Where an encoder writes its bits and reports its tokens.

use crate::base::{BitReader, Bits, Monitor, Result, STRIDE};
use crate::codec::token::{Token, TokenKind};

/// Is shown each token with its bits.
pub type Observer<'a> = &'a mut dyn FnMut(&Token, BitReader) -> Result<()>;

pub struct Emitter<'a> {
    /// What a decoder needs besides the payload.
    pub table: Bits,
    /// Remarks for the user, such as characters that were left out.
    pub notes: Vec<String>,
    payload: Bits,
    /// The bits of tokens that start past this position are counted, then dropped.
    keep_until: usize,
    dropped: u64,
    /// Where in `payload` the open token starts.
    token_start: u64,
    position: usize,
    message_len: usize,
    next_report: usize,
    observer: Option<Observer<'a>>,
    monitor: &'a Monitor,
}

/// All that an encoder wrote.
#[derive(Debug, Default)]
pub struct Emitted {
    pub table: Bits,
    /// The part of the payload that was kept.
    pub payload: Bits,
    pub payload_bits: u64,
    pub notes: Vec<String>,
}

impl<'a> Emitter<'a> {
    pub fn new(
        message_len: usize,
        keep_until: usize,
        observer: Option<Observer<'a>>,
        monitor: &'a Monitor,
    ) -> Self {
        Self {
            table: Bits::default(),
            notes: Vec::new(),
            payload: Bits::default(),
            keep_until,
            dropped: 0,
            token_start: 0,
            position: 0,
            message_len,
            next_report: 0,
            observer,
            monitor,
        }
    }

    /// The payload, to append the open token's bits to.
    #[inline]
    pub fn bits(&mut self) -> &mut Bits {
        &mut self.payload
    }

    /// Closes a token: the bits since the last one stand for the next `length` symbols.
    #[inline]
    pub fn token(&mut self, length: usize, kind: TokenKind) -> Result<()> {
        let (start, end) = (self.token_start, self.payload.len());
        if let Some(observer) = &mut self.observer {
            let bits = self.dropped + start..self.dropped + end;
            let token = Token { input: self.position..self.position + length, bits, kind };
            observer(&token, self.payload.reader_of(start..end))?;
        }
        if self.position >= self.keep_until {
            self.dropped += end - start;
            self.payload.truncate(start);
        }
        self.token_start = self.payload.len();
        self.position += length;
        if self.position >= self.next_report {
            self.next_report = self.position + STRIDE / 8;
            self.monitor.report(self.position, self.message_len)?;
        }
        Ok(())
    }

    /// For an encoder that does long work before its first token.
    pub fn monitor(&self) -> &'a Monitor {
        self.monitor
    }

    pub fn finish(self) -> Emitted {
        debug_assert_eq!(self.position, self.message_len, "the tokens must cover the message");
        let payload_bits = self.dropped + self.payload.len();
        Emitted { table: self.table, payload: self.payload, payload_bits, notes: self.notes }
    }
}
