//! Settles what a text's commas, gaps, semicolons and brackets mean.
//!
//! Blanks, commas and semicolons all part numbers, and a line is a row. But where semicolons, tabs or bars part
//! the cells, or a cell is in quotes, a comma belongs to its number. A note names any other likely reading.

use super::margins::{Margins, SAMPLE_BYTES};
use super::pieces::{Joining, Piece, Pieces, Sign, start_of};
use super::survey::Survey;
use super::value::{GAPS, is_grouped, parse};
use crate::base::quoted;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RowEnd {
    Line,
    /// As in `[[1, 2], [3, 4]]`, where a long row may take several lines.
    Bracket,
    /// As in MATLAB's `[1 2; 3 4]`.
    SemicolonOrLine,
}

#[derive(Debug, Clone)]
pub struct Punctuation {
    pub joining: Joining,
    /// A comma within a number stands between thousands.
    pub comma_groups: bool,
    pub row_end: RowEnd,
    /// Tabs part the cells, and do not just indent them.
    pub has_tabs: bool,
    /// Each row starts with its name.
    pub has_row_names: bool,
    /// On how the numbers were read.
    pub note: Option<String>,
    /// On how the rows were read.
    pub row_note: Option<&'static str>,
}

impl Punctuation {
    pub fn of(margins: &Margins, takes_decimals: bool) -> Self {
        let sample = start_of(margins.body, SAMPLE_BYTES);
        let survey = Survey::of(sample);
        let is_declared = margins.declared.is_some_and(|sign| sign != ',');
        // Only a bare line can have its semicolons between rows. One under a heading comes from a spreadsheet.
        let is_under_heading = margins.heading_cells().is_some() && survey.brackets == 0;
        let is_one_line = survey.rows == 1 && sample.len() == margins.body.len();
        let is_alone = is_one_line && !is_declared && !is_under_heading && !survey.has_columns();
        let has_cells = (is_declared || survey.has(Sign::Semicolon) || survey.has_columns())
            && !survey.has(Sign::Comma)
            && margins.declared != Some(',');
        let joins_gaps = has_cells
            && survey.gaps > 0
            && survey.gaps == survey.thousands_gaps
            && survey.brackets == 0
            && !is_alone;

        let commas = &survey.comma_cells;
        let is_quoted = !survey.quoted_comma_cells.is_empty();
        let has_plain_cells = has_cells && (survey.gaps == 0 || joins_gaps);
        let in_question = if has_plain_cells { commas } else { &survey.quoted_comma_cells };
        let comma_groups = !survey.has(Sign::Semicolon)
            && margins.declared != Some(';')
            && !in_question.is_empty()
            && in_question.iter().all(|cell| is_grouped(cell, ','));
        let are_numbers = in_question.iter().all(|cell| parse(cell, comma_groups).is_some());
        // `1,5;2,5` may be two rows, and so may `1,5;2` for a codec that takes no decimals.
        let are_whole =
            || commas.iter().all(|cell| parse(cell, false).is_some_and(|value| value.fract() == 0.0));
        let may_be_rows =
            is_alone && !is_quoted && (commas.len() == survey.cells || !takes_decimals && !are_whole());
        let joining = Joining {
            commas: has_plain_cells && are_numbers && !may_be_rows,
            quoted_commas: is_quoted && are_numbers,
            gaps: joins_gaps,
        };

        let note = if joining.commas || joining.quoted_commas {
            reading_note(sample, joining, comma_groups)
        } else {
            survey.doubt(margins.heading_cells() == Some(1))
        };
        let semicolons_end_rows = survey.has_semicolon && !joining.commas && survey.has_row_within_line;
        let row_end = match survey.brackets {
            0 => RowEnd::Line,
            1 if semicolons_end_rows => RowEnd::SemicolonOrLine,
            1 => RowEnd::Line,
            _ => RowEnd::Bracket,
        };
        let row_note = match survey.brackets {
            0 if semicolons_end_rows && is_alone && note.is_none() => {
                Some("This is read as one list. In brackets, as in [1 2; 3 4], a semicolon ends a row.")
            }
            1 if row_end == RowEnd::Line && survey.has_comma_at_line_end => {
                Some("Each line in the brackets is read as a row. For one list, write it on one line.")
            }
            _ => None,
        };
        Self {
            joining,
            comma_groups,
            row_end,
            has_tabs: survey.has(Sign::Tab),
            has_row_names: survey.rows > 0
                && survey.named_rows == survey.rows
                && survey.parts >= 3 * survey.rows,
            note,
            row_note,
        }
    }
}

/// Says how the first number with a mark in it is read.
fn reading_note(sample: &str, joining: Joining, comma_groups: bool) -> Option<String> {
    for piece in Pieces::new(sample, joining) {
        let Piece::Cell(cell) = piece else { continue };
        if cell.contains(',') || cell.contains(GAPS) || is_grouped(cell, '.') && !comma_groups {
            let value = parse(cell, comma_groups)?;
            let mark = if !comma_groups && cell.rfind(',') > cell.rfind('.') {
                "a decimal comma"
            } else if !cell.contains(',') && is_grouped(cell, '.') {
                "a decimal point"
            } else {
                "a mark between its thousands"
            };
            return Some(format!("{} is read as {value}, with {mark}.", quoted(cell)));
        }
    }
    None
}
