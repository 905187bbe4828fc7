//! Cuts a file into cells, and lets them be read down or across.

use csv::{ReaderBuilder, StringRecord};

use super::numbers::{is_number, looks_like_number};
use crate::base::limits::too_many;
use crate::base::{Error, MAX_DISTINCT, Result, grouped};
use crate::source::numbers::declared_sign;
use crate::source::typed::name::automatic;

/// A comma comes last, because it may be a decimal one.
const DELIMITERS: [u8; 4] = [b'\t', b';', b'|', b','];
const ROWS_SAMPLED: usize = 200;
const MAX_CELLS: usize = 8 * MAX_DISTINCT;

pub struct Sheet {
    pub delimiter: u8,
    /// The rows that are not blank, each with its number in the file.
    rows: Vec<(u64, StringRecord)>,
    width: usize,
}

impl Sheet {
    pub fn read(text: &str) -> Result<Self> {
        let ends_cell = |byte: &u8| DELIMITERS.contains(byte) || matches!(byte, b'\n' | b'\r');
        if text.bytes().filter(ends_cell).count() > MAX_CELLS {
            return Err(too_many("cells", MAX_CELLS));
        }
        let declared = text.lines().next().and_then(declared_sign).map(|sign| sign as u8);
        let delimiter = declared.unwrap_or_else(|| likeliest_delimiter(text));
        let mut rows = Vec::new();
        let mut counted_to = 0;
        let mut line = 1;
        for record in records(text, delimiter).skip(usize::from(declared.is_some())) {
            // The reader's own count of lines leaves out the empty ones before a record.
            let after_last = record.position().map_or(0, |position| position.byte() as usize);
            let start = text.len() - text[after_last..].trim_start_matches(['\n', '\r']).len();
            line += text[counted_to..start].matches('\n').count() as u64;
            counted_to = start;
            if record.iter().any(|cell| has_swallowed_rows(cell, delimiter)) {
                let cause = "a quote is opened and not closed; the symbol \" is written \"\"\"\"";
                return Err(Error::data(cause).at(format!("row {}", grouped(line))));
            }
            if rows.len() > MAX_DISTINCT + ROWS_SAMPLED {
                return Err(too_many("rows", MAX_DISTINCT));
            }
            if filled(&record).next().is_some() {
                rows.push((line, record));
            }
        }
        let width = rows.iter().map(|(_, record)| record.len()).max().unwrap_or(0);
        Ok(Self { delimiter, rows, width })
    }

    /// The sheet as entries of one cell each, if it is a single column, or a single row that is no symbol
    /// with its weight.
    pub fn lone_line(&self) -> Option<SheetView<'_>> {
        let is_column = self.rows.iter().all(|(_, record)| filled(record).count() == 1);
        let is_row =
            matches!(&self.rows[..], [(_, only)] if filled(only).count() > 2 || filled(only).all(is_number));
        (is_column || is_row).then_some(SheetView { sheet: self, is_across: !is_column })
    }
}

fn filled(record: &StringRecord) -> impl Iterator<Item = &str> {
    record.iter().map(str::trim).filter(|cell| !cell.is_empty())
}

/// Whether a cell holds the following rows too, because a quote that was meant as a symbol opened it.
fn has_swallowed_rows(cell: &str, delimiter: u8) -> bool {
    cell.len() > 2 && cell.starts_with(char::from(delimiter)) && cell.contains('\n')
}

fn records(text: &str, delimiter: u8) -> impl Iterator<Item = StringRecord> {
    let mut reader = ReaderBuilder::new();
    reader.has_headers(false).flexible(true).delimiter(delimiter);
    // Valid text in rows of any length cannot fail to be read.
    reader.from_reader(text.as_bytes()).into_records().flatten()
}

/// The first delimiter that separates a number from another cell in many of the rows.
fn likeliest_delimiter(text: &str) -> u8 {
    let has_entry = |record: &StringRecord| {
        if record.iter().filter(|cell| !cell.is_empty()).count() > 1 {
            return filled(record).any(looks_like_number);
        }
        // The column of names may be empty.
        record.get(0) == Some("") && filled(record).any(is_number)
    };
    let scores =
        DELIMITERS.map(|delimiter| records(text, delimiter).take(ROWS_SAMPLED).filter(has_entry).count());
    let best = scores.into_iter().fold(1, usize::max);
    let likely = DELIMITERS.into_iter().zip(scores).find(|(_, score)| score * 2 >= best);
    likely.map_or(b',', |(delimiter, _)| delimiter)
}

/// The sheet as entries, each with the same fields: rows with columns, or columns with rows.
#[derive(Clone, Copy)]
pub struct SheetView<'a> {
    pub sheet: &'a Sheet,
    pub is_across: bool,
}

impl<'a> SheetView<'a> {
    pub fn entries(self) -> usize {
        if self.is_across { self.sheet.width } else { self.sheet.rows.len() }
    }

    pub fn fields(self) -> usize {
        self.transposed().entries()
    }

    /// The cell without its padding. One of nothing but blanks keeps one, which may be a symbol.
    pub fn cell(self, entry: usize, field: usize) -> &'a str {
        let (row, column) = if self.is_across { (field, entry) } else { (entry, field) };
        let cell = self.sheet.rows.get(row).and_then(|(_, record)| record.get(column)).unwrap_or_default();
        match cell.trim() {
            "" => &cell[..cell.ceil_char_boundary(1)],
            trimmed => trimmed,
        }
    }

    /// The entry's first cell that is not blank.
    pub fn first_text(self, entry: usize) -> Option<&'a str> {
        let fields = if self.is_across { self.fields() } else { self.sheet.rows[entry].1.len() };
        (0..fields).map(|field| self.cell(entry, field).trim()).find(|cell| !cell.is_empty())
    }

    /// Whether a blank row stands between two entries, the earlier one first.
    pub fn are_apart(self, earlier: usize, later: usize) -> bool {
        !self.is_across && self.sheet.rows[later].0 > self.sheet.rows[earlier].0 + 1
    }

    /// "row 3" or "column C".
    pub fn entry_name(self, entry: usize) -> String {
        if self.is_across {
            format!("column {}", automatic(entry))
        } else {
            format!("row {}", grouped(self.sheet.rows[entry].0))
        }
    }

    pub fn field_name(self, field: usize) -> String {
        self.transposed().entry_name(field)
    }

    /// "row 3, column B".
    pub fn place(self, entry: usize, field: usize) -> String {
        let entry = self.entry_name(entry);
        let field = self.field_name(field);
        if self.is_across { format!("{field}, {entry}") } else { format!("{entry}, {field}") }
    }

    /// Whether a decimal comma would have split a number into two neighbouring fields.
    pub fn splits_at_commas(self) -> bool {
        self.sheet.delimiter == b',' && !self.is_across
    }

    fn transposed(self) -> Self {
        Self { is_across: !self.is_across, ..self }
    }
}
