//! CSV files with any separator, encoding and quoting.

use encoding_rs::{KOI8_R, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253};

use super::{marked, notes, read, refusal};

const PLAIN: &str = "student,id,answer\nAnn Lee,lzw-1-1,1 2 3\nBob,lzw-1-2,4 5\n";
const ANSWERS: [&str; 2] = ["Ann Lee|lzw-1-1|1 2 3", "Bob|lzw-1-2|4 5"];

#[test]
fn any_separator_and_line_end_give_the_same_answers() {
    for separator in [",", ";", "\t", "|", ":", ", ", " | ", " "] {
        for end in ["\n", "\r\n", "\r", "\r\r\n", "\n\n"] {
            let file = PLAIN.replace(',', separator).replace('\n', end);
            assert_eq!(read(&file), ANSWERS, "{file:?}");
        }
    }
    assert_eq!(read(format!("sep=^\n{}", PLAIN.replace(',', "^"))), ANSWERS);
    assert_eq!(notes(PLAIN), "");
}

#[test]
fn commas_in_the_answers_do_not_outvote_the_separator() {
    assert_eq!(read("Ann;lz77-1-1;(0,0,a),(0,0,b),(2,2,c)"), ["Ann|lz77-1-1|(0,0,a),(0,0,b),(2,2,c)"]);
}

#[test]
fn names_are_read_in_any_encoding() {
    let file = |name: &str| format!("student;id;answer\n{name};lzw-1-1;1 2\n");
    for (name, page) in [
        ("Иванова Мария", WINDOWS_1251),
        ("ПЕТРОВ", WINDOWS_1251),
        ("Георги Вълчев", WINDOWS_1251),
        ("Иванова Мария", KOI8_R),
        ("Μαρία Παπαδοπούλου", WINDOWS_1253),
        ("Jürgen Müller", WINDOWS_1252),
    ] {
        let text = file(name);
        let expected = [format!("{name}|lzw-1-1|1 2")];
        assert_eq!(read(page.encode(&text).0), expected);
        assert!(notes(page.encode(&text).0).contains(page.name()));
        for text in [format!("\u{FEFF}{text}"), text] {
            assert_eq!(read(&text), expected);
            for unit in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_eq!(read(Vec::from_iter(text.encode_utf16().flat_map(unit))), expected);
            }
        }
    }
}

#[test]
fn a_row_in_another_encoding_or_with_controls_stops_no_other() {
    let second = WINDOWS_1251.encode("Смирнова,lzw-1-2,2\n").0;
    let file = ["student,id,answer\nИванов,lzw-1-1,1\n".as_bytes(), &second, b"\0\x07,lzw-1-3,3"].concat();
    assert_eq!(read(file), ["Иванов|lzw-1-1|1", "Смирнова|lzw-1-2|2", "\0\x07|lzw-1-3|3"]);
}

#[test]
fn a_quoted_cell_may_hold_anything() {
    let file = "student,id,answer\n\"Lee, \"\"Ann\"\"\",lzw-1-1, \"1,\r\n2\" \nBob,lzw-1-2,3";
    assert_eq!(read(file), ["Lee, \"Ann\"|lzw-1-1|1,\n2", "Bob|lzw-1-2|3"]);
    assert_eq!(marked(file).answers[1].row, 3);
}

#[test]
fn a_stray_quote_swallows_no_row() {
    for (first, second) in
        [("\"1 2 3", "4 5"), ("\"1 2 3", "\"4 5\""), ("\"1 2 3", "4 5\""), ("1 2 3\"", "4 5")]
    {
        assert_eq!(read(PLAIN.replace("1 2 3", first).replace("4 5", second)), ANSWERS);
    }
    assert_eq!(read(PLAIN.replace("Ann", "\"Ann")), ANSWERS);
}

#[test]
fn separators_without_quotes_stay_in_the_name_or_the_answer() {
    let expected = ["Lee, Ann|lz78-1-1|(0,a), (1,b)"];
    for file in [
        "student,id,answer\nLee, Ann,lz78-1-1,(0,a), (1,b)",
        "student,id,answer,\nLee, Ann,lz78-1-1,(0,a), (1,b),",
        "student,id,answer,time\nLee, Ann,lz78-1-1,(0,a), (1,b),noon",
        "answer,id,student\n(0,a), (1,b),lz78-1-1,\"Lee, Ann\"",
        "\"Lee, Ann\",lz78-1-1,(0,a), (1,b),ann@example.org",
    ] {
        assert_eq!(read(file), expected, "{file}");
        assert!(notes(file).contains("without quotes"));
    }
    assert_eq!(read("student,id,answer,\nAnn,lzw-1-1,1 2,late"), ["Ann|lzw-1-1|1 2"]);
}

#[test]
fn a_whole_row_in_quotes_is_cut_again() {
    let file = "student,id,answer\n\n\"Ann,lz78-1-1,\"\"(0,a)\"\"\"\n";
    assert_eq!(read(file), ["Ann|lz78-1-1|(0,a)"]);
    assert_eq!(marked(file).answers[0].row, 3);
}

#[test]
fn short_rows_are_kept_and_blank_ones_dropped() {
    let file = "student,id,answer\nAnn,lzw-1-1\n,,\nBob\nstudent,id,answer\nCy,,1 2\n";
    assert_eq!(read(file), ["Ann|lzw-1-1|", "Bob||", "Cy||1 2"]);
}

#[test]
fn an_unusable_file_is_refused_with_what_was_found() {
    assert!(refusal("").starts_with("there are no rows"));
    assert!(refusal("student,id,answer\n").contains("no answers"));
    assert!(
        refusal("colour;size\nred;3\n")
            .contains("no column has exercise ids, such as lzw-2-4711; row 1 has 'colour' and 'size'")
    );
    assert!(refusal("student,id,score\nAnn,lzw-1-1,1\n").starts_with("no column has the answers"));
    assert!(refusal("%PDF-1.4\n").starts_with("this is a PDF document"));
}
