//! Answers in .xlsx and .ods files.

use rust_xlsxwriter::{Format, Workbook};
use test_support::workbooks::{ods, ods_row, xlsx, xlsx_row, zipped};

use super::{marked, notes, read, refusal};

const HEADINGS: [&str; 3] = ["student", "id", "answer"];

#[test]
fn the_sheet_with_the_students_is_marked() {
    let mut workbook = Workbook::new();
    workbook.add_worksheet().write(0, 0, "Type your answers on the last sheet.").unwrap();
    let key = workbook.add_worksheet().set_name("Key").unwrap();
    key.write_row_matrix(0, 0, [["id", "answer"], ["lzw-1-1", "9"], ["lzw-1-2", "9"], ["lzw-1-3", "9"]])
        .unwrap();
    let old = workbook.add_worksheet().set_hidden(true);
    old.write_row_matrix(0, 0, [["Cy", "lzw-1-1", "7"]; 5]).unwrap();
    let class = workbook.add_worksheet().set_name("Группа 1").unwrap();
    class.write_row_matrix(4, 2, [HEADINGS, ["", "lzw-1-1", "0110"], ["", "lzw-1-2", "1 2"]]).unwrap();
    class.merge_range(5, 2, 6, 2, "Ян", &Format::new()).unwrap();
    let file = workbook.save_to_buffer().unwrap();
    assert_eq!(read(&file), ["Ян|lzw-1-1|0110", "Ян|lzw-1-2|1 2"]);
    assert!(notes(&file).starts_with("The sheet 'Группа 1' is marked. To mark 'Key'"));
    assert_eq!(marked(&file).answers[1].row, 7);
}

#[test]
fn lines_that_are_left_in_one_column_are_cut() {
    let rows = xlsx_row(&["student;id;answer"]) + &xlsx_row(&["Ann;lz78-1-1;(0,a)"]);
    assert_eq!(read(xlsx(format!("<sheetData>{rows}</sheetData>").as_bytes())), ["Ann|lz78-1-1|(0,a)"]);
}

#[test]
fn a_number_is_read_as_the_spreadsheet_shows_it() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().write_row(0, 0, HEADINGS).unwrap();
    for (row, number) in [(1, 0.47), (2, 0.1 + 0.2), (3, 110.0), (4, 1_101_010_110_101_011.0)] {
        sheet.write(row, 0, 40_112).unwrap().write(row, 1, "lzw-1-1").unwrap().write(row, 2, number).unwrap();
    }
    let expected = ["0.47", "0.3", "110", "1101010110101011"].map(|text| format!("40112|lzw-1-1|{text}"));
    assert_eq!(read(workbook.save_to_buffer().unwrap()), expected);
}

#[test]
fn the_size_that_a_sheet_claims_costs_nothing() {
    let rows = xlsx_row(&HEADINGS) + &xlsx_row(&["Ann", "lzw-1-1", "1"]);
    let corner = r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>"#;
    let sheet = format!(
        r#"<worksheet><dimension ref="A1:XFD1048576"/><sheetData>{rows}{corner}</sheetData></worksheet>"#
    );
    assert_eq!(read(xlsx(sheet.as_bytes())), ["Ann|lzw-1-1|1"]);

    let rows = ods_row(&HEADINGS, 1) + &ods_row(&["Ann", "lzw-1-1", "1"], 1);
    let blank = r#"<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>"#;
    assert_eq!(read(ods(format!("{rows}{blank}").as_bytes())), ["Ann|lzw-1-1|1"]);
}

#[test]
fn a_small_file_that_unpacks_to_much_is_refused() {
    assert!(refusal(xlsx(&vec![b' '; 65 << 20])).contains("unpacks to more than the limit"));
    assert!(refusal(ods(ods_row(&["x"; 90], 1_000_000).as_bytes())).contains("limit"));
    assert!(refusal(ods(ods_row(&[&"x".repeat(30_000)], 100_000).as_bytes())).contains("limit"));
    assert!(refusal(ods(ods_row(&[r#"<text:s text:c="30000"/>"#], 100_000).as_bytes())).contains("limit"));
}

#[test]
fn a_broken_workbook_is_named_as_such() {
    let file = xlsx(b"<worksheet><sheetData><row>");
    assert!(refusal(&file).contains("damaged"));
    assert!(refusal(&file[..file.len() / 2]).contains("damaged"));
    assert!(refusal(zipped(&[("word/document.xml", b"<a/>")])).contains("no workbook"));
}

#[test]
fn an_xls_file_is_refused_with_advice() {
    let refusal = refusal([0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1]);
    assert!(refusal.contains("old Office file, such as .xls; save the answers as .xlsx"), "{refusal}");
}
