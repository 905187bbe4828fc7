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
    let mut rows = cut_rows(&text, separator, &mut CellAllowance::default())?;
    if declared.is_some() && !rows.is_empty() {
        rows.remove(0);
    }
    cut_again(AnswerSheet { name: None, separator: Some(separator), rows }, &mut CellAllowance::default())
}

/// A spreadsheet that expects another separator puts each line of a CSV file into one cell.
pub fn cut_again(sheet: AnswerSheet, allowance: &mut CellAllowance) -> Result<AnswerSheet> {
    if sheet.rows.iter().any(|row| row.filled_width() > 1) {
        return Ok(sheet);
    }
    let lines: Vec<&str> = sheet.rows.iter().map(|row| row.text(0)).collect();
    let separator = likeliest_separator(&lines.join("\n"));
    let mut cut = Vec::new();
    for whole in &sheet.rows {
        let parts = cut_rows(whole.text(0), separator, allowance)?;
        cut.extend(parts.into_iter().map(|row| SheetRow { number: whole.number, ..row }));
    }
    Ok(AnswerSheet { name: sheet.name, separator: Some(separator), rows: cut })
}

fn likeliest_separator(text: &str) -> char {
    let sample = &text[..text.floor_char_boundary(SAMPLE)];
    let merit = |&separator: &char| {
        let rows = cut_rows(sample, separator, &mut CellAllowance::default()).unwrap_or_default();
        // Where nothing looks like answers, an error should still show the file's own cells.
        (likeness(&rows), !": ".contains(separator) && rows.first().is_some_and(|row| row.cells.len() > 1))
    };
    SEPARATORS.into_iter().rev().max_by_key(merit).unwrap_or(',')
}

fn cut_rows(text: &str, separator: char, allowance: &mut CellAllowance) -> Result<Vec<SheetRow>> {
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
        // A spreadsheet that took the whole line for one cell has put it in quotes.
        if let [only] = &cells[..]
            && is_row(&only.text, separator)
            && let Some(row) = cut_rows(&only.text, separator, allowance)?.pop()
        {
            cells = row.cells;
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
    let swallows_rows = cell.contains('\n') && cell.lines().any(|line| is_row(line, separator));
    (is_closed && !swallows_rows).then(|| (cell.replace("\"\"", "\""), rest))
}

/// Whether the text has an id as one of several cells.
fn is_row(line: &str, separator: char) -> bool {
    separator != ' ' && line.contains(separator) && line.split(separator).any(|part| is_id(part.trim()))
}
