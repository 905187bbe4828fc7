//! What a report says, whatever its format.

pub mod coded;
pub mod figures;
pub mod markup;
pub mod overview;
pub mod report_table;
pub mod size;
pub mod solution;
pub mod tables;
pub mod worked;

pub use figures::{DASH, decimal_or_dash};
pub use report_table::{ReportCell, ReportTable};
