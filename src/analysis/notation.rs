//! The coded message as a line of text, and back.

use crate::codec::StreamModel;
use std::fmt;

use super::definition::{Analysis, Model};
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
            Model::Stream(model) if model.scheme.packs_low_bit_first() => write_bytes(model, input, out),
            Model::Stream(model) => write_tokens(&*model.scheme, input, out),
        }
    }
}

/// Encodes afresh, because only the first tokens are recorded.
fn write_tokens(scheme: &dyn Scheme, input: Input, out: &mut fmt::Formatter) -> fmt::Result {
    let mut text = String::new();
    let mut is_first = true;
    let mut print = |token: &Token, bits: BitReader| {
        text.clear();
        scheme.write_token(input, token, bits, &mut text);
        if text.is_empty() {
            return Ok(());
        }
        let before = if std::mem::take(&mut is_first) { "" } else { scheme.separator_before(input, token) };
        write!(out, "{before}{text}").map_err(|_| Error::cancelled())
    };
    model::encode(scheme, input, 0, Some(&mut print), &Monitor::default()).map(drop).map_err(|_| fmt::Error)
}

fn write_bytes(model: &StreamModel, input: Input, out: &mut fmt::Formatter) -> fmt::Result {
    // A file's own stream is not what this program's encoder would write, so it is printed as it is.
    let payload = if model.is_given {
        &model.payload
    } else {
        &model::encode(&*model.scheme, input, usize::MAX, None, &Monitor::default())
            .map_err(|_| fmt::Error)?
            .payload
    };
    for (index, byte) in payload.bytes().iter().enumerate() {
        write!(out, "{}{:02X}", if index > 0 { " " } else { "" }, byte.reverse_bits())?;
    }
    Ok(())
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
