//! The record that links the input to the output, for every codec.

use std::ops::Range;

use super::symbol::SymbolId;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Token {
    /// The symbols of the message that it stands for.
    pub input: Range<usize>,
    /// Its place in the output.
    pub bits: Range<u64>,
    pub piece: Piece,
}

/// What a token says.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Piece {
    /// One symbol, by its codeword.
    Codeword(SymbolId),
}

impl Piece {
    /// The one symbol that it stands for, if there is one.
    pub fn symbol(self) -> Option<SymbolId> {
        match self {
            Self::Codeword(symbol) => Some(symbol),
        }
    }
}
