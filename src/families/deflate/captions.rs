//! What each token of a stream says, in a word and in a sentence.

use super::block;
use super::framing::Framing;
use super::header::Body;
use super::symbols::BlockKind;
use crate::base::wording::{counted, grouped};
use crate::codec::token::{Match, Token, TokenKind};
use crate::families::window::WindowModel;
use crate::source::input::Input;

pub fn label(input: Input, token: &Token) -> String {
    match Framing::of(token) {
        Some(Framing::Start { kind, .. }) => kind.name().into(),
        Some(Framing::StoredLength(length)) => counted(length, "byte"),
        Some(Framing::Given([literals, distances, lengths])) => format!("{literals},{distances},{lengths}"),
        Some(Framing::LengthCode) => "code-length code".into(),
        Some(Framing::Lengths { count: 1, length, .. }) => length.to_string(),
        Some(Framing::Lengths { count, length, .. }) => format!("{length}×{count}"),
        Some(Framing::End) => "end".into(),
        Some(Framing::Padding) => "pad".into(),
        None => match token.kind {
            TokenKind::Match(Match { offset, length, .. }) => format!("({offset},{length})"),
            TokenKind::Fault => "✗ damaged".into(),
            _ => input.excerpt(token.input.clone()),
        },
    }
}

/// It reads alike for the encoder and the decoder.
pub fn caption(input: Input, model: &WindowModel, token: &Token) -> String {
    let (text, bits) = (input.excerpt(token.input.clone()), counted(token.bit_len(), "bit"));
    let body = model.block_at(token.bits.start).map(|(_, block)| &block.census.header.body);
    match (token.kind, Framing::of(token), body) {
        (TokenKind::Match(Match { offset, length, .. }), ..) => {
            format!("{text} copies {} from {} back, in {bits}.", counted(length, "byte"), grouped(offset))
        }
        (_, Some(Framing::Lengths { first, count, length }), Some(Body::Dynamic(header))) => {
            let name = |place: usize| match place.checked_sub(header.given[0]) {
                Some(distance) => format!("distance {}", block::distance(distance).0),
                None => block::literal_length(place).0,
            };
            let (first, last) = (name(first.into()), name(usize::from(first) + usize::from(count) - 1));
            let who = if count == 1 {
                format!("{first} has")
            } else {
                format!("the {count} symbols from {first} to {last} have")
            };
            let what = if length == 0 {
                "no codeword".into()
            } else {
                format!("a codeword of {}", counted(length, "bit"))
            };
            format!("The header says that {who} {what}.")
        }
        (_, Some(framing), _) => framing_caption(framing),
        (TokenKind::Fault, ..) => "Decoding goes wrong in these bits.".into(),
        (.., Some(Body::Stored { .. })) => format!("{text} is stored as it is, lowest bit first."),
        _ => format!("{text} is a literal, in {bits}."),
    }
}

fn framing_caption(framing: Framing) -> String {
    match framing {
        Framing::Start { kind, is_last } => {
            let how = match kind {
                BlockKind::Stored => "its bytes follow as they are",
                BlockKind::Fixed => "it uses the codes that RFC 1951 lays down, and sends no table",
                BlockKind::Dynamic => "it brings Huffman codes of its own",
            };
            format!("{} block is {}: {how}.", if is_last { "The last" } else { "The next" }, kind.name())
        }
        Framing::StoredLength(length) => {
            format!(
                "After padding to a byte come the block's length, {}, and its complement.",
                grouped(length)
            )
        }
        Framing::Given([literals, distances, lengths]) => format!(
            "The header gives codeword lengths for {literals} literal/length, {distances} distance and {lengths} code-length symbols."
        ),
        Framing::LengthCode | Framing::Lengths { .. } => {
            "Three bits each give the lengths of the code in which all other lengths are written.".into()
        }
        Framing::End => "The codeword of symbol 256 ends the block.".into(),
        Framing::Padding => "These bits only fill the last byte.".into(),
    }
}
