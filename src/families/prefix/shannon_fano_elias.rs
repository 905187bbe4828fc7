//! The Shannon–Fano–Elias code: the first ⌈−log2 p⌉ + 1 bits of the midpoint of a symbol's interval.

use super::cumulative::{self, Point};
use super::options::{BLOCK, ORDER, ZERO};
use crate::base::Result;
use crate::codec::{CodeTable, Codec, Method, Options, Recovery, Storage, TableMethod};
use crate::source::Source;

pub static CODEC: Codec = Codec {
    id: "shannon-fano-elias",
    name: "Shannon–Fano–Elias",
    summary: "Names each symbol's interval by its midpoint",
    how: "Each symbol has a share p of the line from 0 to 1. Its codeword is the first ⌈−log2 p⌉ + 1 bits \
          of that share's midpoint. Arithmetic coding grew from this.",
    options: &[ORDER, ZERO, BLOCK],
    method: Method::Table(TableMethod { build, storage: Storage::Words, recovery: Recovery::Immediate }),
};

fn build(source: &Source, options: &Options) -> Result<CodeTable> {
    cumulative::build(source, options, &source.coded(), Point::Middle, narrator)
}

fn narrator(code: &CodeTable, source: &Source, step: usize) -> String {
    let opening = "Lay the probabilities p end to end from 0 to 1, unsorted. Each symbol gets the first \
                   ⌈−log2 p⌉ + 1 bits of its midpoint.";
    cumulative::caption(code, source, step, Point::Middle).unwrap_or_else(|| opening.to_owned())
}
