//! Runs a scheme for the rest of the program, which does not know the type of its steps.

use std::fmt;
use std::sync::Arc;

use super::emitter::{Emitter, Purpose};
use super::receiver::Receiver;
use super::traits::{Direction, Presenter, Run, Steps};
use crate::base::{Alphabet, BitReader, Bits, Error, Monitor, Result, grouped, quoted};
use crate::codec::cost::Cost;
use crate::codec::field::FieldCutter;
use crate::codec::notation::form::{Form, Spelling};
use crate::codec::notation::printer::{Printer, print_bytes};
use crate::codec::notation::reading::{Convention, Rewritten};
use crate::codec::notation::scanner::Scanner;
use crate::codec::output::Output;
use crate::codec::prepared::{MakeRecording, Packet, Prepared, Recorded, SideInformation, Uses};
use crate::codec::recording::{Presentation, Recording, TokenText};
use crate::codec::token::Token;
use crate::codec::trace::{TokenList, Trace};
use crate::source::{Input, Raster, Source};

/// What a codec's `prepare` returns.
pub fn prepared(scheme: impl Presenter) -> Result<Arc<dyn Prepared>> {
    Ok(Arc::new(Running(Arc::new(scheme))))
}

/// The recording of a run that has one step for each token.
pub fn recording<S: Presenter>(
    scheme: Arc<S>,
    input: Input,
    direction: Direction,
    tokens: TokenList,
    payload: Bits,
    steps: Vec<S::Step>,
    model: S::Model,
) -> Result<Recording> {
    debug_assert_eq!(tokens.len(), steps.len(), "each token has one step");
    let mut trace = Trace::from(tokens);
    trace.order = scheme.order(direction);
    let steps = Arc::new(steps);
    let figures = scheme.figures(&model);
    let mut presentation = Presentation::default();
    if !steps.is_empty() {
        let run = Run { direction, steps: Arc::clone(&steps), model, trace: &trace };
        presentation = scheme.present(input, run)?;
    }
    let form = scheme.form();
    Ok(Recording::new(trace, payload, form, StepText { scheme, steps }, presentation).with_figures(figures))
}

#[derive(Debug)]
struct Running<S>(Arc<S>);

impl<S: Presenter> Running<S> {
    fn encode<'a>(
        &self,
        input: Input,
        purpose: Purpose<'a, S::Step>,
        monitor: &'a Monitor,
    ) -> Result<Emitter<'a, S::Step, S::Model>> {
        let mut out = Emitter::new(input.message.len(), purpose, monitor);
        if !input.message.is_empty() {
            if self.0.uses().alphabet {
                input.alphabet.write_list(input.alphabet.ids(), &mut out.table);
            }
            self.0.encode(input, &mut out)?;
        }
        Ok(out)
    }
}

impl<S: Presenter> Prepared for Running<S> {
    fn uses(&self) -> Uses {
        self.0.uses()
    }

    fn form(&self) -> Form {
        self.0.form()
    }

    fn pack(&self, source: &Source, max_bits: u64, monitor: &Monitor) -> Result<Option<Packet>> {
        let out = self.encode(source.input_or_empty(), Purpose::Packing, monitor)?;
        Ok((out.payload_bits() <= max_bits).then_some(Packet { table: out.table, payload: out.payload }))
    }

    fn unpack(&self, packet: &Packet, out: &mut Output) -> Result<()> {
        let mut table = packet.table.reader();
        if self.0.uses().alphabet {
            out.adopt(Alphabet::read_list(out.unit(), &mut table).map_err(|error| error.at("the table"))?);
        }
        let outcome = self.0.decode(&mut table, &mut packet.payload.reader(), &mut Receiver::new(out, false));
        outcome.map_err(|error| at_open_token(error, out))
    }

    fn record(self: Arc<Self>, source: &Source, detail: usize, monitor: &Monitor) -> Result<Recorded> {
        let input = source.input_or_empty();
        let out = self.encode(input, Purpose::Recording { detail }, monitor)?;
        let symbols = input.raster.map_or(input.message.len(), Raster::pixels);
        let cost = match source.message {
            Some(_) => Cost::of_stream(out.payload_bits(), out.table.len(), symbols),
            None => Cost::default(),
        };
        let Emitter { tokens, payload, steps, model, notes, is_cut, .. } = out;
        let scheme = Arc::clone(&self.0);
        let recording = recording(scheme, input, Direction::Encoding, tokens, payload, steps, model)?;
        Ok(Recorded { recording: recording.cut_if(is_cut), cost, notes })
    }

