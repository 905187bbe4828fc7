//! A working as a table of strings.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use crate::analysis::Analysis;
use crate::base::{MAX_PRINTED_SYMBOLS, visible, visible_symbol};

/// The working of an encoder or a decoder: a row for each step, in the order computed.
///
/// The columns and cells are those of `working` in the program's JSON. A number is exact, and an empty
/// cell is `""`. It is displayed as a plain table, in which no character is invisible.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct WorkedTable {
    /// Each column's key.
    pub columns: Vec<String>,
    /// Each row has a cell for each column.
    pub rows: Vec<Vec<String>>,
    /// Whether later rows are left out. At most 65,536 are kept, and fewer of numbers with thousands of digits.
    pub is_cut: bool,
}

impl WorkedTable {
    pub(super) fn of(analysis: &Analysis) -> Self {
        let view = analysis.view();
        let Some(working) = analysis.recording.working(&view) else { return Self::default() };
        let count = working.row_count.min(working.usual_rows).min(MAX_PRINTED_SYMBOLS);
        Self {
            columns: working.columns.iter().map(|&(key, _)| key.to_owned()).collect(),
            rows: (0..count).map(|index| working.exact_row(index)).collect(),
            is_cut: count < working.row_count || analysis.recording.is_cut(),
        }
    }

    /// The cells under this key, from the top. It is `None` if there is no such column.
    pub fn column(&self, key: &str) -> Option<Vec<&str>> {
        let index = self.columns.iter().position(|known| known == key)?;
        self.rows.iter().map(|row| row.get(index).map(String::as_str)).collect()
    }
}

impl fmt::Display for WorkedTable {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut lines = vec![self.columns.clone()];
        for row in &self.rows {
            lines.push(row.iter().map(|cell| shown(cell)).collect());
        }
        let mut widths = vec![0; self.columns.len()];
        for line in &lines {
            for (width, cell) in widths.iter_mut().zip(line) {
                *width = cell.width().max(*width);
            }
        }
        for line in &lines {
            let mut text = String::new();
            for (width, cell) in widths.iter().zip(line) {
                text += cell;
                text += &" ".repeat(width + 2 - cell.width());
            }
            writeln!(out, "{}", text.trim_end())?;
        }
        Ok(())
    }
}

/// A space at a cell's edge could not be told from the gap beside it.
fn shown(cell: &str) -> String {
    if cell.trim() == cell { visible(cell) } else { visible_symbol(cell) }
}
