//! Chooses the sheet that holds the answers.

use super::cells::{AnswerSheet, SheetRow};
use super::columns::{MissingColumn, SheetColumns};
use super::contents::is_id;
use super::header::SheetHeader;
use super::notes;
use super::submissions::{self, HandedIn};
use crate::base::{Error, Result, quoted};

/// How much the first rows of a file look like a table of answers. It serves to compare ways of cutting them.
pub fn likeness(rows: &[SheetRow]) -> usize {
    let with_ids = rows.iter().filter(|row| row.cells.len() > 1 && row.texts().any(is_id)).count();
    with_ids + SheetHeader::find(rows).map_or(0, |header| header.parts_named())
}

pub fn read(sheets: &[AnswerSheet]) -> Result<HandedIn> {
    let mut usable = Vec::new();
    let mut faults = Vec::new();
    for sheet in sheets {
        match SheetColumns::find(&sheet.rows) {
            Ok(columns) => usable.push((sheet, columns)),
            Err(missing) => faults.push((sheet, missing)),
        }
    }
    // Of equal ones, the first is taken.
    let Some((best, columns)) = usable.iter().rev().max_by_key(|(sheet, columns)| merit(sheet, columns))
    else {
        return Err(nearest_fault(&faults));
    };
    let mut handed_in = submissions::read(best, columns)?;
    if handed_in.submissions.is_empty() {
        return Err(Error::data("there are no answers under the headings"));
    }
    if sheets.len() > 1 {
        let others = usable.iter().filter(|(sheet, _)| !std::ptr::eq(*sheet, *best));
        let others: Vec<String> = others.map(|(sheet, _)| name(sheet)).collect();
        let mut note = format!("The sheet {} is marked.", name(best));
        if !others.is_empty() {
            note += &format!(" To mark {} instead, save it as a file of its own.", others.join(" or "));
        }
        handed_in.notes.insert(0, note);
    }
    Ok(handed_in)
}

fn name(sheet: &AnswerSheet) -> String {
    quoted(sheet.name.as_deref().unwrap_or_default())
}

/// A key has ids and answers too, but no students. A blank form has no answers.
fn merit(sheet: &AnswerSheet, columns: &SheetColumns) -> (bool, bool, usize) {
    let mut answer_count = 0;
    for row in &sheet.rows[columns.first_row..] {
        answer_count += columns.answers.iter().filter(|answer| !row.text(answer.column).is_empty()).count();
    }
    let has_students = !columns.names.is_empty() || columns.student_number.or(columns.email).is_some();
    (answer_count > 0, has_students, answer_count)
}

/// The fault of the sheet that comes nearest to a table of answers.
fn nearest_fault(faults: &[(&AnswerSheet, MissingColumn)]) -> Error {
    let with_ids = faults.iter().find(|(_, missing)| matches!(missing, MissingColumn::Answer));
    match with_ids.or(faults.first()) {
        Some(&(sheet, missing)) if faults.len() > 1 => {
            notes::unusable(sheet, missing).at(format!("sheet {}", name(sheet)))
        }
        Some(&(sheet, missing)) => notes::unusable(sheet, missing),
        None => notes::unusable(&AnswerSheet::default(), MissingColumn::Id),
    }
}
