//! Reads a weight table from a file, as a spreadsheet saves it.
//!
//! Much has to be inferred, so a note says what was read, and a toss-up is an error.

mod entries;
mod layout;
mod letters;
mod margins;
mod numbers;
mod sheet;
#[cfg(test)]
mod tests;
mod words;

use super::text::{self, Reading};
use super::typed_weights;
use crate::base::{Error, Result, quoted};
use crate::source::WeightTable;
use crate::source::typed::{name, number};
use layout::Layout;
use numbers::is_number;
use sheet::Sheet;

pub fn read(bytes: Vec<u8>, reading: &Reading) -> Result<WeightTable> {
    let guessed = letters::alphabet_page(&bytes).filter(|_| reading.encoding.is_none());
    // The other ways of reading are meant for the message.
    let mut document =
        text::read(bytes, &Reading { encoding: reading.encoding.or(guessed), ..Reading::default() })?;
    document.notes.extend(guessed.map(text::guess_note));
    let not_text = || Error::data("this is not text; save the sheet as CSV, or name its --encoding");
    let text = document.content.text().ok_or_else(not_text)?.trim_end_matches('\x1A');
    let mut table = if text.contains('\n') { parse(text) } else { parse(&text.replace('\r', "\n")) }?;
    // Line ends are no part of a table, so there is nothing to say about them.
    table.notes.splice(..0, document.notes.into_iter().filter(|note| note != text::CRLF_NOTE));
    Ok(table)
}

pub fn parse(text: &str) -> Result<WeightTable> {
    // Where every line is a typed entry, a comma parts no cells.
    let typed = is_typed(text).then(|| typed_weights::parse(text));
    if let Some(Ok(table)) = typed {
        return Ok(table);
    }
    read_sheet(text).map_err(|error| typed.and_then(Result::err).unwrap_or(error))
}

fn read_sheet(text: &str) -> Result<WeightTable> {
    let sheet = Sheet::read(text)?;
    if let Some(cells) = sheet.lone_line() {
        return bare_weights(&cells);
    }
    entries::read(&Layout::find(&sheet)?)
}

/// Whether every line is like `a=0,4`, `a 0,4` or `0,4`.
fn is_typed(text: &str) -> bool {
    let is_entry = |line: &str| {
        let is_assigned =
            line.char_indices().any(|(at, _)| name::assigned(&line[at..]).is_some_and(number::starts));
        let is_spaced = line.split_once(' ').is_some_and(|(name, weight)| {
            !name.contains([',', ';', '\t']) && is_number(weight.trim_start()) && !weight.contains(", ")
        });
        is_assigned && !line.contains('\t') || is_spaced || line.starts_with("0,") && is_number(line)
    };
    text.lines().map(str::trim).filter(|line| !line.is_empty()).all(is_entry)
}

/// Weights without symbols, in one row or column and perhaps under a heading.
fn bare_weights(cells: &[&str]) -> Result<WeightTable> {
    let heading = cells.first().filter(|cell| !is_number(cell));
    let weights = &cells[usize::from(heading.is_some())..];
    if weights.is_empty() || !weights.iter().all(|cell| is_number(cell)) {
        return Err(layout::no_table());
    }
    let mut table = typed_weights::parse(&weights.join("; "))?;
    let skipped = heading.map(|heading| format!(" Skipped the heading {}.", quoted(heading)));
    table
        .notes
        .push(format!("The file names no symbols, so they are A, B, C.{}", skipped.unwrap_or_default()));
    Ok(table)
}
