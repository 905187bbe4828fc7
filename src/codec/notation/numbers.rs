//! Notations that are lists of numbers. The reader of lists takes off brackets, headings and other dress, so
//! that a codec reads only numbers with blanks between them, a row a line.

use super::reading::Rewritten;
use crate::base::{Error, Result};
use crate::source::Raster;
use crate::source::numbers::{Cell, NumberLayout, RowCounter, RowUse, Wanted};

/// Larger numbers are left as they were typed, since a float would change their digits.
const MAX_REWRITTEN: f64 = 1e15;

/// A longer line has not been typed by hand.
const MAX_TYPED_LINE: usize = 64 << 10;

/// A typed notation, as the reader of lists sees it.
pub struct TypedNumbers<'a> {
    layout: NumberLayout<'a>,
    pub rows: RowCounter,
    /// Whether every cell is a number.
    pub are_all_numbers: bool,
    first_decimal: Option<Cell<'a>>,
}

impl<'a> TypedNumbers<'a> {
    /// `takes_decimals` decides only where a comma could be read either way.
    pub fn read(typed: &'a str, takes_decimals: bool) -> Self {
        let layout = NumberLayout::of(typed, takes_decimals);
        let mut rows = RowCounter::default();
        let mut are_all_numbers = true;
        let mut first_decimal = None;
        for cell in layout.cells() {
            are_all_numbers &= cell.value.is_some();
            rows.add(&cell);
            if cell.value.is_some_and(|value| value != value.trunc()) {
                first_decimal.get_or_insert(cell);
            }
        }
        rows.end_row();
        Self { layout, rows, are_all_numbers, first_decimal }
    }

    /// The shape of several rows of numbers, all of one length.
    pub fn grid(&self) -> Option<Raster> {
        self.rows.grid().filter(|_| self.are_all_numbers)
    }

    /// The same for a notation that has been rewritten, in which a row is a line.
    pub fn grid_in(notation: &str) -> Option<Raster> {
        if notation.contains('\n') { TypedNumbers::read(notation, true).grid() } else { None }
    }

    /// What was skipped or assumed.
    pub fn notes(&self, row_use: RowUse) -> Vec<String> {
        let mut notes = self.layout.notes();
        notes.extend(self.rows.notes(row_use));
        if row_use == RowUse::Grid && self.rows.odd_row().is_none() {
            notes.extend(self.layout.row_note().map(String::from));
        }
        notes
    }

    /// The numbers alone. A cell that is no number stays, so that the codec decodes up to it and then names it.
    /// `None` if there is nothing to change or to say.
    pub fn rewritten(&self, notes: Vec<String>) -> Option<Rewritten> {
        let typed = self.layout.text();
        if notes.is_empty() && is_plain(typed) {
            return None;
        }
        let note = Some(notes.join(" ")).filter(|note| !note.is_empty());
        let mut rewritten = Rewritten { note, ..Rewritten::default() };
        let mut last_end = 0;
        for cell in self.layout.cells() {
            if last_end > 0 {
                rewritten.push(if cell.column == 0 { "\n" } else { " " }, last_end);
            }
            last_end = cell.span.end;
            match cell.value.filter(|value| value.abs() < MAX_REWRITTEN) {
                Some(value) => rewritten.push(&value.to_string(), last_end),
                None => rewritten.push(cell.text, last_end),
            }
        }
        Some(rewritten)
    }
}

/// What [`Notation::tidy`](crate::codec::scheme::Notation::tidy) gives for a notation of whole numbers.
pub fn plain_numbers(typed: &str, row_use: RowUse) -> Result<Option<Rewritten>> {
    if is_long_output(typed) {
        return Ok(None);
    }
    let numbers = TypedNumbers::read(typed, false);
    if let Some(cell) = &numbers.first_decimal {
        return Err(Error::data(format!("{} is no whole number", cell.named())));
    }
    Ok(numbers.rewritten(numbers.notes(row_use)))
}

/// For a notation in hex: its bytes, if the text is a list of decimal numbers and cannot be meant as hex.
pub fn decimal_bytes(typed: &str) -> Result<Option<Rewritten>> {
    let layout = NumberLayout::of(typed, false);
    let has_hex_letter = layout
        .cells()
        .any(|cell| cell.text.contains(|c: char| c.is_ascii_hexdigit() && !c.is_ascii_digit() || c == 'x'));
    let has_odd_length = layout.cells().any(|cell| cell.text.len() % 2 == 1);
    let is_padded = layout.cells().any(|cell| cell.text.len() > 1 && cell.text.starts_with('0'));
    let is_decimal = if typed.contains(',') {
        layout.cells().any(|cell| cell.text.len() != 2) || typed.contains(['[', '(', '{']) && !is_padded
    } else {
        // Blanks alone part the bytes of hex, which may be half typed.
        has_odd_length && !is_padded && typed.trim().contains(|c: char| c != ' ' && !c.is_alphanumeric())
    };
    if has_hex_letter || !is_decimal {
        return Ok(None);
    }
    let mut bytes = Vec::new();
    for cell in layout.cells() {
        match Wanted::whole(0..=255).check(&cell) {
            Ok(value) => bytes.push((value as u8, cell.span.end)),
            // Commas may also part groups of several bytes in hex.
            Err(_) if !has_odd_length => return Ok(None),
            Err(cause) => return Err(Error::data(cause)),
        }
    }
    let mut notes = TypedNumbers::read(typed, false).notes(RowUse::List);
    notes.push("The bytes are read in decimal.".into());
    if layout.cells().all(|cell| cell.text.len() == 2) {
        notes.push("Without the brackets they are read in hex.".into());
    }
    Ok(Some(Rewritten::of_bytes(bytes, Some(notes.join(" ")))))
}

/// Whether the text is a long line as an encoder prints it, which is spared a second reading.
pub fn is_long_output(text: &str) -> bool {
    text.len() > MAX_TYPED_LINE
        && text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'-' | b'.' | b' ' | b'E' | b'O' | b'B'))
}

/// Whether the text is whole numbers with only blanks and line ends between them.
fn is_plain(text: &str) -> bool {
    text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'-' | b' ' | b'\n')) && !text.contains("--")
}
