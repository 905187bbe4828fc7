//! Codecs that give each symbol one codeword.
//!
//! Each builds a [`tree::Tree`] step by step. Encoding, decoding, storing the table and measuring
//! are the same for all of them.

pub mod coder;
pub mod comma;
mod cumulative;
pub mod custom;
pub mod fixed;
pub mod huffman;
mod lookahead;
pub mod model;
mod rule;
pub mod shannon;
pub mod shannon_fano;
pub mod shannon_fano_elias;
pub mod stored;
pub mod table;
pub mod ties;
pub mod tree;

use super::codec::Codec;
use super::error::Result;
use super::options::{OptionSpec, Options};
use super::source::Source;
use stored::Storage;
use table::CodeTable;

pub static CODECS: &[&Codec] = &[
    &huffman::CODEC,
    &shannon_fano::CODEC,
    &shannon::CODEC,
    &shannon_fano_elias::CODEC,
    &fixed::CODEC,
    &comma::CODEC,
    &custom::CODEC,
];

#[derive(Debug)]
pub struct TableMethod {
    /// Called only for a source with at least one symbol.
    pub build: fn(&Source, &Options) -> Result<CodeTable>,
    pub storage: Storage,
    pub recovery: Recovery,
}

/// Where a decoder starts afresh once damaged bits have led it off the tree.
#[derive(Debug, Clone, Copy)]
pub enum Recovery {
    /// With the next bit.
    Immediate,
    /// When it has read as many bits as every codeword has.
    Length,
    /// After the next bit of the value that ends every codeword.
    Comma,
}

impl TableMethod {
    /// The code for any source, an empty one too.
    pub fn code_for(&self, source: &Source, options: &Options) -> Result<CodeTable> {
        let mut code = if source.distinct == 0 { CodeTable::empty() } else { (self.build)(source, options)? };
        // A lone symbol's word does not show the radix.
        code.radix = options.number("radix").map_or(code.radix, |radix| radix as u8);
        Ok(code)
    }
}

pub const ORDER: OptionSpec = OptionSpec::choice(
    "order",
    &["appearance", "alphabet"],
    "Table order, which settles ties: as the symbols first appear or were typed, or by code point.",
);

pub const ZERO: OptionSpec =
    OptionSpec::choice("zero", &["left", "right"], "Which branch of each node is labelled 0.");

pub const BLOCK: OptionSpec =
    OptionSpec::number("block", 1..=64, &["1", "2", "3"], "How many symbols are coded at a time, as one.");
