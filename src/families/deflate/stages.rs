//! DEFLATE's two stages: the sliding window, and the Huffman codes of each block with the working.

use std::sync::Arc;

use super::block::CodedBlock;
use super::captions::{self, SpelledCodeword};
use super::census::BlockCensus;
use super::header::BlockBody;
use super::steps::DeflateStep;
use super::symbols::{MAX_MATCH, WINDOW};
use crate::algorithms::lz77::SlidingWindow;
use crate::algorithms::lzss;
use crate::base::{BitReader, grouped};
use crate::codec::exhibit::{Align, Exhibit, Shape, Span, Tone, View};
use crate::codec::recording::{FieldCodes, Presentation, Stage, Value, Working};
use crate::codec::scheme::{Direction, Run, Steps};
use crate::codec::{CodeSet, Field, FieldCode, Token, field, read_fields};
use crate::families::window::{Preload, WindowModel};
use crate::source::Input;

/// The blocks of a stream, or of a part of one.
#[derive(Default)]
pub struct RecordedBlocks {
    blocks: Vec<CodedBlock>,
    /// How many blocks come before these.
    first_block: usize,
    /// The data before them, which their matches may copy.
    history: Preload,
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

pub fn present(input: Input, run: Run<DeflateStep, RecordedBlocks>) -> Presentation {
    let RecordedBlocks { blocks, first_block, history } = run.model;
    let window = SlidingWindow { size: WINDOW, max_match: MAX_MATCH, ..lzss::Options::default().window };
    let window = Arc::new(WindowModel::new(window, MAX_MATCH, history, input));
    let record = Arc::new(DeflateRun { blocks, first_block, steps: run.steps, direction: run.direction });
    let trees = Stage::new("trees")
        .with_exhibit(&record, DeflateRun::exhibit)
        .with_working(&record, DeflateRun::working)
        .with_field_codes(record.clone());
    Presentation::new(&record, DeflateRun::caption, vec![window.stage(), trees])
}

struct DeflateRun {
    blocks: Vec<CodedBlock>,
    first_block: usize,
    steps: Steps<DeflateStep>,
    direction: Direction,
}

impl DeflateRun {
    /// The block that holds this bit, and its index in the whole stream.
    fn block_at(&self, bit: u64) -> Option<(usize, &CodedBlock)> {
        let index =
            self.blocks.partition_point(|block| block.census.header_bits.start <= bit).checked_sub(1)?;
        Some((self.first_block + index, &self.blocks[index]))
    }

    /// The codes that a token's bits are read with, in order.
    fn codes_of(&self, token: &Token) -> &[FieldCode] {
        let Some((_, block)) = self.block_at(token.bits.start) else { return &[] };
        let (for_data, for_header) = block.codes().split_at(block.codes().len().min(2));
        match self.steps[token.index] {
            DeflateStep::Literal(_) | DeflateStep::Match { .. } | DeflateStep::EndOfBlock => for_data,
            DeflateStep::Lengths { .. } => for_header,
            _ => &[],
        }
    }

    fn codewords(&self, view: &View, token: &Token) -> Vec<SpelledCodeword> {
        let fields = self.fields(token, view.payload.reader_of(token.bits.clone()));
        captions::spell(view.payload, &fields, self.steps[token.index])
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
        let details = vec![view.place_of(index)];
        Some(Exhibit { title, details, footer: String::new(), shapes: vec![shape] })
    }

    /// The encoder goes from the text to the bits, and the decoder the other way.
    fn working<'a>(&'a self, view: &'a View) -> Working<'a> {
        let is_decoding = self.direction == Direction::Decoding;
        let mut columns = ["text", "token", "symbols", "bits"].map(|key| (key, Align::Left));
        if is_decoding {
            columns.reverse();
        }
        Working::of_tokens("Symbols", &columns, view, move |token| {
            let mut values = vec![
                Value::excerpt(view.input, token.input.clone()),
                Value::text((view.label)(token)),
                Value::text(self.symbols(view, token)),
                Value::text(captions::digits(view.payload, token.bits.clone())),
            ];
            if is_decoding {
                values.reverse();
            }
            values
        })
    }

    /// What the token's codewords stand for.
    fn symbols(&self, view: &View, token: &Token) -> String {
        let words: Vec<String> =
            self.codewords(view, token).iter().map(SpelledCodeword::symbol_with_sum).collect();
        let words = words.join("; ");
        match (self.steps[token.index], self.body_of(token)) {
            (DeflateStep::Lengths { first, count, .. }, Some(BlockBody::Dynamic(header))) => {
                format!("{words}, for {}", captions::symbols_given(header, first, count))
            }
            _ => words,
        }
    }

    fn body_of(&self, token: &Token) -> Option<&BlockBody> {
        self.block_at(token.bits.start).map(|(_, block)| &block.census.header.body)
    }

    /// The captions are worded so that they suit both directions.
    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let token = view.trace.get(index)?;
        let sentence = captions::caption(view.input, self.body_of(&token), &token, self.steps[index]);
        let codewords: Vec<String> =
            self.codewords(view, &token).iter().map(SpelledCodeword::clause).collect();
        Some(if codewords.is_empty() { sentence } else { format!("{sentence} {}.", codewords.join("; ")) })
    }
}

impl FieldCodes for DeflateRun {
    fn codes_at(&self, bit: u64) -> Option<CodeSet<'_>> {
        let (index, block) = self.block_at(bit)?;
        let bits = block.census.header_bits.start..block.census.end;
        Some(CodeSet { codes: block.codes(), block: Some(field::Block { index, bits }) })
    }

    fn fields(&self, token: &Token, bits: BitReader) -> Vec<Field<'_>> {
        let mut fields = read_fields(self.codes_of(token), bits);
        // Literals, lengths and the end of the block share one code.
        if let Some(first) = fields.first_mut() {
            first.name = match self.steps[token.index] {
                DeflateStep::Literal(_) => "literal",
                DeflateStep::Match { .. } => "length",
                DeflateStep::EndOfBlock => "end of block",
                _ => first.name,
            };
        }
        fields
    }
}
