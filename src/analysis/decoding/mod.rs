//! The analysis of a coded text: what it decodes to, token by token, and where that stops.
//!
//! The result is an [`Analysis`] like any other, so every pane can draw it.

mod captions;
mod rebuild;

use super::decoded_text::digit_places;
use super::notation::write_afresh;
use super::readings;
use std::sync::Arc;

pub use captions::caption;

use super::decoded_text::{Decoding, Walk};
use super::definition::{Analysis, Model};
use super::figures::Stats;
use super::notation::{output_for, read_into};
use super::request::Baseline;
use crate::base::{Error, Monitor, Result, Unit, grouped};
use crate::codec::{Method, Options, Output, Role, write_hex};
use crate::source::{Message, MessageBuilder};
use rebuild::{Decoded, Rebuilt};

/// The view is for reading; `bitlens decode` takes more.
const MAX_OUTPUT_BYTES: usize = 1 << 20;
const MAX_OWN_BYTES: usize = 32 << 10;
const MAX_ENCODED_AFRESH: usize = 8 << 10;

/// What is to be decoded.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Coded {
    /// The codec's output for the message.
    Own,
    Typed(Arc<String>),
}

/// Decodes with the code, or the alphabet, that `encoded` has built.
pub fn analyse(encoded: &Analysis, coded: &Coded, baseline: Baseline, monitor: &Monitor) -> Result<Analysis> {
    let mut notes = Vec::new();
    let mut options = encoded.options.clone();
    let text = match coded {
        Coded::Typed(text) => Arc::clone(text),
        Coded::Own => Arc::new(own_text(encoded, &mut options, &mut notes)?),
    };
    let (choice, refusal) = match readings::choose(encoded, &options, &text) {
        Ok(choice) => (choice, None),
        Err(error) => (readings::choose(encoded, &options, "")?, Some(error)),
    };
    let options = &choice.options;
    let notation = if refusal.is_some() { "" } else { choice.text(&text) };
    let (mut out, failure) = read(encoded, options, notation);
    let failure = refusal.or(failure.map(|error| choice.advise(error)));
    // The codec's own output is in the convention that the options say.
    notes.extend(choice.notes.iter().filter(|_| *coded != Coded::Own).cloned());
    let tokens = out.take_trace();
    let (message, plain) = message_of(&out, tokens.covered())?;
    let decoded = Decoded { text: notation, alphabet: out.alphabet(), message, tokens, raster: out.raster };
    let Rebuilt { source, model, cost, ends } = match (&encoded.model, &options.codec().method) {
        (Model::Table(table), _) => decoded.under_table(table, &encoded.source, monitor)?,
        (_, Method::Stream(method)) => {
            decoded.under_scheme((method.prepare)(options, out.unit())?, &encoded.source)?
        }
        (Model::Stream(_), Method::Table(_)) => {
            return Err(Error::usage("the codec has no code to decode with"));
        }
    };

    let mut stats = Stats::new(&source, baseline, cost);
    // The coded text comes without its table.
    stats.table_bits = None;
    stats.total_bits = None;
    stats.total_ratio = None;
    let rest = &notation[ends.last().map_or(0, |&end| end as usize)..];
    let digits = digit_places(rest).map(|at| rest.as_bytes()[at] - b'0');
    let stray = encoded.table().map(|code| Walk::astray(&code.tree, digits)).unwrap_or_default();
    let typed_end = |end: u32| choice.rewritten.as_ref().map_or(end, |rewritten| rewritten.typed_end(end));
    let ends = ends.into_iter().map(typed_end).collect();
    let decoding =
        Decoding { text, ends, failure, stray, plain, has_signs: !encoded.source.signs.is_empty() };
    Ok(Analysis {
        options: encoded.options.clone(),
        source,
        model,
        stats,
        notes,
        decoding: Some(decoding),
        on_demand: Default::default(),
    })
}

