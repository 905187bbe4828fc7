//! Run-length codecs, which all cut the message by the page `rle`. Each one whose notation spells its bytes is
//! a [`rule::RunRule`].

mod bit_runs;
mod reader;
pub mod rle;
mod rle_bit;
mod rle_byte;
mod rle_escape;
mod rle_signed;
mod rule;
mod scheme;
mod stage;
mod tutoring;
mod writer;
mod zero_runs;

use crate::codec::Codec;

pub static CODECS: &[&Codec] = &[
    &rle::CODEC,
    &rle_signed::CODEC,
    &rle_escape::CODEC,
    &rle_byte::CODEC,
    &rle_bit::CODEC,
    &bit_runs::CODEC,
    &zero_runs::CODEC,
];
