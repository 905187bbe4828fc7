//! Adaptive Huffman coding with a leaf for every symbol from the start.

use super::scheme::Adaptive;
use super::start::Start;
use crate::base::Unit;
use crate::codec::{Codec, Method, OptionSpec, Role, SYMBOLS, StreamMethod};
use crate::source::Needs;

pub static CODEC: Codec = Codec {
    id: "adaptive",
    name: "Adaptive Huffman",
    summary: "A Huffman tree that learns the weights as it goes",
    how: "Every symbol starts at weight 1. After each one is sent its weight grows, and nodes swap so that the tree stays a Huffman tree.",
    options: &[
        OptionSpec::choice(
            "alphabet",
            &["used", "bytes"],
            "The leaves: the symbols that occur, which a decoder must be sent, or all 256 bytes.",
        )
        .with_role(Role::StartingAlphabet),
        OptionSpec::number(
            "halve-at",
            2..=1 << 32,
            &["never", "64", "256", "1024", "4096"],
            "When the weights sum to this, each is halved, rounding up, so that the code forgets the distant past.",
        ),
        SYMBOLS,
    ],
    method: Method::Stream(StreamMethod {
        needs: |options, unit| match unit {
            _ if options.is("alphabet", "used") => Needs::AnySymbols,
            Some(Unit::Number) => Needs::Numbers,
            _ => Needs::Bytes,
        },
        prepare: |options, _| {
            let all_bytes = options.is("alphabet", "bytes");
            let halve_at = options.number("halve-at");
            Ok(Box::new(Adaptive(Start::Level { all_bytes, halve_at })))
        },
        is_lossless: true,
    }),
};
