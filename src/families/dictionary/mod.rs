//! Codecs that build a dictionary of phrases as they go.
//!
//! Encoder and decoder drive the same [`table::Table`], which knows each phrase by where it stands in
//! the message. Only an encoder needs a trie besides, to find phrases by their symbols.

mod captions;
pub mod kernel;
mod leaves;
mod lz78;
mod lz_binary;
pub mod lzw;
mod model;
pub mod phrase;
mod table;
mod trie;

pub use model::{DictionaryModel, Entry, Moment};

use crate::base::error::Result;
use crate::codec::Codec;
use crate::codec::literals::Literals;
use crate::codec::options::OptionSpec;
use crate::codec::stream::emitter::Emitter;
use crate::codec::trace::Trace;
use crate::source::input::Input;
use phrase::Phrase;

pub static CODECS: &[&Codec] = &[&lz78::CODEC, &lz_binary::CODEC, &lzw::CODEC];

const MAX_ENTRIES: OptionSpec = OptionSpec::number(
    "max-entries",
    1..=1 << 22,
    &["65536", "4096", "512", "16", "8", "4"],
    "The most entries that the dictionary holds, counting those that it starts with.",
);

/// Writes each token's index, and the symbol that it adds to the phrase if it has one.
fn write_phrases(input: Input, tokens: &Trace, literals: Literals, out: &mut Emitter) -> Result<()> {
    tokens.iter().try_for_each(|token| {
        if let Some(phrase) = Phrase::of(&token) {
            out.bits().push(phrase.index.into(), phrase.width.into());
            for symbol in input.message.slice(token.input.start + phrase.length as usize..token.input.end) {
                literals.write(input.alphabet, symbol, out.bits());
            }
        }
        out.token(token.input.len(), token.kind)
    })
}
