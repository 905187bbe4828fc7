//! Reads weights without symbols, in one row or column and perhaps under a heading.

use super::cells::SheetView;
use super::layout::no_table;
use super::numbers::{self, is_number, is_placeholder, looks_like_number};
use super::words::{heading, is_heading_word};
use crate::base::{Result, listed, quoted};
use crate::source::WeightTable;
use crate::source::typed::list::{self, ValueKind};

pub fn read(line: SheetView) -> Result<WeightTable> {
    let filled = (0..line.entries()).filter_map(|entry| Some((entry, line.first_text(entry)?)));
    let (entries, cells): (Vec<usize>, Vec<&str>) = filled.unzip();
    if !cells.iter().any(|cell| is_number(cell)) {
        return Err(no_table());
    }
    let start = heading_count(&cells);
    let weights = &cells[start..];
    let outcome = if weights.iter().all(|cell| is_number(cell)) {
        list::read(&weights.join("; "), ValueKind::Numbers).and_then(|list| list.into_weights())
    } else {
        Err(no_table())
    };
    if outcome.is_err() {
        for (&entry, cell) in entries[start..].iter().zip(weights) {
            numbers::parse(cell, None).map_err(|error| error.at(line.entry_name(entry)))?;
        }
    }
    let mut table = outcome?;
    let mut note = "The file names no symbols, so they are A, B, C.".to_owned();
    if start > 0 {
        note +=
            &format!(" Skipped the heading {}.", listed(cells[..start].iter().map(|cell| quoted(cell)), 6));
    }
    table.notes.push(note);
    Ok(table)
}

/// The first cell may be any heading. A title may stand above one that is known.
fn heading_count(cells: &[&str]) -> usize {
    let words = cells.iter().take_while(|cell| !looks_like_number(cell) && !is_placeholder(cell)).count();
    let known = cells[..words].iter().rposition(|cell| is_heading_word(cell) || heading(cell).is_some());
    known.map_or(words.min(1), |last| last + 1)
}
