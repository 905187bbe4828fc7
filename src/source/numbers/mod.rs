//! The one reader of lists and grids of numbers, as people type, paste or save them. It serves messages and
//! notations alike.
//!
//! | File | Finds |
//! |---|---|
//! | `margins` | Where the numbers start and end: after a title, a header or `x =`. |
//! | `pieces` | The cells, and the signs, brackets and line ends between them. |
//! | `remarks` | The comments, indexed names and column headings among the cells. |
//! | `survey` | Which signs stand between the cells. |
//! | `punctuation` | What a comma means in this text, and what ends a row. |
//! | `layout` | Each cell's row and column. |
//! | `value` | The number in a cell. |
//! | `rows` | Whether the rows make a grid. |
//! | `list` | Whether all cells are numbers that a codec takes. |
//!
//! The margins and the punctuation are found from the ends of a long text alone.
//! Nothing is stored for a cell: the text is walked again.

mod layout;
mod list;
mod margins;
mod pieces;
mod punctuation;
mod remarks;
mod rows;
mod survey;
mod value;

pub use layout::{Cell, NumberLayout};
pub use list::{HINT_BYTES, MAX_DECIMALS, NumberList, Wanted, fitting_decimals, is_prose, unit_hint};
pub use margins::declared_sign;
pub use rows::{RowCounter, RowUse};
pub use value::{GAPS, decimals_of};
