//! The bytes that a text has for a codec that reads bytes.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::request::Request;
use crate::base::{Error, Result, Unit, quoted};
use crate::source::Content;

/// `None` if they are the content's own.
pub fn of(request: &Request) -> Result<Option<Vec<u8>>> {
    let Some(text) = request.content.as_ref().and_then(Content::text) else { return Ok(None) };
    let is_normalised = !request.normalising().is_none() && request.unit != Some(Unit::Byte);
    if !is_normalised && request.encoding.is_none() {
        return Ok(None);
    }
    let normalised = if is_normalised { &request.normalising().text(text) } else { text };
    let bytes = encode(normalised, request.encoding.unwrap_or(UTF_8))?;
    Ok((bytes != text.as_bytes()).then_some(bytes))
}

fn encode(text: &str, encoding: &'static Encoding) -> Result<Vec<u8>> {
    if encoding == UTF_16LE || encoding == UTF_16BE {
        let bytes_of = if encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
        return Ok(text.encode_utf16().flat_map(bytes_of).collect());
    }
    let (bytes, _, has_misfits) = encoding.encode(text);
    let is_misfit = |character: &&str| has_misfits && encoding.encode(character).2;
    match text.split_inclusive(|_| true).find(is_misfit) {
        Some(character) => {
            Err(Error::data(format!("{} has no byte in {}", quoted(character), encoding.name())))
        }
        None => Ok(bytes.into_owned()),
    }
}
