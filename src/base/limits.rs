//! The sizes past which work is refused, so that no input exhausts memory.

use super::error::Error;
use super::wording::grouped;

/// The error for more than `limit` of these things.
pub fn too_many(things: &str, limit: usize) -> Error {
    Error::data(format!("more than {} {things}, which is the limit", grouped(limit)))
}

/// The largest input to explore, and the largest output of a decoder.
pub const MAX_BYTES: usize = 256 << 20;

/// The largest alphabet.
pub const MAX_DISTINCT: usize = 1 << 20;

/// The largest text that can be edited. Only such a text keeps the byte offsets of each symbol.
pub const MAX_EDITABLE_BYTES: usize = 256 << 10;

/// The longest message whose notation a report prints unasked.
pub const MAX_PRINTED_SYMBOLS: usize = 1 << 16;

/// The size of one exact weight. Unrelated denominators multiply, so it needs a bound.
pub const MAX_WEIGHT_BITS: u64 = 1 << 14;

/// The symbols for which a stream codec's tokens are kept for viewing.
pub const MAX_DETAILED_SYMBOLS: usize = 4 << 20;

/// The most coded bits that are held at once, to be decoded again.
pub const MAX_PAYLOAD_BITS: u64 = 1 << 33;

/// The largest picture, and the longest message of a lossy codec. A phone's photograph has up to 50 million.
pub const MAX_PIXELS: usize = 64 << 20;
