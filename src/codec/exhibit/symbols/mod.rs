//! The shapes that are made of symbols.

mod cards;
mod list_move;
mod matrix;
mod walk;

pub use cards::{Card, Cards, in_a_row};
pub use list_move::ListMove;
pub use matrix::SymbolMatrix;
pub use walk::{ColumnWalk, WalkRow};
