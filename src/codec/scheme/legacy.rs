//! The contract that the families are leaving.

use std::fmt;
use std::sync::{Arc, Mutex};

use super::Receiver;
use super::emitter::Purpose;
use super::running::{Running, recording};
use super::traits::{self, Direction, Run};
use crate::base::{BitReader, Bits, Monitor, Result};
use crate::codec::cost::Cost;
use crate::codec::field::FieldCutter;
use crate::codec::loss::Loss;
use crate::codec::notation::form::{Form, Spelling};
use crate::codec::notation::reading::{Convention, Rewritten};
use crate::codec::notation::scanner::Scanner;
use crate::codec::output::{Output, Prior};
use crate::codec::prepared::{MakeRecording, Packet, Prepared, Recorded, SideInformation, Uses};
use crate::codec::recording::legacy::{Stage, Stages, present};
use crate::codec::recording::{OwnFigures, Presentation, Recording};
use crate::codec::token::{Token, TokenKind};
use crate::codec::trace::{TokenList, Trace};
use crate::source::{Input, Source};

pub type Emitter<'a> = super::Emitter<'a, ()>;

impl Emitter<'_> {
    #[inline]
    pub fn token(&mut self, length: usize, kind: TokenKind) -> Result<()> {
        self.emit(length, kind, ())
    }
}

/// One codec with its options settled.
///
/// The empty message never reaches a scheme: it is 0 bits and an empty notation for every codec.
pub trait Scheme: std::fmt::Debug + Send + Sync {
    /// Whether a decoder must know the alphabet beforehand. It is then counted as table, and the
    /// [`Output`] holds it when decoding starts.
    fn shares_alphabet(&self) -> bool {
        false
    }

    /// Whether it codes by typed weights, where there are some.
    fn uses_weights(&self) -> bool {
        false
    }

    /// Writes the tokens in order, so that together they cover the message.
    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()>;

    /// As `encode`, but with tokens that were read from a notation, which may have cut the message
    /// otherwise. Only a codec whose notation leaves no such choice, or is its bits, can do without.
    fn encode_tokens(&self, input: Input, _: &Trace, out: &mut Emitter) -> Result<()> {
        self.encode(input, out)
    }

    /// Is shown the notation before `encode_tokens`. A lossy codec needs it, since coding what it has restored
    /// may give other numbers.
    fn recall(&self, _notation: &str) {}

    /// Reads what `encode` wrote, to the end of `payload`, and reports the same tokens. The bits may
    /// be damaged in any way. The caller adds the token's number and place to an error.
    fn decode(&self, table: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()>;

    /// Appends the token's notation, which holds no control character. `bits` are the token's own.
    fn write_token(&self, input: Input, token: &Token, bits: BitReader, text: &mut String);

    /// What stands between two tokens in the notation.
    fn separator(&self) -> &'static str {
        ""
    }

    /// What stands in front of this token, unless it is the first.
    fn separator_before(&self, _input: Input, _token: &Token) -> &'static str {
        self.separator()
    }

    /// If the notation is just the payload, the bits in one of its digits: 1, or 4 for hex.
    fn digit_bits(&self) -> Option<u32> {
        None
    }

    /// Whether the notation is the payload's bytes in hex. Tokens then share their digits, and
    /// `write_token` only describes one.
    fn writes_bytes(&self) -> bool {
        self.packs_low_bit_first()
    }

    /// Whether the start of a notation decodes to the start of the message.
    fn decodes_in_part(&self) -> bool {
        true
    }

    /// Whether it writes bytes with each first bit in the lowest place.
    fn packs_low_bit_first(&self) -> bool {
        false
    }

    /// As `decode`, from the notation. A token's place is then its bytes in the text, or its bits if
    /// there are [`Self::digit_bits`].
    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()>;

    /// The text in the codec's own notation, if it is clearly in another form, such as hex with `0x`.
    fn tidy(&self, _typed: &str) -> Result<Option<Rewritten>> {
        Ok(None)
    }

    /// The other conventions that a text of this look may follow. The caller tries each.
    fn other_readings(&self, _notation: &str) -> Vec<Convention> {
        Vec::new()
    }

    /// The token in a few columns, to stand beneath its bits. By default, its notation.
    fn label(&self, input: Input, token: &Token, bits: BitReader) -> String {
        let mut text = String::new();
        self.write_token(input, token, bits, &mut text);
        text
    }

    /// Names the fields of a token's bits. A stage does that instead where they are its codewords.
    fn fields(&self, _input: Input, _token: &Token, _bits: &mut FieldCutter) {}

    /// Whether it codes single symbols by their probabilities, so that the entropy is its yardstick.
    fn is_entropy_coder(&self) -> bool {
        false
    }

    /// What a lossy codec made of the message that it has encoded.
    fn loss(&self) -> Option<&Loss> {
        None
    }

    /// The codec's own keys in a JSON report. A list of more than `most` items is null.
    fn facts(&self, _input: Input, _most: usize) -> Vec<(&'static str, serde_json::Value)> {
        Vec::new()
    }

    /// What there is to show and to say, worked out from the recorded tokens of the encoder or a decoder.
    fn stages(&self, input: Input, trace: &Trace, payload: &Bits) -> Result<Stages>;
}

