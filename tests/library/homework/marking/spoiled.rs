//! Answers that a spreadsheet has changed, and wrong ones that only look so.

use bitlens::internals::study::marking::{MarkedAnswer, Ruling};
use rust_xlsxwriter::{ExcelDateTime, Format, Formula, IntoExcelData, Workbook};

use super::{exercise_where, key, marked};

fn in_csv(id: &str, answer: &str) -> MarkedAnswer {
    marked(format!("student;id;answer\nAnn;{id};{answer}")).answers.remove(0)
}

fn in_xlsx(id: &str, answer: impl IntoExcelData, number_format: &str) -> MarkedAnswer {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row_matrix(0, 0, [["student", "id", "answer"], ["Ann", id, ""]]).unwrap();
    sheet.write_with_format(1, 2, answer, &Format::new().set_num_format(number_format)).unwrap();
    marked(workbook.save_to_buffer().unwrap()).answers.remove(0)
}

#[track_caller]
fn assert_spoiled(answer: MarkedAnswer, cause: &str) {
    assert_eq!(answer.ruling, Ruling::Spoiled, "{answer:?}");
    assert!(answer.why.contains(cause), "{answer:?}");
}

#[track_caller]
fn assert_not_spoiled(answer: MarkedAnswer) {
    assert!(matches!(answer.ruling, Ruling::Wrong | Ruling::Unreadable), "{answer:?}");
}

/// An exercise whose answer, without its blanks, is bits of this kind.
fn bits_where(topic: &str, level: u8, is_wanted: impl Fn(&str) -> bool) -> (String, String) {
    let (id, answer) = exercise_where(topic, level, |answer| is_wanted(&answer.replace(' ', "")));
    (id, answer.replace(' ', ""))
}

#[test]
fn lost_zeros_are_named_unless_the_cell_is_text_or_wrong_anyway() {
    let (id, bits) = bits_where("golomb", 1, |bits| bits.starts_with("001") && bits.ends_with('1'));
    assert_eq!(in_csv(&id, &bits).ruling, Ruling::Right);
    assert_spoiled(in_csv(&id, &bits[2..]), "2 zeros");
    assert_not_spoiled(in_xlsx(&id, &bits[2..], "@"));
    assert_not_spoiled(in_csv(&id, &format!("10{}", &bits[4..]).replace("00", "11")));
    assert!(in_xlsx(&id, 101, "General").why.contains("may have dropped zeros"));
}

#[test]
fn a_number_in_an_arithmetic_interval_may_lose_its_zeros() {
    let (id, shortest) = bits_where("arithmetic", 1, |bits| bits.starts_with("01"));
    let bits = format!("{shortest}00");
    assert_eq!(in_csv(&id, &bits).ruling, Ruling::Right);
    assert_spoiled(in_csv(&id, &bits[1..]), "1 zero at its start");
}

#[test]
fn long_bits_lose_their_end() {
    let (id, bits) = bits_where("golomb", 2, |bits| bits.starts_with('1') && bits.ends_with('1'));
    let rounded = format!("{:0<1$}", &bits[..15], bits.len());
    assert_spoiled(in_csv(&id, &rounded), "first 15");
    assert_spoiled(in_xlsx(&id, bits.parse::<f64>().unwrap(), "General"), "first 15");
    assert_spoiled(in_csv(&id, "1.10101E+34"), "shortened");
    assert_spoiled(in_csv(&id, "1,1E+34"), "shortened");
    assert_not_spoiled(in_xlsx(&id, &rounded, "@"));
    assert_not_spoiled(in_csv(&id, &format!("{:0<1$}", "1", bits.len())));
    assert_not_spoiled(in_csv("entropy-1-1", "1.1E+15"));
}

#[test]
fn a_list_may_become_one_number() {
    let digits = key("lzw-1-1").replace(' ', "");
    assert_spoiled(in_xlsx("lzw-1-1", digits.parse::<f64>().unwrap(), "#,##0"), "thousands marks");
    assert_not_spoiled(in_xlsx("lzw-1-1", &digits, "@"));
    assert_not_spoiled(in_csv("lzw-1-1", &format!("{digits}1")));
}

#[test]
fn dates_and_times_are_named() {
    for text in [
        "02-Jan",
        "02.янв",
        "фев.25",
        "3-Μαρ",
        "2 Sept 2026",
        "01.02.2003",
        "1/2/2003",
        "01/02/26",
        "2026-01-02",
        "03:45:00",
        "3:45 AM",
    ] {
        assert_spoiled(in_csv("entropy-1-1", text), "date or a time");
        assert_not_spoiled(in_xlsx("lzw-1-1", text, "@"));
    }
    assert_spoiled(
        in_xlsx("lzw-1-1", ExcelDateTime::from_ymd(2003, 1, 2).unwrap(), "d-mmm"),
        "date 2003-01-02",
    );
    assert_spoiled(in_xlsx("lzw-1-1", ExcelDateTime::from_hms(3, 45, 0).unwrap(), "h:mm"), "time 03:45");
}

#[test]
fn a_serial_number_is_a_date_only_if_that_would_be_right() {
    // Where the decimal sign is a comma, 2.25 is February 2025.
    let (id, entropy) =
        exercise_where("entropy", 2, |answer| (32..50).contains(&answer[2..].parse().unwrap()));
    let date = ExcelDateTime::from_ymd(
        1900 + entropy[2..].parse::<u16>().unwrap(),
        entropy[..1].parse().unwrap(),
        1,
    )
    .unwrap();
    assert_spoiled(in_csv(&id, &date.to_excel().to_string()), &entropy);
    assert_spoiled(in_xlsx(&id, &date, "mmm.yy"), &format!("if it was {entropy}, it was right"));
    assert_not_spoiled(in_csv(&id, "46000"));
}

#[test]
fn a_right_number_is_right_in_any_cell() {
    let entropy = key("entropy-2-1");
    assert_eq!(in_csv("entropy-2-1", &entropy.replace('.', ",")).ruling, Ruling::Right);
    for format in ["General", "0.0", "d-mmm"] {
        assert_eq!(in_xlsx("entropy-2-1", entropy.parse::<f64>().unwrap(), format).ruling, Ruling::Right);
    }
    assert_eq!(in_xlsx("entropy-2-1", 0.5, "General").ruling, Ruling::Wrong);
}

#[test]
fn formulas_and_truth_values_are_named() {
    for text in ["#NAME?", "#VALUE!", "#ИМЯ?", "#DIV/0!", "#N/A", "Err:509"] {
        assert_spoiled(in_csv("haar-1-1", text), "formula");
    }
    assert_spoiled(in_csv("haar-1-1", "TRUE"), "truth value");
    assert_spoiled(in_xlsx("lzw-decode-1-1", true, "General"), "truth value");
    assert_spoiled(in_xlsx("haar-1-1", Formula::new("=-3-1+2").set_result("-2"), "General"), "'-3-1+2'");
    let message = key("lzw-decode-1-1");
    let recovered =
        in_xlsx("lzw-decode-1-1", Formula::new(format!("={message}")).set_result("#NAME?"), "General");
    assert_eq!((recovered.ruling, recovered.answer), (Ruling::Right, message));
}
