//! Writes rows of pasted cells as one notation, and keeps the way back to what was typed.

use super::cells::{BRACKETS, PastedCell, is_dressing};
use super::headings::MIN_HEADING_LETTERS;
use crate::base::{listed, quoted};
use crate::codec::notation::form::{Form, Spelling, TokenShape};
use crate::codec::notation::reading::{Rewritten, groups};
use crate::codec::notation::scanner::FIELD_SIGNS;

/// One way to read a pasted text.
pub struct PastedNotation {
    /// Its note completes "It is read…".
    pub rewritten: Rewritten,
    /// The byte of the rewritten text at which each cell ends.
    pub cell_ends: Vec<u32>,
    /// Whether signs within a line were taken out, and not only line ends and what stood around the whole.
    pub drops_signs: bool,
}

pub struct Rewriter<'a> {
    typed: &'a str,
    form: Form,
    field_sign: Option<char>,
    is_own: &'a dyn Fn(char) -> bool,
    /// False for a number such as `0.101_2`, in which no sign parts fields.
    has_codewords: bool,
    out: Rewritten,
    cell_ends: Vec<u32>,
    /// A sign that has been found between two fields.
    found_sign: Option<char>,
}

impl<'a> Rewriter<'a> {
    pub fn new(
        typed: &'a str,
        form: Form,
        field_sign: Option<char>,
        is_own: &'a dyn Fn(char) -> bool,
    ) -> Self {
        let has_codewords = form.spelling != Spelling::Tokens || !typed.contains(|c| matches!(c, '2'..='9'));
        let out = Rewritten::default();
        Self { typed, form, field_sign, is_own, has_codewords, out, cell_ends: Vec::new(), found_sign: None }
    }

