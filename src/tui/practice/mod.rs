//! Practice: a screen of its own, which draws only what a `Session` gives.
//!
//! `flow` leads between the list of `topics` and an exercise. A `sitting` is one try at an exercise, and `page`
//! draws it.

mod answer;
mod flow;
mod on_screen;
mod page;
mod rehearsal;
mod sitting;
mod statement;
mod topics;

pub use flow::{Errand, Practice, new_id};
