//! JPEG, as in ITU-T T.81: an encoder of baseline files, and a reader of sequential and progressive ones.
//!
//! `encode` makes the blocks and writes them. `file` reads them, and `pixels` turns them back into a picture.
//! The codec's table is the file's header, and its payload the scan.
//! `scan_view` and `stage` show a scan, be it the codec's or that of an inspected file.

mod codec;
pub mod encode;
pub mod fast_idct;
pub mod file;
pub mod frame;
mod pasted;
pub mod pixels;
pub mod scan_view;
pub mod stage;
mod tables;

pub use codec::CODEC;
