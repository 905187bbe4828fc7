//! Codecs that give each symbol one codeword.
//!
//! Each builds a [`tree::Tree`] step by step. Encoding, decoding, storing the table and measuring
//! are the same for all of them.

pub mod by_hand;
pub mod comma;
mod cumulative;
pub mod custom;
pub mod fixed;
pub mod huffman;
pub mod kernel;
pub mod lengths;
pub mod retrace;
mod rule;
pub mod shannon;
pub mod shannon_fano;
pub mod shannon_fano_elias;

use crate::codec::Codec;
use crate::codec::options::{OptionSpec, Role};

pub static CODECS: &[&Codec] = &[
    &huffman::CODEC,
    &shannon_fano::CODEC,
    &shannon::CODEC,
    &shannon_fano_elias::CODEC,
    &fixed::CODEC,
    &comma::CODEC,
    &custom::CODEC,
];

pub const ORDER: OptionSpec = OptionSpec::choice(
    "order",
    &["appearance", "alphabet"],
    "Table order, which settles ties: as the symbols first appear or were typed, or by code point.",
)
.with_role(Role::Order);

pub const ZERO: OptionSpec =
    OptionSpec::choice("zero", &["left", "right"], "Which branch of each node is labelled 0.")
        .with_role(Role::ZeroSide);

pub const BLOCK: OptionSpec =
    OptionSpec::number("block", 1..=64, &["1", "2", "3"], "How many symbols are coded at a time, as one.")
        .with_role(Role::Block);
