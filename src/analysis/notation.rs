//! The coded message as a line of text, and back.

use std::fmt;

use super::definition::Analysis;
use crate::base::{Error, Remedy, Result, Unit};
use crate::codec::prepared::MakeRecording;
use crate::codec::{Options, Output, SideInformation, prepare};
use crate::source::{Needs, Raster};

/// Prints the notation piece by piece, so that a long one is never held whole.
pub struct PrintedNotation<'a>(pub &'a Analysis);

impl fmt::Display for PrintedNotation<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Analysis { source, recording, prepared, .. } = self.0;
        if let Some(numbers) = &recording.figures().quantised {
            return numbers.print(out);
        }
        match prepared {
            // Only the first tokens were recorded, so the encoder runs again.
            Some(prepared) if recording.is_cut() => prepared.print(source, out),
            _ => recording.print(source.input_or_empty(), out),
        }
    }
}

/// An empty output that knows the alphabet, if a decoder of this analysis's codec is sent that.
pub fn output_for(analysis: &Analysis, options: &Options) -> Output {
    let alphabet = &analysis.source.alphabet;
    if analysis.needs_table() {
        return Output::over(alphabet.clone());
    }
    // The symbols of a weight table need not be of the kind that the codec writes.
    let unit = alphabet.unit();
    Output::open(match options.needs(Some(unit)) {
        Needs::Bits => Unit::Bit,
        Needs::Numbers => Unit::Number,
        Needs::Integers | Needs::Samples { .. } => Unit::Integer,
        Needs::Bytes if unit != Unit::Number => Unit::Byte,
        Needs::Bytes | Needs::AnySymbols => unit,
    })
}

/// What a decoder is told beforehand, from the message or the weights of this analysis.
pub fn side_information(analysis: &Analysis) -> SideInformation {
    let source = &analysis.source;
    let length = Some(source.message_len()).filter(|&length| length > 0);
    let is_clamped = source.alphabet.unit() != Unit::Integer;
    let decimals = source.alphabet.decimals();
    SideInformation {
        weights: source.weights.clone(),
        baseline: source.baseline,
        length,
        raster: source.raster.or(length.map(|length| Raster { decimals, ..Raster::row(length, is_clamped) })),
        has_zero: length.is_some() && source.alphabet.find(&[0]).is_some(),
        code: analysis.recording.code().cloned(),
    }
}

/// Runs the decoder. `out` keeps whatever was decoded before an error.
pub fn run_decoder<'a>(
    analysis: &Analysis,
    options: &Options,
    notation: &'a str,
    out: &mut Output,
) -> Result<(Result<()>, MakeRecording<'a>)> {
    Ok(prepare(options, out.unit())?.read(notation, &side_information(analysis), out))
}

/// Decodes into `out`, which keeps whatever was decoded before an error.
pub fn read_into(analysis: &Analysis, options: &Options, notation: &str, out: &mut Output) -> Result<()> {
    if notation.is_empty() {
        return Ok(());
    }
    if analysis.needs_table() && analysis.source.alphabet.len() == 0 && !notation.trim().is_empty() {
        return Err(Error::usage("decoding needs the code").remedied_by(Remedy::GiveCode));
    }
    run_decoder(analysis, options, notation, out)?.0
}
