//! Codecs that copy from a sliding window.

mod chains;
mod exhibit;
mod field_codes;
mod lz77;
mod lzh;
mod lzss;
mod matcher;
mod model;
mod options;
mod pointer;
mod preload;
mod run;
mod triples;

pub use model::WindowModel;
pub use preload::Preload;

use crate::codec::Codec;

pub static CODECS: &[&Codec] = &[&lz77::CODEC, &lzss::CODEC, &lzh::CODEC];
