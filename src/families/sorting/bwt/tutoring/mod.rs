//! The transform by hand, in both directions. Its notation has no token for each step, so the markers here mark
//! the whole answer.

mod answer;
mod rows;
mod sort_marker;
mod sort_tutor;
mod walk;
mod walk_marker;
mod walk_tutor;

pub use rows::SortedRows;
pub use walk::WalkedRows;
