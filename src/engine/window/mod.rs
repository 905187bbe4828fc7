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

use super::codec::Codec;
use super::symbol::SymbolId;

pub static CODECS: &[&Codec] = &[&lz77::CODEC, &lzss::CODEC, &lzh::CODEC];

/// A copy of `length` symbols from `offset` back, and perhaps one symbol more.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Match {
    pub offset: u32,
    pub length: u32,
    pub next: Option<SymbolId>,
}

impl Match {
    /// How many symbols of the message the token stands for.
    pub fn covered(self) -> usize {
        self.length as usize + usize::from(self.next.is_some())
    }

    /// Whether the copy runs on into what it has itself written.
    pub fn overlaps(self) -> bool {
        self.length > self.offset
    }
}
