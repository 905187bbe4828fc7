//! Codecs that build a dictionary of phrases as they go.
//!
//! All three report a [`step::PhraseStep`] for each token. `history` tells from those what the dictionary held
//! at any token, and the exhibit, the working and the captions read that.

pub mod bit_trie;
mod captions;
mod exhibit;
mod history;
pub mod kernel;
mod lz78;
mod lz_binary;
pub mod lzw;
mod step;
mod working;

use crate::codec::Codec;

pub static CODECS: &[&Codec] = &[&lz78::CODEC, &lz_binary::CODEC, &lzw::CODEC];
