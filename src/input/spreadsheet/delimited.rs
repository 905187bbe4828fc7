//! Cuts a CSV file into cells.
//!
//! The `csv` crate lets a quote that is never closed swallow the rest of the file. Here one student's stray
//! quote must not cost the others their rows, so a quote opens a cell only if one closes it properly.

use super::allowance::CellAllowance;
use crate::base::Result;
use crate::source::numbers::declared_sign;
use crate::study::marking::sheet::{AnswerSheet, SheetCell, SheetRow, StoredAs, is_id, likeness};

/// Of two that fit equally well, the earlier is taken.
const SEPARATORS: [char; 6] = ['\t', ';', ',', '|', ':', ' '];

/// The separator is chosen by so many bytes.
const SAMPLE: usize = 16 << 10;

pub fn read(text: &str) -> Result<AnswerSheet> {
    let text =
        text.trim_end_matches('\x1A').replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    let declared = text.lines().next().and_then(declared_sign);
    let separator = declared.unwrap_or_else(|| likeliest_separator(&text));
    let mut rows = rows(&text, separator)?;
    if declared.is_some() && !rows.is_empty() {
        rows.remove(0);
    }
    Ok(AnswerSheet { name: None, separator: Some(separator), rows })
}

fn likeliest_separator(text: &str) -> char {
    let sample = &text[..text.floor_char_boundary(SAMPLE)];
    let merit = |&separator: &char| {
        let rows = rows(sample, separator).unwrap_or_default();
        // Where nothing looks like answers, an error should still show the file's own cells.
        (likeness(&rows), separator != ' ' && rows.first().is_some_and(|row| row.cells.len() > 1))
    };
    SEPARATORS.into_iter().rev().max_by_key(merit).unwrap_or(',')
}

fn rows(text: &str, separator: char) -> Result<Vec<SheetRow>> {
    let mut allowance = CellAllowance::default();
    let mut rows = Vec::new();
    let mut rest = text;
    let mut number = 0;
    while !rest.is_empty() {
        number += 1;
        let mut cells = Vec::new();
        loop {
            let (cell, after) = quoted_cell(rest, separator).unwrap_or_else(|| bare_cell(rest, separator));
            allowance.spend(1, cell.len())?;
            cells.push(SheetCell::new(&cell, StoredAs::Unknown));
            let mut characters = after.chars();
            let ends_row = characters.next() != Some(separator);
            rest = characters.as_str();
            if ends_row {
                break;
            }
        }
        if !cells.iter().all(SheetCell::is_blank) {
            cells.shrink_to_fit();
            rows.push(SheetRow { number, cells });
        }
    }
    Ok(rows)
}

/// The cell at the start of `text`, and the text from the separator or the line end after it.
fn bare_cell(text: &str, separator: char) -> (String, &str) {
    let (cell, rest) = text.split_at(text.find([separator, '\n']).unwrap_or(text.len()));
    let has_stray_quote = cell.matches('"').count() == 1;
    let cell = if has_stray_quote { cell.trim().trim_matches('"') } else { cell };
    (cell.to_owned(), rest)
}

/// As [`bare_cell`], if the cell is in quotes. A quote inside is written twice.
fn quoted_cell(text: &str, separator: char) -> Option<(String, &str)> {
    let is_padding = |c: char| c == ' ' && separator != ' ';
    let inside = text.trim_start_matches(is_padding).strip_prefix('"')?;
    let mut end = inside.find('"')?;
    while inside[end + 1..].starts_with('"') {
        end += 2 + inside[end + 2..].find('"')?;
    }
    let (cell, rest) = (&inside[..end], inside[end + 1..].trim_start_matches(is_padding));
    let is_closed = rest.is_empty() || rest.starts_with([separator, '\n']);
    let is_row =
        |line: &str| line.contains(separator) && line.split(separator).any(|part| is_id(part.trim()));
    let swallows_rows = cell.contains('\n') && separator != ' ' && cell.lines().any(is_row);
    (is_closed && !swallows_rows).then(|| (cell.replace("\"\"", "\""), rest))
}
