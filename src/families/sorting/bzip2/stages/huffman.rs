//! The Huffman tables: the tree of the one in use, and each token as a codeword of it.

use super::header;
use super::record::Bzip2Run;
use crate::base::{BitReader, counted};
use crate::codec::exhibit::{Exhibit, Shape, View};
use crate::codec::recording::FieldCodes;
use crate::codec::{CodeSet, Field, Token, field, read_fields};
use crate::families::sorting::bzip2::parts::StreamPart;

/// The table that the current token is written with or describes. For any other token, the header.
pub fn exhibit<'a>(run: &'a Bzip2Run, view: &'a View) -> Option<Exhibit<'a>> {
    let moment = run.moment(view);
    let recorded = moment.recorded;
    let token = view.current.unwrap_or(recorded.token_of_symbol(0));
    let table = match *run.parts.get(token)? {
        StreamPart::Lengths { table } | StreamPart::Symbol { table, .. } | StreamPart::BlockEnd { table } => {
            table
        }
        StreamPart::Walk { .. } => recorded.block.selectors[0],
        _ => return header::exhibit(moment),
    };
    if !moment.knows(StreamPart::Lengths { table }) {
        return header::exhibit(moment);
    }
    let table = usize::from(table);
    let header_bits = moment.bits_of(moment.header_tokens());
    let tree = Shape::CodeTrees(&recorded.codes()[table..=table], token);
    let mut exhibit = Exhibit::new("Huffman table", vec![tree]);
    if view.written >= recorded.token_of_symbol(0) || !view.is_decoding {
        exhibit.footer = format!("after a header of {}", counted(header_bits, "bit"));
    }
    moment.placed(exhibit)
}

impl FieldCodes for Bzip2Run {
    fn codes_at(&self, bit: u64) -> Option<CodeSet<'_>> {
        let recorded = &self.blocks[self.block_where(|block| block.bits.start <= bit)];
        let block = field::Block { index: recorded.start.index, bits: recorded.bits.clone() };
        Some(CodeSet { codes: recorded.codes(), block: Some(block) })
    }

    fn fields(&self, token: &Token, bits: BitReader) -> Vec<Field<'_>> {
        let (StreamPart::Symbol { table, .. } | StreamPart::BlockEnd { table }) = self.parts[token.index]
        else {
            return Vec::new();
        };
        let codes = self.blocks[self.block_where(|block| block.start.token <= token.index)].codes();
        read_fields(&codes[table.into()..=table.into()], bits)
    }
}
