//! Settles what a text's commas, gaps, semicolons and brackets mean.
//!
//! Blanks, commas and semicolons all part numbers, and a line is a row. But where semicolons, tabs or bars part
//! the cells, or a cell is in quotes, a comma belongs to its number. A note names any other likely reading.

use super::margins::{Margins, SAMPLE_BYTES};
use super::pieces::{Joining, Piece, Pieces, Sign, start_of};
use super::remarks::Remark;
use super::survey::Survey;
use super::value::{GAPS, is_grouped, parse};
use crate::base::quoted;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RowEnd {
    Line,
    /// As in `[[1, 2], [3, 4]]`, where a long row may take several lines. Without brackets, all is one row.
    Bracket,
    /// As in MATLAB's `[1 2; 3 4]`.
    SemicolonOrLine,
}

#[derive(Debug, Clone)]
pub struct Punctuation {
    pub joining: Joining,
    /// The comma or the point, if the text shows that it stands between thousands.
    pub thousands_mark: Option<char>,
    pub row_end: RowEnd,
    /// Tabs part the cells, and do not just indent them.
    pub has_tabs: bool,
    /// Each row starts with its name.
    pub has_row_names: bool,
    /// The remarks that are skipped. Each completes "Skipped…".
    pub remarks: Vec<String>,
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
            && survey.signs.len() <= 1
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
        let has_semicolons = survey.has(Sign::Semicolon) || margins.declared == Some(';');
        let likely_mark = thousands_mark(in_question, has_semicolons);
        let are_numbers = in_question.iter().all(|cell| parse(cell, likely_mark).is_some());
        // `1,5;2,5` may be two rows, and so may `1,5;2` for a codec that takes no decimals.
        let are_whole =
            || commas.iter().all(|cell| parse(cell, None).is_some_and(|value| value.fract() == 0.0));
        let may_be_rows =
            is_alone && !is_quoted && (commas.len() == survey.cells || !takes_decimals && !are_whole());
        let joining = Joining {
            commas: has_plain_cells && are_numbers && !may_be_rows,
            quoted_commas: is_quoted && are_numbers,
            gaps: joins_gaps,
        };

        let joins_commas = joining.commas || joining.quoted_commas;
        let thousands_mark = likely_mark.filter(|_| joins_commas);
        let note = if joins_commas {
            reading_note(sample, joining, thousands_mark)
        } else {
            survey.doubt(margins.heading_cells() == Some(1))
        };
        let semicolons_end_rows = survey.has_semicolon && !joining.commas && survey.has_row_within_line;
        let row_end = match survey.brackets {
            0 if survey.has_remark(Remark::ColumnHeading) => RowEnd::Bracket,
            0 => RowEnd::Line,
            1 if semicolons_end_rows => RowEnd::SemicolonOrLine,
            1 => RowEnd::Line,
            _ => RowEnd::Bracket,
        };
        let row_note = match survey.brackets {
            0 if survey.has_bracketed_number => {
                Some("A number in brackets is read without them. If it is negative, write a minus sign.")
            }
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
            thousands_mark,
            row_end,
            has_tabs: survey.has(Sign::Tab),
            has_row_names: survey.rows > 0
                && survey.named_rows == survey.rows
                && survey.parts >= 3 * survey.rows,
            remarks: survey.remarks.iter().map(|&(remark, text)| remark.named(text)).collect(),
            note,
            row_note,
        }
    }
}

/// What stands between thousands, given the numbers that hold a comma. A spreadsheet that parts its cells by
/// semicolons has decimal commas.
fn thousands_mark(comma_cells: &[&str], has_semicolons: bool) -> Option<char> {
    let has_decimal_point = |cell: &&str| cell.rfind('.') > cell.rfind(',');
    let are_grouped = comma_cells.iter().all(|cell| is_grouped(cell, ','));
    if comma_cells.is_empty() {
        None
    } else if are_grouped && (!has_semicolons || comma_cells.iter().any(has_decimal_point)) {
        Some(',')
    } else {
        Some('.')
    }
}

/// Says how the first number with a mark in it is read, and the first with a point that could be either.
fn reading_note(sample: &str, joining: Joining, thousands_mark: Option<char>) -> Option<String> {
    let mut with_comma_or_gap = None;
    let mut with_point = None;
    for piece in Pieces::new(sample, joining) {
        match piece {
            Piece::Cell(cell) if cell.contains(',') || cell.contains(GAPS) => {
                with_comma_or_gap = with_comma_or_gap.or(Some(cell))
            }
            Piece::Cell(cell) if is_grouped(cell, '.') => with_point = with_point.or(Some(cell)),
            _ => {}
        }
    }
    let mut sentences = Vec::new();
    for cell in [with_comma_or_gap, with_point].into_iter().flatten() {
        let role = match thousands_mark {
            Some('.') if cell.contains(',') => "a decimal comma",
            None | Some(',') if is_grouped(cell, '.') => "a decimal point",
            _ => "a mark between its thousands",
        };
        sentences.push(format!("{} is read as {}, with {role}.", quoted(cell), parse(cell, thousands_mark)?));
    }
    Some(sentences.join(" ")).filter(|note| !note.is_empty())
}
