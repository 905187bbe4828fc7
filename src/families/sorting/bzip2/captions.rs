//! One sentence for each token of a bzip2 stream. It suits the encoder and the decoder alike.

use super::places::RUN_B;
use super::shown::ShownBlock;
use super::tokens::Piece;
use crate::base::{Unit, counted, grouped, symbol_label};

pub fn caption(shown: &ShownBlock, token: usize, piece: Piece, digits: &str) -> String {
    let block = &shown.block;
    let index = token.saturating_sub(shown.token_of_symbol(0));
    match piece {
        Piece::StreamHeader => {
            "BZh marks a bzip2 stream, and the digit after it is the size of a block in 100,000 bytes.".into()
        }
        Piece::StreamEnd => {
            "The digits of √π mark the end of the stream. A checksum of the blocks' checksums follows.".into()
        }
        Piece::Padding => "Zeros fill the last byte.".into(),
        Piece::Header(0) => format!("The digits of π mark the start of block {}.", grouped(shown.index + 1)),
        Piece::Header(1) => format!("The CRC-32 of the block's bytes is {:08X}.", block.checksum),
        Piece::Header(2) => format!(
            "The block itself is row {} of its {}.",
            grouped(block.row),
            counted(shown.text.len(), "sorted rotation")
        ),
        Piece::Header(3) => format!(
            "A map says which {} the block uses. In order, they are the list that move-to-front starts with.",
            counted(block.used.len(), "byte value")
        ),
        Piece::Header(4) => format!(
            "There are {} Huffman tables, and {} to choose one for every 50 symbols.",
            block.tables.len(),
            counted(block.selectors.len(), "selector")
        ),
        Piece::Header(part) => format!(
            "Table {} is sent as its {} codeword lengths, each as steps up or down from the one before.",
            part - 4,
            block.used.len() + 2
        ),
        Piece::Symbol { is_last: true, .. } => format!(
            "The block ends, with {digits}. Only now can its {} be put back in order.",
            counted(shown.positions[shown.text.len()], "byte")
        ),
        Piece::Symbol { symbol, .. } => {
            let rows = shown.rows_of_symbol(index);
            let byte = symbol_label(&[shown.last_byte(rows.start)], Unit::Byte);
            let written = format!("Table {} writes it as {digits}.", shown.table_of(index) + 1);
            if symbol > RUN_B {
                return format!(
                    "Row {} ends in {byte}, which is at place {} of the list and moves to the front. {written}",
                    grouped(rows.start),
                    symbol - 1
                );
            }
            format!(
                "{byte} is at the front, so a run of zeros is counted. This digit, {}, is worth {}. {written}",
                piece.name(),
                counted(rows.len(), "row")
            )
        }
    }
}
