//! Codes for whole numbers, which need no table: Elias's and Golomb's.

mod elias;
mod golomb;
mod scheme;
mod stage;
mod word;

use crate::codec::Codec;

pub static CODECS: &[&Codec] = &[&elias::CODEC, &golomb::CODEC];
