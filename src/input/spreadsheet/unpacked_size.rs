//! Measures a zipped workbook before it is read, since a small one may unpack to more than memory holds.

use std::io::{Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::allowance::CellAllowance;
use crate::base::{Error, Result};

/// Of all members together.
const MAX_UNPACKED_BYTES: u64 = 64 << 20;

/// About what a style takes in memory, without the texts that are copied into it.
const STYLE_BYTES: usize = 256;

pub fn damaged() -> Error {
    Error::data("the workbook is damaged; open it in a spreadsheet, and save it again")
}

/// Unpacks every member, whatever size it states, and returns their names.
pub fn check(bytes: &[u8]) -> Result<Vec<String>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
    let mut left = MAX_UNPACKED_BYTES;
    let mut names = Vec::new();
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(|_| damaged())?;
        let name = String::from_utf8_lossy(member.name_raw()).into_owned();
        let mut content = Vec::new();
        member.take(left + 1).read_to_end(&mut content).map_err(|_| damaged())?;
        left = left.checked_sub(content.len() as u64).ok_or_else(|| {
            Error::data(format!(
                "the workbook unpacks to more than the limit of {} MiB",
                MAX_UNPACKED_BYTES >> 20
            ))
        })?;
        if name.to_lowercase().ends_with("content.xml") {
            check_repeats(&content)?;
        } else if name.to_lowercase().ends_with("styles.xml") {
            check_styles(&content)?;
        }
        names.push(name);
    }
    Ok(names)
}

/// Hands over each piece of an XML text. The reader proper reports a text that is no XML.
fn each_event(xml: &[u8], mut take: impl FnMut(Event) -> Result<()>) -> Result<()> {
    let mut reader = quick_xml::Reader::from_reader(xml);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().check_end_names = false;
    loop {
        match reader.read_event() {
            Ok(Event::Eof) | Err(_) => return Ok(()),
            Ok(event) => take(event)?,
        }
    }
}

/// Each style of an .xlsx file gets its own copy of a font's name and of a number's format.
fn check_styles(xml: &[u8]) -> Result<()> {
    let mut allowance = CellAllowance::default();
    let mut longest = 0;
    each_event(xml, |event| {
        let Event::Start(tag) = event else { return Ok(()) };
        match tag.local_name().as_ref() {
            "xf" => return allowance.spend(0, STYLE_BYTES + longest),
            "name" | "numFmt" => longest = longest.max(tag.len()),
            _ => {}
        }
        Ok(())
    })
}

/// An .ods file says how often a row, a cell or a blank is repeated, and all of them are held in memory.
fn check_repeats(xml: &[u8]) -> Result<()> {
    let mut allowance = CellAllowance::default();
    let mut extent = TableExtent::default();
    let mut is_in_cell = false;
    each_event(xml, |event| {
        match event {
            Event::Start(tag) => match tag.name().as_ref() {
                "table:table" | "table:table-row" if is_in_cell => return Err(damaged()),
                "table:table" => extent = TableExtent::default(),
                "table:table-row" => extent.start_row(count(&tag, "table:number-rows-repeated")),
                "table:table-cell" | "table:covered-table-cell" => {
                    is_in_cell = true;
                    let is_filled = tag.contains("value") || tag.contains("formula");
                    let added = extent.add_cell(count(&tag, "table:number-columns-repeated"), is_filled);
                    allowance.spend(added, extent.copies.saturating_mul(tag.len() / 4))?;
                }
                "text:s" => allowance.spend(0, extent.copies.saturating_mul(count(&tag, "text:c")))?,
                _ => {}
            },
            Event::End(tag) if tag.name().as_ref().ends_with("table-cell") => is_in_cell = false,
            Event::Text(text) if is_in_cell => {
                allowance.spend(0, extent.copies.saturating_mul(text.len()))?
            }
            _ => {}
        }
        Ok(())
    })
}

/// The attribute's number, which is 1 if it has none.
fn count(tag: &BytesStart, attribute: &str) -> usize {
    let found = tag.try_get_attribute(attribute).ok().flatten();
    found.map_or(1, |found| found.value.parse().unwrap_or(usize::MAX)).max(1)
}

/// The rectangle that holds a table's filled cells. The blank rows and columns after them cost nothing.
#[derive(Default)]
struct TableExtent {
    /// The ends of the current row and cell.
    row: usize,
    column: usize,
    row_repeats: usize,
    /// How many cells the current one stands for. A blank one stands for none.
    copies: usize,
    width: usize,
    area: usize,
}

impl TableExtent {
    fn start_row(&mut self, repeats: usize) {
        self.row = self.row.saturating_add(repeats);
        self.column = 0;
        self.row_repeats = repeats;
    }

    /// Returns the cells by which the rectangle grows.
    fn add_cell(&mut self, repeats: usize, is_filled: bool) -> usize {
        self.column = self.column.saturating_add(repeats);
        self.copies = if is_filled { repeats.saturating_mul(self.row_repeats) } else { 0 };
        let before = self.area;
        if is_filled {
            self.width = self.width.max(self.column);
            self.area = self.width.saturating_mul(self.row);
        }
        self.area - before
    }
}
