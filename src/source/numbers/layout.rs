//! Walks the cells of a list or a grid, and says where each stands.

use std::ops::Range;

use super::margins::Margins;
use super::pieces::{Piece, Pieces, Sign, offset_in};
use super::punctuation::{Punctuation, RowEnd};
use super::survey::is_name;
use super::value;
use crate::base::{grouped, listed, quoted};

/// "and" in English, Russian or Bulgarian, and Greek. It may stand before the last number.
const ANDS: [&str; 3] = ["and", "и", "και"];

/// So many rows show whether the first column numbers them.
const ROWS_TRIED: usize = 16;

/// How the numbers lie in a text. Any text has a layout, though its cells may be no numbers.
#[derive(Debug, Clone)]
pub struct NumberLayout<'a> {
    text: &'a str,
    margins: Margins<'a>,
    punctuation: Punctuation,
}

#[derive(Debug, Clone)]
pub struct Cell<'a> {
    pub text: &'a str,
    /// Its bytes in the whole text.
    pub span: Range<usize>,
    /// `None` if it is no number.
    pub value: Option<f64>,
    /// What the user would call its row: the number of its line, or of its brackets. Both count from 1.
    pub row: usize,
    /// How many cells stand before it in its row.
    pub column: usize,
    /// How many empty cells stand right before it.
    pub empty_before: usize,
    /// Whether a line without cells stands between its row and the one before.
    pub follows_empty_line: bool,
}

impl Cell<'_> {
    /// Such as "'1O' (row 2, column 3)".
    pub fn named(&self) -> String {
        format!("{} (row {}, column {})", quoted(self.text), grouped(self.row), grouped(self.column + 1))
    }
}

impl<'a> NumberLayout<'a> {
    /// `takes_decimals` decides only where a comma could be read either way.
    pub fn of(text: &'a str, takes_decimals: bool) -> Self {
        let margins = Margins::of(text);
        let punctuation = Punctuation::of(&margins, takes_decimals);
        Self { text, margins, punctuation }
    }

    pub fn text(&self) -> &'a str {
        self.text
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell<'a>> {
        let is_by_line = self.punctuation.row_end == RowEnd::Line;
        Cells {
            layout: self,
            pieces: Pieces::new(self.margins.body, self.punctuation.joining),
            row: if is_by_line { self.margins.first_line } else { 1 },
            column: 0,
            depth: 0,
            signs: 0,
            tabs: 0,
            has_passed_name: false,
            has_passed_empty_line: false,
            has_passed_remark: false,
        }
    }

    /// How many words around the numbers are left out.
    pub fn skipped_words(&self) -> usize {
        self.margins.skipped_words() + usize::from(self.punctuation.has_row_names)
    }

    /// Whether the text is like `n = 42`.
    pub fn is_assignment(&self) -> bool {
        self.margins.is_assignment()
    }

    /// What was skipped, and how the commas were read.
    pub fn notes(&self) -> Vec<String> {
        let mut skipped: Vec<String> = self.margins.skipped.iter().map(|words| quoted(words)).collect();
        if self.punctuation.has_row_names {
            skipped.push("the name at the start of each row".into());
        }
        skipped.extend_from_slice(&self.punctuation.remarks);
        let mut notes = Vec::new();
        if !skipped.is_empty() {
            notes.push(format!("Skipped {}.", listed(skipped.into_iter(), usize::MAX)));
        }
        notes.extend(self.punctuation.note.clone());
        if self.has_numbered_rows() {
            notes.push("The first column is read too. If it only numbers the rows, take it out.".into());
        }
        notes
    }

    /// Whether a header names several columns, of which the first counts from 0 or 1.
    fn has_numbered_rows(&self) -> bool {
        let Some(width) = self.margins.heading_cells().filter(|&width| width > 1) else { return false };
        let cells: Vec<Cell> = self.cells().take(ROWS_TRIED * width).collect();
        let rows: Vec<&[Cell]> = cells.chunk_by(|_, next| next.column > 0).collect();
        let counts_from = |first: u8| {
            (first..)
                .zip(&rows)
                .all(|(number, row)| row.len() == width && row[0].value == Some(number.into()))
        };
        rows.len() > 2 && (counts_from(0) || counts_from(1))
    }

    /// How the rows were found, if they may be meant otherwise.
    pub fn row_note(&self) -> Option<&'static str> {
        self.punctuation.row_note
    }
}

