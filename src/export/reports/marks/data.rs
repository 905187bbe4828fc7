//! The marks for other programs: as JSON, and as CSV for a spreadsheet.

use std::io::{self, Write};

use serde::Serialize;

use super::wording::{exact, name, why};
use crate::export::csv::guarded_text;
use crate::export::json::write_value;
use crate::study::marking::ClassMarks;

#[derive(Serialize)]
struct JsonMarks<'a> {
    rows: Vec<JsonAnswer<'a>>,
    students: Vec<JsonStudent<'a>>,
}

#[derive(Serialize)]
struct JsonAnswer<'a> {
    row: usize,
    student: &'a str,
    id: &'a str,
    answer: &'a str,
    correct: Option<bool>,
    score: f64,
    why: String,
    counts: bool,
}

#[derive(Serialize)]
struct JsonStudent<'a> {
    student: &'a str,
    total: f64,
    exercises: usize,
    right: usize,
    unmarked: usize,
}

pub fn write_json(marks: &ClassMarks, out: &mut dyn Write) -> io::Result<()> {
    let rows = marks.answers.iter().map(|answer| JsonAnswer {
        row: answer.row,
        student: &answer.student,
        id: &answer.id,
        answer: &answer.answer,
        correct: answer.ruling.is_correct(),
        score: answer.score,
        why: why(answer),
        counts: answer.counts(),
    });
    let students = marks.students.iter().map(|student| JsonStudent {
        student: &student.name,
        total: exact(student.total).parse().unwrap_or(student.total),
        exercises: student.exercises,
        right: student.right,
        unmarked: student.unmarked,
    });
    write_value(&JsonMarks { rows: rows.collect(), students: students.collect() }, out)
}

pub fn write_csv(marks: &ClassMarks, out: &mut dyn Write) -> io::Result<()> {
    let mut totals = vec![0.0; marks.answers.len()];
    for student in &marks.students {
        for &index in &student.answers {
            totals[index] = student.total;
        }
    }
    // Without a byte order mark, Excel reads the file in the system's code page.
    let is_ascii = marks.answers.iter().all(|own| {
        [&own.student, &own.id, &own.answer, &own.why].into_iter().all(|text| guarded_text(text).is_ascii())
    });
    let mark = if is_ascii { "" } else { "\u{FEFF}" };
    writeln!(out, "{mark}row,student,id,answer,verdict,score,why,total")?;
    for (answer, total) in marks.answers.iter().zip(totals) {
        let cells = [
            answer.row.to_string(),
            guarded_text(name(&answer.student)),
            guarded_text(&answer.id),
            guarded_text(&answer.answer),
            answer.ruling.name().to_owned(),
            exact(answer.score),
            guarded_text(&why(answer)),
            exact(total),
        ];
        writeln!(out, "{}", cells.join(","))?;
    }
    Ok(())
}
