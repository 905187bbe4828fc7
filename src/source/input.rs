//! A message together with its alphabet, as an encoder reads it.

use super::message::Message;
use super::picture::Raster;
use super::weights::Weights;
use crate::base::wording::CRLF;
use crate::base::{Alphabet, SymbolId, Unit, shortened, visible_symbol};

/// A message with its alphabet. A symbol's id is its index in the alphabet that a decoder is sent.
#[derive(Debug, Clone, Copy)]
pub struct Input<'a> {
    pub alphabet: &'a Alphabet,
    pub message: &'a Message,
    /// The typed weights if the codec takes them, and else the message's counts.
    pub weights: &'a Weights,
    pub raster: Option<Raster>,
    /// The bits that the baseline counts for every symbol. `None` if each counts as its real size.
    pub symbol_width: Option<u32>,
}

impl Input<'_> {
    /// What the symbol counts as before coding.
    #[inline]
    pub fn plain_bits(&self, id: SymbolId) -> u64 {
        self.symbol_width.map_or_else(|| self.alphabet.plain_bits(id), u64::from)
    }

    /// The symbols at these positions for a caption: visible, and cut short if there are many.
    pub fn excerpt(&self, positions: std::ops::Range<usize>) -> String {
        const MAX_CHARS: usize = 20;
        let ids = self.message.slice(positions.start..positions.end.min(positions.start + MAX_CHARS + 1));
        if self.alphabet.unit() == Unit::Byte
            && let Some(text) = as_text(&ids.clone().map(|id| self.value(id)).collect::<Vec<u8>>())
        {
            let more =
                if positions.len() > MAX_CHARS + 1 && text.chars().count() <= MAX_CHARS { "…" } else { "" };
            return shortened(&text, MAX_CHARS) + more;
        }
        let labels: Vec<String> =
            positions.clone().take(MAX_CHARS + 1).map(|at| self.label_within(at, &positions)).collect();
        let is_compact =
            self.alphabet.unit().is_text() || labels.iter().all(|label| label.chars().count() <= 1);
        let gap = if is_compact && !self.alphabet.unit().is_number() { "" } else { " " };
        shortened(&labels.join(gap), MAX_CHARS)
    }

    /// A symbol's label in running text. A CR LF that lies within `text` is one glyph, at the CR's place.
    pub fn label_within(&self, position: usize, text: &std::ops::Range<usize>) -> String {
        let is = |at: usize, symbol: &[u8]| {
            text.contains(&at) && self.alphabet.bytes(self.message.get(at)) == symbol
        };
        match self.alphabet.unit() {
            Unit::Number | Unit::Integer | Unit::Bit => {}
            _ if is(position, b"\r") && is(position + 1, b"\n") => return CRLF.to_owned(),
            _ if position > 0 && is(position, b"\n") && is(position - 1, b"\r") => return String::new(),
            _ => {}
        }
        self.alphabet.label(self.message.get(position))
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
    let text = chunk.valid();
    let cut = chunk.invalid();
    let is_text = !text.is_empty() && !text.contains(|c: char| c.is_control() && !c.is_whitespace());
    let named = |bytes: &[u8]| bytes.iter().map(|byte| format!("‹{byte:02X}›")).collect::<String>();
    let is_cut = start > 0 || !cut.is_empty();
    (is_text && start + text.len() + cut.len() == bytes.len() && !(is_cut && text.is_ascii()))
        .then(|| format!("{}{}{}", named(&bytes[..start]), visible_symbol(text), named(cut)))
}
