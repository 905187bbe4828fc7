//! Adaptive Huffman coding after Faller, Gallager and Knuth.

use super::scheme::Adaptive;
use super::start::Start;
use super::swapping::SwappingTree;
use crate::codec::{Codec, LITERAL, Literals, Method, SYMBOLS, StreamMethod};
use crate::source::Needs;

pub static CODEC: Codec = Codec {
    id: "fgk",
    name: "FGK",
    summary: "Adaptive Huffman that starts from an empty tree",
    how: "A new symbol is sent as the escape leaf's codeword, then spelled out. Before a node grows, it swaps with the highest-numbered one of its weight.",
    options: &[LITERAL, SYMBOLS],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::AnySymbols,
        prepare: |options, unit| {
            let tree = || Box::new(SwappingTree::escape_only()) as _;
            Ok(Box::new(Adaptive(Start::Escape { tree, literals: Literals::new(options, unit) })))
        },
        is_lossless: true,
    }),
};
