//! Vitter's algorithm Λ.

use super::scheme::Adaptive;
use super::sliding::SlidingTree;
use super::start::Start;
use crate::codec::{Codec, LITERAL, Literals, Method, SYMBOLS, StreamMethod};
use crate::source::Needs;

pub static CODEC: Codec = Codec {
    id: "vitter",
    name: "Vitter",
    summary: "Adaptive Huffman that keeps its tree shallow",
    how: "As FGK, but leaves are numbered below the forks of the same weight, which makes the tree the shallowest Huffman tree for its weights.",
    options: &[LITERAL, SYMBOLS],
    method: Method::Stream(StreamMethod {
        needs: |_, _| Needs::AnySymbols,
        prepare: |options, unit| {
            let tree = || Box::new(SlidingTree::escape_only()) as _;
            Ok(Box::new(Adaptive(Start::Escape { tree, literals: Literals::new(options, unit) })))
        },
        is_lossless: true,
    }),
};
