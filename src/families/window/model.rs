//! What the picture of a sliding window needs besides the tokens.

use super::preload::FOREIGN;
use super::{FieldCode, Preload, Search};
use crate::base::symbol::{SymbolId, symbol_label};
use crate::codec::token::{Match, Token, TokenKind};
use crate::families::deflate::block::Block;
use crate::families::deflate::framing::Framing;
use crate::source::input::Input;

/// Rivals are looked for while a frame is drawn, so the search has bounds.
const MAX_RIVALS: usize = 99;
const MAX_COMPARISONS: usize = 1 << 16;

/// A place is a position in the message, or a negative one in the preloaded text.
#[derive(Debug)]
pub struct WindowModel {
    pub search: Search,
    /// The most symbols that one token can stand for.
    pub look_ahead: usize,
    pub codes: Codes,
    preload: Preload,
    preloaded_ids: Vec<SymbolId>,
}

/// The codes that the tokens' fields are written in.
#[derive(Debug)]
pub enum Codes {
    /// Empty if the fields are of fixed width.
    Throughout(Vec<FieldCode>),
    PerBlock(Vec<Block>),
}

/// The matches that are as long as a token's own, and lost to it.
#[derive(Debug, Default)]
pub struct Rivals {
    /// The nearest first.
    pub offsets: Vec<usize>,
    /// Whether the search gave up, so that there may be more.
    pub is_partial: bool,
}

impl WindowModel {
    pub fn new(search: Search, look_ahead: usize, preload: Preload, input: Input) -> Self {
        Self {
            search,
            look_ahead,
            codes: Codes::Throughout(Vec::new()),
            preloaded_ids: preload.ids_in(input.alphabet),
            preload,
        }
    }

    pub fn with_codes(self, codes: Codes) -> Self {
        Self { codes, ..self }
    }

    pub fn has_codes(&self) -> bool {
        !matches!(&self.codes, Codes::Throughout(codes) if codes.is_empty())
    }

    /// The block that holds this bit, and its index.
    pub fn block_at(&self, bit: u64) -> Option<(usize, &Block)> {
        let Codes::PerBlock(blocks) = &self.codes else { return None };
        let index = blocks.partition_point(|block| block.census.header_bits.start <= bit).checked_sub(1)?;
        Some((index, &blocks[index]))
    }

    /// All the codes in force at this bit.
    pub fn codes_at(&self, bit: u64) -> &[FieldCode] {
        match &self.codes {
            Codes::Throughout(codes) => codes,
            Codes::PerBlock(_) => self.block_at(bit).map_or(&[], |(_, block)| block.codes()),
        }
    }

    /// The codes that a token's bits are read with, in order.
    pub fn codes_of(&self, token: &Token) -> &[FieldCode] {
        let codes = self.codes_at(token.bits.start);
        let (data, header) = codes.split_at(codes.len().min(2));
        match (&self.codes, Framing::of(token)) {
            (Codes::Throughout(_), _) => codes,
            _ if token.is_fault() => &[],
            (_, Some(Framing::Lengths { .. })) => header,
            (_, Some(framing)) if framing != Framing::End => &[],
            _ => data,
        }
    }

    pub fn first_place(&self) -> isize {
        -(self.preload.len() as isize)
    }

    /// Where the search buffer starts when the look-ahead starts at `position`.
    pub fn buffer_start(&self, position: usize) -> isize {
        (position as isize - self.search.window as isize).max(self.first_place())
    }

    pub fn label(&self, input: Input, place: isize) -> String {
        match usize::try_from(place) {
            Ok(position) => input.alphabet.label(input.message.get(position)),
            Err(_) => symbol_label(self.preload.bytes(place.unsigned_abs()), input.alphabet.unit()),
        }
    }

    fn symbol(&self, input: Input, place: isize) -> SymbolId {
        match usize::try_from(place) {
            Ok(position) => input.message.get(position),
            Err(_) => {
                self.preloaded_ids.get((place - self.first_place()) as usize).copied().unwrap_or(FOREIGN)
            }
        }
    }

    pub fn rivals(&self, input: Input, token: &Token) -> Rivals {
        let mut rivals = Rivals::default();
        let TokenKind::Match(Match { offset: own, length: length @ 1.., .. }) = token.kind else {
            return rivals;
        };
        let (here, length) = (token.input.start as isize, length as isize);
        let nearest = if self.search.allows_overlap { 1 } else { length };
        let mut comparisons = 0;
        for offset in (nearest..=here - self.buffer_start(token.input.start)).filter(|&at| at != own as isize)
        {
            if comparisons > MAX_COMPARISONS || rivals.offsets.len() == MAX_RIVALS {
                rivals.is_partial = true;
                break;
            }
            let agrees = |place: isize| {
                comparisons += 1;
                self.symbol(input, place - offset) == self.symbol(input, place)
            };
            if (here..here + length).all(agrees) {
                rivals.offsets.push(offset as usize);
            }
        }
        rivals
    }
}
