//! The analysis of a coded text: what it decodes to, token by token, and where that stops.
//!
//! The result is an [`Analysis`] like any other, so every pane can draw it.

mod captions;

use std::sync::Arc;

pub use captions::digit_caption;

use super::decoded_text::{Decoding, Walk};
use super::definition::Analysis;
use super::figures::Stats;
use super::notation::{output_for, run_decoder};
use super::readings::{self, Choice};
use super::request::Baseline;
use crate::base::{Error, Monitor, Result, Unit, grouped};
use crate::codec::notation::form::digit_offsets;
use crate::codec::prepared::{MakeRecording, Recorded};
use crate::codec::{Options, Output, Role, Spelling, prepare, write_hex};
use crate::source::{Message, MessageBuilder, Source};

/// The view is for reading; `bitlens decode` takes more.
const MAX_OUTPUT_BYTES: usize = 1 << 20;
const MAX_OWN_BYTES: usize = 32 << 10;
const MAX_ENCODED_AFRESH: usize = 8 << 10;

/// What is to be decoded.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum CodedText {
    /// The codec's output for the message.
    Own,
    Typed(Arc<String>),
}

/// Decodes with the code, or the alphabet, that `encoded` has built.
pub fn analyse(
    encoded: &Analysis,
    coded: &CodedText,
    baseline: Baseline,
    monitor: &Monitor,
) -> Result<Analysis> {
    let with_ranges = match coded {
        CodedText::Typed(text) => readings::decoder_with_ranges(encoded, text),
        CodedText::Own => None,
    };
    let encoded = with_ranges.as_ref().unwrap_or(encoded);
    // Without a message, the notes are on how the typed symbols were read.
    let has_only_symbols = encoded.source.message_len() == 0 && encoded.options()?.is_changed(Role::Symbols);
    let mut notes = if has_only_symbols { encoded.notes.clone() } else { Vec::new() };
    let mut options = encoded.options()?.clone();
    let text = match coded {
        CodedText::Typed(text) => Arc::clone(text),
        CodedText::Own => Arc::new(own_text(encoded, &mut options, &mut notes)?),
    };
    // The codec's own output is in the convention that the options say.
    let choose = if *coded == CodedText::Own { Choice::usual } else { readings::choose };
    let (choice, refusal) = match choose(encoded, &options, &text) {
        Ok(choice) => (choice, None),
        Err(error) => (Choice::usual(encoded, &options, "")?, Some(error.malformed())),
    };
    let options = &choice.options;
    let notation = if refusal.is_some() { "" } else { choice.text(&text) };
    let Attempt { mut out, failure, make_recording } = read(encoded, options, notation)?;
    monitor.check()?;
    let failure = refusal.or(failure.map(|error| choice.advise(error)));
    notes.extend(choice.notes.iter().filter(|_| *coded != CodedText::Own).cloned());
    let tokens = out.take_tokens();
    let codec = prepare(options, out.unit())?;
    let ends = codec.form().spelling.ends_in(notation, tokens.ends());
    let (message, plain) = message_of(&out, tokens.covered())?;
    let mut source = match codec.uses().weights {
        true => encoded.source.with_message(message),
        false => Source::of_message(out.alphabet().clone(), message),
    };
    source.baseline = encoded.source.baseline;
    source.picture_width = encoded.source.picture_width;
    source.raster = out.raster.filter(|raster| raster.height > 1 && raster.len() == source.message_len());
    let Recorded { recording, cost, .. } = make_recording(&source, tokens)?;

    let mut stats = Stats::new(&source, baseline, cost);
    // The coded text comes without its table.
    stats.table_bits = None;
    stats.total_bits = None;
    stats.total_ratio = None;
    let rest = &notation[ends.last().map_or(0, |&end| end as usize)..];
    let digits = digit_offsets(rest).map(|at| rest.as_bytes()[at] - b'0');
    let stray = encoded.table().map(|code| Walk::astray(&code.tree, digits)).unwrap_or_default();
    let typed_end = |end: u32| choice.rewritten.as_ref().map_or(end, |rewritten| rewritten.typed_end(end));
    let ends = ends.into_iter().map(typed_end).collect();
    let signs = encoded.source.signs.clone();
    let decoding = Decoding { text, ends, failure, stray, plain, signs, is_pasted: choice.is_pasted };
    Ok(Analysis {
        description: encoded.description,
        // A typed text may have been read in another convention than the options say.
        options: if *coded == CodedText::Own { encoded.options.clone() } else { Some(options.clone()) },
        source,
        recording,
        stats,
        notes,
        decoding: Some(decoding),
        prepared: Some(codec),
        on_demand: Default::default(),
    })
}

