//! The token of a dictionary codec.

use crate::base::Result;
use crate::codec::{Emitter, Literals, Token, TokenKind, Trace};
use crate::source::Input;

/// A phrase by its index. A token that is longer than the phrase adds one symbol to it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Phrase {
    /// The index as it is written.
    pub index: u32,
    /// The bits that the index takes.
    pub width: u8,
    /// How many symbols the index stands for.
    pub length: u32,
    /// Where those were read when the entry was made. Unused for the entries there from the start.
    pub(super) source: u32,
    pub(super) is_learned: bool,
    pub change: Change,
    /// The index of the new entry, if the change makes one.
    pub entry: u32,
}

impl Phrase {
    /// The phrase that a token records, if it is a dictionary codec's.
    pub fn of(token: &Token) -> Option<Self> {
        let TokenKind::Group { source, repeated, detail: [index, entry, small_fields] } = token.kind else {
            return None;
        };
        let [width, change, root_length, _] = small_fields.to_le_bytes();
        let is_learned = repeated > 0;
        let length = if is_learned { repeated } else { root_length.into() };
        let change = *Change::ALL.get(usize::from(change))?;
        Some(Self { index, width, length, source, is_learned, change, entry })
    }

    /// The phrase as a token records it.
    #[inline]
    pub fn token_kind(self) -> TokenKind {
        // An entry that is there from the start repeats nothing, and holds one symbol at most.
        let repeated = if self.is_learned { self.length } else { 0 };
        let root_length = (self.length - repeated) as u8;
        let small_fields = u32::from_le_bytes([self.width, self.change as u8, root_length, 0]);
        TokenKind::Group { source: self.source, repeated, detail: [self.index, self.entry, small_fields] }
    }

    /// The index of the entry that the token makes.
    pub fn made(self) -> Option<u32> {
        matches!(self.change, Change::Added | Change::Replaced).then_some(self.entry)
    }
}

/// What a token does to the dictionary.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Change {
    /// There is nothing to learn.
    Nothing,
    Added,
    /// The new entry takes the place of an evicted one.
    Replaced,
    /// The dictionary is full, and drops all that it has learned.
    Reset,
    /// The dictionary is full, and stays as it is.
    Refused,
}

impl Change {
    /// In the order of their discriminants.
    const ALL: [Self; 5] = [Self::Nothing, Self::Added, Self::Replaced, Self::Reset, Self::Refused];
}

/// Writes each token's index, and the symbol that it adds to the phrase if it has one.
pub fn write_phrases(input: Input, tokens: &Trace, literals: Literals, out: &mut Emitter) -> Result<()> {
    for token in tokens.iter() {
        if let Some(phrase) = Phrase::of(&token) {
            out.bits().push(phrase.index.into(), phrase.width.into());
            for symbol in input.message.slice(token.input.start + phrase.length as usize..token.input.end) {
                literals.write(input.alphabet, symbol, out.bits());
            }
        }
        out.token(token.input.len(), token.kind)?;
    }
    Ok(())
}
