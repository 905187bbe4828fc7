//! Tells a spreadsheet's cells from typed entries, in which a comma is a decimal one.

use crate::source::sheet::numbers::{is_number, looks_like_number};
use crate::source::typed::name::{self, has_assigner};
use crate::source::typed::number;

const DELIMITERS: [char; 3] = ['\t', ';', ','];

fn rows(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.trim().is_empty())
}

/// Whether more rows have cells than have an assigner, as a title may.
pub fn has_cells(text: &str) -> bool {
    let with_cells = rows(text).skip(1).filter(|row| row.contains(DELIMITERS) && !has_assigner(row)).count();
    with_cells > rows(text).filter(|row| has_assigner(row)).count()
}

/// Whether a row of words stands above one with as many cells, so that these are columns and no list.
pub fn has_header(text: &str) -> bool {
    let cells = |row: &str| row.split(',').count();
    let is_header = |row: &str| cells(row) > 1 && !row.split(',').any(|cell| looks_like_number(cell.trim()));
    rows(text).zip(rows(text).skip(1)).any(|(row, next)| is_header(row) && cells(row) == cells(next))
}

/// Whether the rows are like `a=0,4`, `a 0,4`, `0,4 a` or `0,4`, apart from headings that have no cells.
pub fn are_typed(text: &str) -> bool {
    let is_entry = |row: &str| typed_weight(row.trim()).is_some();
    // What stands before the first comma of `b=x,6` is no name.
    let is_bad_entry = |row: &str| row.split(DELIMITERS).next().is_some_and(has_assigner);
    let is_heading = |row: &str| !row.replace(", ", " ").contains(DELIMITERS);
    rows(text).any(is_entry)
        && rows(text).all(|row| is_entry(row) || is_bad_entry(row) || is_heading(row) && !has_weight(row))
}

fn has_weight(row: &str) -> bool {
    row.split(", ").skip(1).any(|cell| looks_like_number(cell.trim()))
}

/// Whether typed entries that fail may be cells after all, as `x 1,5` and `x 2,3` are: no weight is bad.
pub fn may_be_cells(text: &str) -> bool {
    rows(text).all(|row| typed_weight(row.trim()).is_some_and(is_number))
}

/// What stands in the place of the weight, if the row is a typed entry.
fn typed_weight(row: &str) -> Option<&str> {
    let assigned =
        row.char_indices().find_map(|(at, _)| name::assigned(&row[at..]).filter(|rest| number::starts(rest)));
    if assigned.is_some() && !row.contains('\t') {
        return assigned;
    }
    if row.starts_with("0,") && is_number(row) {
        return Some(row);
    }
    let (first, second) = row.split_once(' ')?;
    let second = second.trim_start();
    if !first.contains(DELIMITERS) && looks_like_number(second) && !second.contains(", ") {
        return Some(second);
    }
    let is_name = second.starts_with(char::is_alphabetic) && !second.contains(DELIMITERS);
    (is_name && looks_like_number(first) && !first.ends_with(',') && !first.contains([';', '\t']))
        .then_some(first)
}
