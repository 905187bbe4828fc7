//! Finds who answered what among the cells of a spreadsheet or a form's export.
//!
//! Headings are a help but not needed, since an id is known by its shape. Notes say what was assumed.

mod cells;
mod choice;
mod columns;
mod contents;
mod header;
mod headings;
mod notes;
mod roll;
mod split_cells;
mod submissions;

pub use cells::{AnswerSheet, SheetCell, SheetRow, StoredAs};
pub use choice::{likeness, read};
pub use contents::{has_date, is_id, is_month, read_id};
pub use roll::ClassRoll;
pub use submissions::{HandedIn, Submission};
