//! Counts the signs between the first cells of a text, and sees what other reading they allow.

use super::margins::is_word;
use super::pieces::{Joining, Piece, Pieces, Sign, offset_in};
use super::remarks::Remark;
use super::value::{GAPS, is_grouped, parse};
use crate::base::quoted;

/// What the start of a text holds, if every comma between two digits is taken as part of a cell.
#[derive(Debug, Default)]
pub struct Survey<'a> {
    pub cells: usize,
    /// How many cells there are if every comma parts two.
    pub parts: usize,
    /// The lines or the brackets that hold cells.
    pub rows: usize,
    /// The rows that start with a word and a sign.
    pub named_rows: usize,
    /// How many brackets are opened. They say nothing of the rows, and count as none, if a cell stands outside them.
    pub brackets: usize,
    /// Whether a lone number in brackets stands among bare ones, which is how accountants write a negative one.
    pub has_bracketed_number: bool,
    pub comma_cells: Vec<&'a str>,
    pub quoted_comma_cells: Vec<&'a str>,
    /// The signs that stand between two cells of a row, each once.
    pub signs: Vec<Sign>,
    /// How often only blanks stand between two cells, and how often that looks like `1 000`.
    pub gaps: usize,
    pub thousands_gaps: usize,
    /// The first such number that is unlikely to be two, since its last group starts with 0.
    spaced_number: Option<&'a str>,
    /// The first cell like `1.` that starts a row, and whether any other cell has a point.
    numbering: Option<&'a str>,
    has_point: bool,
    /// Whether a comma has no blank after it and is not between digits, as in `3,-4` or `3,,4`. Only CSV has that.
    has_tight_comma: bool,
    pub has_semicolon: bool,
    /// Whether two numbers follow each other on a line with no semicolon between them.
    pub has_row_within_line: bool,
    pub has_comma_at_line_end: bool,
    /// The first remark of each kind.
    pub remarks: Vec<(Remark, &'a str)>,
}

impl<'a> Survey<'a> {
    pub fn of(sample: &'a str) -> Self {
        let mut survey = Self::default();
        let mut pieces = Pieces::new(sample, Joining { commas: true, ..Joining::default() });
        let mut previous: Option<&str> = None;
        let mut follows_name = false;
        let mut signs = Vec::new();
        while let Some(piece) = pieces.next() {
            match piece {
                Piece::Cell(cell) => {
                    survey.count_cell(cell, pieces.is_in_quotes());
                    if previous.is_none() && cell.ends_with('.') {
                        survey.numbering.get_or_insert(cell);
                    } else {
                        survey.has_point |= cell.contains('.') && !is_grouped(cell, ',');
                    }
                    match previous {
                        None => survey.rows += 1,
                        Some(previous) if signs.is_empty() => survey.count_gap(sample, previous, cell),
                        Some(previous) => {
                            let between = &sample
                                [offset_in(sample, previous) + previous.len()..offset_in(sample, cell)];
                            survey.has_tight_comma |= between.ends_with(',');
                            survey.count_signs(&signs);
                        }
                    }
                    survey.named_rows += usize::from(follows_name && !signs.is_empty());
                    follows_name = previous.is_none() && is_name(cell);
                    // In `x1,5,7` the name and the numbers have come as one cell.
                    if follows_name && cell.contains(',') {
                        survey.named_rows += 1;
                        follows_name = false;
                    }
                    previous = Some(cell);
                    signs.clear();
                }
                Piece::Sign(sign) => {
                    survey.has_semicolon |= sign == Sign::Semicolon;
                    signs.push(sign);
                }
                Piece::Remark(remark, text) if !survey.has_remark(remark) => {
                    survey.remarks.push((remark, text))
                }
                Piece::Remark(..) => {}
                Piece::Open | Piece::Close(_) | Piece::LineEnd | Piece::Rule => {
                    survey.has_comma_at_line_end |= piece == Piece::LineEnd && signs.contains(&Sign::Comma);
                    previous = None;
                    follows_name = false;
                    signs.clear();
                }
            }
        }
        survey.count_brackets(sample);
        survey
    }

    fn count_brackets(&mut self, sample: &str) {
        let mut depth = 0;
        let mut cells_since_opening = 0;
        let mut has_bare_cell = false;
        let mut has_lone_cell = false;
        for piece in Pieces::new(sample, Joining { commas: true, ..Joining::default() }) {
            match piece {
                Piece::Open => {
                    self.brackets += 1;
                    depth += 1;
                    cells_since_opening = 0;
                }
                Piece::Cell(_) => {
                    has_bare_cell |= depth == 0;
                    cells_since_opening += 1;
                }
                Piece::Close(bracket) => {
                    depth -= 1;
                    has_lone_cell |= bracket == ")" && cells_since_opening == 1;
                }
                _ => {}
            }
        }
        // The last bracket of a text is no part of the sample.
        has_lone_cell |= depth == 1 && cells_since_opening == 1;
        if has_bare_cell {
            self.brackets = 0;
            self.has_bracketed_number = has_lone_cell;
        }
    }

