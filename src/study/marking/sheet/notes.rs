//! Says how a sheet was read, or why it cannot be.

use super::cells::AnswerSheet;
use super::columns::{IdPlace, MissingColumn, SheetColumns};
use super::header::SheetHeader;
use crate::base::{Error, counted, grouped, listed, quoted};
use crate::source::typed::name::automatic;

/// How many rows, columns or cells a sentence names.
const NAMED: usize = 6;

/// Nothing is said of a sheet that starts with the headings student, id and answer.
pub fn on_columns(sheet: &AnswerSheet, columns: &SheetColumns) -> Vec<String> {
    let header = columns.header.as_ref().map(|header| &sheet.rows[header.index]);
    let heading = |column: usize| header.map_or("", |header| header.text(column));
    let mut students = columns.names.clone();
    if students.is_empty() {
        students.extend(columns.student_number.or(columns.email));
    }
    let mut ids = Vec::new();
    let mut answers = Vec::new();
    for answer in &columns.answers {
        if let IdPlace::Column(id) = answer.id {
            ids.push(id);
        }
        answers.push(answer.column);
    }

    let mut notes = Vec::new();
    let titles = columns.header.as_ref().map_or(columns.first_row, |header| header.index);
    if titles > 0 {
        let verb = if titles == 1 { "is" } else { "are" };
        notes.push(format!("{} above the table {verb} left out.", counted(titles, "row")));
    }
    let is_headed =
        |own: &[usize], word: &str| matches!(own, [only] if heading(*only).eq_ignore_ascii_case(word));
    if is_headed(&students, "student") && is_headed(&ids, "id") && is_headed(&answers, "answer") {
        return notes;
    }
    let name = |&column: &usize| match heading(column) {
        "" => format!("column {}", automatic(column)),
        heading => quoted(heading),
    };
    let named = |own: &[usize]| listed(own.iter().map(name), NAMED);
    let start = if header.is_some() { "" } else { "No headings were found. " };
    let id = if ids.is_empty() { "the headings".to_owned() } else { named(&ids) };
    let sources = match students.is_empty() {
        true => format!("No column names the students. The id is read from {id}"),
        false => format!("The student is read from {}, the id from {id}", named(&students)),
    };
    notes.push(format!("{start}{sources} and the answer from {}.", named(&answers)));
    notes
}

/// "In rows 3 and 7, …". `None` if there are no such rows.
pub fn on_rows(rows: &[usize], what: &str) -> Option<String> {
    let noun = if rows.len() == 1 { "row" } else { "rows" };
    (!rows.is_empty()).then(|| format!("In {noun} {}, {what}.", listed(rows.iter().map(grouped), NAMED)))
}

pub fn unusable(sheet: &AnswerSheet, missing: MissingColumn) -> Error {
    let wanted = "the sheet needs the columns student, id and answer";
    let header = SheetHeader::find(&sheet.rows).map(|header| &sheet.rows[header.index]);
    let first_wide = sheet.rows.iter().find(|row| row.filled_width() > 1);
    let Some(row) = header.or(first_wide).or(sheet.rows.first()) else {
        return Error::data(format!("there are no rows; {wanted}"));
    };
    let cells: Vec<&str> = row.texts().filter(|text| !text.is_empty()).collect();
    let found = listed(cells.into_iter().map(quoted), NAMED);
    let lack = match missing {
        MissingColumn::Id => "no column has exercise ids, such as lzw-2-4711",
        MissingColumn::Answer => "no column has the answers",
    };
    Error::data(format!("{lack}; row {} has {found}, and {wanted}", grouped(row.number)))
}
