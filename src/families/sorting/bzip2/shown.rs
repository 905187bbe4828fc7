//! A block with all that its stages have made of it, for the panes.

use std::ops::Range;
use std::sync::OnceLock;

use super::block::Block;
use super::stream::MAX_CAPACITY;
use super::tables::GROUP;
use super::tokens::Piece;
use super::{places, runs};
use crate::base::{BitReader, Result};
use crate::codec::{FieldCode, GivenWord};
use crate::families::sorting::list_view::Lists;
use crate::families::sorting::rotations::{self, Rotations};

const TABLE_NAMES: [&str; 6] = ["table 1", "table 2", "table 3", "table 4", "table 5", "table 6"];

#[derive(Debug)]
pub struct ShownBlock {
    pub block: Block,
    /// Its number in the stream, from 0.
    pub index: usize,
    pub bits: Range<u64>,
    pub first_token: usize,
    pub first_byte: usize,
    /// The block after the first stage, with its runs, and where each of its bytes starts in the data.
    pub text: Vec<u8>,
    pub runs: Vec<Range<usize>>,
    pub positions: Vec<u32>,
    pub rotations: Rotations,
    /// The first row of each symbol, and last of all the number of rows.
    pub first_rows: Vec<u32>,
    lists: OnceLock<Lists>,
    codes: OnceLock<Vec<FieldCode>>,
}

/// How often each table is used for each symbol.
pub fn counts(block: &Block) -> Vec<Vec<u64>> {
    let mut counts = vec![vec![0; block.used.len() + 2]; block.tables.len()];
    for (group, &table) in block.symbols.chunks(GROUP).zip(&block.selectors) {
        for &symbol in group {
            counts[usize::from(table)][usize::from(symbol)] += 1;
        }
    }
    counts
}

impl ShownBlock {
    pub fn read(mut bits: BitReader, index: usize, first_token: usize, first_byte: usize) -> Result<Self> {
        let start = bits.position();
        let block = Block::read(&mut bits, MAX_CAPACITY)?;
        let text = block.text(&block.column(MAX_CAPACITY)?);
        let mut first_rows = vec![0];
        for (symbol, count) in places::row_counts(&block.symbols).enumerate() {
            first_rows.push(first_rows[symbol] + count as u32);
        }
        Ok(Self {
            index,
            bits: start..bits.position(),
            first_token,
            first_byte,
            runs: runs::list(&text),
            positions: runs::positions(&text),
            rotations: Rotations::new(rotations::sort(&text, 256)),
            first_rows,
            lists: OnceLock::new(),
            codes: OnceLock::new(),
            text,
            block,
        })
    }

    pub fn token_of_symbol(&self, symbol: usize) -> usize {
        self.first_token + self.block.header_bits.len() + symbol
    }

    /// The index of the symbol that a token is, unless that is the block's end.
    pub fn symbol_of_token(&self, token: usize) -> Option<usize> {
        token.checked_sub(self.token_of_symbol(0)).filter(|symbol| symbol + 1 < self.block.symbols.len())
    }

    pub fn rows_of_symbol(&self, symbol: usize) -> Range<usize> {
        self.first_rows[symbol] as usize..self.first_rows[symbol + 1] as usize
    }

    pub fn token_of_row(&self, row: usize) -> usize {
        self.token_of_symbol(self.first_rows.partition_point(|&first| first as usize <= row) - 1)
    }

    pub fn last_byte(&self, row: usize) -> u8 {
        self.text[self.rotations.last_in(row)]
    }

    /// The byte of the text that stands for this position of the message.
    pub fn text_position(&self, position: usize) -> Option<usize> {
        let offset = position.checked_sub(self.first_byte)?;
        Some(self.positions.partition_point(|&start| start as usize <= offset) - 1)
            .filter(|&index| index < self.text.len())
    }

    pub fn lists(&self) -> &Lists {
        self.lists.get_or_init(|| {
            let symbols = &self.block.symbols;
            let repeated =
                |(&symbol, count): (&u16, usize)| std::iter::repeat_n(symbol.saturating_sub(1), count);
            let places = symbols.iter().zip(places::row_counts(symbols)).flat_map(repeated).collect();
            Lists::new(self.block.used.iter().map(|&byte| u16::from(byte)).collect(), places)
        })
    }

    pub fn codes(&self) -> &[FieldCode] {
        self.codes.get_or_init(|| {
            let code = |(table, counts): (usize, Vec<u64>)| {
                let mut words = self.block.code(table).map(|code| code.words).unwrap_or_default();
                words.sort_by_key(|word| word.symbol);
                let given = words.iter().map(|word| GivenWord {
                    name: Piece::Symbol {
                        symbol: word.symbol,
                        is_last: usize::from(word.symbol) + 1 == counts.len(),
                        table,
                    }
                    .name(),
                    word: word.bits,
                    length: word.length,
                    count: counts[usize::from(word.symbol)],
                    extra_bits: 0,
                });
                FieldCode::given([TABLE_NAMES[table]; 2], &given.collect::<Vec<_>>())
            };
            counts(&self.block).into_iter().enumerate().map(code).collect()
        })
    }

    /// The table that the symbol of this index is written with.
    pub fn table_of(&self, symbol: usize) -> usize {
        self.block.selectors[symbol / GROUP].into()
    }
}
