//! What each token of a stream says, in a word and in a sentence.

use super::block;
use super::framing::Framing;
use super::header::Body;
use super::symbols::BlockKind;
use crate::base::{Bits, counted, grouped};
use crate::codec::{BackReference, Field, Token, TokenKind, write_digits};
use crate::source::Input;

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
            TokenKind::Match(BackReference { offset, length, .. }) => format!("({offset},{length})"),
            TokenKind::Fault => "✗ damaged".into(),
            _ => input.excerpt(token.input.clone()),
        },
    }
}

/// `body` is that of the token's block.
pub fn caption(input: Input, body: Option<&Body>, token: &Token) -> String {
    let text = input.excerpt(token.input.clone());
    let bits = counted(token.bit_len(), "bit");
    match (token.kind, Framing::of(token), body) {
        (TokenKind::Match(BackReference { offset, length, .. }), ..) => {
            format!("{text} copies {} from {} back, in {bits}.", counted(length, "byte"), grouped(offset))
        }
        (_, Some(Framing::Lengths { first, count, length }), Some(Body::Dynamic(header))) => {
            let name = |place: usize| match place.checked_sub(header.given[0]) {
                Some(distance) => format!("distance {}", block::distance(distance).name),
                None => block::literal_length(place).name,
            };
            let last = name(usize::from(first) + usize::from(count) - 1);
            let first = name(first.into());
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

/// Each codeword of a token with its symbol, and what the extra bits add.
pub fn spelled_fields(payload: &Bits, fields: &[Field]) -> String {
    let mut text = String::new();
    for field in fields {
        let mut digits = String::new();
        write_digits(payload.reader_of(field.bits.clone()), &mut digits);
        if let Some((code, symbol)) = field.codeword {
            text += if text.is_empty() { " " } else { "; " };
            text += &format!("{digits} is {}", code.source.name(symbol));
        } else {
            let added = digits.bytes().rev().fold(0, |sum, digit| 2 * sum + u32::from(digit == b'1'));
            text += &format!(", and extra {digits}, lowest first, adds {added}");
        }
    }
    if !text.is_empty() {
        text.push('.');
    }
    text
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
