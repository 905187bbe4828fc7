//! A block with all that its stages have made of it, kept by the encoder or the decoder for the panes.

use std::ops::Range;
use std::sync::OnceLock;

use super::block::{Bzip2Block, RestoredBlock};
use super::parts::{parts_of, symbol_name};
use super::runs::TextPiece;
use super::{places, runs};
use crate::base::SymbolId;
use crate::codec::exhibit::View;
use crate::codec::{Extent, FieldCode, GivenWord};
use crate::families::sorting::pictures::list::ListHistory;
use crate::families::sorting::pictures::rotations::SortedText;
use crate::families::sorting::pictures::walk::WalkedColumn;
use crate::families::sorting::rotations::{self, Rotations};

const TABLE_NAMES: [&str; 6] = ["table 1", "table 2", "table 3", "table 4", "table 5", "table 6"];

/// How many blocks, tokens, bytes and bits come before a block.
#[derive(Clone, Copy, Default)]
pub struct BlockStart {
    pub index: usize,
    pub token: usize,
    pub byte: usize,
    pub bit: u64,
}

pub struct RecordedBlock {
    pub block: Bzip2Block,
    pub start: BlockStart,
    pub bits: Range<u64>,
    /// The block after the first stage, with its pieces, and where each of its bytes starts in the data.
    pub text: Vec<u8>,
    pub(super) pieces: Vec<TextPiece>,
    positions: Vec<u32>,
    pub rotations: Rotations,
    /// The first row of each symbol, and last of all the number of rows.
    first_rows: Vec<u32>,
    lists: OnceLock<ListHistory>,
    walked: OnceLock<WalkedColumn>,
    codes: OnceLock<Vec<FieldCode>>,
}

impl RecordedBlock {
    pub fn new(block: Bzip2Block, text: Vec<u8>, rotations: Rotations, start: BlockStart) -> Self {
        let mut first_rows = vec![0];
        for (symbol, count) in places::row_counts(&block.symbols).enumerate() {
            first_rows.push(first_rows[symbol] + count as u32);
        }
        Self {
            start,
            bits: start.bit..start.bit + parts_of(&block).map(|(_, bits)| bits).sum::<u64>(),
            pieces: runs::pieces(&text),
            positions: runs::positions(&text),
            rotations,
            first_rows,
            lists: OnceLock::new(),
            walked: OnceLock::new(),
            codes: OnceLock::new(),
            text,
            block,
        }
    }

    /// A decoder knows the order of the rotations from its walk.
    pub fn of_restored(block: Bzip2Block, restored: &RestoredBlock, start: BlockStart) -> Self {
        let rotations = Rotations::of_rows(restored.rows(block.row));
        Self::new(block, restored.text.clone(), rotations, start)
    }

    /// The block's part of the message.
    pub fn bytes(&self) -> Range<usize> {
        self.start.byte..self.start.byte + self.positions[self.text.len()] as usize
    }

    /// The part of the message that these bytes of the text stand for.
    pub fn bytes_of_text(&self, text: Range<usize>) -> Range<usize> {
        self.start.byte + self.positions[text.start] as usize
            ..self.start.byte + self.positions[text.end] as usize
    }

    /// The bits of its symbols, without its header.
    pub fn codeword_bits(&self) -> u64 {
        self.bits.end - self.bits.start - self.block.header_bits.iter().sum::<u64>()
    }

    /// A symbol is about the bytes that end its rows, and the block's end about all.
    pub fn extents(&self, token: usize) -> impl Iterator<Item = Extent> {
        let rows = self.symbol_of_token(token).map(|symbol| self.rows_of_symbol(symbol));
        let is_header = token < self.token_of_symbol(0);
        let other =
            rows.is_none().then(|| if is_header { self.start.byte..self.start.byte } else { self.bytes() });
        let ends = rows.into_iter().flatten().map(|row| self.rotations.last_in(row));
        ends.map(|index| self.bytes_of_text(index..index + 1)).chain(other).map(Extent::Symbols)
    }

