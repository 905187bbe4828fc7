//! Block sorting: the Burrows–Wheeler transform, move-to-front, and bzip2, which joins them to Huffman codes.

mod bwt;
pub mod bzip2;
pub mod long_list;
mod moving_list;
mod mtf;
mod pictures;
pub mod rotations;
mod suffixes;

use crate::codec::Codec;

pub static CODECS: &[&Codec] = &[&bwt::CODEC, &mtf::CODEC, &bzip2::CODEC];