#[derive(Debug)]
struct Adapter {
    scheme: Box<dyn Scheme>,
    stages: Mutex<Vec<Arc<dyn Stage>>>,
}

impl traits::Scheme for Adapter {
    type Step = ();
    type Model = ();

    fn uses(&self) -> Uses {
        Uses { alphabet: self.scheme.shares_alphabet(), weights: self.scheme.uses_weights() }
    }

    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()> {
        self.scheme.encode(input, out)
    }

    fn decode(&self, table: &mut BitReader, payload: &mut BitReader, out: &mut Receiver<()>) -> Result<()> {
        self.scheme.decode(table, payload, out)
    }
}

impl traits::Notation for Adapter {
    fn form(&self) -> Form {
        let spelling = match self.scheme.digit_bits() {
            _ if self.scheme.packs_low_bit_first() => Spelling::MirroredBytes,
            _ if self.scheme.writes_bytes() => Spelling::Bytes,
            Some(4) => Spelling::Hex,
            Some(_) => Spelling::BITS,
            None => Spelling::Tokens,
        };
        Form { spelling, separator: self.scheme.separator(), can_be_cut: self.scheme.decodes_in_part() }
    }

    fn write_token(&self, input: Input, token: &Token, _: &(), bits: BitReader, text: &mut String) {
        text.extend((self.scheme.separator_before(input, token) == "\n").then_some('\n'));
        self.scheme.write_token(input, token, bits, text);
    }

    fn read(&self, notation: &mut Scanner, side: &SideInformation, out: &mut Receiver<()>) -> Result<()> {
        let SideInformation { length, raster, has_zero, .. } = *side;
        out.prior = Some(Prior { weights: side.weights.clone(), length, raster, has_zero });
        self.scheme.read_notation(notation, out)
    }

    fn tidy(&self, typed: &str) -> Result<Option<Rewritten>> {
        self.scheme.tidy(typed)
    }

    fn other_readings(&self, notation: &str) -> Vec<Convention> {
        self.scheme.other_readings(notation)
    }
}

impl traits::Presenter for Adapter {
    fn present(&self, input: Input, run: Run<()>) -> Result<Presentation> {
        let mut stages = self.stages.lock().unwrap();
        if stages.is_empty() {
            *stages = self.scheme.stages(input, run.trace, run.payload)?.into_iter().map(Arc::from).collect();
        }
        Ok(present(&stages))
    }

    fn label(&self, input: Input, token: &Token, _: &(), bits: BitReader) -> String {
        self.scheme.label(input, token, bits)
    }

    fn fields(&self, input: Input, token: &Token, _: &(), bits: &mut FieldCutter) {
        self.scheme.fields(input, token, bits);
    }

    fn figures(&self, _: &()) -> OwnFigures {
        let loss =
            self.scheme.loss().map(|loss| Arc::new(Loss::new(loss.original.clone(), loss.restored.clone())));
        OwnFigures { loss, ..OwnFigures::default() }
    }
}

