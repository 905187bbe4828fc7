//! The fixed-length code: a symbol's place in the table, in binary.

use super::options::{BLOCK, ORDER, ZERO};
use crate::base::{Result, counted, fixed_length, grouped};
use crate::codec::{
    CodeTable, Codec, Draft, Growth, Method, Node, Options, Recovery, Storage, TableMethod, TreeBuilder, leaf,
};
use crate::source::Source;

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
