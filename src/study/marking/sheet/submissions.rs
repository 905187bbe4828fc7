//! Reads the rows of a sheet whose columns are known.

use indexmap::{IndexMap, IndexSet};

use super::cells::{AnswerSheet, SheetCell, SheetRow};
use super::columns::{IdPlace, SheetColumns};
use super::contents::{has_date, id_within, name_key};
use super::roll::ClassRoll;
use super::{notes, split_cells};
use crate::base::limits::too_many;
use crate::base::{Result, shortened};

const MAX_ANSWERS: usize = 250_000;

/// In characters, for a name or an id.
const LONGEST_LABEL: usize = 200;

/// One student's answer to one exercise.
#[derive(Debug)]
pub struct Submission {
    pub row: usize,
    /// It is empty if the sheet does not say.
    pub student: String,
    pub id: String,
    pub answer: SheetCell,
    /// The answer with or without the cells after it, where it is not sure that they belong to it.
    pub other_cut: Option<String>,
}

#[derive(Debug)]
pub struct HandedIn {
    pub submissions: Vec<Submission>,
    /// What was assumed.
    pub notes: Vec<String>,
}

/// Who a row is from.
#[derive(Clone, Default)]
struct Author {
    name: String,
    number: String,
}

impl Author {
    /// Where the name is missing, the student's number or address stands for it.
    fn of(row: &SheetRow, columns: &SheetColumns) -> Option<Self> {
        let text = |column: Option<usize>| label(column.map_or("", |column| row.text(column)));
        let parts: Vec<&str> = columns.names.iter().map(|&column| row.text(column)).collect();
        let number = text(columns.student_number);
        let names = [label(&parts.join(" ")), number.clone(), text(columns.email)];
        names.into_iter().find(|name| !name.is_empty()).map(|name| Self { name, number })
    }
}

pub fn read(sheet: &AnswerSheet, columns: &SheetColumns) -> Result<HandedIn> {
    let header = columns.header.as_ref().map(|header| &sheet.rows[header.index]);
    let mut submissions: Vec<Submission> = Vec::new();
    let mut numbers = Vec::new();
    let mut joined_rows = Vec::new();
    let mut continued_rows = Vec::new();
    let mut author = Author::default();
    let mut has_only_name = false;
    for row in &sheet.rows[columns.first_row..] {
        let is_rule = row.texts().all(|text| text.chars().all(|c| "-=:".contains(c)));
        if is_rule || header.is_some_and(|header| header.texts().eq(row.texts())) {
            continue;
        }
        let mended = split_cells::mend(row, sheet, columns);
        let row = &mended.row;
        let own_author = Author::of(row, columns);
        let mut answers = answers_in(row, columns);
        if answers.is_empty() && own_author.is_none() {
            continue;
        }
        match own_author {
            Some(own) => author = own,
            // Each row of a form is sent by itself.
            None if has_timestamp(row, columns) => author = Author::default(),
            None if author.name.is_empty() => {}
            None => {
                continued_rows.push(row.number);
                // A name may stand in a row of its own, above its answers.
                if has_only_name {
                    submissions.pop();
                    numbers.pop();
                }
            }
        }
        has_only_name = answers.is_empty();
        if has_only_name {
            answers.push((String::new(), SheetCell::default()));
        }
        joined_rows.extend(mended.is_changed.then_some(row.number));
        for (id, answer) in answers {
            let (student, other_cut) = (author.name.clone(), mended.other_cut.clone());
            submissions.push(Submission { row: row.number, student, id, answer, other_cut });
            numbers.push(author.number.clone());
        }
        if submissions.len() > MAX_ANSWERS {
            return Err(too_many("answers", MAX_ANSWERS));
        }
    }
    let mut notes = notes::on_columns(sheet, columns);
    notes.extend(notes::on_rows(
        &joined_rows,
        "a separator without quotes is read as part of the answer or name",
    ));
    notes.extend(notes::on_rows(&continued_rows, "the name is taken from the row above"));
    if tell_namesakes_apart(&mut submissions, &numbers) {
        notes.push("Students of one name are told apart by their numbers.".into());
    }
    Ok(HandedIn { submissions, notes })
}

/// A date in place of an answer is none.
fn has_timestamp(row: &SheetRow, columns: &SheetColumns) -> bool {
    let is_answer = |column| columns.answers.iter().any(|answer| answer.column == column);
    row.texts().enumerate().any(|(column, text)| has_date(text) && !is_answer(column))
}

/// Each id with its answer, unless both are missing.
fn answers_in(row: &SheetRow, columns: &SheetColumns) -> Vec<(String, SheetCell)> {
    let mut answers = Vec::new();
    for place in &columns.answers {
        let id = match &place.id {
            IdPlace::Column(column) => row.text(*column),
            IdPlace::Heading(id) => id,
        };
        let answer = row.cells.get(place.column).cloned().unwrap_or_default();
        if !id.is_empty() || !answer.is_blank() {
            answers.push((label(id_within(id).unwrap_or(id)), answer));
        }
    }
    answers
}

/// On one line, with single blanks.
fn label(text: &str) -> String {
    shortened(&text.split_whitespace().collect::<Vec<_>>().join(" "), LONGEST_LABEL)
}

/// Adds its number to each name that has several, and says whether there was one.
fn tell_namesakes_apart(submissions: &mut [Submission], numbers: &[String]) -> bool {
    let mut roll = ClassRoll::default();
    let mut numbers_of: IndexMap<usize, IndexSet<String>> = IndexMap::new();
    for (submission, number) in submissions.iter().zip(numbers).filter(|(_, number)| !number.is_empty()) {
        numbers_of.entry(roll.place_of(&submission.student)).or_default().insert(name_key(number));
    }
    numbers_of.retain(|_, numbers| numbers.len() > 1);
    for (submission, number) in submissions.iter_mut().zip(numbers).filter(|(_, number)| !number.is_empty()) {
        if numbers_of.contains_key(&roll.place_of(&submission.student)) {
            submission.student += &format!(" ({number})");
        }
    }
    !numbers_of.is_empty()
}
