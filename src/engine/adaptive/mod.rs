//! Huffman codes that change after every symbol.

use super::codec::Codec;
use super::symbol::SymbolId;

pub static CODECS: &[&Codec] = &[];

/// A symbol sent by its codeword of the moment.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Sent {
    pub symbol: SymbolId,
    /// The steps that the tree's update takes.
    pub updates: u32,
}

#[derive(Debug)]
pub struct TreeHistory;