    fn print(&self, source: &Source, out: &mut dyn fmt::Write) -> fmt::Result {
        let input = source.input_or_empty();
        let form = self.0.form();
        let monitor = Monitor::default();
        if form.spelling.is_bytes() {
            let packed = self.encode(input, Purpose::Packing, &monitor).map_err(|_| fmt::Error)?;
            return print_bytes(form.spelling, &packed.payload, out);
        }
        let mut printer = Printer::new(form, out);
        let mut text = String::new();
        let mut print = |token: &Token, step: &S::Step, bits: BitReader| {
            text.clear();
            self.0.write_token(input, token, step, bits, &mut text);
            printer.print(&text).map_err(|_| Error::cancelled())
        };
        self.encode(input, Purpose::Printing(&mut print), &monitor).map(drop).map_err(|_| fmt::Error)
    }

    fn read<'a>(
        self: Arc<Self>,
        notation: &'a str,
        side: &SideInformation,
        out: &mut Output,
    ) -> (Result<()>, MakeRecording<'a>) {
        let spelling = self.0.form().spelling;
        let mut scanner = Scanner::new(notation);
        let mut receiver = Receiver::new(out, true);
        let outcome =
            if notation.is_empty() { Ok(()) } else { self.0.read(&mut scanner, side, &mut receiver) };
        let Receiver { model, steps, mut payload, bit_ends, .. } = receiver;
        let outcome = outcome.map_err(|error| match spelling {
            Spelling::Tokens => at_typed_token(error, notation, scanner.position() as usize, out),
            _ => at_open_token(error, out),
        });
        let make_recording = move |source: &Source, mut tokens: TokenList| {
            match spelling {
                Spelling::Tokens => tokens.set_ends(&bit_ends),
                _ => payload = spelling.bits_in(notation),
            }
            let symbols = source.raster.map_or(source.message_len(), Raster::pixels);
            let cost = Cost::of_stream(tokens.bit_count(), 0, symbols);
            let scheme = Arc::clone(&self.0);
            let input = source.input_or_empty();
            let recording = recording(scheme, input, Direction::Decoding, tokens, payload, steps, model)?;
            Ok(Recorded { recording, cost, notes: Vec::new() })
        };
        (outcome, Box::new(make_recording))
    }

    fn tidy(&self, typed: &str, _: &SideInformation) -> Result<Option<Rewritten>> {
        self.0.tidy(typed)
    }

    fn other_readings(&self, notation: &str) -> Vec<Convention> {
        self.0.other_readings(notation)
    }
}

/// Puts the number and first bit of the token that failed in front of the error.
fn at_open_token(error: Error, out: &Output) -> Error {
    // A sign that is no digit is found before any token is read, and its error names its own bit.
    if error.is_malformed() && error.has_place() {
        return error;
    }
    let (number, bit) = out.open_token();
    error.at(format!("token {}, at bit {}", grouped(number), grouped(bit)))
}

/// Puts the number and the text of the token that failed in front of the error.
fn at_typed_token(error: Error, notation: &str, reached: usize, out: &Output) -> Error {
    let (number, start) = out.open_token();
    let rest = notation.get(start as usize..).unwrap_or_default();
    let read = notation.get(start as usize..reached).filter(|read| !read.trim().is_empty());
    let shown = read.unwrap_or(rest).trim_start_matches([' ', ',', ';', '\n']);
    error.at(format!("token {}, {}", grouped(number), quoted(shown)))
}

/// Names each token from its step.
struct StepText<S: Presenter> {
    scheme: Arc<S>,
    steps: Steps<S::Step>,
}

impl<S: Presenter> TokenText for StepText<S> {
    fn write(&self, input: Input, token: &Token, bits: BitReader, text: &mut String) {
        self.scheme.write_token(input, token, &self.steps[token.index], bits, text);
    }

    fn label(&self, input: Input, token: &Token, bits: BitReader) -> String {
        self.scheme.label(input, token, &self.steps[token.index], bits)
    }

    fn fields(&self, input: Input, token: &Token, bits: &mut FieldCutter) {
        self.scheme.fields(input, token, &self.steps[token.index], bits);
    }
}
