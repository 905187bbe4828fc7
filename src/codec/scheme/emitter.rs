//! Where an encoder writes its bits and reports its steps.

use crate::base::{BitReader, Bits, Monitor, Result, STRIDE};
use crate::codec::token::{Extent, Token, TokenKind};
use crate::codec::trace::TokenList;

/// What becomes of the tokens.
pub(super) enum Purpose<'a, Step> {
    /// All bits are kept, and no steps.
    Packing,
    /// The steps and bits for so many symbols are kept. Later bits are only counted.
    Recording { detail: usize },
    /// Each token is handed on, and nothing is kept.
    Printing(&'a mut dyn FnMut(&Token, &Step, BitReader) -> Result<()>),
}

pub struct Emitter<'a, Step, Model = ()> {
    /// What a decoder needs besides the payload.
    pub table: Bits,
    /// Remarks for the user, such as characters that were left out.
    pub notes: Vec<String>,
    /// What the run builds besides its steps.
    pub model: Model,
    pub(super) payload: Bits,
    pub(super) tokens: TokenList,
    pub(super) steps: Vec<Step>,
    /// Whether a token has been left out of the recording.
    pub(super) is_cut: bool,
    purpose: Purpose<'a, Step>,
    /// The bits that were counted and then dropped.
    dropped: u64,
    /// Where in `payload` the open token starts.
    token_start: u64,
    token_count: usize,
    /// How many tokens there are once the open group is complete.
    group_end: usize,
    position: usize,
    message_len: usize,
    next_report: usize,
    monitor: &'a Monitor,
}

impl<'a, Step, Model> Emitter<'a, Step, Model> {
    pub(super) fn new(message_len: usize, purpose: Purpose<'a, Step>, monitor: &'a Monitor) -> Self
    where
        Model: Default,
    {
        Self {
            table: Bits::default(),
            notes: Vec::new(),
            model: Model::default(),
            payload: Bits::default(),
            tokens: TokenList::default(),
            steps: Vec::new(),
            is_cut: false,
            purpose,
            dropped: 0,
            token_start: 0,
            token_count: 0,
            group_end: 0,
            position: 0,
            message_len,
            next_report: 0,
            monitor,
        }
    }

    /// The payload, to append the open token's bits to.
    #[inline]
    pub fn bits(&mut self) -> &mut Bits {
        &mut self.payload
    }

    /// For an encoder that does long work between two tokens.
    pub fn monitor(&self) -> &'a Monitor {
        self.monitor
    }

    /// Whether anyone looks at the next step. Once this is false it stays so, and a tuned form may take over.
    #[inline]
    pub fn wants_steps(&self) -> bool {
        match self.purpose {
            Purpose::Packing => false,
            Purpose::Recording { detail } => {
                let has_room =
                    self.tokens.follows_message() || self.tokens.len() < detail.max(self.group_end);
                self.position < detail && has_room
            }
            Purpose::Printing(_) => true,
        }
    }

    /// Closes a token: the bits since the last one stand for the next `length` symbols.
    #[inline]
    pub fn emit(&mut self, length: usize, kind: TokenKind, step: Step) -> Result<()> {
        if !self.wants_steps() {
            return self.skip(length);
        }
        if let Purpose::Recording { .. } = self.purpose {
            self.tokens.push(length, self.payload.len(), kind);
        }
        self.hand_on(length, kind, step)?;
        self.move_on(length)
    }

    /// Closes a token that is about other parts of the message than the next symbols, or about none.
    #[inline]
    pub fn emit_about(
        &mut self,
        extents: impl IntoIterator<Item = Extent>,
        kind: TokenKind,
        step: Step,
    ) -> Result<()> {
        if !self.wants_steps() {
            return self.skip(0);
        }
        if let Purpose::Recording { .. } = self.purpose {
            self.tokens.push_about(extents, self.payload.len(), kind);
        }
        self.hand_on(0, kind, step)
    }

    /// Says that the next `count` tokens deal with their symbols together, so their number cuts no recording.
    pub fn open_group(&mut self, count: usize) {
        if self.wants_steps() {
            self.group_end = self.token_count + count;
        }
    }

    /// Says that the tokens from [`Self::emit_about`] have dealt with so many more symbols.
    pub fn advance(&mut self, symbols: usize) -> Result<()> {
        if !self.is_cut {
            self.tokens.advance(symbols);
        }
        self.move_on(symbols)
    }

    /// Closes the bits for the next `length` symbols without a step. Only for when none is wanted.
    #[inline]
    pub fn skip(&mut self, length: usize) -> Result<()> {
        debug_assert!(!self.wants_steps());
        if let Purpose::Recording { .. } = self.purpose {
            self.is_cut = true;
            self.drop_token();
        }
        self.move_on(length)
    }

    pub(super) fn payload_bits(&self) -> u64 {
        debug_assert_eq!(self.position, self.message_len, "the tokens must cover the message");
        self.dropped + self.payload.len()
    }

    /// Gives the step to the printer, or keeps it.
    #[inline]
    fn hand_on(&mut self, length: usize, kind: TokenKind, step: Step) -> Result<()> {
        if let Purpose::Printing(print) = &mut self.purpose {
            let input = self.position..self.position + length;
            let bits = self.dropped..self.dropped + self.payload.len();
            let token = Token { index: self.token_count, input, area: None, bits, kind };
            print(&token, &step, self.payload.reader())?;
            self.drop_token();
        } else {
            self.steps.push(step);
            self.token_start = self.payload.len();
        }
        self.token_count += 1;
        Ok(())
    }

    #[inline]
    fn drop_token(&mut self) {
        self.dropped += self.payload.len() - self.token_start;
        self.payload.truncate(self.token_start);
    }

    #[inline]
    fn move_on(&mut self, length: usize) -> Result<()> {
        self.position += length;
        if self.position >= self.next_report {
            self.next_report = self.position + STRIDE / 8;
            self.monitor.report(self.position, self.message_len)?;
        }
        Ok(())
    }
}
