//! Where the nodes of a tree go, for the tree pane and the exported pictures alike.

pub mod outline;
pub mod top_down;