    /// `headings` stood above the rows. `None` if the field sign stands where it cannot part two fields.
    pub fn run(mut self, headings: &[&'a str], mut rows: Vec<Vec<PastedCell<'a>>>) -> Option<PastedNotation> {
        let mut headings = headings.to_vec();
        headings.extend(self.take_heading(&mut rows));
        let has_cells = rows.len() > 1 || rows.iter().any(|row| row.len() > 1);
        for row in &rows {
            self.write_row(row)?;
        }
        let mut manners = Vec::new();
        manners.extend(has_cells.then(|| "as pasted cells".to_owned()));
        if let Some(sign) = self.found_sign {
            manners.push(format!("with {} between the fields of a token", quoted(&sign.to_string())));
        }
        if !headings.is_empty() {
            manners.push(format!("without the heading {}", listed(headings.into_iter().map(quoted), 6)));
        }
        if manners.is_empty() {
            manners.push("without the signs around it".into());
        }
        if let Some(bytes) = binary_bytes(&self.out).filter(|_| self.form.spelling == Spelling::Hex) {
            self.out = bytes;
            manners.push("in binary".into());
        }
        self.out.note = Some(manners.join(", "));
        Some(PastedNotation { rewritten: self.out, cell_ends: self.cell_ends, drops_signs: false })
    }

    fn write_row(&mut self, row: &[PastedCell]) -> Option<()> {
        // A row that starts with a bare number has a field in each cell.
        if let TokenShape::Tuple { fields } = self.form.shape
            && row.len() > 1
            && is_number(row[0].text)
        {
            for cells in row.chunks(fields) {
                self.write_tuple(cells);
            }
            return Some(());
        }
        for &cell in row {
            match (self.form.shape, self.field_sign) {
                (TokenShape::Digits, _) if self.has_codewords => self.write_digits(cell),
                (TokenShape::Text { between_fields }, Some(sign)) => {
                    self.write_fields(cell, sign, between_fields)?
                }
                (TokenShape::Tuple { fields }, Some(sign)) => self.write_tuples(cell, sign, fields),
                _ => self.write_whole(cell),
            }
        }
        Some(())
    }

    /// Removes the words at the start of the first row, and returns the first. Where letters are tokens, none is a heading.
    fn take_heading(&self, rows: &mut [Vec<PastedCell<'a>>]) -> Option<&'a str> {
        if matches!(self.form.shape, TokenShape::Text { .. }) {
            return None;
        }
        let is_hex = self.form.spelling.radix() == Some(16);
        let is_words = |cell: &&PastedCell| {
            cell.text.chars().all(|c| (c.is_alphabetic() || " :".contains(c)) && !(self.is_own)(c))
                && cell.text.contains(|c: char| c.is_alphabetic() && !(is_hex && c.is_ascii_hexdigit()))
        };
        let has_more_rows = rows.len() > 1;
        let row = rows.first_mut()?;
        let count = row.iter().take_while(is_words).count();
        let letters: usize =
            row[..count].iter().map(|cell| cell.text.matches(char::is_alphabetic).count()).sum();
        if letters < MIN_HEADING_LETTERS || count == row.len() && !has_more_rows {
            return None;
        }
        let heading = row[0].text;
        row.drain(..count);
        Some(heading)
    }

    fn write_whole(&mut self, cell: PastedCell) {
        self.start_cell();
        self.copy(cell);
        self.end_cell();
    }

    /// `10:11` and `1011₂` become `1011`.
    fn write_digits(&mut self, cell: PastedCell) {
        let is_binary = self.form.spelling == Spelling::BITS;
        let bare = ["_2", "_{2}"].iter().find_map(|radix| cell.text.strip_suffix(radix));
        let text = bare.filter(|_| is_binary).unwrap_or(cell.text);
        self.start_cell();
        for (c, end) in self.characters(PastedCell { text, ..cell }) {
            let is_bracket = BRACKETS.iter().any(|&(open, close)| c == open || c == close);
            if (self.is_own)(c) {
                self.push(c, end);
            } else if FIELD_SIGNS.contains(&c) {
                self.found_sign = Some(c);
            } else if is_bracket || is_binary && c == '₂' || c != ',' && is_dressing(c) {
                self.push(' ', end);
            } else {
                self.push(c, end);
            }
        }
        self.end_cell();
    }

    /// `3:a 2:b` becomes `3a` and `2b`. Blanks part such tokens, unless they stand beside the sign.
    fn write_fields(&mut self, cell: PastedCell, sign: char, between_fields: &str) -> Option<()> {
        // A Markdown row has a bar at either end.
        let text = cell.text.trim_matches(|c| c == ' ' || c == '|' && sign == '|');
        let mut signs_in_token = 0;
        let mut follows_sign = false;
        let mut follows_blank = false;
        self.start_cell();
        for (c, end) in self.characters(PastedCell { text, ..cell }) {
            let is_in_quotes = self.out.text.ends_with('\'') && self.typed[end..].starts_with('\'');
            let is_plain = is_in_quotes || self.out.text.ends_with(['\\', ',']);
            if c == sign && !is_plain {
                self.found_sign = Some(sign);
                signs_in_token += 1;
                follows_sign = true;
                continue;
            }
            if c == ' ' && !is_plain {
                follows_blank = true;
                continue;
            }
            if signs_in_token > 1 {
                return None;
            }
            let joins_digits = c.is_ascii_digit() && self.out.text.ends_with(|c: char| c.is_ascii_digit());
            if follows_sign && between_fields.is_empty() && joins_digits {
                self.insert("\\");
            } else if follows_sign {
                self.insert(between_fields);
            } else if follows_blank {
                self.end_cell();
                self.start_cell();
                signs_in_token = 0;
            }
            follows_sign = false;
            follows_blank = false;
            self.push(c, end);
        }
        self.end_cell();
        if follows_sign { None } else { Some(()) }
    }

    /// `0:0:a 2:1:b` becomes `(0,0,a)` and `(2,1,b)`.
    fn write_tuples(&mut self, cell: PastedCell, sign: char, fields: usize) {
        if !cell.text.starts_with(|c: char| c.is_ascii_digit()) {
            return self.write_whole(cell);
        }
        for word in cell.text.split_whitespace() {
            let parts = word.splitn(fields, sign).filter(|part| !part.is_empty());
            let parts: Vec<PastedCell> = parts.map(|text| PastedCell { text, ..cell }).collect();
            if parts.len() > 1 && is_number(parts[0].text) {
                self.found_sign = Some(sign);
                self.write_tuple(&parts);
            } else {
                self.write_whole(PastedCell { text: word, ..cell });
            }
        }
    }

    fn write_tuple(&mut self, fields: &[PastedCell]) {
        self.start_cell();
        for (index, &field) in fields.iter().enumerate() {
            self.insert(if index == 0 { "(" } else { "," });
            self.copy(field);
        }
        self.insert(")");
        self.end_cell();
    }

    fn start_cell(&mut self) {
        // Where a blank is a symbol, nothing stands between two tokens.
        let is_text = matches!(self.form.shape, TokenShape::Text { .. });
        if !self.cell_ends.is_empty() {
            self.insert(if is_text { self.form.separator } else { " " });
        }
    }

    fn end_cell(&mut self) {
        self.cell_ends.push(self.out.text.len() as u32);
    }

    /// The characters of a cell, each with the byte of the typed text at which it ends.
    fn characters(&self, cell: PastedCell) -> Vec<(char, usize)> {
        let start = cell.text.as_ptr().addr() - self.typed.as_ptr().addr();
        let mut characters = Vec::new();
        let mut follows_quote = false;
        for (at, c) in cell.text.char_indices() {
            follows_quote = cell.doubles_quotes && c == '"' && !follows_quote;
            if !follows_quote {
                characters.push((c, start + at + c.len_utf8()));
            }
        }
        characters
    }

    fn copy(&mut self, cell: PastedCell) {
        for (c, end) in self.characters(cell) {
            self.push(c, end);
        }
    }

    fn push(&mut self, c: char, typed_end: usize) {
        self.out.push(c.encode_utf8(&mut [0; 4]), typed_end);
    }

    /// Appends what was not typed.
    fn insert(&mut self, text: &str) {
        let typed_end = self.out.typed_end(u32::MAX);
        self.out.push(text, typed_end as usize);
    }
}

fn is_number(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The same in hex, if the text is whole bytes in binary digits. Short groups of 0 and 1 are hex already.
fn binary_bytes(bits: &Rewritten) -> Option<Rewritten> {
    let is_gap = |c: char| c == ' ' || c == ',';
    if !groups(&bits.text, is_gap).any(|(group, _)| group.len() > 4) {
        return None;
    }
    let mut bytes = Vec::new();
    let mut byte = 0_u8;
    let mut count = 0;
    for (at, c) in bits.text.char_indices().filter(|&(_, c)| !is_gap(c)) {
        byte = byte << 1 | c.to_digit(2)? as u8;
        count += 1;
        if count % 8 == 0 {
            bytes.push((byte, bits.ends[at] as usize));
        }
    }
    (count % 8 == 0).then(|| Rewritten::of_bytes(bytes, None))
}
