//! Huffman codes that change after every symbol.
//!
//! The three codecs share one [`scheme`] and differ in their [`live_tree::LiveTree`].

mod captions;
mod fgk;
mod full_alphabet;
mod history;
pub mod live_tree;
mod scheme;
pub mod sliding;
mod snapshot;
mod stage;
mod start;
pub mod swapping;
mod vitter;

use crate::codec::Codec;

pub static CODECS: &[&Codec] = &[&full_alphabet::CODEC, &fgk::CODEC, &vitter::CODEC];
