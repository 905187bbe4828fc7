//! DEFLATE's two stages: the sliding window, and the Huffman codes of each block.

use super::block::Block;
use super::captions;
use super::framing::Framing;
use super::symbols::{MAX_MATCH, WINDOW};
use crate::algorithms::lz77::SlidingWindow;
use crate::base::{BitReader, grouped};
use crate::codec::TokenKind;
use crate::codec::exhibit::{Exhibit, Shape, Span, Tone, View};
use crate::codec::{CodeSet, Field, FieldCode, Stage, Stages, Token, field, read_fields};
use crate::families::window::{Preload, WindowModel};
use crate::source::Input;

/// For a part of a stream, `history` is the data before it and `first_block` the number of blocks before it.
pub fn stages(input: Input, history: Preload, blocks: Vec<Block>, first_block: usize) -> Stages {
    let window = SlidingWindow {
        size: WINDOW,
        max_match: MAX_MATCH,
        prefers_farthest: false,
        allows_overlap: true,
        counts_places: false,
    };
    vec![
        Box::new(WindowModel::new(window, MAX_MATCH, history, input)),
        Box::new(BlockCodes { blocks, first_block }),
    ]
}

impl Stage for WindowModel {
    fn name(&self) -> &'static str {
        "window"
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        self.exhibit(view)
    }
}

#[derive(Debug)]
struct BlockCodes {
    blocks: Vec<Block>,
    first_block: usize,
}

impl BlockCodes {
    /// The block that holds this bit, and its index in the whole stream.
    fn block_at(&self, bit: u64) -> Option<(usize, &Block)> {
        let place =
            self.blocks.partition_point(|block| block.census.header_bits.start <= bit).checked_sub(1)?;
        Some((self.first_block + place, &self.blocks[place]))
    }

    /// The codes that a token's bits are read with, in order.
    fn codes_of(&self, token: &Token) -> &[FieldCode] {
        let Some((_, block)) = self.block_at(token.bits.start) else { return &[] };
        let (for_data, for_header) = block.codes().split_at(block.codes().len().min(2));
        match Framing::of(token) {
            _ if token.is_fault() => &[],
            None | Some(Framing::End) => for_data,
            Some(Framing::Lengths { .. }) => for_header,
            Some(_) => &[],
        }
    }
}

impl Stage for BlockCodes {
    fn name(&self) -> &'static str {
        "trees"
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let index = view.featured()?;
        let token = view.trace.get(index)?;
        let mut title = "Field codes".to_owned();
        let mut codes = self.codes_of(&token);
        if let Some((number, block)) = self.block_at(token.bits.start) {
            title = format!("Block {}, {}", grouped(number + 1), block.census.header.kind().name());
            if codes.is_empty() {
                codes = block.codes();
            }
        }
        let shape = if codes.is_empty() {
            let lines = ["No code is in force here. A stored", "block's bytes are copied as they are."];
            Shape::Lines(lines.map(|line| vec![Span::new(line, Tone::MUTED)]).into())
        } else {
            Shape::CodeTrees(codes, index)
        };
        Some(Exhibit {
            title,
            details: vec![view.place_of(index)],
            footer: String::new(),
            shapes: vec![shape],
        })
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let token = view.trace.get(index)?;
        let body = self.block_at(token.bits.start).map(|(_, block)| &block.census.header.body);
        let fields = self.fields(&token, view.payload.reader_of(token.bits.clone()));
        Some(captions::caption(view.input, body, &token) + &captions::spelled_fields(view.payload, &fields))
    }

    /// The captions are worded so that they suit both sides.
    fn decoder_caption(&self, view: &View, index: usize) -> Option<String> {
        self.caption(view, index, 0)
    }

    fn codes_at(&self, bit: u64) -> Option<CodeSet<'_>> {
        let (index, block) = self.block_at(bit)?;
        let bits = block.census.header_bits.start..block.census.end;
        Some(CodeSet { codes: block.codes(), block: Some(field::Block { index, bits }) })
    }

    fn fields(&self, token: &Token, bits: BitReader) -> Vec<Field<'_>> {
        let mut fields = read_fields(self.codes_of(token), bits);
        // Literals, lengths and the end of the block share one code.
        if let Some(first) = fields.first_mut() {
            first.name = match token.kind {
                TokenKind::Literal(_) => "literal",
                TokenKind::Match(_) => "length",
                _ if Framing::of(token) == Some(Framing::End) => "end of block",
                _ => first.name,
            };
        }
        fields
    }
}
