//! The outward form of a notation: what it is written in, and what stands between its tokens.

use crate::base::Bits;
use crate::source::is_separator;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Form {
    pub spelling: Spelling,
    /// What stands between two tokens.
    pub separator: &'static str,
    /// Whether the start of a notation decodes to the start of the message.
    pub can_be_cut: bool,
    pub shape: TokenShape,
    /// Whether people work the codec by hand, and so write this notation.
    pub is_by_hand: bool,
}

/// What a token is made of, which says how it may be pasted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TokenShape {
    /// Numbers, which the reader of lists takes as they come.
    Numbers,
    /// Digits, with nothing between its fields.
    Digits,
    /// Dots and dashes.
    Marks,
    /// Symbols as they are, perhaps with a count: `3A`.
    Text { between_fields: &'static str },
    /// So many fields in brackets, of which all but the last are numbers: `(3,1,c)`.
    Tuple { fields: usize },
}

impl TokenShape {
    /// Text whose fields stand side by side.
    pub const TEXT: Self = Self::Text { between_fields: "" };
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    /// Tokens such as `(3,1,c)`. Their reader reports their places in the text, and writes their bits.
    Tokens,
    /// The coded data itself, in digits of this radix. Its reader reports places in those digits.
    Digits(u8),
    /// Each token's own bytes in hex. The reader of this and the next two reports places in the bits.
    Hex,
    /// The payload's bytes in hex. Tokens share their digits, so a token's own text only describes it.
    Bytes,
    /// As `Bytes`, with each first bit in the lowest place.
    MirroredBytes,
}

impl Form {
    /// Its tokens are digits or numbers, as the spelling suggests.
    pub const fn new(spelling: Spelling, separator: &'static str) -> Self {
        let shape =
            if matches!(spelling, Spelling::Tokens) { TokenShape::Numbers } else { TokenShape::Digits };
        Self { spelling, separator, can_be_cut: true, shape, is_by_hand: !spelling.is_bytes() }
    }

    pub const fn shaped(self, shape: TokenShape) -> Self {
        Self { shape, ..self }
    }

    /// For a notation that decodes only as a whole.
    pub const fn whole(self) -> Self {
        Self { can_be_cut: false, ..self }
    }
}

impl Spelling {
    pub const BITS: Self = Self::Digits(2);

    /// `None` if the notation is not just digits.
    pub fn radix(self) -> Option<u32> {
        match self {
            Self::Tokens => None,
            Self::Digits(radix) => Some(radix.into()),
            Self::Hex | Self::Bytes | Self::MirroredBytes => Some(16),
        }
    }

    pub const fn is_bytes(self) -> bool {
        matches!(self, Self::Bytes | Self::MirroredBytes)
    }

    /// The bits that a text in this spelling stands for, up to the first wrong character.
    pub fn bits_in(self, text: &str) -> Bits {
        let radix = self.radix().unwrap_or(2);
        let mut bits = Bits::default();
        for at in digit_offsets(text) {
            let Some(digit) = char::from(text.as_bytes()[at]).to_digit(radix) else { break };
            bits.push(digit.into(), radix.ilog2());
        }
        if self == Self::MirroredBytes { bits.mirrored() } else { bits }
    }

    /// The byte of the text at which each token ends, given the places that its reader has reported.
    pub fn ends_in(self, text: &str, reported: impl Iterator<Item = u64>) -> Vec<u32> {
        if self == Self::Tokens {
            return reported.map(|end| end as u32).collect();
        }
        let offsets: Vec<usize> = digit_offsets(text).collect();
        let mut ends = Vec::new();
        for end in reported {
            let digits = match self {
                Self::Hex => end.div_ceil(4),
                Self::Bytes | Self::MirroredBytes => 2 * end.div_ceil(8),
                Self::Tokens | Self::Digits(_) => end,
            };
            ends.push(offsets[..digits as usize].last().map_or(0, |&offset| offset as u32 + 1));
        }
        ends
    }
}

/// Where the digits stand, up to the first character that is neither a digit nor a gap.
pub fn digit_offsets(text: &str) -> impl Iterator<Item = usize> {
    let marks = text.char_indices().filter(|&(_, c)| !is_separator(c) && c != '.');
    marks.take_while(|(_, c)| c.is_ascii_hexdigit()).map(|(offset, _)| offset)
}
