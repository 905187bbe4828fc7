//! Codecs that give each symbol one codeword.
//!
//! Each builds a [`Tree`](crate::codec::Tree) step by step. Encoding, decoding, storing the table and measuring
//! are the same for all of them.

pub mod alphabetic;
pub mod by_hand;
pub mod comma;
pub mod completion;
pub mod custom;
pub mod fixed;
pub mod huffman;
pub mod kernel;
pub mod lengths;
mod listing;
pub mod options;
pub mod retrace;
mod rule;
pub mod shannon;
pub mod shannon_fano;
pub mod tutoring;
mod working;

use crate::codec::Codec;

pub static CODECS: &[&Codec] = &[
    &huffman::CODEC,
    &shannon_fano::CODEC,
    &shannon::CODEC,
    &shannon::ELIAS_CODEC,
    &fixed::CODEC,
    &comma::CODEC,
    &alphabetic::CODEC,
    &custom::CODEC,
];