/// The notation of the message, or of its start.
fn own_text(encoded: &Analysis, options: &mut Options, notes: &mut Vec<String>) -> Result<String> {
    if let Some(numbers) = &encoded.recording.figures().quantised {
        let mut text = String::new();
        numbers.print_excerpt(&mut text, notes).map_err(|_| Error::data("the numbers cannot be printed"))?;
        return Ok(text);
    }
    if let Some((key, value)) = encoded.recording.decoder_option() {
        options.set(key, value)?;
        notes.push(format!("It is decoded with {key}={value}."));
    }
    let form = encoded.recording.form();
    if !form.can_be_cut {
        return text_of_start(encoded, options, notes);
    }
    if form.spelling == Spelling::MirroredBytes {
        let payload = encoded.recording.payload();
        let shown = encoded.token_at_position(MAX_OUTPUT_BYTES / 8).and_then(|index| encoded.token(index));
        let bits = shown.map_or(payload.len(), |token| token.bits.start).min(MAX_OWN_BYTES as u64 / 3 * 8);
        notes.extend((bits < payload.len()).then(|| "This is the start of the output.".into()));
        let mut text = String::new();
        write_hex(payload.mirrored().reader_of(0..bits), &mut text);
        return Ok(text);
    }
    let count = encoded.token_at_position(MAX_OUTPUT_BYTES / 8).unwrap_or(encoded.token_count());
    let (text, reached) =
        encoded.recording.notation_of(encoded.source.input_or_empty(), 0..count, MAX_OWN_BYTES);
    let covered =
        reached.checked_sub(1).and_then(|last| encoded.token(last)).map_or(0, |last| last.input.end);
    if reached < encoded.token_count() {
        notes.push(format!("This is the output for the first {} symbols.", grouped(covered)));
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
    let Some(whole) = &source.message else {
        return Ok(String::new());
    };
    let length = whole.len().min(MAX_ENCODED_AFRESH);
    if length < whole.len() {
        notes.push(format!("This is the output for the first {} symbols.", grouped(length)));
        // The end symbol is cut off.
        *options = options.without(Role::End);
    }
    if options.role(Role::Length).is_some() && length > 0 {
        options.set_role(Role::Length, &length.to_string())?;
    }
    let mut builder = MessageBuilder::over(source.alphabet.clone(), false);
    for id in whole.slice(0..length) {
        builder.push(source.alphabet.bytes(id), 0..0)?;
    }
    let (_, start) = builder.finish();
    let start = source.with_message(start);
    let mut text = String::new();
    prepare(options, source.alphabet.unit())?
        .print(&start, &mut text)
        .map_err(|_| Error::data("the start of the message cannot be encoded on its own"))?;
    Ok(text)
}

/// A run of the decoder, which may have stopped at an error.
struct Attempt<'a> {
    out: Output,
    failure: Option<Error>,
    make_recording: MakeRecording<'a>,
}

/// Decodes as much as can be, and says why not more.
fn read<'a>(encoded: &Analysis, options: &Options, text: &'a str) -> Result<Attempt<'a>> {
    let attempt = |text: &'a str| {
        let mut out = output_for(encoded, options).limited_to(MAX_OUTPUT_BYTES).tracing(usize::MAX / 2);
        let (outcome, make_recording) = run_decoder(encoded, options, text, &mut out)?;
        Ok(Attempt { out, failure: outcome.err(), make_recording })
    };
    if encoded.needs_table() && encoded.source.alphabet.len() == 0 && !text.trim().is_empty() {
        let advice = "there is no code to decode with; type a message or weights first";
        return Ok(Attempt { failure: Some(Error::data(advice)), ..attempt("")? });
    }
    let whole = attempt(text)?;
    // Digits are all scanned before any is decoded, so one wrong character would hide the rest.
    let radix = encoded.recording.form().spelling.radix();
    let is_wrong =
        |c: char| radix.is_some_and(|radix| !c.is_digit(radix)) && !c.is_whitespace() && !".,".contains(c);
    match text.find(is_wrong).filter(|_| whole.out.len() == 0) {
        Some(wrong) => Ok(Attempt { failure: whole.failure, ..attempt(&text[..wrong])? }),
        None => Ok(whole),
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
