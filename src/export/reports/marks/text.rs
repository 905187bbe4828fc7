//! The marks for the lecturer's eye. What matters most comes last, where a terminal leaves it in sight.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::wording::{PREVENTION, name, why};
use crate::base::{counted, grouped, quoted, shortened, visible};
use crate::codec::exhibit::Align;
use crate::export::content::ReportTable;
use crate::export::text::layout::{heading, padded, paragraph, table};
use crate::study::marking::{ClassMarks, MarkedAnswer, Ruling};

/// In characters.
const LONGEST_NAME: usize = 44;
const LONGEST_ID: usize = 32;

const REASON_INDENT: &str = "      ";

pub fn write_text(marks: &ClassMarks, out: &mut dyn Write) -> io::Result<()> {
    each_answer(marks, out)?;
    unmarked(marks, out)?;
    totals(marks, out)?;
    summary(marks, out)
}

fn shown_name(student: &str) -> String {
    visible(&shortened(name(student), LONGEST_NAME))
}

fn shown_id(answer: &MarkedAnswer) -> String {
    if answer.id.is_empty() { "(no id)".into() } else { visible(&shortened(&answer.id, LONGEST_ID)) }
}

fn needs_a_look(answer: &MarkedAnswer) -> bool {
    answer.counts() && matches!(answer.ruling, Ruling::Spoiled | Ruling::Unreadable | Ruling::NoExercise)
}

fn each_answer(marks: &ClassMarks, out: &mut dyn Write) -> io::Result<()> {
    let id_width = marks.answers.iter().map(|answer| shown_id(answer).width()).max().unwrap_or(0);
    for (place, student) in marks.students.iter().enumerate() {
        let gap = if place > 0 { "\n" } else { "" };
        writeln!(out, "{gap}{}: {:.2} of {}", shown_name(&student.name), student.total, student.exercises)?;
        for answer in student.answers.iter().map(|&index| &marks.answers[index]) {
            let sign = match answer.ruling.is_correct() {
                Some(true) => '✓',
                Some(false) => '✗',
                None => '?',
            };
            let id = padded(&shown_id(answer), id_width, Align::Left);
            let score = if answer.counts() { format!("{:.2}", answer.score) } else { "–".into() };
            writeln!(
                out,
                "  {sign} {id}  {:10}  {score:>4}  row {}",
                answer.ruling.name(),
                grouped(answer.row)
            )?;
            let is_obvious = answer.ruling == Ruling::Empty && answer.counts();
            let why = why(answer);
            if !why.is_empty() && !is_obvious && !needs_a_look(answer) {
                paragraph(REASON_INDENT, &visible(&why), out)?;
            }
        }
    }
    Ok(())
}

fn unmarked(marks: &ClassMarks, out: &mut dyn Write) -> io::Result<()> {
    if marks.answers.iter().any(needs_a_look) {
        heading("To look at: these could not be marked, and count as 0", out)?;
    }
    for answer in marks.answers.iter().filter(|answer| needs_a_look(answer)) {
        let mut line = format!("{}, {}", shown_name(&answer.student), shown_id(answer));
        if !answer.answer.is_empty() {
            line += &format!(": {}", quoted(&answer.answer));
        }
        paragraph(&format!("  Row {}: ", grouped(answer.row)), &line, out)?;
        paragraph(REASON_INDENT, &visible(&answer.why), out)?;
    }
    if marks.answers.iter().any(|answer| answer.counts() && answer.ruling == Ruling::Spoiled) {
        paragraph("  ", PREVENTION, out)?;
    }
    Ok(())
}

fn totals(marks: &ClassMarks, out: &mut dyn Write) -> io::Result<()> {
    heading("Totals", out)?;
    let rows = marks.students.iter().map(|student| {
        let unmarked = if student.unmarked > 0 { grouped(student.unmarked) } else { String::new() };
        let total = format!("{:.2}", student.total);
        vec![shown_name(&student.name), total, grouped(student.exercises), grouped(student.right), unmarked]
    });
    let headings = ["student", "total", "of", "right", "unmarked"];
    table(&ReportTable::of_figures(&headings, rows).without_blank_columns(), out)
}

fn summary(marks: &ClassMarks, out: &mut dyn Write) -> io::Result<()> {
    use Ruling::{Empty, NoExercise, Right, Spoiled, Unreadable, Wrong};
    let counting = || marks.answers.iter().filter(|answer| answer.counts());
    let mut counts = Vec::new();
    for ruling in [Right, Wrong, Spoiled, Unreadable, Empty, NoExercise] {
        let count = counting().filter(|answer| answer.ruling == ruling).count();
        let with = if ruling == NoExercise { "with a " } else { "" };
        if count > 0 {
            counts.push(format!("{} {with}{}", grouped(count), ruling.name()));
        }
    }
    let students = counted(marks.students.len(), "student");
    let answers = counted(counting().count(), "answer");
    writeln!(out)?;
    paragraph("", &format!("{students}, {answers}: {}.", counts.join(", ")), out)
}
