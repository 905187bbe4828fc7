//! Huffman coding of one block of bytes.
//!
//! A block is its codeword lengths, then the canonical codewords of its bytes in order, padded to a
//! byte. It ends with the sizes of its first five sixths, so that a decoder can read six stretches at
//! once. A block that repeats one byte is that byte alone.

mod decode;
mod encode;
#[cfg(target_arch = "x86_64")]
mod encode_x86;
mod lanes;
#[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
mod lanes_x86;
mod stored;

pub use decode::Decoder;
#[cfg(feature = "internals")]
pub use decode::decode_plainly;
pub use encode::Encoder;

use crate::base::bits::value_width;

pub const MAX_BYTES: usize = 128 << 10;

/// Five codewords fit one read of 56 bits, and the table of all their starts fits the cache.
const LONGEST: usize = 11;
const LANES: usize = 6;

/// The bytes in each lane but the last.
fn lane_length(block_length: usize) -> usize {
    block_length / LANES
}

/// The bits that state a lane's size.
fn size_width(block_length: usize) -> u32 {
    value_width((lane_length(block_length) * LONGEST) as u64).max(1)
}
