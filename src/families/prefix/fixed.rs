//! The fixed-length code: a symbol's index in the table, in binary.

use std::sync::Arc;

use super::listing::code_of_words;
use super::options::{BLOCK, ORDER, ZERO};
use super::tutoring::{Assigning, TableTutor, WordRule};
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
        tutor: |code, _| {
            TableTutor::shared(code, vec![Box::new(Assigning { code: Arc::clone(code), rule: &WORD_RULE })])
        },
        storage: Storage::List,
        recovery: Recovery::Length,
    }),
};

static WORD_RULE: WordRule = WordRule {
    title: "In table order",
    hint: "Number the symbols from 0. Write the number in binary, in the fewest bits that all numbers fit.",
    explain: |code, source, index| code.caption(source, index + 1),
    slip,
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

fn slip(code: &CodeTable, index: usize, got: &str) -> Option<String> {
    let count = code.steps.len();
    let length = fixed_length(count) as usize;
    if got.len() != length {
        return Some(format!("Each of the {count} words has ⌈log2 {count}⌉ = {}.", counted(length, "bit")));
    }
    (usize::from_str_radix(got, 2) == Ok(index + 1))
        .then(|| "The symbols are numbered from 0, not from 1.".to_owned())
}
