//! Scores, totals and the three formats.

use std::io::{self, Write};

use bitlens::internals::export::reports::marks::data::{write_csv, write_json};
use bitlens::internals::export::reports::marks::text::write_text;
use bitlens::internals::study::exercises::topics;
use bitlens::internals::study::marking::{ClassMarks, Ruling};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::{key, marked};

fn written(write: fn(&ClassMarks, &mut dyn Write) -> io::Result<()>, file: &str) -> String {
    let mut out = Vec::new();
    write(&marked(file), &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

/// Мария's first answer is replaced, and her second lacks the last of its four codewords.
fn class() -> String {
    let (first, second) = (key("elias-1-1"), key("golomb-1-2"));
    let short = second.rsplit_once(' ').unwrap().0;
    format!(
        "student;id;answer\nΜαρία Λη;elias-1-1;1\nBob;lzw-9-x;1\nΜΑΡΙΑ  ΛΗ;ELIAS-1-1;{first}\n\
         μαρία λη;golomb-1-2;{short}\nΜαρία Λη;elias-1-1;\nBob;elias-1-3;no idea\nBob;elias-1-4;\n"
    )
}

#[test]
fn the_key_of_every_topic_is_right_with_or_without_quotes() {
    let mut file = String::from("student,id,answer\n");
    for topic in topics::all() {
        for level in 1..=3 {
            let id = format!("{}-{level}-5", topic.name);
            file += &format!("Ann,{id},{0}\nBob,{id},\"{0}\"\n", key(&id));
        }
    }
    for answer in marked(file).answers {
        assert_eq!((answer.ruling, answer.score), (Ruling::Right, 1.0), "{answer:?}");
    }
}

#[test]
fn the_last_answer_counts_and_an_unreadable_one_is_zero() {
    let report: Value = serde_json::from_str(&written(write_json, &class())).unwrap();
    let column =
        |key: &str| Value::from_iter(report["rows"].as_array().unwrap().iter().map(|row| row[key].clone()));
    assert_eq!(column("row"), json!([2, 3, 4, 5, 6, 7, 8]));
    assert_eq!(column("correct"), json!([false, null, true, false, null, null, null]));
    assert_eq!(column("score"), json!([0.0, 0.0, 1.0, 0.75, 0.0, 0.0, 0.0]));
    assert_eq!(column("counts"), json!([false, true, true, true, false, true, true]));
    assert!(report["rows"][0]["why"].as_str().unwrap().ends_with("The answer in row 4 counts instead."));
    assert_eq!(
        report["students"],
        json!([
            {"student": "Μαρία Λη", "total": 1.75, "exercises": 2, "right": 1, "unmarked": 0},
            {"student": "Bob", "total": 0.0, "exercises": 3, "right": 0, "unmarked": 3},
        ])
    );
}

#[test]
fn the_text_fits_the_terminal_and_holds_no_controls() {
    let file =
        format!("{}\x1B[2J{};elias-1-1;\x1B[31m\u{202E}{}\n", class(), "Long ".repeat(30), "1".repeat(5000));
    let text = written(write_text, &file);
    assert!(text.lines().all(|line| line.width() <= 80), "{text}");
    assert!(!text.contains(['\x1B', '\u{202E}']));
    assert!(text.contains("Μαρία Λη: 1.75 of 2") && text.contains("Row 3: Bob, lzw-9-x"), "{text}");
}

#[test]
fn names_and_answers_stay_text_in_the_csv() {
    for cell in
        ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "\r=1", "0110", "1/2", "3:45", "(12)", "Jan 2", "TRUE"]
    {
        let csv =
            written(write_csv, &format!("student;id;answer\n\"{cell}\";\"{cell}\";\"{cell}\"\nЯн;lzw-1-1;a"));
        let mut reader = csv::Reader::from_reader(csv.strip_prefix('\u{FEFF}').unwrap().as_bytes());
        let record = reader.records().next().unwrap().unwrap();
        for column in 1..=3 {
            assert_eq!(record[column], format!("'{}", cell.trim()));
        }
    }
}

#[test]
fn the_csv_can_be_marked_again() {
    let file = format!("{}'=O'Hara;lzw-1-1;\"1\n2\"\nCy;lzw-1-1;02-Jan\n", class());
    let csv = written(write_csv, &file);
    assert!(csv.contains(",wrong,0.75,") && csv.contains(",1.75\n"), "{csv}");
    assert!(csv.contains(",'02-Jan,spoiled,0,") && csv.contains("format the column as text"), "{csv}");
    assert_eq!(written(write_csv, &csv), csv);
}

#[test]
fn a_shared_id_is_noted_only_where_ids_are_personal() {
    let sheet = |ids: &[u32]| {
        String::from_iter(ids.iter().enumerate().map(|(at, id)| format!("s{at},elias-1-{id},1\n")))
    };
    assert_eq!(
        marked(sheet(&[1, 2, 3, 4, 5, 2])).notes,
        ["More than one student has handed in elias-1-2 ('s1' and 's5')."]
    );
    assert!(marked(sheet(&[1, 2, 1, 2, 1, 2])).notes.is_empty());
}

#[test]
fn a_name_is_one_student_in_any_order_of_its_words() {
    let names = |rows: &[&str]| -> Vec<String> {
        let rows = String::from_iter(rows.iter().map(|row| format!("{row};lzw-1-1;1\n")));
        let marks = marked(format!("name;student number;id;answer\n{rows}"));
        marks.students.into_iter().map(|student| student.name).collect()
    };
    assert_eq!(names(&["Йоана Колева;", "КОЛЕВА, Йоана;", "ЙоанаКолева;"]), ["Йоана Колева"]);
    assert_eq!(names(&["Ян Ли;41", "Ли Ян;42"]), ["Ян Ли (41)", "Ли Ян (42)"]);
    assert_eq!(names(&["group 1 seat 2;", "group 2 seat 1;"]).len(), 2);
}

#[test]
fn an_id_is_read_with_blanks_and_in_letters_that_look_the_same() {
    let answer = key("elias-1-1");
    for id in ["elias 1 1", "еliаs-1-1", "ΕLΙΑS 1-1"] {
        let marks = marked(format!("student;id;answer\nAnn;elias-1-2;1\nBob;{id};{answer}\n"));
        assert_eq!((marks.answers[1].id.as_str(), marks.answers[1].ruling), ("elias-1-1", Ruling::Right));
    }
}

#[test]
fn a_bad_id_that_is_put_right_is_no_further_exercise() {
    let answer = key("elias-1-1");
    let marks =
        marked(format!("student;id;answer\nAnn;elas-1-1;{answer}\nAnn;lz-1-1;1\nAnn;elias-1-1;{answer}\n"));
    assert_eq!((marks.answers[0].replaced_by, marks.answers[1].replaced_by), (Some(4), None));
    assert_eq!((marks.students[0].exercises, marks.students[0].unmarked), (2, 1));
}

#[test]
fn an_id_that_has_lost_a_digit_is_doubted_among_those_of_sheets() {
    let doubted = |numbers: [u32; 5]| -> Vec<String> {
        let rows = String::from_iter(numbers.map(|number| format!("s{number};elias-1-{number};1 1\n")));
        let answers = marked(format!("student;id;answer\n{rows}")).answers.into_iter();
        answers.filter(|answer| answer.why.contains("may be mistyped")).map(|answer| answer.id).collect()
    };
    assert_eq!(doubted([1001, 2002, 433, 4004, 9999]), ["elias-1-433"]);
    assert!(doubted([1, 2, 3, 4, 4711]).is_empty());
}

#[test]
fn a_dash_is_no_answer_and_replaces_none() {
    let answer = key("elias-1-1");
    let marks =
        marked(format!("student;id;answer\nAnn;elias-1-1;{answer}\nAnn;elias-1-1;-\nAnn;lzw-1-1;?\n"));
    assert_eq!([marks.answers[1].ruling, marks.answers[2].ruling], [Ruling::Empty; 2]);
    assert_eq!(marks.students[0].right, 1);
}