struct Cells<'a, 'b> {
    layout: &'b NumberLayout<'a>,
    pieces: Pieces<'a>,
    row: usize,
    column: usize,
    /// How many brackets are open.
    depth: usize,
    /// The tabs and the other signs since the last cell.
    signs: usize,
    tabs: usize,
    has_passed_name: bool,
    has_passed_empty_line: bool,
    /// A line with a remark is not empty.
    has_passed_remark: bool,
}

impl<'a> Cells<'a, '_> {
    fn end_row(&mut self) {
        let is_by_line = self.layout.punctuation.row_end == RowEnd::Line;
        if is_by_line || self.column > 0 {
            self.row += 1;
        }
        self.column = 0;
        self.has_passed_name = false;
        self.has_passed_remark = false;
        self.forget_signs();
    }

    fn forget_signs(&mut self) {
        self.signs = 0;
        self.tabs = 0;
    }

    /// Whether the word is a row's name, or the "and" before the last number.
    fn is_passed_over(&mut self, word: &str) -> bool {
        if self.column == 0 && self.layout.punctuation.has_row_names && is_name(word) {
            return !std::mem::replace(&mut self.has_passed_name, true);
        }
        let cells_left =
            || self.pieces.clone().filter(|piece| matches!(piece, Piece::Cell(_))).take(2).count();
        self.column > 0 && ANDS.contains(&word) && cells_left() == 1
    }

    #[inline]
    fn cell(&mut self, text: &'a str, value: Option<f64>) -> Cell<'a> {
        let start = offset_in(self.layout.text, text);
        let signs = if self.signs == 0 && self.layout.punctuation.has_tabs { self.tabs } else { self.signs };
        let cell = Cell {
            text,
            span: start..start + text.len(),
            value,
            row: self.row,
            column: self.column,
            empty_before: signs.saturating_sub(usize::from(self.column > 0)),
            follows_empty_line: std::mem::take(&mut self.has_passed_empty_line),
        };
        self.column += 1;
        self.forget_signs();
        cell
    }
}

impl<'a> Iterator for Cells<'a, '_> {
    type Item = Cell<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Cell<'a>> {
        let Punctuation { row_end, thousands_mark, .. } = self.layout.punctuation;
        loop {
            match self.pieces.next()? {
                Piece::Cell(text) => {
                    let value = value::parse(text, thousands_mark);
                    if value.is_some() || !self.is_passed_over(text) {
                        return Some(self.cell(text, value));
                    }
                }
                Piece::Sign(Sign::Semicolon) if row_end == RowEnd::SemicolonOrLine => self.end_row(),
                Piece::Sign(Sign::Tab) => self.tabs += 1,
                Piece::Sign(_) => self.signs += 1,
                Piece::Open => {
                    self.depth += 1;
                    self.forget_signs();
                }
                // A bracket that closes nothing is no part of a list, as in `1) 9 7 3 5`.
                Piece::Close(bracket) if self.depth == 0 => return Some(self.cell(bracket, None)),
                Piece::Close(_) => {
                    self.depth -= 1;
                    if row_end == RowEnd::Bracket {
                        self.end_row();
                    }
                }
                Piece::LineEnd | Piece::Rule if row_end == RowEnd::Bracket => {}
                Piece::LineEnd => {
                    self.has_passed_empty_line |= self.column == 0 && !self.has_passed_remark;
                    self.end_row();
                }
                Piece::Rule => self.end_row(),
                Piece::Remark(..) => self.has_passed_remark = true,
            }
        }
    }
}
