//! A stream codec applied to a message: its tokens, its bits and its picture.

use super::emitter::{Emitted, Emitter, Observer};
use super::trace::Trace;
use super::{Input, Scheme};
use crate::engine::adaptive::TreeHistory;
use crate::engine::bits::{BitReader, Bits};
use crate::engine::dictionary::DictionaryModel;
use crate::engine::error::Result;
use crate::engine::morse::SignalModel;
use crate::engine::runs::RunsModel;
use crate::engine::token::Token;
use crate::engine::watch::Watch;
use crate::engine::window::WindowModel;

/// The kinds of model. Views match on these, never on a codec's id.
#[derive(Debug)]
pub enum Picture {
    /// There is no message, so there is nothing to draw.
    Blank,
    Runs(RunsModel),
    Window(WindowModel),
    Dictionary(DictionaryModel),
    ChangingTree(TreeHistory),
    Signals(SignalModel),
}

#[derive(Debug)]
pub struct StreamModel {
    pub scheme: Box<dyn Scheme>,
    pub trace: Trace,
    pub picture: Picture,
    /// The bits of the recorded tokens.
    pub payload: Bits,
}

impl StreamModel {
    /// Encodes the message, recording the tokens that start within its first `detail` symbols.
    pub fn new(
        scheme: Box<dyn Scheme>,
        input: Input,
        detail: usize,
        watch: &Watch,
    ) -> Result<(Self, Emitted)> {
        let mut trace = Trace::default();
        let mut record = |token: &Token, _: BitReader| {
            if token.input.start < detail {
                trace.push(token);
            }
            Ok(())
        };
        let mut emitted = encode(&*scheme, input, detail, Some(&mut record), watch)?;
        let payload = std::mem::take(&mut emitted.payload);
        Ok((Self::from_trace(scheme, input, trace, payload)?, emitted))
    }

    /// The model of no message.
    pub fn blank(scheme: Box<dyn Scheme>) -> Self {
        Self { scheme, trace: Trace::default(), picture: Picture::Blank, payload: Bits::default() }
    }

    /// Writes the bits of tokens that were read from a notation.
    pub fn from_tokens(scheme: Box<dyn Scheme>, input: Input, tokens: &Trace) -> Result<Self> {
        let (mut trace, watch) = (Trace::default(), Watch::default());
        let mut record = |token: &Token, _: BitReader| {
            trace.push(token);
            Ok(())
        };
        let mut emitter = Emitter::new(input.message.len(), usize::MAX, Some(&mut record), &watch);
        if !input.message.is_empty() {
            scheme.encode_tokens(input, tokens, &mut emitter)?;
        }
        let payload = emitter.finish().payload;
        Self::from_trace(scheme, input, trace, payload)
    }

    pub fn from_trace(scheme: Box<dyn Scheme>, input: Input, trace: Trace, payload: Bits) -> Result<Self> {
        let picture =
            if trace.len() == 0 { Picture::Blank } else { scheme.picture(input, &trace, &payload)? };
        Ok(Self { scheme, trace, picture, payload })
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
    watch: &'a Watch,
) -> Result<Emitted> {
    let mut emitter = Emitter::new(input.message.len(), keep_until, observer, watch);
    if !input.message.is_empty() {
        if scheme.shares_alphabet() {
            input.alphabet.write_list(input.alphabet.ids(), &mut emitter.table);
        }
        scheme.encode(input, &mut emitter)?;
    }
    Ok(emitter.finish())
}
