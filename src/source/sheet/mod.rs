//! Finds a table of weights among the cells of a spreadsheet.
//!
//! Much has to be inferred, so a note says what was read, and an ambiguous sheet is an error.

mod cells;
mod entries;
mod layout;
mod margins;
mod numbers;
mod words;

use cells::Sheet;
use layout::TableLayout;
pub use numbers::is_number;

use super::typed::list::{self, ValueKind};
use super::weights::WeightTable;
use crate::base::{Result, quoted};

pub fn read(text: &str) -> Result<WeightTable> {
    let sheet = Sheet::read(text)?;
    if let Some(cells) = sheet.lone_line() {
        return bare_weights(&cells);
    }
    entries::read(&TableLayout::find(&sheet)?)
}

/// Weights without symbols, in one row or column and perhaps under a heading.
fn bare_weights(cells: &[&str]) -> Result<WeightTable> {
    let heading = cells.first().filter(|cell| !is_number(cell));
    let weights = &cells[usize::from(heading.is_some())..];
    if weights.is_empty() || !weights.iter().all(|cell| is_number(cell)) {
        return Err(layout::no_table());
    }
    let mut table = list::read(&weights.join("; "), ValueKind::Numbers)?.into_weights()?;
    let skipped =
        heading.map(|heading| format!(" Skipped the heading {}.", quoted(heading))).unwrap_or_default();
    table.notes.push(format!("The file names no symbols, so they are A, B, C.{skipped}"));
    Ok(table)
}