/// The notation of the message, or of its start.
fn own_text(encoded: &Analysis, options: &mut Options, notes: &mut Vec<String>) -> Result<String> {
    let mut text = String::new();
    let mut covered = 0;
    if encoded.stream().is_some_and(|model| !model.scheme.decodes_in_part()) {
        return text_of_start(encoded, options, notes);
    }
    if let Some(model) = encoded.stream().filter(|model| model.scheme.packs_low_bit_first()) {
        let shown = encoded.token_at_position(MAX_OUTPUT_BYTES / 8).and_then(|index| encoded.token(index));
        let bits =
            shown.map_or(model.payload.len(), |token| token.bits.start).min(MAX_OWN_BYTES as u64 / 3 * 8);
        notes.extend((bits < model.payload.len()).then(|| "This is the start of the output.".into()));
        write_hex(model.payload.mirrored().reader_of(0..bits), &mut text);
        return Ok(text);
    }
    for token in (0..encoded.token_count()).map_while(|index| encoded.token(index)) {
        let written = encoded.notation(&token);
        if text.len() + written.len() > MAX_OWN_BYTES || token.input.end > MAX_OUTPUT_BYTES / 8 {
            notes.push(format!("This is the output for the first {} symbols.", grouped(covered)));
            break;
        }
        text.push_str(if text.is_empty() || written.is_empty() { "" } else { encoded.separator(&token) });
        text.push_str(&written);
        covered = token.input.end;
    }
    // Such an option tells a decoder how much of the last token is padding.
    if options.role(Role::Length).is_some() && covered > 0 {
        options.set_role(Role::Length, &covered.to_string())?;
    }
    Ok(text)
}

/// Encodes the start of the message on its own, for a codec whose notation cannot be cut.
fn text_of_start(encoded: &Analysis, options: &mut Options, notes: &mut Vec<String>) -> Result<String> {
    let source = &encoded.source;
    let (Some(whole), Method::Stream(method)) = (&source.message, &options.codec().method) else {
        return Ok(String::new());
    };
    let length = whole.len().min(MAX_ENCODED_AFRESH);
    if length < whole.len() {
        notes.push(format!("This is the output for the first {} symbols.", grouped(length)));
    }
    if options.role(Role::Length).is_some() && length > 0 {
        options.set_role(Role::Length, &length.to_string())?;
    }
    let mut builder = MessageBuilder::over(source.alphabet.clone(), false);
    for id in whole.slice(0..length) {
        builder.push(source.alphabet.bytes(id), 0..0)?;
    }
    let (_, start) = builder.finish();
    let scheme = (method.prepare)(options, source.alphabet.unit())?;
    let mut text = String::new();
    write_afresh(&*scheme, source.input_of(&start), &mut text)
        .map_err(|_| Error::data("the start of the message cannot be encoded on its own"))?;
    Ok(text)
}

/// Decodes as much as can be, and says why not more.
fn read(encoded: &Analysis, options: &Options, text: &str) -> (Output, Option<Error>) {
    let attempt = |text: &str| {
        let mut out = output_for(encoded).limited_to(MAX_OUTPUT_BYTES).tracing(usize::MAX / 2);
        let failure = read_into(encoded, options, text, &mut out).err();
        (out, failure)
    };
    if encoded.needs_table() && encoded.source.alphabet.len() == 0 && !text.trim().is_empty() {
        let advice = "there is no code to decode with; type a message or weights first";
        return (attempt("").0, Some(Error::data(advice)));
    }
    let (out, failure) = attempt(text);
    let radix = match encoded.stream() {
        Some(model) => model.scheme.digit_bits().map(|bits| 1 << bits),
        None => encoded.table().map(|code| code.radix.into()),
    };
    // Digits are all scanned before any is decoded, so one wrong character would hide the rest.
    let is_wrong =
        |c: char| radix.is_some_and(|radix| !c.is_digit(radix)) && !c.is_whitespace() && !".,".contains(c);
    match text.find(is_wrong).filter(|_| out.len() == 0) {
        Some(wrong) => (attempt(&text[..wrong]).0, failure),
        None => (out, failure),
    }
}

/// The first `length` symbols, and the text that they spell. A token that failed may have written more.
fn message_of(out: &Output, length: usize) -> Result<(Message, Option<String>)> {
    let mut builder = MessageBuilder::over(out.alphabet().clone(), true);
    let mut bytes = Vec::new();
    for symbol in out.symbols().take(length).map(|id| out.alphabet().bytes(id)) {
        builder.push(symbol, bytes.len()..bytes.len() + symbol.len())?;
        bytes.extend_from_slice(symbol);
        if out.row_ends.binary_search(&builder.len()).is_ok() {
            builder.end_row();
        }
    }
    let is_text = |text: &String| out.unit().is_text() || out.unit() == Unit::Byte && !text.contains('\0');
    Ok((builder.finish().1, String::from_utf8(bytes).ok().filter(is_text)))
}
