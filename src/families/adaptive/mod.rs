//! Huffman codes that change after every symbol. They run the pages `fgk` and `vitter`.

mod by_hand;
mod captions;
mod codecs;
mod history;
mod live_tree;
mod scheme;
mod sides;
mod sliding;
mod snapshot;

use crate::codec::Codec;

pub static CODECS: &[&Codec] = &[&codecs::ADAPTIVE, &codecs::FGK, &codecs::VITTER];
