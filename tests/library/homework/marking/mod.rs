//! Marking a class: reading the sheet, spoiled answers, totals and the reports.

mod layouts;
mod reports;
mod spoiled;
mod text_files;
mod workbooks;

use bitlens::internals::base::Monitor;
use bitlens::internals::input::spreadsheet;
use bitlens::internals::study::exercises::{ExerciseId, topics};
use bitlens::internals::study::marking::{self, ClassMarks};

/// Each answer that is read, as `student|id|answer`.
fn read(file: impl AsRef<[u8]>) -> Vec<String> {
    let submissions = spreadsheet::read(file.as_ref(), None).unwrap().submissions;
    submissions.iter().map(|own| format!("{}|{}|{}", own.student, own.id, own.answer.trimmed())).collect()
}

fn notes(file: impl AsRef<[u8]>) -> String {
    spreadsheet::read(file.as_ref(), None).unwrap().notes.join(" ")
}

fn refusal(file: impl AsRef<[u8]>) -> String {
    spreadsheet::read(file.as_ref(), None).unwrap_err().to_string()
}

fn marked(file: impl AsRef<[u8]>) -> ClassMarks {
    let handed_in = spreadsheet::read(file.as_ref(), None).unwrap();
    marking::mark(&handed_in.submissions, &Monitor::default()).unwrap()
}

fn key(id: &str) -> String {
    super::answer(&ExerciseId::parse(id).unwrap().exercise().unwrap().setup)
}

/// The first exercise of a topic and level whose answer is of a kind, and that answer.
fn exercise_where(topic: &str, level: u8, is_wanted: impl Fn(&str) -> bool) -> (String, String) {
    let topic = topics::find(topic).unwrap().name;
    let ids = (0..200).map(|number| format!("{topic}-{level}-{number}"));
    ids.map(|id| (id.clone(), key(&id))).find(|(_, answer)| is_wanted(answer)).unwrap()
}
