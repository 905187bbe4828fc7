//! The coded message as a line of text, and back.

use std::fmt;

use super::analysis::{Analysis, Model};
use super::error::{Error, Result};
use super::prefix::decode;
use super::request::Request;
use super::symbol::Unit;
use super::watch::Watch;

/// Prints the notation piece by piece, so that a long one is never held whole.
pub struct Notation<'a>(pub &'a Analysis);

impl fmt::Display for Notation<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Some(message) = &self.0.source.message else { return Ok(()) };
        match &self.0.model {
            Model::Table(model) => model.code.write_digits(message, out),
        }
    }
}

/// A decoded message.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Decoded {
    pub unit: Unit,
    /// The message as [`super::symbol::Alphabet::spell`] writes it.
    pub bytes: Vec<u8>,
    pub notes: Vec<String>,
}

/// Decodes `notation`. A code table is built from the request's weights, or else its content.
pub fn decode(request: &Request, notation: &str) -> Result<Decoded> {
    decode_with(&Analysis::new(request, &Watch::default())?, notation)
}

/// Decodes `notation` with the code that an analysis has built.
pub fn decode_with(analysis: &Analysis, notation: &str) -> Result<Decoded> {
    let Model::Table(model) = &analysis.model;
    let alphabet = &analysis.source.alphabet;
    if analysis.source.distinct == 0 && !notation.trim().is_empty() {
        return Err(Error::usage("decoding needs the table that the bits were coded with"));
    }
    let ids = decode::from_digits(&model.code, alphabet, notation)?;
    Ok(Decoded { unit: alphabet.unit(), bytes: alphabet.spell(ids), notes: analysis.notes.clone() })
}
