//! Codecs that build a dictionary of phrases as they go.
//!
//! Encoder and decoder drive the same [`table::Table`], which knows each phrase by where it stands in
//! the message. Only an encoder needs a trie besides, to find phrases by their symbols.

mod captions;
pub mod kernel;
mod lz78;
mod lz_binary;
pub mod lzw;
pub mod model;
pub mod phrase;
mod stage;
mod table;
mod trie;

use crate::codec::Codec;

pub static CODECS: &[&Codec] = &[&lz78::CODEC, &lz_binary::CODEC, &lzw::CODEC];
