//! The widgets of the shapes that are drawn rather than written.

pub mod boxes;
pub mod chart;
pub mod code_trees;
mod dots;
pub mod grids;
pub mod pictures;
pub mod pixels;
pub mod staircase;
pub mod trie;
pub mod waveform;
pub mod window;
