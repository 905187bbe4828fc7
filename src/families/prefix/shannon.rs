//! Shannon's code: the first ⌈−log2 p⌉ bits of the sum of the greater probabilities.

use super::cumulative::{self, Point};
use super::options::{BLOCK, ORDER, ZERO};
use crate::base::Result;
use crate::codec::{CodeTable, Codec, Method, Options, Recovery, Storage, TableMethod};
use crate::source::Source;

pub static CODEC: Codec = Codec {
    id: "shannon",
    name: "Shannon",
    summary: "Reads each codeword off a running sum of probabilities",
    how: "Sort by falling probability p. Write the sum of the earlier p in binary, and keep its first \
          ⌈−log2 p⌉ bits. Within 1 bit of the entropy, but seldom the best.",
    options: &[ORDER, ZERO, BLOCK],
    method: Method::Table(TableMethod { build, storage: Storage::Words, recovery: Recovery::Immediate }),
};

fn build(source: &Source, options: &Options) -> Result<CodeTable> {
    cumulative::build(source, options, source.coded_by_weight(), Point::Start, narrator)
}

fn narrator(code: &CodeTable, source: &Source, step: usize) -> String {
    let opening = "Sort by falling probability p. Each symbol gets the first ⌈−log2 p⌉ bits of the sum \
                   of the p before it.";
    cumulative::caption(code, source, step, Point::Start).unwrap_or_else(|| opening.to_owned())
}
