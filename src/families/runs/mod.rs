//! Run-length codecs. Each is a [`rule::RunRule`] that cuts the message by the page `rle`.

mod bit_runs;
mod reader;
mod rle;
mod rle_bit;
mod rle_byte;
mod rle_escape;
mod rle_signed;
mod rule;
mod scheme;
mod stage;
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
