//! Which column is which.

use super::{marked, notes, read};

#[test]
fn headings_are_known_in_four_languages_and_any_order() {
    for [student, id, answer] in [
        ["STUDENT", "ID", "ANSWER"],
        ["Your name", "Exercise id", "Your answer"],
        ["What is your first and last name?", "Which exercise do you answer?", "Solution"],
        ["student_name", "task_id", "Student's response"],
        ["Ф.И.О.", "Номер задания", "Ваш ответ"],
        ["Име и фамилия", "Задача", "Отговор"],
        ["ΟΝΟΜΑΤΕΠΩΝΥΜΟ", "Κωδικός άσκησης", "Απάντηση"],
    ] {
        // The cells alone would not tell the name from the answer.
        let file = format!("{answer};{id};{student}\nabba;lzw-decode-1-1;ann\n");
        assert_eq!(read(&file), ["ann|lzw-decode-1-1|abba"], "{file}");
    }
}

#[test]
fn a_form_has_titles_and_columns_of_its_own() {
    let file = "Homework 3: answers\nExample,lzw-1-9\n\n\
                ID,Timestamp,Email,Name,Student ID,Your name,Exercise id,Correct answer,Answer,Score\n\
                1,2026/03/01 9:15:02,ann@example.org,,40112,Ann Lee,lzw-1-1,9 9,1 2,0\n\
                2,2026/03/01 9:17:40,bob@example.org,,,,lzw-1-2,9 9,3 4,0\n";
    assert_eq!(read(file), ["Ann Lee|lzw-1-1|1 2", "bob@example.org|lzw-1-2|3 4"]);
    assert_eq!(
        notes(file),
        "2 rows above the table are left out. \
         The student is read from 'Your name', the id from 'Exercise id' and the answer from 'Answer'."
    );
    assert_eq!(read("Student ID,id,answer\n40112,lzw-1-1,1 2"), ["40112|lzw-1-1|1 2"]);
    assert_eq!(read("id,exercise,answer\n40112,lzw-1-1,1 2"), ["40112|lzw-1-1|1 2"]);
}

#[test]
fn a_name_may_be_in_several_columns() {
    assert_eq!(read("First name,Last name,id,answer\nAnn,Lee,lzw-1-1,1"), ["Ann Lee|lzw-1-1|1"]);
    assert_eq!(
        read("Фамилия;Имя;Отчество;Группа;Вариант;Ответ\nЛи;Анна;Ильинична;Б1;lzw-1-1;1"),
        ["Ли Анна Ильинична|lzw-1-1|1"]
    );
}

#[test]
fn without_headings_the_columns_are_known_by_their_cells() {
    for file in [
        "Ann Lee;lzw-1-1;1 2",
        "lzw-1-1;Ann Lee;1 2",
        "1 2;lzw-1-1;Ann Lee",
        "1;01.03.2026 9:15;ann@example.org;Ann;Lee;lzw-1-1;1 2",
        "Wer;Aufgabe;Lösung\nAnn Lee;lzw-1-1;1 2",
    ] {
        assert_eq!(read(file), ["Ann Lee|lzw-1-1|1 2"], "{file}");
        assert!(notes(file).contains("No headings"));
    }
    assert_eq!(
        read("Student 1,lzw-9-x,1\nStudent 2,lzw-1-1,2"),
        ["Student 1|lzw-9-x|1", "Student 2|lzw-1-1|2"]
    );
}

#[test]
fn a_name_holds_for_the_rows_beneath_it_except_in_a_form() {
    let file = "student,id,answer\nAnn,lzw-1-1,1\n,lzw-1-2,2\nBob,,\n,lzw-1-3,3\n";
    assert_eq!(read(file), ["Ann|lzw-1-1|1", "Ann|lzw-1-2|2", "Bob|lzw-1-3|3"]);
    assert_eq!(notes(file), "In rows 3 and 5, the name is taken from the row above.");
    let form = "id,answer,name,time\nlzw-1-1,1,Ann,2026-03-01 9:15\nlzw-1-2,2,,2026-03-01 9:20\n";
    assert_eq!(read(form), ["Ann|lzw-1-1|1", "|lzw-1-2|2"]);
}

#[test]
fn a_row_may_have_several_answers() {
    for file in [
        "name,id 1,answer 1,id 2,answer 2,id 3,answer 3\nAnn,lzw-1-1,1,elias-1-2,2,,",
        "name,exercise 1,exercise 2,answer 1,answer 2\nAnn,lzw-1-1,elias-1-2,1,2",
        "name,answer,id,answer,id\nAnn,1,lzw-1-1,2,elias-1-2",
        "Ann,lzw-1-1,1,elias-1-2,2",
        "name,lzw-1-1,Your answer to elias-1-2\nAnn,1,2",
    ] {
        assert_eq!(read(file), ["Ann|lzw-1-1|1", "Ann|elias-1-2|2"], "{file}");
    }
    let mistyped = "name,id 1,answer 1,id 2,answer 2\nAnn,lzw-1-1,1,elais-1-2,2";
    assert_eq!(read(mistyped), ["Ann|lzw-1-1|1", "Ann|elais-1-2|2"]);
}

#[test]
fn an_id_is_read_as_it_is_pasted() {
    for id in ["LZW-1-7", " lzw – 1 – 7 ", "lzw‑1‑7\u{A0}", "\u{200B}lzw-1-007", "Exercise lzw-1-7."]
    {
        assert_eq!(marked(format!("student,id,answer\nAnn,{id},1")).answers[0].id, "lzw-1-7");
    }
}

#[test]
fn namesakes_are_told_apart_by_their_numbers() {
    let file = "name,student number,id,answer\nAnn,1,lzw-1-1,1\nAnn,2,lzw-1-2,2\nBob,3,lzw-1-3,3";
    assert_eq!(read(file), ["Ann (1)|lzw-1-1|1", "Ann (2)|lzw-1-2|2", "Bob|lzw-1-3|3"]);
}
