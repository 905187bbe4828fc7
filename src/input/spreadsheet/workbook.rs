//! Reads the sheets of an .xlsx or .ods file.

use std::io::Cursor;

use calamine::{Data, Ods, OdsError, Reader, SheetType, SheetVisible, Xlsx, XlsxError, XlsxFormulaMetadata};

use super::allowance::CellAllowance;
use super::delimited;
use super::unpacked_size::{self, damaged};
use crate::base::limits::too_many;
use crate::base::{Error, Result};
use crate::study::marking::sheet::{AnswerSheet, SheetCell, SheetRow, StoredAs};

const ZIP: &[u8] = b"PK\x03\x04";

/// The container of .xls, and of any Office file that has a password.
const OLE: &[u8] = &[0xD0, 0xCF, 0x11, 0xE0];

const MAX_SHEETS: usize = 200;

/// Cells further right are ignored.
const MAX_COLUMNS: usize = 1_000;

type FileBytes<'a> = Cursor<&'a [u8]>;

/// The sheets that are not hidden or empty. `None` if the file is no workbook.
pub fn read(bytes: &[u8]) -> Option<Result<Vec<AnswerSheet>>> {
    if bytes.starts_with(OLE) {
        return Some(Err(refusal_of_ole(bytes)));
    }
    bytes.starts_with(ZIP).then(|| zipped(bytes))
}

fn locked() -> Error {
    Error::data("the workbook has a password; save a copy without one")
}

fn zipped(bytes: &[u8]) -> Result<Vec<AnswerSheet>> {
    let members = unpacked_size::check(bytes)?;
    if members.iter().any(|name| name == "content.xml") {
        let fault = |error| if matches!(error, OdsError::Password) { locked() } else { damaged() };
        return whole_sheets(Ods::new(Cursor::new(bytes)).map_err(fault)?);
    }
    if !members.iter().any(|name| name.to_lowercase().ends_with("workbook.xml")) {
        return Err(Error::data("this zip file is no workbook; save the answers as CSV, .xlsx or .ods"));
    }
    streamed_sheets(Xlsx::new(Cursor::new(bytes)).map_err(|_| damaged())?)
}

/// An .xls file is not read, since its reader copies a shared text into every cell before any limit applies.
fn refusal_of_ole(bytes: &[u8]) -> Error {
    if matches!(Xlsx::new(Cursor::new(bytes)), Err(XlsxError::Password)) {
        return locked();
    }
    Error::data("this is an old Office file, such as .xls; save the answers as .xlsx, .ods or CSV")
}

fn sheet_names<'a>(workbook: &impl Reader<FileBytes<'a>>) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for sheet in workbook.sheets_metadata() {
        if sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible {
            names.push(sheet.name.clone());
        }
    }
    if names.len() > MAX_SHEETS { Err(too_many("sheets", MAX_SHEETS)) } else { Ok(names) }
}

/// Reads cell by cell, so the size that a sheet states does not matter.
fn streamed_sheets(mut workbook: Xlsx<FileBytes>) -> Result<Vec<AnswerSheet>> {
    let mut collector = SheetCollector::default();
    for name in sheet_names(&workbook)? {
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(|_| damaged())?;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(|_| damaged())? {
            // A shared formula was filled down a column, and so is no student's answer.
            let formula = match cell.formula {
                Some(XlsxFormulaMetadata::Normal { formula }) => formula,
                _ => String::new(),
            };
            collector.add(cell.pos, &cell.value.into(), &formula)?;
        }
        collector.finish_sheet(name)?;
    }
    Ok(collector.sheets)
}

fn whole_sheets<'a>(mut workbook: impl Reader<FileBytes<'a>>) -> Result<Vec<AnswerSheet>> {
    let mut collector = SheetCollector::default();
    for name in sheet_names(&workbook)? {
        let values = workbook.worksheet_range(&name).map_err(|_| damaged())?;
        let formulas = workbook.worksheet_formula(&name).map_err(|_| damaged())?;
        let (top, left) = values.start().unwrap_or_default();
        for (row, column, value) in values.used_cells() {
            let place = (top + row as u32, left + column as u32);
            let formula = formulas.get_value(place).map_or("", |formula| formula.trim_start_matches("of:="));
            collector.add(place, value, formula)?;
        }
        collector.finish_sheet(name)?;
    }
    Ok(collector.sheets)
}

#[derive(Default)]
struct SheetCollector {
    sheets: Vec<AnswerSheet>,
    /// Those of the sheet that is being read.
    rows: Vec<SheetRow>,
    allowance: CellAllowance,
}

impl SheetCollector {
    /// The cells come row by row.
    fn add(&mut self, (row, column): (u32, u32), value: &Data, formula: &str) -> Result<()> {
        let (number, column) = (row as usize + 1, column as usize);
        let cell = cell_of(value, formula);
        self.allowance.spend(0, cell.text.len() + formula.len())?;
        if cell.is_blank() || column >= MAX_COLUMNS {
            return Ok(());
        }
        let mut row = match self.rows.pop_if(|last| last.number == number) {
            Some(row) => row,
            None => SheetRow { number, cells: Vec::new() },
        };
        if column >= row.cells.len() {
            self.allowance.spend(column + 1 - row.cells.len(), 0)?;
            row.cells.resize_with(column + 1, SheetCell::default);
        }
        row.cells[column] = cell;
        self.rows.push(row);
        Ok(())
    }

    fn finish_sheet(&mut self, name: String) -> Result<()> {
        let rows = std::mem::take(&mut self.rows);
        if !rows.is_empty() {
            let sheet = AnswerSheet { name: Some(name), separator: None, rows };
            self.sheets.push(delimited::cut_again(sheet, &mut self.allowance)?);
        }
        Ok(())
    }
}

fn cell_of(value: &Data, formula: &str) -> SheetCell {
    let (text, stored) = match value {
        // A program that writes a formula need not work it out.
        Data::Empty if !formula.is_empty() => (format!("={formula}"), StoredAs::Unknown),
        Data::Empty => (String::new(), StoredAs::Unknown),
        Data::String(text) if formula.is_empty() => (text.clone(), StoredAs::Text),
        Data::String(text) => (text.clone(), StoredAs::Unknown),
        Data::Int(number) => (number.to_string(), StoredAs::Number),
        Data::Float(number) => (shown_number(*number), StoredAs::Number),
        Data::Bool(truth) => (truth.to_string().to_uppercase(), StoredAs::Truth),
        Data::DateTime(moment) => (shown_moment(moment), StoredAs::Date(Some(moment.as_f64()))),
        Data::DateTimeIso(text) | Data::DurationIso(text) => (text.clone(), StoredAs::Date(None)),
        Data::Error(error) => (error.to_string(), StoredAs::Error),
    };
    SheetCell { formula: (!formula.is_empty()).then(|| formula.to_owned()), ..SheetCell::new(&text, stored) }
}

/// A fraction has 15 digits, as a spreadsheet shows it, so that 0.1 + 0.2 is 0.3.
fn shown_number(number: f64) -> String {
    let rounded = format!("{number:.14e}").parse().unwrap_or(number);
    if number.fract() == 0.0 { number.to_string() } else { rounded.to_string() }
}

fn shown_moment(moment: &calamine::ExcelDateTime) -> String {
    let (year, month, day, hour, minute, ..) = moment.to_ymd_hms_milli();
    match moment.as_f64() {
        days if days < 1.0 => format!("{hour:02}:{minute:02}"),
        days if days.fract() == 0.0 => format!("{year}-{month:02}-{day:02}"),
        _ => format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}"),
    }
}
