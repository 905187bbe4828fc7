//! The fixed-length code: a symbol's place in the table, in binary.

use super::stored::Storage;
use super::table::{CodeTable, Draft, Growth, leaf};
use super::tree::{Node, TreeBuilder};
use super::{BLOCK, ORDER, Recovery, TableMethod, ZERO};
use crate::engine::bits::fixed_length;
use crate::engine::codec::{Codec, Method};
use crate::engine::error::Result;
use crate::engine::options::Options;
use crate::engine::source::Source;
use crate::engine::wording::{counted, grouped};

pub static CODEC: Codec = Codec {
    id: "fixed",
    name: "Fixed",
    summary: "Equally long codewords, as in ASCII",
    how: "Number the symbols from 0 and write each number in the same, fewest bits. Weights are ignored, so \
          this is the mark that other codes must beat.",
    options: &[ORDER, ZERO, BLOCK],
    method: Method::Table(TableMethod { build, storage: Storage::List, recovery: Recovery::Length }),
};

pub fn build(source: &Source, options: &Options) -> Result<CodeTable> {
    if source.distinct == 1 {
        return Ok(CodeTable::lone(source));
    }
    let length = fixed_length(source.distinct);
    let mut builder = TreeBuilder::default();
    let root = builder.add(Node::default());
    let mut steps = Vec::new();
    for (place, symbol) in source.coded().into_iter().enumerate() {
        let digits = (0..length).rev().map(|bit| (place >> bit & 1) as u8);
        steps.push(builder.add_word(root, digits, leaf(source, symbol, place + 1)));
    }
    builder.sum_weights();
    Ok(Draft { builder, root, growth: Growth::Listing, steps, narrator }.finish(options))
}

fn narrator(code: &CodeTable, source: &Source, step: usize) -> String {
    let length = fixed_length(source.distinct);
    match code.step_symbol(step) {
        None => format!(
            "{} need {} each, which gives room for {}.",
            counted(source.distinct, source.noun()),
            counted(length, "bit"),
            grouped(1_u64 << length)
        ),
        Some(id) => format!(
            "{} has place {} in the table, so{} it gets {}.",
            source.name(id),
            step - 1,
            if code.tree.has_swapped_labels() { ", with 0 and 1 exchanged," } else { "" },
            code.short_word(id)
        ),
    }
}
