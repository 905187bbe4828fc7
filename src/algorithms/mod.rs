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
//! The `bitlens` program runs this very code. Every page has the same shape:
//!
//! - `Options` holds the conventions in which lectures differ, if any do. Start from `Options::default()`.
//! - `encode` gives the encoder's steps, each with the numbers that a student would write down. A prefix
//!   code is first made by `build`.
//! - `decode` gives the decoder's steps, or an [`Error`](crate::Error) where the coded data is wrong.
//!
//! Where the plain way is too slow for a real file, the program has a fast search or a tuned twin, which is
//! tested to give the same.

pub mod adaptive_tree;
pub mod ans;
pub mod arithmetic;
pub mod arithmetic_int;
pub mod bwt;
pub(crate) mod copy_buffer;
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
pub mod lz77;
pub mod lz78;
pub mod lzss;
pub mod lzw;
pub mod mtf;
pub mod package_merge;
pub mod prefix_code;
pub mod rle;
pub mod shannon;
pub mod shannon_fano;
pub mod vitter;
pub mod weights;
pub mod word_part;

use std::fmt::Debug;
use std::hash::Hash;

/// A whole number of any size, for exact weights and states.
pub use num_bigint::BigUint;
/// An exact fraction.
pub use num_rational::Ratio;

/// What a message is made of, such as a `char` or a `u8`.
pub trait Symbol: Copy + Ord + Hash + Debug {}

impl<T: Copy + Ord + Hash + Debug> Symbol for T {}
