//! DEFLATE (RFC 1951), the codec of gzip, zip and PNG.
//!
//! There is one compressor and one inflater. The explorer's tokens are what the inflater reports of the
//! compressor's own output, so the bits on screen are those of a real file.

pub mod census;
pub mod compress;
pub mod header;
pub mod inflate;
pub mod lookup;
mod matcher;
mod pasted;
mod scheme;
mod shown;
pub mod steps;
pub mod symbols;

pub use scheme::{CODEC, Deflate, compressor};
pub use shown::RecordedBlocks;
