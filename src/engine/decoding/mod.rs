//! The analysis of a coded text: what it decodes to, token by token, and where that stops.
//!
//! The result is an [`Analysis`] like any other, so every pane can draw it.

mod captions;
mod walk;

use std::ops::Range;
use std::sync::Arc;

pub use captions::caption;
pub use walk::Walk;

use super::analysis::{Analysis, Model};
use super::bits::Bits;
use super::codec::Method;
use super::error::{Error, Result};
use super::figures::{Cost, Stats};
use super::message::{Message, MessageBuilder};
use super::notation::{output_for, read_into};
use super::options::Options;
use super::output::Output;
use super::prefix::model::TableModel;
use super::request::Baseline;
use super::source::Source;
use super::stream::Input;
use super::stream::model::StreamModel;
use super::stream::spelling::write_hex;
use super::stream::trace::Trace;
use super::symbol::Unit;
use super::watch::Watch;
use super::weights::Weights;
use super::wording::grouped;

/// The view is for reading; `bitlens decode` takes more.
const MOST_OUTPUT_BYTES: usize = 1 << 20;
const MOST_OWN_BYTES: usize = 32 << 10;

/// What is to be decoded.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Coded {
    /// The codec's output for the message.
    Own,
    Typed(Arc<String>),
}

#[derive(Debug)]
pub struct Decoding {
    pub text: Arc<String>,
    /// The byte of `text` at which each token ends.
    ends: Vec<u32>,
    /// Why the text after the last token was not decoded.
    pub failure: Option<Error>,
    /// How far that text leads down a code tree.
    pub stray: Walk,
    /// The decoded message, if it is text.
    pub plain: Option<String>,
}

impl Decoding {
    /// The bytes of the text that a token was read from, without the gap before it. The index after
    /// the last token has the text that was not decoded.
    pub fn span(&self, index: usize) -> Range<usize> {
        let end_of = |index: usize| self.ends.get(index).map_or(self.text.len(), |&end| end as usize);
        let (start, end) = (index.checked_sub(1).map_or(0, end_of), end_of(index));
        let rest = self.text[start..end].trim_start_matches(is_gap);
        if rest.is_empty() { start..end } else { end - rest.len()..end }
    }

    /// The index whose [`Self::span`] holds this byte, or follows it.
    pub fn index_at(&self, byte: usize) -> usize {
        self.ends.partition_point(|&end| end as usize <= byte)
    }

    /// Where the digits of a token stand in the text.
    pub fn digit_places(&self, index: usize) -> impl Iterator<Item = usize> {
        let span = self.span(index);
        digit_places(&self.text[span.clone()]).map(move |place| span.start + place)
    }
}

fn is_gap(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';')
}

/// The places of the digits, up to the first character that is neither a digit nor a gap.
fn digit_places(text: &str) -> impl Iterator<Item = usize> {
    let marks = text.char_indices().filter(|&(_, c)| !is_gap(c) && c != '.');
    marks.take_while(|(_, c)| c.is_ascii_hexdigit()).map(|(place, _)| place)
}

/// Decodes with the code, or the alphabet, that `encoded` has built.
pub fn analyse(encoded: &Analysis, coded: &Coded, baseline: Baseline, watch: &Watch) -> Result<Analysis> {
    let (mut notes, mut options) = (Vec::new(), encoded.options.clone());
    let text = match coded {
        Coded::Typed(text) => Arc::clone(text),
        Coded::Own => Arc::new(own_text(encoded, &mut options, &mut notes)?),
    };
    let radix = match encoded.stream() {
        Some(model) => model.scheme.digit_bits().map(|bits| 1 << bits),
        None => encoded.table().map(|code| code.radix.into()),
    };
    let (mut out, failure) = read(encoded, &options, &text, radix);
    let read = out.take_trace();
    let (message, plain) = message_of(&out, read.covered())?;
    let places: Vec<usize> = digit_places(&text).collect();
    let end_of_digit = |count: u64| places[..count as usize].last().map_or(0, |place| *place as u32 + 1);
    let (source, model, cost, ends) = match (&encoded.model, &options.codec().method) {
        (Model::Table(table), _) => {
            let source = encoded.source.with_message(message);
            let model = TableModel::with_code(table.code.clone(), table.table_bits(), &source, watch)?;
            let ends = read.iter().map(|token| end_of_digit(token.bits.end));
            let cost = model.cost(&source);
            (source, Model::Table(model), cost, ends.collect())
        }
        (_, Method::Stream(method)) => {
            let (alphabet, scheme) = (out.alphabet().clone(), (method.prepare)(&options, out.unit())?);
            let input = Input { alphabet: &alphabet, message: &message };
            let (model, ends) = match scheme.digit_bits() {
                Some(width) => {
                    let (bits, is_mirrored) = (bits_of(&text, width), scheme.packs_low_bit_first());
                    let (bits, grain) = if is_mirrored { (bits.mirrored(), 8) } else { (bits, width.into()) };
                    let digits = |end: u64| end.next_multiple_of(grain) / u64::from(width);
                    let ends = read.iter().map(|token| end_of_digit(digits(token.bits.end))).collect();
                    (StreamModel::from_trace(scheme, input, read, bits)?, ends)
                }
                None => {
                    let model = StreamModel::from_tokens(scheme, input, &read)?;
                    let ends = ends_in_text(&model.trace, &read);
                    (model, ends)
                }
            };
            let bits = model.trace.iter().next_back().map_or(0, |token| token.bits.end);
            let cost = Cost::of_stream(bits, 0, message.len());
            let (weights, order) = (Weights::from_counts(message.counts()), alphabet.ids().collect());
            let source = Source {
                picture_width: encoded.source.picture_width,
                ..Source::new(alphabet, weights, Some(message), order)
            };
            (source, Model::Stream(model), cost, ends)
        }
        (Model::Stream(_), Method::Table(_)) => {
            return Err(Error::usage("the codec has no code to decode with"));
        }
    };
    let mut stats = Stats::new(&source, baseline, cost);
    // The coded text comes without its table.
    (stats.table_bits, stats.total_bits, stats.total_ratio) = (None, None, None);
    let mut decoding = Decoding { text, ends, failure, stray: Walk::default(), plain };
    if let Some(code) = encoded.table() {
        let digits = decoding.digit_places(decoding.ends.len()).map(|at| decoding.text.as_bytes()[at] - b'0');
        decoding.stray = Walk::astray(&code.tree, digits);
    }
    Ok(Analysis { options: encoded.options.clone(), source, model, stats, notes, decoding: Some(decoding) })
}

