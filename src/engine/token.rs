//! The record that links the input to the output, for every codec.

use std::ops::Range;

use super::adaptive::Sent;
use super::deflate::tokens::Framing;
use super::dictionary::Phrase;
use super::symbol::SymbolId;
use super::window::Match;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Token {
    /// The symbols of the message that it stands for.
    pub input: Range<usize>,
    /// Its place in the output.
    pub bits: Range<u64>,
    pub piece: Piece,
}

/// What a token says. Millions are stored, so each kind keeps within 20 bytes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Piece {
    /// One symbol, by its codeword.
    Codeword(SymbolId),
    /// One symbol, written out.
    Literal(SymbolId),
    /// One symbol, repeated over the token's input.
    Run(SymbolId),
    /// Several symbols, written out.
    Singles,
    Match(Match),
    Phrase(Phrase),
    Adaptive(Sent),
    /// Part of a block's header or end.
    Framing(Framing),
}

impl Piece {
    /// The one symbol that it stands for, if there is one.
    pub fn symbol(self) -> Option<SymbolId> {
        match self {
            Self::Codeword(symbol) | Self::Literal(symbol) | Self::Run(symbol) => Some(symbol),
            Self::Match(Match { length: 0, next, .. }) => next,
            Self::Adaptive(sent) => Some(sent.symbol),
            Self::Singles | Self::Match(_) | Self::Phrase(_) | Self::Framing(_) => None,
        }
    }

    /// How many steps follow the one that writes the token.
    pub fn follow_ups(self) -> usize {
        match self {
            Self::Adaptive(sent) => sent.updates as usize,
            _ => 0,
        }
    }
}

impl Token {
    /// The earlier part of the message that the token repeats.
    pub fn copied(&self) -> Option<Range<usize>> {
        match self.piece {
            Piece::Match(Match { offset, length: length @ 1.., .. }) => {
                // What lies before the start is in a preloaded window.
                let back = |position: usize| position.saturating_sub(offset as usize);
                Some(back(self.input.start)..back(self.input.start + length as usize))
            }
            Piece::Phrase(phrase) => phrase.copied(),
            _ => None,
        }
    }

    pub fn is_fault(&self) -> bool {
        self.piece == Piece::Framing(Framing::Fault)
    }

    pub fn bit_len(&self) -> u64 {
        self.bits.end - self.bits.start
    }
}
