//! The shapes that are trees.

pub mod chart;
pub mod code_trees;
pub mod trie;
