//! Tuned coders for blocks of bytes, which files are written with.
//!
//! They record nothing and take few options. Each has a plain twin that it is tested against.

use super::deflate::compress::Compressor;
use super::dictionary::kernel::TunedLzw;
use super::{deflate, dictionary, prefix};
use crate::codec::Options;

/// The kernel that does the work of a codec with some options.
pub enum Tuned {
    Huffman,
    Lzw(TunedLzw),
    Deflate(Compressor),
}

impl Tuned {
    pub fn of(options: &Options) -> Option<Self> {
        let changes_only = |keys: &[&str]| options.changed().all(|(spec, _)| keys.contains(&spec.key));
        match options.codec().id {
            id if id == prefix::huffman::CODEC.id && changes_only(&[]) => Some(Self::Huffman),
            id if id == dictionary::lzw::CODEC.id && changes_only(&["max-entries", "width"]) => {
                let options = dictionary::lzw::page_options(options);
                TunedLzw::new(options.max_entries as usize, options.width).map(Self::Lzw)
            }
            id if id == deflate::CODEC.id => Some(Self::Deflate(deflate::compressor(options))),
            _ => None,
        }
    }
}
