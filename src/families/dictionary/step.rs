//! What the dictionary codecs record of a token.

use std::fmt::Write;

use crate::algorithms::lz78::Change;
use crate::base::Result;
use crate::codec::scheme::Receiver;
use crate::codec::{Token, TokenKind, write_field};
use crate::source::Input;

/// A page's step without its phrase, which is the token's part of the message.
#[derive(Debug, Clone, Copy)]
pub struct PhraseStep {
    pub index: u32,
    /// The bits that the index takes.
    pub width: u32,
    /// Whether a symbol follows the index.
    pub has_symbol: bool,
    pub change: Change,
}

/// Appends a token of LZ78 as it is printed, such as `(3,b)`.
pub fn write_pair(input: Input, token: &Token, step: &PhraseStep, text: &mut String) {
    let _ = write!(text, "({},", step.index);
    if step.has_symbol {
        let symbol = input.message.get(token.input.end - 1);
        write_field(input.alphabet.bytes(symbol), input.alphabet.unit(), text);
    }
    text.push(')');
}

/// Where in the message each learned phrase was read, by its index.
#[derive(Default)]
pub struct PhraseSources(Vec<Option<u32>>);

impl PhraseSources {
    /// Notes that the step's new entry starts at `entry_start`, and links its token to the phrase it repeats.
    pub fn link(&mut self, step: PhraseStep, entry_start: usize, token_length: usize) -> TokenKind {
        if let Some(index) = step.change.new_index() {
            self.0.resize(self.0.len().max(index as usize + 1), None);
            self.0[index as usize] = Some(entry_start as u32);
        }
        match self.0.get(step.index as usize) {
            Some(&Some(source)) => {
                TokenKind::Phrase { source, repeated: token_length as u32 - u32::from(step.has_symbol) }
            }
            _ if token_length == 0 => TokenKind::Overhead,
            _ => TokenKind::Phrase { source: 0, repeated: 0 },
        }
    }
}

/// Writes a decoder's phrases to the output, and reports their tokens.
#[derive(Default)]
pub struct PhraseWriter {
    /// The phrase that the decoder has spelled.
    pub phrase: Vec<u32>,
    /// Whether its symbols are the values of bytes or bits, and not ids.
    pub holds_values: bool,
    /// Whether a new entry starts with the previous phrase, as in LZW, and not with this one.
    pub is_late: bool,
    pub previous_start: usize,
    pub sources: PhraseSources,
}

impl PhraseWriter {
    /// The token ends at `end` in the coded data.
    pub fn report(&mut self, step: PhraseStep, end: u64, out: &mut Receiver<PhraseStep>) -> Result<()> {
        let start = out.len();
        for symbol in self.phrase.drain(..) {
            let id = if self.holds_values { out.id_of(&[symbol as u8])? } else { symbol };
            out.push(id)?;
        }
        let entry_start = if self.is_late { self.previous_start } else { start };
        self.previous_start = start;
        let kind = self.sources.link(step, entry_start, out.len() - start);
        out.report(end, kind, step);
        Ok(())
    }
}
