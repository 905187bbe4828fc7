//! Decodes a typed text, in another convention if the usual one cannot be meant.
//!
//! The reading that the options give always wins if it works, and a note names any other that gives another
//! message. If it fails and exactly one other works, that one is taken, with a note.

use super::definition::Analysis;
use super::notation::{output_for, read_into, side_information};
use super::request::Request;
use crate::base::{Error, Monitor, Remedy, Result, Unit, grouped, quoted};
use crate::codec::{Convention, Options, Rewritten, Role};

/// Other readings are tried only on a text that a person could have typed.
const MAX_TRIED_BYTES: usize = 64 << 10;
const MAX_TRIED_OUTPUT: usize = 1 << 20;

/// How a typed text is to be read.
pub struct Choice {
    pub options: Options,
    pub rewritten: Option<Rewritten>,
    pub notes: Vec<String>,
    /// To follow an error: the readings that would work.
    pub advice: Option<String>,
}

impl Choice {
    pub fn text<'a>(&'a self, typed: &'a str) -> &'a str {
        self.rewritten.as_ref().map_or(typed, |rewritten| &rewritten.text)
    }

    pub fn advise(&self, error: Error) -> Error {
        self.advice.as_ref().map_or(error.clone(), |advice| Error::data(format!("{error}; {advice}")))
    }

    fn attempt(&self, analysis: &Analysis, typed: &str) -> Option<Vec<u8>> {
        let mut out = output_for(analysis, &self.options).limited_to(MAX_TRIED_OUTPUT);
        read_into(analysis, &self.options, self.text(typed), &mut out).ok().map(|()| out.spell())
    }
}

pub fn choose(analysis: &Analysis, options: &Options, typed: &str) -> Result<Choice> {
    let mut usual = Choice { options: options.clone(), rewritten: None, notes: Vec::new(), advice: None };
    let Some(codec) = &analysis.prepared else { return Ok(usual) };
    usual.rewritten = codec.tidy(typed, &side_information(analysis))?;
    usual.notes.extend(usual.rewritten.as_ref().and_then(|rewritten| rewritten.note.clone()));
    let readings =
        if typed.len() <= MAX_TRIED_BYTES { codec.other_readings(usual.text(typed)) } else { Vec::new() };
    if readings.is_empty() {
        return Ok(usual);
    }
    let usual_message = usual.attempt(analysis, typed);
    let mut others: Vec<(Choice, String, Vec<u8>)> = Vec::new();
    for reading in readings {
        let mut other = Choice {
            options: options.clone(),
            rewritten: usual.rewritten.clone(),
            notes: usual.notes.clone(),
            advice: None,
        };
        let manner = match reading {
            Convention::Option(key, value) if other.options.set(key, &value).is_ok() => {
                format!("with {key}={value}")
            }
            Convention::Text(rewritten) if other.rewritten.is_none() => {
                other.rewritten.insert(rewritten).note.take().unwrap_or_default()
            }
            _ => continue,
        };
        let is_new = |message: &Vec<u8>| {
            usual_message.as_ref() != Some(message) && others.iter().all(|other| other.2 != *message)
        };
        if let Some(message) = other.attempt(analysis, typed).filter(is_new) {
            others.push((other, manner, message));
        }
    }
    if usual_message.is_some() {
        for (_, manner, message) in others {
            usual
                .notes
                .push(format!("It also reads {manner}, as {}.", quoted(&String::from_utf8_lossy(&message))));
        }
    } else if let [_] = others[..] {
        let (mut other, manner, _) = others.remove(0);
        other.notes.push(format!("It is read {manner}, since it does not decode otherwise."));
        return Ok(other);
    } else if !others.is_empty() {
        let manners: Vec<String> = others.into_iter().map(|(_, manner, _)| manner).collect();
        usual.advice = Some(format!("it would decode {}", manners.join(" or ")));
    }
    Ok(usual)
}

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

pub fn decode(request: &Request, notation: &str) -> Result<Decoded> {
    decode_with(&decoder_for(request)?, notation, request.unit)
}

/// Decodes `notation` with the code that an analysis has built. If `asked` is a unit of text or
/// bytes, bits and numbers come back as the bytes that they make.
pub fn decode_with(analysis: &Analysis, notation: &str, asked: Option<Unit>) -> Result<Decoded> {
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
