//! Codecs that copy from a sliding window.

mod captions;
mod chains;
mod field_code;
mod lz77;
mod lzh;
mod lzss;
mod matcher;
mod model;
mod preload;
mod rules;
mod tally;
mod triples;

pub use field_code::{Field, FieldCode, fields_of};
pub use model::{Codes, Rivals, WindowModel};
pub use preload::Preload;
pub use rules::Search;

use crate::codec::Codec;

pub static CODECS: &[&Codec] = &[&lz77::CODEC, &lzss::CODEC, &lzh::CODEC];