#[derive(Debug)]
struct Legacy(Arc<Running<Adapter>>);

pub fn prepared(scheme: Box<dyn Scheme>) -> Arc<dyn Prepared> {
    Arc::new(Legacy(Arc::new(Running(Arc::new(Adapter { scheme, stages: Mutex::default() })))))
}

fn finish(adapter: &Arc<Adapter>, mut recording: Recording) -> Recording {
    recording.legacy.stages = adapter.stages.lock().unwrap().clone();
    let adapter = Arc::clone(adapter);
    recording.legacy.facts = Some(Box::new(move |input, most| adapter.scheme.facts(input, most)));
    recording
}

/// The recording of tokens that were read from a file.
pub fn of_file(
    scheme: Box<dyn Scheme>,
    input: Input,
    tokens: TokenList,
    stages: Stages,
    payload: Bits,
) -> Result<Recording> {
    let adapter =
        Arc::new(Adapter { scheme, stages: Mutex::new(stages.into_iter().map(Arc::from).collect()) });
    let steps = vec![(); tokens.len()];
    Ok(finish(
        &adapter,
        recording(Arc::clone(&adapter), input, Direction::Decoding, tokens, payload, steps, ())?,
    ))
}

impl Prepared for Legacy {
    fn uses(&self) -> Uses {
        self.0.uses()
    }

    fn form(&self) -> Form {
        self.0.form()
    }

    fn pack(&self, source: &Source, max_bits: u64, monitor: &Monitor) -> Result<Option<Packet>> {
        self.0.pack(source, max_bits, monitor)
    }

    fn unpack(&self, packet: &Packet, out: &mut Output) -> Result<()> {
        self.0.unpack(packet, out)
    }

    fn record(self: Arc<Self>, source: &Source, detail: usize, monitor: &Monitor) -> Result<Recorded> {
        let recorded = Arc::clone(&self.0).record(source, detail, monitor)?;
        Ok(Recorded { recording: finish(&self.0.0, recorded.recording), ..recorded })
    }

    fn print(&self, source: &Source, out: &mut dyn fmt::Write) -> fmt::Result {
        self.0.print(source, out)
    }

    fn read<'a>(
        self: Arc<Self>,
        notation: &'a str,
        side: &SideInformation,
        out: &mut Output,
    ) -> (Result<()>, MakeRecording<'a>) {
        let (outcome, _) = Arc::clone(&self.0).read(notation, side, out);
        let make = move |source: &Source, read: TokenList| {
            let adapter = &self.0.0;
            let input = source.input_or_empty();
            let spelling = self.form().spelling;
            let (mut tokens, mut payload, mut ends) = (read.clone(), spelling.bits_in(notation), None);
            if spelling == Spelling::Tokens {
                let read = Trace::from(read);
                let monitor = Monitor::default();
                let mut out =
                    Emitter::new(input.message.len(), Purpose::Recording { detail: usize::MAX }, &monitor);
                adapter.scheme.recall(notation);
                if !input.message.is_empty() {
                    adapter.scheme.encode_tokens(input, &read, &mut out)?;
                }
                (tokens, payload) = (out.tokens, out.payload);
                let same = |index: usize| {
                    let last = tokens.get(index)?.input.end.checked_sub(1);
                    read.get(if tokens.len() == read.len() { index } else { read.index_at_position(last?)? })
                };
                ends = Some((0..tokens.len()).map_while(same).map(|token| token.bits.end as u32).collect());
            }
            let cost = Cost::of_stream(tokens.bit_count(), 0, source.message_len());
            let steps = vec![(); tokens.len()];
            let mut made =
                recording(Arc::clone(adapter), input, Direction::Decoding, tokens, payload, steps, ())?;
            made.legacy.ends = ends;
            Ok(Recorded { recording: finish(adapter, made), cost, notes: Vec::new() })
        };
        (outcome, Box::new(make))
    }

    fn tidy(&self, typed: &str, side: &SideInformation) -> Result<Option<Rewritten>> {
        self.0.tidy(typed, side)
    }

    fn other_readings(&self, notation: &str) -> Vec<Convention> {
        self.0.other_readings(notation)
    }
}
