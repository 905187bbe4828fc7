//! What each token of a stream says, in a word and in a sentence.

use super::block;
use super::header::Body;
use super::symbols::BlockKind;
use super::tokens::Framing;
use crate::engine::stream::Input;
use crate::engine::token::{Piece, Token};
use crate::engine::window::{Match, WindowModel};
use crate::engine::wording::{counted, grouped};

pub fn label(input: Input, token: &Token) -> String {
    match token.piece {
        Piece::Match(Match { offset, length, .. }) => format!("({offset},{length})"),
        Piece::Framing(Framing::Start { kind, .. }) => kind.name().into(),
        Piece::Framing(Framing::StoredLength(length)) => counted(length, "byte"),
        Piece::Framing(Framing::Given([literals, distances, lengths])) => {
            format!("{literals},{distances},{lengths}")
        }
        Piece::Framing(Framing::LengthCode) => "code-length code".into(),
        Piece::Framing(Framing::Lengths { count: 1, length, .. }) => length.to_string(),
        Piece::Framing(Framing::Lengths { count, length, .. }) => format!("{length}×{count}"),
        Piece::Framing(Framing::End) => "end".into(),
        Piece::Framing(Framing::Padding) => "pad".into(),
        Piece::Framing(Framing::Fault) => "✗ damaged".into(),
        _ => input.excerpt(token.input.clone()),
    }
}

/// It reads alike for the encoder and the decoder.
pub fn caption(input: Input, model: &WindowModel, token: &Token) -> String {
    let (text, bits) = (input.excerpt(token.input.clone()), counted(token.bit_len(), "bit"));
    let body = model.block_at(token.bits.start).map(|(_, block)| &block.census.header.body);
    match (token.piece, body) {
        (Piece::Match(Match { offset, length, .. }), _) => {
            format!("{text} copies {} from {} back, in {bits}.", counted(length, "byte"), grouped(offset))
        }
        (Piece::Framing(Framing::Lengths { first, count, length }), Some(Body::Dynamic(header))) => {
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
        (Piece::Framing(framing), _) => framing_caption(framing),
        (_, Some(Body::Stored { .. })) => format!("{text} is stored as it is, lowest bit first."),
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
        Framing::Fault => "Decoding goes wrong in these bits.".into(),
    }
}
