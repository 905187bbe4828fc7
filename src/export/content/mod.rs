//! What a report says, whatever its format.

pub mod coded;
pub mod document;
pub mod figures;
pub mod size;
pub mod solution;
pub mod tables;

pub use figures::{DASH, decimal_or_dash};
pub use tables::{ReportCell, ReportTable};
