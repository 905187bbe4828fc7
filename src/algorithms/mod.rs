//! The algorithms of a compression course, one on each page, in both directions.
//!
//! | Topic | Pages |
//! |---|---|
//! | Prefix codes | [`huffman`], [`shannon_fano`], [`shannon`], [`package_merge`], with [`prefix_code`] and [`weights`] |
//! | Adaptive Huffman | [`fgk`], [`vitter`], with [`adaptive_tree`] |
//! | Runs and repeats | [`rle`], [`lz77`], [`lzss`], [`lz78`], [`lzw`] |
//! | Fractions of a bit | [`arithmetic`], [`arithmetic_int`], [`ans`], with [`frequencies`] |
//! | Whole numbers | [`elias`], [`golomb`], with [`word_part`] |
//! | Block sorting | [`bwt`], [`mtf`] |
//! | Lossy coding | [`dpcm`], [`haar`], [`dct`] |
//!
//! The `bitlens` program runs this very code, or a faster twin that is tested equal. The pages have one shape:
//!
//! - The arguments are the message or the coded data, then what both sides agree on, and last the `Options`,
//!   where lectures differ. Start from `Options::default()`, and set the fields that you need.
//! - `encode` and `decode` give an iterator of steps, each with the numbers that a student would write down. A
//!   decoder's is a `DecodeStep`, unless a turn is the same on both sides.
//! - Each step is a `Result`, and an [`Error`] is the last item. With wrong options it is the only one.
//! - What needs the whole input first gives one `Result`, which holds the steps: `build` of a prefix code,
//!   [`bwt::encode`], and both directions of [`haar`].

mod adaptive_coder;
pub mod adaptive_tree;
pub mod ans;
pub mod arithmetic;
pub mod arithmetic_int;
pub mod bwt;
pub(crate) mod code_tree;
pub mod dct;
pub(crate) mod dictionary;
pub mod dpcm;
pub mod elias;
mod eviction;
pub mod fgk;
pub mod frequencies;
pub mod golomb;
pub mod haar;
pub mod huffman;
mod jpeg_tables;
pub mod lz77;
pub mod lz78;
pub mod lzss;
pub mod lzw;
mod lzw_options;
pub mod mtf;
pub mod package_merge;
pub mod prefix_code;
pub(crate) mod registers;
pub mod rle;
pub mod shannon;
pub mod shannon_fano;
pub(crate) mod sliding_window;
pub mod vitter;
pub mod weights;
pub mod word_part;

use std::fmt::Debug;
use std::hash::Hash;

use foldhash::HashMap;
/// A whole number of any size, for exact weights and states.
pub use num_bigint::BigUint;
/// An exact fraction.
pub use num_rational::Ratio;

use crate::base::{Error, MAX_BYTES, Result};

/// What a message is made of, such as a `char` or a `u8`.
pub trait Symbol: Copy + Ord + Hash + Debug {}

impl<T: Copy + Ord + Hash + Debug> Symbol for T {}

/// The index of each symbol in an alphabet, which must list none twice.
fn indexes_of<S: Symbol>(alphabet: &[S]) -> Result<HashMap<S, u32>> {
    let mut indexes = HashMap::default();
    for (index, &symbol) in alphabet.iter().enumerate() {
        if indexes.insert(symbol, index as u32).is_some() {
            return Err(Error::data(format!("{symbol:?} is listed twice")));
        }
    }
    Ok(indexes)
}

/// A few bits can ask for a message of any length, so a decoder needs a limit.
fn check_output<S>(length: usize) -> Result<()> {
    if length > MAX_BYTES / size_of::<S>().max(1) {
        return Err(Error::data("the output would pass the limit of 256 MiB"));
    }
    Ok(())
}