    pub fn token_of_symbol(&self, symbol: usize) -> usize {
        self.start.token + self.block.header_bits.len() + symbol
    }

    /// In a decoder's run, this is the first step of the walk.
    pub fn token_after_symbols(&self) -> usize {
        self.token_of_symbol(self.block.symbols.len())
    }

    /// How many rows the first `count` symbols stand for.
    pub fn rows_before(&self, count: usize) -> usize {
        self.first_rows[count.min(self.first_rows.len() - 1)] as usize
    }

    /// The index of the symbol that a token is, unless that is the block's end.
    pub fn symbol_of_token(&self, token: usize) -> Option<usize> {
        token.checked_sub(self.token_of_symbol(0)).filter(|symbol| symbol + 1 < self.block.symbols.len())
    }

    pub fn rows_of_symbol(&self, symbol: usize) -> Range<usize> {
        self.first_rows[symbol] as usize..self.first_rows[symbol + 1] as usize
    }

    fn symbol_of_row(&self, row: usize) -> usize {
        self.first_rows.partition_point(|&first| first as usize <= row) - 1
    }

    pub fn token_of_row(&self, row: usize) -> usize {
        self.token_of_symbol(self.symbol_of_row(row))
    }

    /// The place that move-to-front gives the row's last byte.
    pub fn place_of_row(&self, row: usize) -> usize {
        self.block.symbols[self.symbol_of_row(row)].saturating_sub(1).into()
    }

    pub fn last_byte(&self, row: usize) -> u8 {
        self.text[self.rotations.last_in(row)]
    }

    /// The row whose last byte stands for this position of the message.
    pub fn row_ending_at(&self, position: usize) -> Option<usize> {
        let offset = position.checked_sub(self.start.byte)?;
        let after = self.positions.partition_point(|&start| start as usize <= offset);
        (after <= self.text.len()).then(|| self.rotations.rows[after % self.text.len()] as usize)
    }

    pub(super) fn walked(&self) -> &WalkedColumn {
        self.walked.get_or_init(|| {
            let column: Vec<SymbolId> = (0..self.text.len()).map(|row| self.last_byte(row).into()).collect();
            let next_rows = rotations::next_rows(&column, 256);
            let rows = std::iter::successors(Some(self.block.row), |&row| Some(next_rows[row as usize]));
            let rows = rows.take(column.len()).collect();
            WalkedColumn::new(column.into(), next_rows, rows)
        })
    }

    pub(super) fn lists(&self) -> &ListHistory {
        self.lists.get_or_init(|| {
            let column = (0..self.text.len()).map(|row| self.last_byte(row).into());
            ListHistory::new(self.block.used.iter().map(|&byte| byte.into()).collect(), column.collect())
        })
    }

    pub fn codes(&self) -> &[FieldCode] {
        let code = |(table, counts): (usize, Vec<u64>)| {
            let mut words = self.block.code(table).map(|code| code.words).unwrap_or_default();
            words.sort_by_key(|word| word.symbol);
            let given = words.iter().map(|word| GivenWord {
                name: if usize::from(word.symbol) + 1 < counts.len() {
                    symbol_name(word.symbol)
                } else {
                    "end".into()
                },
                word: word.bits,
                length: word.length,
                count: counts[usize::from(word.symbol)],
                extra_bits: 0,
            });
            FieldCode::given([TABLE_NAMES[table]; 2], &given.collect::<Vec<_>>())
        };
        self.codes.get_or_init(|| self.block.counts().into_iter().enumerate().map(code).collect())
    }
}

impl SortedText for RecordedBlock {
    fn rotations(&self) -> &Rotations {
        &self.rotations
    }

    fn symbol_at(&self, _: &View, position: usize) -> SymbolId {
        self.text[position].into()
    }

    fn token_of_row(&self, row: usize) -> usize {
        self.token_of_row(row)
    }
}
