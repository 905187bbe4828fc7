//! What the tutors of all code tables share.
//!
//! A code is practised in parts: its construction, its codewords, and the start of the message. Each part is a
//! tutor of its own, and a [`TableTutor`] asks them in turn.

mod assigning;
mod code_list;
mod forest;
mod in_turn;
mod naming;
mod path_reading;
mod reading;
mod tree_rows;
mod writing;

pub use assigning::{Assigning, WordRule};
pub use forest::{WaitingTrees, ask_merge};
pub use in_turn::TableTutor;
pub use naming::{pieces, symbols_in, weight_in};
pub use path_reading::PathReading;
pub use tree_rows::{symbol_span, tree_rows};
