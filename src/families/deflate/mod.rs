//! DEFLATE (RFC 1951), the codec of gzip, zip and PNG.
//!
//! There is one compressor and one inflater. The explorer's tokens are what the inflater reports of the
//! compressor's own output, so the bits on screen are those of a real file.

pub mod block;
mod captions;
pub mod census;
pub mod compress;
pub mod framing;
pub mod header;
pub mod inflate;
pub mod lookup;
mod matcher;
mod pasted;
mod scheme;
pub mod stages;
pub mod symbols;
pub mod tokens;

pub use scheme::{CODEC, compressor, scheme, token_of};
