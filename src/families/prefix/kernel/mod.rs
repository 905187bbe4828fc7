//! Tuned Huffman coding of one block of bytes. [`layout`] describes the block.

mod decode;
mod encode;
#[cfg(target_arch = "x86_64")]
mod encode_x86;
mod header;
mod lanes;
#[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
mod lanes_x86;
mod layout;
mod table;

pub use decode::HuffmanDecoder;
#[cfg(feature = "internals")]
pub use decode::decode_plainly;
pub use encode::HuffmanEncoder;
pub use layout::MAX_BYTES;
