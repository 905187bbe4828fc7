//! Where a decoder reports its steps. It writes its symbols to the [`Output`] within.

use std::ops::{Deref, DerefMut};

use crate::base::{Alphabet, Bits};
use crate::codec::output::Output;
use crate::codec::token::{Extent, TokenKind};

pub struct Receiver<'a, Step, Model = ()> {
    /// What the run builds besides its steps. It is presented even after an error.
    pub model: Model,
    pub(super) steps: Vec<Step>,
    /// The bits of the tokens that were read from a notation, and where each token's end.
    pub(super) payload: Bits,
    pub(super) bit_ends: Vec<u64>,
    keeps_steps: bool,
    output: &'a mut Output,
}

impl<'a, Step, Model> Receiver<'a, Step, Model> {
    pub(super) fn new(output: &'a mut Output, keeps_steps: bool) -> Self
    where
        Model: Default,
    {
        let model = Model::default();
        Self { model, steps: Vec::new(), payload: Bits::default(), bit_ends: Vec::new(), keeps_steps, output }
    }

    /// Whether anyone looks at the next step.
    #[inline]
    pub fn wants_steps(&self) -> bool {
        self.keeps_steps && self.output.is_tracing()
    }

    /// For the reader of a notation that is spelled in tokens: where it writes the open token's bits.
    #[inline]
    pub fn bits(&mut self) -> &mut Bits {
        &mut self.payload
    }

    /// Closes a token: the symbols since the last one came from the coded data up to `end`.
    #[inline]
    pub fn report(&mut self, end: u64, kind: TokenKind, step: Step) {
        self.keep(step);
        self.output.token(end, kind);
    }

    /// Closes a token that is about other parts of the message than the last symbols, or about none.
    pub fn report_about(
        &mut self,
        extents: impl IntoIterator<Item = Extent>,
        end: u64,
        kind: TokenKind,
        step: Step,
    ) {
        self.keep(step);
        self.output.token_about(extents, end, kind);
    }

    /// The steps that have been kept so far.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// In place of [`Self::bits`]: writes the bits of every step that was kept, once all are known.
    pub fn write_all_bits(&mut self, mut write: impl FnMut(&Step, &Alphabet, &mut Bits)) {
        for (step, end) in self.steps.iter().zip(&mut self.bit_ends) {
            write(step, self.output.alphabet(), &mut self.payload);
            *end = self.payload.len();
        }
    }

    #[inline]
    fn keep(&mut self, step: Step) {
        if self.wants_steps() {
            self.steps.push(step);
            self.bit_ends.push(self.payload.len());
        } else if self.payload.len() > 0 {
            self.payload.truncate(self.bit_ends.last().copied().unwrap_or(0));
        }
    }
}

impl<Step, Model> Deref for Receiver<'_, Step, Model> {
    type Target = Output;

    #[inline]
    fn deref(&self) -> &Output {
        self.output
    }
}

impl<Step, Model> DerefMut for Receiver<'_, Step, Model> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Output {
        self.output
    }
}
