//! Julian Seward's bzip2 format, as version 1.0 writes it.
//!
//! A block goes through five stages: `runs`, the sorting of its rotations, then move-to-front and zero runs in
//! `places`, and the Huffman `tables`. `block` holds its bits, and `stream` joins the blocks.
//! `stages` shows them.

pub mod block;
pub mod parts;
pub mod places;
pub mod recorded;
mod runs;
mod scheme;
mod stages;
pub mod stream;
mod tables;

pub use scheme::{Bzip2, CODEC};
