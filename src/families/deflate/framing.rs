//! The tokens that stand for no data: a block's header and end, and the padding.

use super::symbols::BlockKind;
use crate::codec::{Token, TokenKind};

/// A token that stands for no data.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Framing {
    Start {
        kind: BlockKind,
        is_last: bool,
    },
    /// With the padding before it and its complement after it.
    StoredLength(u16),
    /// How many lengths are given for each of the three codes.
    Given([u16; 3]),
    /// The lengths of the code-length code.
    LengthCode,
    /// One symbol of that code. It gives `count` lengths, from place `first` of the two data codes together.
    Lengths {
        first: u16,
        count: u8,
        length: u8,
    },
    End,
    Padding,
}

impl Framing {
    /// The framing that a token records, if it is DEFLATE's.
    pub fn of(token: &Token) -> Option<Self> {
        let TokenKind::Framing([variant, first, rest]) = token.kind else { return None };
        let [a, b, c] = [first as u16, rest as u16, (rest >> 16) as u16];
        Some(match variant {
            0 => Self::Start { kind: *BlockKind::ALL.get(usize::from(a))?, is_last: b == 1 },
            1 => Self::StoredLength(a),
            2 => Self::Given([a, b, c]),
            3 => Self::LengthCode,
            4 => Self::Lengths { first: a, count: b as u8, length: c as u8 },
            5 => Self::End,
            _ => Self::Padding,
        })
    }

    /// The framing as a token records it: the variant's number, and up to three fields of 16 bits.
    pub fn token_kind(self) -> TokenKind {
        let (variant, fields) = match self {
            Self::Start { kind, is_last } => (0, [kind as u16, is_last.into(), 0]),
            Self::StoredLength(length) => (1, [length, 0, 0]),
            Self::Given(counts) => (2, counts),
            Self::LengthCode => (3, [0; 3]),
            Self::Lengths { first, count, length } => (4, [first, count.into(), length.into()]),
            Self::End => (5, [0; 3]),
            Self::Padding => (6, [0; 3]),
        };
        let [a, b, c] = fields.map(u32::from);
        TokenKind::Framing([variant, a, b | c << 16])
    }
}
