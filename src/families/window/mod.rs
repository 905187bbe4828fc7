//! Codecs that copy from a sliding window.

mod captions;
mod chains;
mod field_counts;
mod lz77;
mod lzh;
mod lzss;
mod matcher;
mod model;
mod preload;
mod rules;
mod stage;
mod triples;

pub use model::Window;
pub use preload::Preload;
pub use rules::Search;

use crate::codec::Codec;

pub static CODECS: &[&Codec] = &[&lz77::CODEC, &lzss::CODEC, &lzh::CODEC];
