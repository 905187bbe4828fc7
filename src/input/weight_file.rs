//! Reads a weight table from a file, in whatever encoding it was saved.

use super::text::{self, ReadOptions};
use crate::base::{Error, Result};
use crate::source::{WeightTable, table};

pub fn read(bytes: Vec<u8>, reading: &ReadOptions) -> Result<WeightTable> {
    if let Some(kind) = workbook_kind(&bytes) {
        return Err(Error::data(format!(
            "this is a workbook ({kind}); paste its cells as the weights, or save them as CSV"
        )));
    }
    let guessed = text::letters::page_of_lone_letters(&bytes).filter(|_| reading.encoding.is_none());
    // Of the options only the encoding applies: the others are for the message.
    let mut document =
        text::read(bytes, &ReadOptions { encoding: reading.encoding.or(guessed), ..ReadOptions::default() })?;
    document.notes.extend(guessed.map(text::guess_note));
    let not_text = || Error::data("this is not text; save the sheet as CSV, or name its --encoding");
    let text = document.content.text().ok_or_else(not_text)?.trim_end_matches('\x1A');
    let text = if text.contains('\n') { text } else { &text.replace('\r', "\n") };
    let mut table = table::saved_weights(text)?;
    // Line ends are no part of a table, so there is nothing to say about them.
    table.notes.splice(..0, document.notes.into_iter().filter(|note| !text::is_about_characters(note)));
    Ok(table)
}

fn workbook_kind(bytes: &[u8]) -> Option<&'static str> {
    let holds = |name: &[u8]| bytes.starts_with(b"PK") && bytes.windows(name.len()).any(|part| part == name);
    if holds(b"opendocument.spreadsheet") {
        Some(".ods")
    } else if holds(b"xl/") {
        Some(".xlsx")
    } else {
        bytes.starts_with(&[0xD0, 0xCF, 0x11, 0xE0]).then_some(".xls")
    }
}
