//! The fixed-length code: a symbol's index in the table, in binary.

use super::listing::code_of_words;
use super::options::{BLOCK, ORDER, ZERO};
use crate::base::{Result, counted, fixed_length, grouped};
use crate::codec::table::stage::codewords_assigned;
use crate::codec::{CodeTable, Codec, Method, Options, Recovery, Storage, TableMethod};
use crate::source::Source;

pub static CODEC: Codec = Codec {
    id: "fixed",
    name: "Fixed",
    summary: "Equally long codewords, as in ASCII",
    how: "Number the symbols from 0 and write each number in the same, fewest bits. Weights are ignored, so \
          this is the baseline that other codes must beat.",
    how_to_decode: "Cut the bits into words of the one length that all have. Each is a symbol's number \
                    in the table: write that symbol.",
    options: &[ORDER, ZERO, BLOCK],
    method: Method::Table(TableMethod {
        build,
        working: codewords_assigned,
        picture: None,
        storage: Storage::List,
        recovery: Recovery::Length,
    }),
};

pub fn build(source: &Source, options: &Options) -> Result<CodeTable> {
    if source.distinct == 1 {
        return Ok(CodeTable::lone(source));
    }
    let length = fixed_length(source.distinct);
    let in_binary = |position: usize| (0..length).rev().map(|bit| (position >> bit & 1) as u8).collect();
    code_of_words(source, options, source.coded().into_iter().zip((0..).map(in_binary)), narrator)
}

fn narrator(code: &CodeTable, source: &Source, step: usize) -> String {
    let length = fixed_length(source.distinct);
    match code.step_symbol(step) {
        None => format!(
            "{} need ⌈log2 {}⌉ = {} each, which gives room for {}.",
            counted(source.distinct, source.noun()),
            grouped(source.distinct),
            counted(length, "bit"),
            grouped(1_u64 << length)
        ),
        Some(id) => format!(
            "{} has index {index} in the table. In {} that is {index:0width$b}, so{} it gets {}.",
            source.name(id),
            counted(length, "bit"),
            if code.tree.has_swapped_labels() { ", with 0 and 1 exchanged," } else { "" },
            code.short_word(id),
            index = step - 1,
            width = length as usize
        ),
    }
}
