//! A stream as tokens: its header, each block's header in parts, each symbol, and its end.

use super::block::Bzip2Block;
use super::places::{RUN_A, RUN_B};
use super::tables::GROUP;
use crate::codec::TokenKind;

/// What the encoder writes, or the decoder reads, for one token.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StreamPart {
    StreamHeader,
    BlockMark,
    Checksum,
    Row,
    BytesUsed,
    Selectors,
    /// A table's codeword lengths. Tables are counted from 0.
    Lengths {
        table: u8,
    },
    Symbol {
        symbol: u16,
        table: u8,
    },
    BlockEnd {
        table: u8,
    },
    /// A step of the decoder's walk. It reads no bits, and gives the byte that starts this row.
    Walk {
        row: u32,
    },
    StreamEnd,
    Padding,
}

impl StreamPart {
    pub fn kind(self) -> TokenKind {
        match self {
            Self::Symbol { .. } | Self::BlockEnd { .. } | Self::Walk { .. } => TokenKind::Transformed,
            _ => TokenKind::Overhead,
        }
    }

    pub fn name(self) -> String {
        match self {
            Self::StreamHeader => "BZh".into(),
            Self::BlockMark => "block mark".into(),
            Self::Checksum => "checksum".into(),
            Self::Row => "row".into(),
            Self::BytesUsed => "bytes used".into(),
            Self::Selectors => "selectors".into(),
            Self::Lengths { table } => format!("table {}", table + 1),
            Self::Symbol { symbol, .. } => symbol_name(symbol),
            Self::BlockEnd { .. } => "end".into(),
            Self::Walk { row } => format!("row {row}"),
            Self::StreamEnd => "stream end".into(),
            Self::Padding => "padding".into(),
        }
    }
}

/// For any symbol but the one that ends a block.
pub fn symbol_name(symbol: u16) -> String {
    match symbol {
        RUN_A => "RUNA".into(),
        RUN_B => "RUNB".into(),
        _ => (symbol - 1).to_string(),
    }
}

/// The parts of a block that has been written or read, each with its number of bits.
pub fn parts_of(block: &Bzip2Block) -> impl Iterator<Item = (StreamPart, u64)> {
    use StreamPart::{BlockEnd, BlockMark, BytesUsed, Checksum, Lengths, Row, Selectors, Symbol};
    let header = [BlockMark, Checksum, Row, BytesUsed, Selectors]
        .into_iter()
        .chain((0..6).map(|table| Lengths { table }));
    let symbols = block.symbols.iter().enumerate().map(|(index, &symbol)| {
        let table = block.selectors[index / GROUP];
        let part =
            if index + 1 < block.symbols.len() { Symbol { symbol, table } } else { BlockEnd { table } };
        (part, block.tables[usize::from(table)][usize::from(symbol)].into())
    });
    header.zip(block.header_bits.iter().copied()).chain(symbols)
}
