//! The coded message as a line of text, and back.

use std::fmt;

use super::definition::{Analysis, Model};
use super::request::Request;
use crate::base::{BitReader, Error, Monitor, Remedy, Result, Unit, grouped, quoted};
use crate::codec::bitstream::at_open_token;
use crate::codec::code::coder;
use crate::codec::stream::model;
use crate::codec::{CodeTable, Method, Options, Output, Scanner, Scheme, Token};
use crate::source::{Input, Needs};

/// Prints the notation piece by piece, so that a long one is never held whole.
pub struct Notation<'a>(pub &'a Analysis);

impl fmt::Display for Notation<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Some(input) = self.0.source.input() else { return Ok(()) };
        match &self.0.model {
            Model::Table(model) => model.code.write_digits(input.message, out),
            Model::Stream(model) if model.scheme.packs_low_bit_first() => {
                write_bytes(&*model.scheme, input, out)
            }
            Model::Stream(model) => write_tokens(&*model.scheme, input, out),
        }
    }
}

/// Encodes afresh, because only the first tokens are recorded.
fn write_tokens(scheme: &dyn Scheme, input: Input, out: &mut fmt::Formatter) -> fmt::Result {
    let mut text = String::new();
    let mut separator = "";
    let mut print = |token: &Token, bits: BitReader| {
        text.clear();
        scheme.write_token(input, token, bits, &mut text);
        if text.is_empty() {
            return Ok(());
        }
        let before = std::mem::replace(&mut separator, scheme.separator());
        write!(out, "{before}{text}").map_err(|_| Error::cancelled())
    };
    model::encode(scheme, input, 0, Some(&mut print), &Monitor::default()).map(drop).map_err(|_| fmt::Error)
}

fn write_bytes(scheme: &dyn Scheme, input: Input, out: &mut fmt::Formatter) -> fmt::Result {
    let emitted =
        model::encode(scheme, input, usize::MAX, None, &Monitor::default()).map_err(|_| fmt::Error)?;
    let bytes = emitted.payload.bytes().iter().map(|byte| byte.reverse_bits()).enumerate();
    for (index, byte) in bytes {
        write!(out, "{}{byte:02X}", if index > 0 { " " } else { "" })?;
    }
    Ok(())
}

/// A decoded message.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Decoded {
    pub unit: Unit,
    /// The message as [`crate::base::symbol::Alphabet::spell`] writes it.
    pub bytes: Vec<u8>,
    pub notes: Vec<String>,
}

/// Decodes `notation`. What a decoder must know beforehand comes from the request's weights or content.
pub fn decode(request: &Request, notation: &str) -> Result<Decoded> {
    // With a message, even an empty one, a stream codec reads the weights as its encoder did.
    let is_stream = matches!(request.options.codec().method, Method::Stream(_));
    let content = request.content.clone().or(is_stream.then(|| String::new().into()));
    let analysis = Analysis::new(&Request { detail: 0, content, ..request.clone() }, &Monitor::default())?;
    decode_with(&analysis, notation, request.unit)
}

/// Decodes `notation` with the code that an analysis has built. If `asked` is a unit of text or
/// bytes, bits and numbers come back as the bytes that they make.
pub fn decode_with(analysis: &Analysis, notation: &str, asked: Option<Unit>) -> Result<Decoded> {
    let mut out = output_for(analysis);
    read_into(analysis, &analysis.options, notation, &mut out)?;
    let values = || out.symbols().flat_map(|id| out.alphabet().bytes(id)).copied();
    let wants_bytes = asked.is_some_and(|unit| unit.is_text() || unit == Unit::Byte);
    let bytes = match out.unit() {
        Unit::Number if wants_bytes => values().collect(),
        Unit::Bit if wants_bytes => whole_bytes(values(), values().count())?,
        _ => out.alphabet().spell(out.symbols()),
    };
    let notes = match analysis.stream() {
        Some(model) => Vec::from_iter(model.scheme.warning(notation)),
        // The notes tell how the code was built, and a typed one was not.
        None if analysis.source.typed_words.is_empty() => analysis.notes.clone(),
        None => Vec::new(),
    };
    Ok(Decoded { unit: out.unit(), bytes, notes })
}

/// An empty output that knows what a decoder of this analysis's codec is sent beforehand.
pub fn output_for(analysis: &Analysis) -> Output {
    let alphabet = &analysis.source.alphabet;
    let options = &analysis.options;
    let unit = alphabet.unit();
    match &options.codec().method {
        // The symbols of a weight table need not be of the kind that the codec writes.
        Method::Stream(method) if !analysis.needs_table() => {
            Output::open(match (method.needs)(options, Some(unit)) {
                Needs::Bits => Unit::Bit,
                Needs::Numbers => Unit::Number,
                Needs::Bytes if unit != Unit::Number => Unit::Byte,
                Needs::Bytes | Needs::AnySymbols => unit,
            })
        }
        _ => Output::over(alphabet.clone()),
    }
}

/// Decodes into `out`, which keeps whatever was decoded before an error.
pub fn read_into(analysis: &Analysis, options: &Options, notation: &str, out: &mut Output) -> Result<()> {
    if notation.is_empty() {
        return Ok(());
    }
    if analysis.needs_table() && analysis.source.alphabet.len() == 0 && !notation.trim().is_empty() {
        return Err(Error::usage("decoding needs the code").remedied_by(Remedy::GiveCode));
    }
    let mut scanner = Scanner::new(notation);
    let scheme = match (&options.codec().method, analysis.table()) {
        (Method::Stream(method), _) => (method.prepare)(options, out.unit())?,
        (Method::Table(_), code) => {
            let empty = CodeTable::empty();
            let code = code.unwrap_or(&empty);
            return coder::decode(code, &mut scanner.digits_below(code.radix)?.reader(), out);
        }
    };
    scheme.read_notation(&mut scanner, out).map_err(|error| {
        if scheme.digit_bits().is_some() {
            return at_open_token(error, out);
        }
        let (number, start) = out.open_token();
        let rest = notation.get(start as usize..).unwrap_or_default();
        let read =
            notation.get(start as usize..scanner.position() as usize).filter(|read| !read.trim().is_empty());
        let shown = read.unwrap_or(rest).trim_start_matches([' ', ',', ';', '\n']);
        error.at(format!("token {}, {}", grouped(number), quoted(shown)))
    })
}

fn whole_bytes(mut bits: impl Iterator<Item = u8>, count: usize) -> Result<Vec<u8>> {
    if !count.is_multiple_of(8) {
        let cause = format!("{} bits are not whole bytes", grouped(count));
        return Err(Error::data(cause).remedied_by(Remedy::ReadAsBits));
    }
    Ok((0..count / 8).map(|_| bits.by_ref().take(8).fold(0, |byte, bit| byte << 1 | bit)).collect())
}
