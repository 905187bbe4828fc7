//! Codecs that copy from a sliding window.

mod chains;
mod field_codes;
mod lz77;
mod lzh;
mod lzss;
mod matcher;
mod options;
mod pointer;
mod preload;
pub mod shown;
mod triples;

pub use preload::Preload;

use crate::codec::Codec;

pub static CODECS: &[&Codec] = &[&lz77::CODEC, &lzss::CODEC, &lzh::CODEC];
