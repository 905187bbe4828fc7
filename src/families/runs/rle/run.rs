//! One token of `rle`.

use crate::base::SymbolId;
use crate::codec::TokenKind;

#[derive(Debug, Clone, Copy)]
pub struct SymbolRun {
    pub symbol: SymbolId,
    pub length: u64,
    /// Without a count, the symbol is written out `length` times.
    pub has_count: bool,
}

impl SymbolRun {
    /// What a decoder has found: a symbol, and perhaps its count.
    #[inline]
    pub fn found(count: Option<u64>, symbol: SymbolId) -> Self {
        Self { symbol, length: count.unwrap_or(1), has_count: count.is_some() }
    }

    #[inline]
    pub fn kind(self) -> TokenKind {
        if self.has_count || self.length > 1 {
            TokenKind::Run(self.symbol)
        } else {
            TokenKind::Literal(self.symbol)
        }
    }

    /// How often the symbol stands in the bits.
    #[inline]
    pub fn symbols_written(self) -> u64 {
        if self.has_count { 1 } else { self.length }
    }
}
