//! The record of a stream: its steps, and the blocks whose codes they are written in.

use super::block::CodedBlock;
use super::codewords::{self, SpelledCodeword};
use crate::base::BitReader;
use crate::codec::exhibit::View;
use crate::codec::recording::FieldCodes;
use crate::codec::scheme::Steps;
use crate::codec::{CodeSet, Field, FieldCode, Token, field, read_fields};
use crate::families::deflate::census::BlockCensus;
use crate::families::deflate::header::BlockBody;
use crate::families::deflate::steps::DeflateStep;
use crate::families::window::Preload;

/// The blocks of a stream, or of a part of one.
#[derive(Default)]
pub struct RecordedBlocks {
    pub(super) blocks: Vec<CodedBlock>,
    /// How many blocks come before these.
    pub(super) first_block: usize,
    /// The data before them, which their matches may copy.
    pub(super) history: Preload,
}

impl RecordedBlocks {
    pub fn after(first_block: usize, history: Preload) -> Self {
        Self { blocks: Vec::new(), first_block, history }
    }

    /// A block whose header could not be read has no census.
    pub fn add(&mut self, census: Option<BlockCensus>) {
        self.blocks.extend(census.map(CodedBlock::from));
    }
}

pub struct DeflateRun {
    pub blocks: Vec<CodedBlock>,
    pub first_block: usize,
    pub steps: Steps<DeflateStep>,
    /// It is so for a typed stream and for an inspected file.
    pub is_decoding: bool,
}

impl DeflateRun {
    /// The block that holds this bit, and its index in the whole stream.
    pub fn block_at(&self, bit: u64) -> Option<(usize, &CodedBlock)> {
        let index =
            self.blocks.partition_point(|block| block.census.header_bits.start <= bit).checked_sub(1)?;
        Some((self.first_block + index, &self.blocks[index]))
    }

    pub fn body_of(&self, token: &Token) -> Option<&BlockBody> {
        self.block_at(token.bits.start).map(|(_, block)| &block.census.header.body)
    }

    /// The codes that a token's bits are read with, in order.
    pub fn codes_of(&self, token: &Token) -> &[FieldCode] {
        let Some((_, block)) = self.block_at(token.bits.start) else { return &[] };
        let (for_data, for_header) = block.codes().split_at(block.codes().len().min(2));
        match self.steps[token.index] {
            DeflateStep::Literal(_) | DeflateStep::Match { .. } | DeflateStep::EndOfBlock => for_data,
            DeflateStep::Lengths { .. } => for_header,
            _ => &[],
        }
    }

    pub fn codewords(&self, view: &View, token: &Token) -> Vec<SpelledCodeword> {
        let fields = read_fields(self.codes_of(token), view.payload.reader_of(token.bits.clone()));
        codewords::spell(view.payload, &fields, self.steps[token.index])
    }
}

impl FieldCodes for DeflateRun {
    fn codes_at(&self, bit: u64) -> Option<CodeSet<'_>> {
        let (index, block) = self.block_at(bit)?;
        let bits = block.census.header_bits.start..block.census.end;
        Some(CodeSet { codes: block.codes(), block: Some(field::Block { index, bits }) })
    }

    fn fields(&self, token: &Token, bits: BitReader) -> Vec<Field<'_>> {
        let mut fields = read_fields(self.codes_of(token), bits.clone());
        let mut rest = bits;
        for field in &mut fields {
            let number = codewords::lowest_first(&mut rest, field.width());
            if field.is_extra() {
                field.value = Some(number.to_string());
            }
        }
        // Literals, lengths and the end of the block share one code.
        if let Some(first) = fields.first_mut() {
            match self.steps[token.index] {
                DeflateStep::Literal(_) => first.name = "literal",
                DeflateStep::Match { .. } => {
                    first.name = "length";
                    first.value = first.shown_value().map(|name| name.replace('L', ""));
                }
                DeflateStep::EndOfBlock => {
                    first.name = "end of block";
                    first.value = Some("256".into());
                }
                _ => {}
            }
        }
        fields
    }
}
