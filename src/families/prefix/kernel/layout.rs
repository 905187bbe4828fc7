//! A block is its codeword lengths, then the canonical codewords of its bytes, padded to a byte. The bytes
//! are cut into six parts, called lanes. The block ends with the sizes in bits of the first five, so that
//! a decoder can read all six at once. A block that repeats one byte is that byte alone.

use crate::base::value_width;

pub const MAX_BYTES: usize = 128 << 10;
/// The longest codeword. Five fit one read of 56 bits, and a table of 2^11 entries fits the cache.
pub const MAX_LENGTH: usize = 11;
pub const LANES: usize = 6;

/// The bytes in each lane but the last, which takes the remainder too.
pub fn lane_length(block_length: usize) -> usize {
    block_length / LANES
}

/// The bits that state a lane's size.
pub fn size_width(block_length: usize) -> u32 {
    value_width((lane_length(block_length) * MAX_LENGTH) as u64).max(1)
}
