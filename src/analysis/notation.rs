//! The coded message as a line of text, and back.

use crate::base::Bits;
use crate::codec::Prior;
use crate::source::Raster;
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
            // A file's own stream is not what this program's encoder would write, so it is printed as it is.
            Model::Stream(model) if model.is_given && model.scheme.writes_bytes() => {
                write_bytes(&*model.scheme, &model.payload, out)
            }
            Model::Stream(model) if model.is_given => {
                let mut printer = Printer::new(&*model.scheme, input, out);
                model.trace.iter().try_for_each(|token| printer.print(&token, model.bits_of(&token)))
            }
            Model::Stream(model) => write_afresh(&*model.scheme, input, out),
        }
    }
}

struct Printer<'a> {
    scheme: &'a dyn Scheme,
    input: Input<'a>,
    out: &'a mut dyn fmt::Write,
    text: String,
    has_started: bool,
}

impl<'a> Printer<'a> {
    fn new(scheme: &'a dyn Scheme, input: Input<'a>, out: &'a mut dyn fmt::Write) -> Self {
        Self { scheme, input, out, text: String::new(), has_started: false }
    }

    fn print(&mut self, token: &Token, bits: BitReader) -> fmt::Result {
        self.text.clear();
        self.scheme.write_token(self.input, token, bits, &mut self.text);
        if self.text.is_empty() {
            return Ok(());
        }
        if std::mem::replace(&mut self.has_started, true) {
            self.out.write_str(self.scheme.separator_before(self.input, token))?;
        }
        self.out.write_str(&self.text)
    }
}

/// Encodes afresh, because only the first tokens are recorded.
pub fn write_afresh(scheme: &dyn Scheme, input: Input, out: &mut dyn fmt::Write) -> fmt::Result {
    let monitor = Monitor::default();
    if scheme.writes_bytes() {
        let emitted = model::encode(scheme, input, usize::MAX, None, &monitor).map_err(|_| fmt::Error)?;
        return write_bytes(scheme, &emitted.payload, out);
    }
    let mut printer = Printer::new(scheme, input, out);
    let mut print =
        |token: &Token, bits: BitReader| printer.print(token, bits).map_err(|_| Error::cancelled());
    model::encode(scheme, input, 0, Some(&mut print), &monitor).map(drop).map_err(|_| fmt::Error)
}

fn write_bytes(scheme: &dyn Scheme, payload: &Bits, out: &mut dyn fmt::Write) -> fmt::Result {
    for (index, &byte) in payload.bytes().iter().enumerate() {
        let byte = if scheme.packs_low_bit_first() { byte.reverse_bits() } else { byte };
        write!(out, "{}{byte:02X}", if index > 0 { " " } else { "" })?;
    }
    Ok(())
}

/// An empty output that knows what a decoder of this analysis's codec is sent beforehand.
pub fn output_for(analysis: &Analysis) -> Output {
    let alphabet = &analysis.source.alphabet;
    let options = &analysis.options;
    let unit = alphabet.unit();
    let mut out = match &options.codec().method {
        // The symbols of a weight table need not be of the kind that the codec writes.
        Method::Stream(method) if !analysis.needs_table() => {
            Output::open(match (method.needs)(options, Some(unit)) {
                Needs::Bits => Unit::Bit,
                Needs::Numbers => Unit::Number,
                Needs::Integers | Needs::Samples { .. } => Unit::Integer,
                Needs::Bytes if unit != Unit::Number => Unit::Byte,
                Needs::Bytes | Needs::AnySymbols => unit,
            })
        }
        _ => Output::over(alphabet.clone()),
    };
    let source = &analysis.source;
    let length = Some(source.message_len()).filter(|&length| length > 0);
    out.prior = analysis.stream().map(|_| Prior {
        weights: source.weights.clone(),
        length,
        raster: source.raster.or(length.map(|length| Raster::row(length, unit != Unit::Integer))),
        has_zero: length.is_some() && alphabet.find(&[0]).is_some(),
    });
    out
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
