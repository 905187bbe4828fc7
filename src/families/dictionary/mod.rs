//! Codecs that build a dictionary of phrases as they go.
//!
//! All three report a [`step::PhraseStep`] for each token, and `shown` presents those.

pub mod bit_trie;
pub mod kernel;
mod lz78;
mod lz_binary;
pub mod lzw;
mod shown;
mod step;

use crate::codec::Codec;

pub static CODECS: &[&Codec] = &[&lz78::CODEC, &lz_binary::CODEC, &lzw::CODEC];
