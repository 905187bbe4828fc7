//! A block as tokens: the parts of its header, and then each symbol.
//!
//! No byte is known before a block's end, so its last token stands for all of them.

use super::block::Block;
use super::places::RUN_B;
use super::tables::GROUP;
use crate::base::Result;
use crate::codec::TokenKind;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Piece {
    StreamHeader,
    /// By its index in [`Block::header_bits`].
    Header(usize),
    Symbol {
        symbol: u16,
        is_last: bool,
        table: usize,
    },
    StreamEnd,
    Padding,
}

impl Piece {
    pub fn kind(self) -> TokenKind {
        match self {
            Self::StreamHeader => TokenKind::Framing([0; 3]),
            Self::StreamEnd => TokenKind::Framing([1, 0, 0]),
            Self::Padding => TokenKind::Framing([2, 0, 0]),
            Self::Header(part) => TokenKind::Framing([3, part as u32, 0]),
            Self::Symbol { symbol, is_last, table } => TokenKind::Group {
                source: 0,
                repeated: 0,
                detail: [symbol.into(), is_last.into(), table as u32],
            },
        }
    }

    pub fn of(kind: TokenKind) -> Self {
        match kind {
            TokenKind::Framing([0, ..]) => Self::StreamHeader,
            TokenKind::Framing([1, ..]) => Self::StreamEnd,
            TokenKind::Framing([3, part, _]) => Self::Header(part as usize),
            TokenKind::Group { detail: [symbol, is_last, table], .. } => {
                Self::Symbol { symbol: symbol as u16, is_last: is_last == 1, table: table as usize }
            }
            _ => Self::Padding,
        }
    }

    pub fn name(self) -> String {
        match self {
            Self::StreamHeader => "BZh".into(),
            Self::StreamEnd => "stream end".into(),
            Self::Padding => "padding".into(),
            Self::Header(part @ ..5) => {
                ["block mark", "checksum", "row", "bytes used", "selectors"][part].into()
            }
            Self::Header(part) => format!("table {}", part - 4),
            Self::Symbol { is_last: true, .. } => "end".into(),
            Self::Symbol { symbol: 0, .. } => "RUNA".into(),
            Self::Symbol { symbol: RUN_B, .. } => "RUNB".into(),
            Self::Symbol { symbol, .. } => (symbol - 1).to_string(),
        }
    }
}

/// Reports each token of a block that was read: its bits, whether it is the last, and its kind.
pub fn for_each_token(
    block: &Block,
    mut report: impl FnMut(u64, bool, TokenKind) -> Result<()>,
) -> Result<()> {
    for (part, &bits) in block.header_bits.iter().enumerate() {
        report(bits, false, Piece::Header(part).kind())?;
    }
    for (index, &symbol) in block.symbols.iter().enumerate() {
        let is_last = index + 1 == block.symbols.len();
        report(
            block.length_of(index).into(),
            is_last,
            Piece::Symbol { symbol, is_last, table: block.selectors[index / GROUP].into() }.kind(),
        )?;
    }
    Ok(())
}
