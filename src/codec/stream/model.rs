//! A stream codec applied to a message: its tokens, its bits and its stages.

use super::emitter::{Emitted, Emitter, Observer};
use super::scheme::Scheme;
use crate::base::{BitReader, Bits, Monitor, Result};
use crate::codec::stage::Stages;
use crate::codec::token::Token;
use crate::codec::trace::Trace;
use crate::source::Input;

#[derive(Debug)]
pub struct StreamModel {
    pub scheme: Box<dyn Scheme>,
    pub trace: Trace,
    /// Empty if there is no message.
    pub stages: Stages,
    /// The bits of the recorded tokens.
    pub payload: Bits,
    /// The bits were read from a file or typed, and not written by the encoder.
    pub is_given: bool,
}

impl StreamModel {
    /// Encodes the message, recording the tokens that start within its first `detail` symbols.
    pub fn new(
        scheme: Box<dyn Scheme>,
        input: Input,
        detail: usize,
        monitor: &Monitor,
    ) -> Result<(Self, Emitted)> {
        let mut trace = Trace::default();
        let mut record = |token: &Token, _: BitReader| {
            if token.input.start < detail {
                trace.push(token);
            }
            Ok(())
        };
        let mut emitted = encode(&*scheme, input, detail, Some(&mut record), monitor)?;
        let payload = std::mem::take(&mut emitted.payload);
        Ok((Self { is_given: false, ..Self::from_trace(scheme, input, trace, payload)? }, emitted))
    }

    /// The model of no message.
    pub fn blank(scheme: Box<dyn Scheme>) -> Self {
        Self {
            scheme,
            trace: Trace::default(),
            stages: Vec::new(),
            payload: Bits::default(),
            is_given: false,
        }
    }

    /// Writes the bits of tokens that were read from a notation.
    pub fn from_tokens(scheme: Box<dyn Scheme>, input: Input, tokens: &Trace) -> Result<Self> {
        let mut trace = Trace::default();
        let monitor = Monitor::default();
        let mut record = |token: &Token, _: BitReader| {
            trace.push(token);
            Ok(())
        };
        let mut emitter = Emitter::new(input.message.len(), usize::MAX, Some(&mut record), &monitor);
        if !input.message.is_empty() {
            scheme.encode_tokens(input, tokens, &mut emitter)?;
        }
        let payload = emitter.finish().payload;
        Self::from_trace(scheme, input, trace, payload)
    }

    pub fn from_trace(scheme: Box<dyn Scheme>, input: Input, trace: Trace, payload: Bits) -> Result<Self> {
        let stages = if trace.len() == 0 { Vec::new() } else { scheme.stages(input, &trace, &payload)? };
        Ok(Self { scheme, trace, stages, payload, is_given: true })
    }

    pub fn bits_of(&self, token: &Token) -> BitReader<'_> {
        self.payload.reader_of(token.bits.clone())
    }
}

/// Runs the encoder. Only the bits of tokens that start before `keep_until` are kept.
pub fn encode<'a>(
    scheme: &dyn Scheme,
    input: Input,
    keep_until: usize,
    observer: Option<Observer<'a>>,
    monitor: &'a Monitor,
) -> Result<Emitted> {
    let mut emitter = Emitter::new(input.message.len(), keep_until, observer, monitor);
    if !input.message.is_empty() {
        if scheme.shares_alphabet() {
            input.alphabet.write_list(input.alphabet.ids(), &mut emitter.table);
        }
        scheme.encode(input, &mut emitter)?;
    }
    Ok(emitter.finish())
}
