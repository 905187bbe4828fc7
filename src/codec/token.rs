//! The record that links the input to the output, for every codec.

use std::ops::Range;

use crate::base::{SymbolId, counted, grouped};
use crate::source::{Input, Raster};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Token {
    /// Its place among the tokens, from 0.
    pub index: usize,
    /// The symbols of the message that it stands for, if any. Of an area, they are its first row.
    pub input: Range<usize>,
    /// The part of a picture that it stands for.
    pub area: Option<Area>,
    /// Its place in the output.
    pub bits: Range<u64>,
    pub kind: TokenKind,
}

/// A part of the message that a token is about.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Extent {
    Symbols(Range<usize>),
    Area(Raster, Area),
}

/// A rectangle of pixels. It may reach past the picture's edges.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
pub struct Area {
    pub x: u32,
    pub y: u32,
    pub width: u32,
    pub height: u32,
}

impl Area {
    /// The positions of the values in its first row.
    pub fn first_row(self, raster: Raster) -> Range<usize> {
        let (x, y) = (self.x as usize, self.y as usize);
        let last = x + (self.width as usize).saturating_sub(1);
        raster.position(x, y)..raster.position(last, y) + raster.channels
    }
}

/// What a token stands for, in terms that all codecs share. The rest is in the algorithm's own step.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TokenKind {
    /// One symbol, by its codeword. Then `updates` more steps change the code, or shift the registers.
    Codeword {
        symbol: SymbolId,
        updates: u32,
    },
    /// One symbol, written out.
    Literal(SymbolId),
    /// Several symbols, written out.
    Literals,
    /// One symbol, repeated over the token's input.
    Run(SymbolId),
    Match(BackReference),
    /// Symbols that are coded together. The first `repeated` of them also stand at position `source`.
    Phrase {
        source: u32,
        repeated: u32,
    },
    /// Numbers that the symbols are worked out from, such as the coefficients of a transform.
    Transformed,
    /// Bits that stand for no symbol, such as a header or padding.
    Overhead,
    /// Bits that do not decode.
    Fault,
}

// Millions of tokens are stored.
const _: () = assert!(size_of::<TokenKind>() <= 16);

/// A copy of `length` symbols from `offset` back, and perhaps one symbol more.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct BackReference {
    pub offset: u32,
    pub length: u32,
    pub next: Option<SymbolId>,
}

impl BackReference {
    /// Whether the copy runs on into what it has itself written.
    pub fn overlaps(self) -> bool {
        self.length > self.offset
    }
}

impl TokenKind {
    /// How many steps update the model after the token is written.
    pub fn updates(self) -> u32 {
        match self {
            Self::Codeword { updates, .. } => updates,
            _ => 0,
        }
    }
}

impl Token {
    /// How many steps update the model after the token is written.
    pub fn updates(&self) -> usize {
        self.kind.updates() as usize
    }

    /// The one symbol that it stands for, if there is one.
    pub fn symbol(&self) -> Option<SymbolId> {
        match self.kind {
            TokenKind::Codeword { symbol, .. } | TokenKind::Literal(symbol) | TokenKind::Run(symbol) => {
                Some(symbol)
            }
            TokenKind::Match(BackReference { length: 0, next, .. }) => next,
            _ => None,
        }
    }

    /// The earlier part of the message that the token repeats.
    pub fn copied(&self) -> Option<Range<usize>> {
        match self.kind {
            TokenKind::Match(BackReference { offset, length: length @ 1.., .. }) => {
                // What lies before the start is in a preloaded window.
                let back = |position: usize| position.saturating_sub(offset as usize);
                Some(back(self.input.start)..back(self.input.start + length as usize))
            }
            TokenKind::Phrase { source, repeated: repeated @ 1.. } => {
                Some(source as usize..source as usize + repeated as usize)
            }
            _ => None,
        }
    }

    /// The match, if the token copies anything.
    pub fn copy(&self) -> Option<BackReference> {
        match self.kind {
            TokenKind::Match(copy) if copy.length > 0 => Some(copy),
            _ => None,
        }
    }

    /// What the token's symbols take before coding.
    pub fn plain_bits(&self, input: Input) -> u64 {
        match self.symbol() {
            Some(id) => input.plain_bits(id) * self.input.len() as u64,
            None => input.message.slice(self.input.clone()).map(|id| input.plain_bits(id)).sum(),
        }
    }

    pub fn is_fault(&self) -> bool {
        self.kind == TokenKind::Fault
    }

    /// The size of the output with this token, as a sum: "4 + 3 = 7 bits".
    pub fn running_total(&self, noun: &str) -> String {
        let total = counted(self.bits.end, noun);
        match self.bits.start {
            0 => total,
            before => format!("{} + {} = {total}", grouped(before), grouped(self.bit_len())),
        }
    }

    pub fn bit_len(&self) -> u64 {
        self.bits.end - self.bits.start
    }
}
