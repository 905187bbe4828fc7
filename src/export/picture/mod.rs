//! A tree for export: first what its nodes say, then where its shapes go.

pub mod diagram;
pub mod drawing;
mod field;
pub mod placement;
