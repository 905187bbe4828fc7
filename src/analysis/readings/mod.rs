//! Decodes a typed text: as it stands, in another convention, or as pasted cells.

mod cells;
mod conventions;

pub use cells::choose;
pub use conventions::Choice;

use super::definition::Analysis;
use super::fitting;
use super::notation::{output_for, read_into};
use super::request::Request;
use crate::base::{Error, Monitor, Remedy, Result, Unit, grouped};
use crate::codec::Role;

/// A decoded message.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Decoded {
    pub unit: Unit,
    /// The message as [`Output::spell`] writes it.
    pub bytes: Vec<u8>,
    pub notes: Vec<String>,
}

/// The analysis that holds what a decoder must know beforehand, from the request's weights or content.
pub fn decoder_for(request: &Request) -> Result<Analysis> {
    // With a message, even an empty one, a codec reads the weights as its encoder did.
    let needs_message = request.options.codec().table_method().is_none();
    let content = request.content.clone().or(needs_message.then(|| String::new().into()));
    Analysis::new(&Request { detail: 0, content, ..request.clone() }, &Monitor::default())
}

/// The decoder with `symbols=a-z` as a range, if the notation does not fit those three symbols.
pub fn decoder_with_ranges(analysis: &Analysis, notation: &str) -> Option<Analysis> {
    let request = analysis.on_demand.request.as_ref().filter(|_| analysis.needs_table())?;
    let with_ranges = fitting::with_ranges(request).ok()??;
    let decoder = decoder_for(&Request { content: None, ..with_ranges }).ok()?;
    let symbols = |analysis: &Analysis| analysis.source.alphabet.spell(analysis.source.alphabet.ids());
    let is_new = symbols(&decoder) != symbols(analysis);
    (is_new && decode_as_set(analysis, notation, None).is_err()).then_some(decoder)
}

pub fn decode(request: &Request, notation: &str) -> Result<Decoded> {
    decode_with(&decoder_for(request)?, notation, request.unit)
}

/// Decodes `notation` with the code that an analysis has built. If `asked` is a unit of text or
/// bytes, bits and numbers come back as the bytes that they make.
pub fn decode_with(analysis: &Analysis, notation: &str, asked: Option<Unit>) -> Result<Decoded> {
    let with_ranges = decoder_with_ranges(analysis, notation);
    decode_as_set(with_ranges.as_ref().unwrap_or(analysis), notation, asked)
}

fn decode_as_set(analysis: &Analysis, notation: &str, asked: Option<Unit>) -> Result<Decoded> {
    let choice = choose(analysis, analysis.options()?, notation)?;
    let mut out = output_for(analysis, &choice.options);
    read_into(analysis, &choice.options, choice.text(notation), &mut out)
        .map_err(|error| choice.advise(error))?;
    let values = || out.symbols().flat_map(|id| out.alphabet().bytes(id)).copied();
    let wants_bytes = asked.is_some_and(|unit| unit.is_text() || unit == Unit::Byte);
    let bytes = match out.unit() {
        Unit::Number if wants_bytes => values().collect(),
        Unit::Integer if wants_bytes && out.alphabet().decimals() == 0 && values().count() == out.len() => {
            values().collect()
        }
        Unit::Bit if wants_bytes => whole_bytes(values(), values().count())?,
        _ => out.spell(),
    };
    // The notes tell how the code or the alphabet was built, and a typed code was not.
    let is_built = analysis.needs_table() && analysis.source.typed_words.is_empty();
    let has_own_notes = analysis.table().is_some() || choice.options.is_changed(Role::Symbols);
    let mut notes = if is_built && has_own_notes { analysis.notes.clone() } else { Vec::new() };
    notes.extend(choice.notes);
    Ok(Decoded { unit: out.unit(), bytes, notes })
}

fn whole_bytes(mut bits: impl Iterator<Item = u8>, count: usize) -> Result<Vec<u8>> {
    if !count.is_multiple_of(8) {
        let cause = format!("{} bits are not whole bytes", grouped(count));
        return Err(Error::data(cause).remedied_by(Remedy::ReadAsBits));
    }
    Ok((0..count / 8).map(|_| bits.by_ref().take(8).fold(0, |byte, bit| byte << 1 | bit)).collect())
}
