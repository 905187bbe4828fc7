//! Finds a table of weights among the cells of a spreadsheet.
//!
//! Much has to be inferred, so a note says what was read, and an ambiguous sheet is an error.

mod cells;
mod entries;
pub mod headings;
mod layout;
mod margins;
pub mod numbers;
mod unnamed;
pub mod words;

use cells::Sheet;
use layout::TableLayout;
pub use layout::no_table;

use super::weights::WeightTable;
use crate::base::Result;

pub fn read(text: &str) -> Result<WeightTable> {
    let sheet = Sheet::read(text)?;
    match sheet.lone_line() {
        Some(line) => unnamed::read(line),
        None => entries::read(&TableLayout::find(&sheet)?),
    }
}
