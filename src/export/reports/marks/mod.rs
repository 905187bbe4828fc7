//! The marks of a class, as text, JSON or CSV.

pub mod data;
pub mod text;
mod wording;
