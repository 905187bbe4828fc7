//! Where the nodes and the branches of a tree go, for the panes and the exports alike.

pub mod lines;
pub mod outline;
pub mod sideways;
pub mod top_down;
pub mod wrapping;
