//! A tree for export: first what its nodes say, then where its shapes go.

pub mod drawing;
mod field;
pub mod figure;
pub mod nodes;
pub mod placement;