    fn count_cell(&mut self, cell: &'a str, is_quoted: bool) {
        self.cells += 1;
        self.parts += cell.split(',').count();
        if cell.contains(',') {
            self.has_row_within_line = true;
            self.comma_cells.push(cell);
            if is_quoted {
                self.quoted_comma_cells.push(cell);
            }
        }
    }

    fn count_gap(&mut self, sample: &'a str, previous: &str, cell: &str) {
        self.gaps += 1;
        self.has_row_within_line = true;
        let both = &sample[offset_in(sample, previous)..offset_in(sample, cell) + cell.len()];
        // The middle group of `1 000 000` starts with 0.
        let unpadded = both.strip_prefix('0').filter(|_| previous.len() == 3).map(|rest| format!("1{rest}"));
        let is_one_number = GAPS.iter().any(|&gap| is_grouped(unpadded.as_deref().unwrap_or(both), gap));
        if is_one_number && !previous.contains([',', '.']) {
            self.thousands_gaps += 1;
            if cell.starts_with('0') && previous.len() < 3 {
                self.spaced_number.get_or_insert(both);
            }
        }
    }

    fn count_signs(&mut self, signs: &[Sign]) {
        self.has_row_within_line |= !signs.contains(&Sign::Semicolon);
        // A tab beside another sign only pads.
        let sign = signs.iter().copied().find(|&sign| sign != Sign::Tab).unwrap_or(Sign::Tab);
        if !self.has(sign) {
            self.signs.push(sign);
        }
    }

    pub fn has(&self, sign: Sign) -> bool {
        self.signs.contains(&sign)
    }

    pub fn has_remark(&self, remark: Remark) -> bool {
        self.remarks.iter().any(|&(known, _)| known == remark)
    }

    /// Whether the cells come from a spreadsheet or a drawn table.
    pub fn has_columns(&self) -> bool {
        self.has(Sign::Tab) || self.has(Sign::Bar)
    }

    /// Names the other reading of a text whose commas and gaps are taken to part numbers.
    pub fn doubt(&self, has_one_heading: bool) -> Option<String> {
        let as_several = |cell: &str, role: &str, number: String| {
            Some(format!("{} is read as separate numbers. If {role}, write {number}.", quoted(cell)))
        };
        if let Some(cell) = self.spaced_number {
            return as_several(cell, "the blank stands between thousands", cell.replace(GAPS, ""));
        }
        if let Some(cell) = self.numbering.filter(|_| !self.has_point && self.gaps > 0) {
            return Some(format!(
                "{} is read as a number. If it only numbers the line, take it out.",
                quoted(cell)
            ));
        }
        let commas = &self.comma_cells;
        let first = *commas.first().filter(|_| !self.has_tight_comma && !self.has_point)?;
        // Plain CSV has nothing but commas between its numbers, and one in every row.
        let is_mixed =
            self.gaps > 0 || !self.signs.is_empty() || self.brackets == 0 && commas.len() < self.cells;
        let has_padded_group = commas.iter().any(|cell| cell.contains(",0"));
        if commas.iter().all(|cell| is_grouped(cell, ',')) && (is_mixed || has_padded_group) {
            let role = "the comma stands between thousands, or is decimal";
            let [large, small] = ["", "."].map(|mark| first.replace(',', mark));
            return match parse(first, None) {
                Some(_) => as_several(first, role, format!("{large} or {small}")),
                None => as_several(first, "the commas stand between thousands", large),
            };
        }
        // Two columns of CSV look just like one with decimal commas, unless the heading or the zeros tell.
        let is_padded = |cell: &&str| cell.contains(",0") && !cell.ends_with(",0");
        let are_below_one = commas.len() > 1 && commas.iter().all(|cell| cell.starts_with("0,"));
        let may_be_column =
            self.brackets == 0 && (has_one_heading || are_below_one || commas.iter().any(is_padded));
        if (is_mixed || may_be_column) && commas.iter().all(|cell| parse(cell, None).is_some()) {
            return as_several(first, "that is a decimal comma", first.replace(',', "."));
        }
        None
    }
}

/// Whether a row's first cell may be its name.
pub fn is_name(cell: &str) -> bool {
    cell.starts_with(char::is_alphabetic) && is_word(cell.split(',').next().unwrap_or(cell))
}
