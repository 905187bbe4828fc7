//! Run-length codecs.
//!
//! Three write text and share [`text`]; four write whole bytes and share [`bytes`].

mod bit_runs;
mod bytes;
mod rle;
mod rle_bit;
mod rle_byte;
mod rle_escape;
mod rle_signed;
mod split;
mod stage;
mod text;
mod text_reader;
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
