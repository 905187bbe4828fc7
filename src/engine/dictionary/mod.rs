//! Codecs that build a dictionary of phrases as they go.
//!
//! Encoder and decoder drive the same [`table::Table`], which knows each phrase by where it stands in
//! the message. Only an encoder needs a trie besides, to find phrases by their symbols.

mod captions;
mod leaves;
mod lz78;
mod lz_binary;
pub mod lzw;
mod model;
mod table;
mod trie;

use std::ops::Range;

pub use model::{DictionaryModel, Entry, Moment};

use super::codec::Codec;
use super::error::Result;
use super::options::OptionSpec;
use super::stream::Input;
use super::stream::emitter::Emitter;
use super::stream::literals::Literals;
use super::stream::trace::Trace;
use super::token::Piece;

pub static CODECS: &[&Codec] = &[&lz78::CODEC, &lz_binary::CODEC, &lzw::CODEC];

const MAX_ENTRIES: OptionSpec = OptionSpec::number(
    "max-entries",
    1..=1 << 22,
    &["65536", "4096", "512", "16", "8", "4"],
    "The most entries that the dictionary holds, counting those that it starts with.",
);

/// A phrase by its index. A token that is longer than the phrase adds one symbol to it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Phrase {
    /// The index as it is written.
    pub index: u32,
    /// The bits that the index takes.
    pub width: u8,
    /// How many symbols the index stands for.
    pub length: u32,
    /// Where those were read when the entry was made. Unused for the entries there from the start.
    source: u32,
    is_learned: bool,
    pub change: Change,
    /// The index of the new entry, if the change makes one.
    pub entry: u32,
}

/// What a token does to the dictionary.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Change {
    /// There is nothing to learn.
    Nothing,
    Added,
    /// The new entry takes the place of an evicted one.
    Replaced,
    /// The dictionary is full, and drops all that it has learned.
    Reset,
    /// The dictionary is full, and stays as it is.
    Refused,
}

impl Phrase {
    /// Where the known part of the phrase stands earlier in the message.
    pub fn copied(self) -> Option<Range<usize>> {
        self.is_learned.then(|| self.source as usize..self.source as usize + self.length as usize)
    }

    /// The index of the entry that the token makes.
    pub fn made(self) -> Option<u32> {
        matches!(self.change, Change::Added | Change::Replaced).then_some(self.entry)
    }
}

/// Writes each token's index, and the symbol that it adds to the phrase if it has one.
fn write_phrases(input: Input, tokens: &Trace, literals: Literals, out: &mut Emitter) -> Result<()> {
    tokens.iter().try_for_each(|token| {
        if let Piece::Phrase(phrase) = token.piece {
            out.bits().push(phrase.index.into(), phrase.width.into());
            for symbol in input.message.slice(token.input.start + phrase.length as usize..token.input.end) {
                literals.write(input.alphabet, symbol, out.bits());
            }
        }
        out.token(token.input.len(), token.piece)
    })
}

const _: () = assert!(size_of::<Phrase>() <= 20);
