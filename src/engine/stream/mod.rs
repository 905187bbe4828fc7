//! What all codecs share that read a message from start to end and write tokens as they go.
//!
//! A codec implements [`Scheme`]. Its encoder writes to an [`Emitter`] and its decoders to an
//! [`Output`]; both pass each token on to an observer, which may record it, print it or ignore it.

pub mod emitter;
pub mod literals;
pub mod model;
pub mod scanner;
pub mod spelling;
pub mod trace;

use super::bits::{BitReader, Bits};
use super::error::Result;
use super::message::Message;
use super::options::Options;
use super::output::Output;
use super::request::{Content, Request};
use super::symbol::{Alphabet, SymbolId, Unit};
use super::token::Token;
use super::units::Cut;
use super::wording::{shortened, visible_symbol};
use emitter::Emitter;
use model::Picture;
use scanner::Scanner;
use trace::Trace;

#[derive(Debug)]
pub struct StreamMethod {
    /// What the codec needs its symbols to be, given the unit that was asked for.
    pub needs: fn(&Options, Option<Unit>) -> Needs,
    /// Reads the options once. The unit is that of the symbols to be coded.
    pub prepare: fn(&Options, Unit) -> Result<Box<dyn Scheme>>,
    /// Whether decoding gives back exactly what was encoded, whatever it was.
    pub is_lossless: bool,
}

impl StreamMethod {
    /// The unit that the request's message is coded in, or that a text would be if it has none.
    pub fn unit_for(&self, request: &Request) -> Unit {
        let (nothing, needs) = (Content::from(String::new()), (self.needs)(&request.options, request.unit));
        Cut::for_needs(request.content.as_ref().unwrap_or(&nothing), request.unit, needs, &mut Vec::new())
            .unit()
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Needs {
    AnySymbols,
    /// Each symbol is one byte, whose value is `alphabet.bytes(id)[0]`.
    Bytes,
    /// As `Bytes`, but a typed list of numbers is read as those numbers.
    Numbers,
    /// As `Bytes`, with the values 0 and 1.
    Bits,
}

/// A message with its alphabet. A symbol's id is its place in the alphabet that a decoder is sent.
#[derive(Debug, Clone, Copy)]
pub struct Input<'a> {
    pub alphabet: &'a Alphabet,
    pub message: &'a Message,
}

/// One codec with its options settled.
///
/// The empty message never reaches a scheme: it is 0 bits and an empty notation for every codec.
pub trait Scheme: std::fmt::Debug + Send + Sync {
    /// Whether a decoder must know the alphabet beforehand. It is then counted as table, and the
    /// [`Output`] holds it when decoding starts.
    fn shares_alphabet(&self) -> bool {
        false
    }

    /// Writes the tokens in order, so that together they cover the message.
    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()>;

    /// As `encode`, but with tokens that were read from a notation, which may have cut the message
    /// otherwise. Only a codec whose notation leaves no such choice, or is its bits, can do without.
    fn encode_tokens(&self, input: Input, _: &Trace, out: &mut Emitter) -> Result<()> {
        self.encode(input, out)
    }

    /// Reads what `encode` wrote, to the end of `payload`, and reports the same tokens. The bits may
    /// be damaged in any way. The caller adds the token's number and place to an error.
    fn decode(&self, table: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()>;

    /// Appends the token's notation, which holds no control character. `bits` are the token's own.
    fn write_token(&self, input: Input, token: &Token, bits: BitReader, text: &mut String);

    /// What stands between two tokens in the notation.
    fn separator(&self) -> &'static str {
        ""
    }

    /// If the notation is just the payload, the bits in one of its digits: 1, or 4 for hex.
    fn digit_bits(&self) -> Option<u32> {
        None
    }

    /// Whether the notation is the payload's bytes with each first bit in the lowest place. Tokens then
    /// share their digits, and `write_token` only describes one.
    fn packs_low_bit_first(&self) -> bool {
        false
    }

    /// As `decode`, from the notation. A token's place is then its bytes in the text, or its bits if
    /// there are [`Self::digit_bits`].
    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()>;

    /// A note on a notation that is valid, but was hardly meant as it is read.
    fn doubt(&self, _notation: &str) -> Option<String> {
        None
    }

    /// The token in a few columns, to stand beneath its bits. By default, its notation.
    fn label(&self, input: Input, token: &Token, bits: BitReader) -> String {
        let mut text = String::new();
        self.write_token(input, token, bits, &mut text);
        text
    }

    /// One sentence of at most about 135 columns on step `part` of token `index`. Only a token whose
    /// piece has [`super::token::Piece::follow_ups`] has parts after 0.
    fn caption(&self, input: Input, trace: &Trace, picture: &Picture, index: usize, part: usize) -> String;

    /// What the model pane draws, worked out from the recorded tokens of the encoder or a decoder.
    fn picture(&self, input: Input, trace: &Trace, payload: &Bits) -> Result<Picture>;
}

impl Input<'_> {
    /// The symbols at these positions for a caption: visible, and cut short if there are many.
    pub fn excerpt(&self, positions: std::ops::Range<usize>) -> String {
        const MOST: usize = 20;
        let ids = self.message.slice(positions.start..positions.end.min(positions.start + MOST + 1));
        if self.alphabet.unit() == Unit::Byte
            && let Some(text) = as_text(&ids.clone().map(|id| self.value(id)).collect::<Vec<u8>>())
        {
            let more = if positions.len() > MOST + 1 && text.chars().count() <= MOST { "…" } else { "" };
            return shortened(&text, MOST) + more;
        }
        let labels: Vec<String> = ids.map(|id| self.alphabet.label(id)).collect();
        let is_compact =
            self.alphabet.unit().is_text() || labels.iter().all(|label| label.chars().count() == 1);
        let gap = if is_compact && self.alphabet.unit() != Unit::Number { "" } else { " " };
        shortened(&labels.join(gap), MOST)
    }

    /// The byte, number or bit that a symbol is, for a codec that needs one of those.
    #[inline]
    pub fn value(&self, id: SymbolId) -> u8 {
        self.alphabet.bytes(id)[0]
    }
}

/// Bytes as the text that they spell, if they are UTF-8 but for a character cut at either end.
fn as_text(bytes: &[u8]) -> Option<String> {
    let start = bytes.iter().take(3).take_while(|&&byte| byte & 0xC0 == 0x80).count();
    let chunk = bytes[start..].utf8_chunks().next()?;
    let (text, cut) = (chunk.valid(), chunk.invalid());
    let is_text = !text.is_empty() && !text.contains(|c: char| c.is_control() && !c.is_whitespace());
    let named = |bytes: &[u8]| bytes.iter().map(|byte| format!("‹{byte:02X}›")).collect::<String>();
    let is_cut = start > 0 || !cut.is_empty();
    (is_text && start + text.len() + cut.len() == bytes.len() && !(is_cut && text.is_ascii()))
        .then(|| format!("{}{}{}", named(&bytes[..start]), visible_symbol(text), named(cut)))
}
