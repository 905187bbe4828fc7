//! The drawers for the shapes that are made of symbols.

pub mod cards;
pub mod list_move;
pub mod matrices;
pub mod walk;
