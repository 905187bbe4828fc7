//! A sheet as rows of cells, from whatever file.

#[derive(Debug, Default)]
pub struct AnswerSheet {
    /// Its name in a workbook.
    pub name: Option<String>,
    /// What parts the cells of a text file.
    pub separator: Option<char>,
    /// Those that are not blank.
    pub rows: Vec<SheetRow>,
}

#[derive(Debug, Clone)]
pub struct SheetRow {
    /// From 1, as a spreadsheet shows it.
    pub number: usize,
    pub cells: Vec<SheetCell>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum StoredAs {
    /// A text file does not say.
    #[default]
    Unknown,
    Text,
    Number,
    /// A date or a time, with its serial number if the file has that.
    Date(Option<f64>),
    Truth,
    Error,
}

#[derive(Debug, Clone, Default)]
pub struct SheetCell {
    pub text: String,
    pub stored: StoredAs,
    /// Without its equals sign.
    pub formula: Option<String>,
}

impl SheetCell {
    /// Blanks of every kind become spaces, and the marks that pasting leaves behind are dropped.
    pub fn new(text: &str, stored: StoredAs) -> Self {
        let mut plain = String::new();
        for c in without_guard(text).replace("\r\n", "\n").chars() {
            match c {
                '\u{FEFF}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{AD}' => {}
                '\n' | '\r' => plain.push('\n'),
                _ if c.is_whitespace() => plain.push(' '),
                _ => plain.push(c),
            }
        }
        Self { text: plain, stored, formula: None }
    }

    pub fn trimmed(&self) -> &str {
        self.text.trim()
    }

    pub fn is_blank(&self) -> bool {
        self.trimmed().is_empty()
    }

    /// The days since 1900, for a date or a time.
    pub fn serial(&self) -> Option<f64> {
        if let StoredAs::Date(serial) = self.stored { serial } else { None }
    }

    /// Whether its text may be what was typed. That of a date or an error is the spreadsheet's.
    pub fn is_as_shown(&self) -> bool {
        !matches!(self.stored, StoredAs::Date(_) | StoredAs::Error)
    }
}

impl SheetRow {
    /// It is empty past the end of the row.
    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", SheetCell::trimmed)
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(SheetCell::trimmed)
    }

    /// How many cells there are up to the last one that is not blank.
    pub fn filled_width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_blank()).map_or(0, |last| last + 1)
    }
}

/// `'0110` and `="0110"` are the two ways to tell a spreadsheet that a cell is text.
fn without_guard(cell: &str) -> &str {
    if let Some(text) = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')) {
        return text;
    }
    match cell.strip_prefix('\'') {
        // These are the quotes of a symbol or a word.
        Some(rest) if rest.contains('\'') && rest.starts_with(char::is_alphanumeric) => cell,
        Some(rest) => rest,
        None => cell,
    }
}
