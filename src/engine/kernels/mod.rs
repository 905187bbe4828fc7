//! Tuned coders for blocks of bytes, which files are written with.
//!
//! They record nothing and take few options. Each has a plain twin that it is tested against.

mod cpu;
pub mod histogram;
pub mod huffman;
pub mod lengths;
pub mod lzw;
mod packer;

pub use cpu::with_best_instructions;

use super::deflate::{self, compress::Compressor};
use super::options::Options;
use super::{dictionary, prefix};

/// The kernel that does the work of a codec with some options.
pub enum Tuned {
    Huffman,
    Lzw(lzw::Lzw),
    Deflate(Compressor),
}

impl Tuned {
    pub fn of(options: &Options) -> Option<Self> {
        let changes_only = |keys: &[&str]| options.changed().all(|(spec, _)| keys.contains(&spec.key));
        match options.codec().id {
            id if id == prefix::huffman::CODEC.id && changes_only(&[]) => Some(Self::Huffman),
            id if id == dictionary::lzw::CODEC.id && changes_only(&["max-entries", "width"]) => {
                let width = options.number("width").map(|width| width as u32);
                lzw::Lzw::new(options.number("max-entries")? as usize, width).map(Self::Lzw)
            }
            id if id == deflate::CODEC.id => Some(Self::Deflate(deflate::compressor(options))),
            _ => None,
        }
    }
}

/// An array too large for the stack.
pub fn zeros<T: Clone + Default, const N: usize>() -> Box<[T; N]> {
    vec![T::default(); N].try_into().unwrap_or_else(|_| unreachable!("the length is N"))
}