/// The notation of the message, or of its start.
fn own_text(encoded: &Analysis, options: &mut Options, notes: &mut Vec<String>) -> Result<String> {
    let separator = encoded.stream().map_or("", |model| model.scheme.separator());
    let (mut text, mut covered) = (String::new(), 0);
    if let Some(model) = encoded.stream().filter(|model| model.scheme.packs_low_bit_first()) {
        let shown = encoded.token_at_position(MOST_OUTPUT_BYTES / 8).and_then(|index| encoded.token(index));
        let bits =
            shown.map_or(model.payload.len(), |token| token.bits.start).min(MOST_OWN_BYTES as u64 / 3 * 8);
        notes.extend((bits < model.payload.len()).then(|| "This is the start of the output.".into()));
        write_hex(model.payload.mirrored().reader_of(0..bits), &mut text);
        return Ok(text);
    }
    for token in (0..encoded.token_count()).map_while(|index| encoded.token(index)) {
        let written = encoded.notation(&token);
        if text.len() + written.len() > MOST_OWN_BYTES || token.input.end > MOST_OUTPUT_BYTES / 8 {
            notes.push(format!("This is the output for the first {} symbols.", grouped(covered)));
            break;
        }
        text.push_str(if text.is_empty() || written.is_empty() { "" } else { separator });
        text.push_str(&written);
        covered = token.input.end;
    }
    // Such an option tells a decoder how much of the last token is padding.
    if options.get("length").is_some() && covered > 0 {
        options.set("length", &covered.to_string())?;
    }
    Ok(text)
}

/// Decodes as much as can be, and says why not more.
fn read(encoded: &Analysis, options: &Options, text: &str, radix: Option<u32>) -> (Output, Option<Error>) {
    let attempt = |text: &str| {
        let mut out = output_for(encoded).limited_to(MOST_OUTPUT_BYTES).tracing(usize::MAX / 2);
        let failure = read_into(encoded, options, text, &mut out).err();
        (out, failure)
    };
    if encoded.needs_table() && encoded.source.alphabet.len() == 0 && !text.trim().is_empty() {
        let advice = "there is no code to decode with; type a message or weights first";
        return (attempt("").0, Some(Error::data(advice)));
    }
    let (out, failure) = attempt(text);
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
    let (mut builder, mut bytes) = (MessageBuilder::over(out.alphabet().clone(), true), Vec::new());
    for symbol in out.symbols().take(length).map(|id| out.alphabet().bytes(id)) {
        builder.push(symbol, bytes.len()..bytes.len() + symbol.len())?;
        bytes.extend_from_slice(symbol);
    }
    let is_text = |text: &String| out.unit().is_text() || out.unit() == Unit::Byte && !text.contains('\0');
    Ok((builder.finish().1, String::from_utf8(bytes).ok().filter(is_text)))
}

fn bits_of(text: &str, width: u32) -> Bits {
    let mut bits = Bits::default();
    let digits = digit_places(text).map_while(|at| char::from(text.as_bytes()[at]).to_digit(1 << width));
    digits.for_each(|digit| bits.push(digit.into(), width));
    bits
}

/// Where each written token ends in the text. A codec may have joined several that were read.
fn ends_in_text(written: &Trace, read: &Trace) -> Vec<u32> {
    let same = |index: usize| {
        let last = written.get(index)?.input.end.checked_sub(1);
        read.get(if written.len() == read.len() { index } else { read.index_at_position(last?)? })
    };
    (0..written.len()).map_while(same).map(|token| token.bits.end as u32).collect()
}
