//! Joins the cells that a separator without quotes has cut apart, as in `Lee, Ann,lz78-1-5,(0,a) (1,b)`.

use std::ops::Range;

use super::cells::{AnswerSheet, SheetCell, SheetRow, StoredAs};
use super::columns::SheetColumns;
use super::contents::{is_id, is_stamp};

/// A row whose cells stand in their columns.
pub struct MendedRow {
    pub row: SheetRow,
    /// The answer as it would be if the cells after it belonged to it, or did not.
    pub other_cut: Option<String>,
    pub is_changed: bool,
}

pub fn mend(row: &SheetRow, sheet: &AnswerSheet, columns: &SheetColumns) -> MendedRow {
    let mut mended = MendedRow { row: row.clone(), other_cut: None, is_changed: false };
    if let Some((id, answer)) = columns.only_pair() {
        if let Some(separator) = sheet.separator {
            mended.join_before_id(id, answer, columns, separator);
        }
        if answer > id {
            let header = columns.header.as_ref().map(|header| &sheet.rows[header.index]);
            mended.join_answer(answer, header, sheet.separator);
        }
    }
    mended
}

impl MendedRow {
    /// If the id stands too far right, the name or the answer before it has been cut.
    fn join_before_id(&mut self, id: usize, answer: usize, columns: &SheetColumns, separator: char) {
        let Some(found) = self.row.texts().position(is_id).filter(|&found| found > id) else { return };
        let last_name = columns.names.iter().copied().rfind(|&name| name < id);
        let has_room = self.row.cells.len() > found + 1;
        let cut = if answer < id { Some(answer) } else { last_name.filter(|_| has_room) };
        if let Some(cut) = cut {
            self.join(cut..cut + 1 + found - id, separator);
        }
    }

    fn join_answer(&mut self, answer: usize, header: Option<&SheetRow>, separator: Option<char>) {
        let row = &self.row;
        let end = match header {
            // The columns after the answer keep the last cells.
            Some(header) if header.filled_width() > answer + 1 => {
                let surplus = row.cells.len().saturating_sub(header.cells.len());
                if separator.is_some() { answer + 1 + surplus } else { answer + 1 }
            }
            _ => {
                let stamp = (answer + 1..row.cells.len()).find(|&column| is_stamp(row.text(column)));
                stamp.unwrap_or(row.filled_width())
            }
        };
        if end <= answer + 1 {
            return;
        }
        // A spreadsheet saves all rows equally long, and then a further cell is more likely a remark.
        let is_overlong = header.is_none_or(|header| row.cells.len() > header.cells.len());
        match separator {
            Some(separator) if is_overlong => {
                self.other_cut = Some(row.text(answer).to_owned());
                self.join(answer..end, separator);
            }
            _ => self.other_cut = Some(joined(&row.cells[answer..end], separator.unwrap_or(','))),
        }
    }

    fn join(&mut self, columns: Range<usize>, separator: char) {
        let cells = &self.row.cells[columns.clone()];
        self.is_changed |= cells[1..].iter().any(|cell| !cell.is_blank());
        let cell = SheetCell::new(&joined(cells, separator), StoredAs::Unknown);
        self.row.cells.splice(columns, [cell]);
    }
}

fn joined(cells: &[SheetCell], separator: char) -> String {
    let texts: Vec<&str> = cells.iter().map(|cell| cell.text.as_str()).collect();
    texts.join(&separator.to_string()).trim_matches([separator, ' ']).to_owned()
}
