//! Where the nodes of a tree and the cells of a window go, for the panes and the exports alike.

pub mod lines;
pub mod outline;
pub mod sideways;
pub mod top_down;
pub mod trie;
pub mod window;
pub mod wrapping;
