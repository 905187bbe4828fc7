//! What a program or a textbook writes among the numbers: comments, indexed names and MATLAB's column headings.

use super::value::looks_like_number;
use crate::base::quoted;

const COMMENT_SIGNS: [&str; 3] = ["%", "#", "//"];

/// A remark is looked for no further than this, which keeps the time linear.
const MAX_REMARK_BYTES: usize = 400;
const MAX_NAME_BYTES: usize = 40;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Remark {
    /// From `%`, `#` or `//` to the end of the line.
    Comment,
    /// `f1 =` or `x[0] =`.
    IndexedName,
    /// `Columns 6 through 9`, above the next part of one long row.
    ColumnHeading,
}

impl Remark {
    /// The remark that the text starts with, and its length.
    pub fn at_start_of(text: &str) -> Option<(Self, usize)> {
        let comment = comment_length(text).map(|length| (Self::Comment, length));
        comment
            .or_else(|| Some((Self::IndexedName, indexed_name_length(text)?)))
            .or_else(|| Some((Self::ColumnHeading, heading_length(text)?)))
    }

    /// All remarks of this kind, by the first of them.
    pub fn named(self, first: &str) -> String {
        let plural = match self {
            Self::Comment => "comments",
            Self::IndexedName => "names",
            Self::ColumnHeading => "headings",
        };
        format!("{plural} such as {}", quoted(first.trim_end()))
    }
}

pub fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// `None` if the line is too long for a remark.
fn first_line(text: &str) -> Option<&str> {
    let near = &text[..text.floor_char_boundary(MAX_REMARK_BYTES)];
    near.find(is_line_end).map(|end| &near[..end]).or((near.len() == text.len()).then_some(text))
}

/// A comment has a word. So `10 % 20 %` has none, and nor has a spreadsheet's `#N/A`.
fn comment_length(text: &str) -> Option<usize> {
    let sign = COMMENT_SIGNS.into_iter().find(|&sign| text.starts_with(sign))?;
    let line = first_line(text)?;
    let words = line.trim_start_matches(sign);
    let first_cell = line.split([' ', '\t', ',', ';', '|', '"']).next().unwrap_or(line);
    let is_formula_error = looks_like_number(first_cell) || first_cell.ends_with(['!', '?']);
    let is_unit = sign == "%" && words.contains('%');
    let is_cell = words.starts_with(['\t', ',', ';']);
    (words.contains(char::is_alphabetic) && !is_formula_error && !is_unit && !is_cell).then_some(line.len())
}

pub fn is_comment(line: &str) -> bool {
    comment_length(line.trim_start()).is_some()
}

/// The line up to a comment that follows something else.
pub fn before_comment(line: &str) -> &str {
    let mut follows_text = false;
    let mut follows_gap = false;
    for (at, c) in line.char_indices() {
        if follows_text && follows_gap && comment_length(&line[at..]).is_some() {
            return &line[..at];
        }
        follows_gap = c.is_whitespace() || ",;)]}".contains(c);
        follows_text |= !c.is_whitespace();
    }
    line
}

/// The length of `f1 =`, `f_{1} =`, `f₁ =`, `x[0] =` or `x(0) =`. Other names may be of different things, as in
/// `m = 10, n = 42`.
pub fn indexed_name_length(text: &str) -> Option<usize> {
    let near = &text[..text.floor_char_boundary(MAX_NAME_BYTES)];
    let index = near.trim_start_matches(char::is_alphabetic);
    let digits = index.trim_start_matches(['_', '[', '(', '{']);
    let closing = digits.trim_start_matches(char::is_numeric);
    let after = closing.trim_start_matches([']', ')', '}', ' ']).strip_prefix('=')?;
    let has_index = index.len() < near.len() && closing.len() < digits.len();
    // In `x1 = x2 = 5` the number stands for two.
    (has_index && !after.trim_start().starts_with(char::is_alphabetic)).then_some(near.len() - after.len())
}

/// Whether the line is like `Columns 1 through 5`, `Columns 6 and 7:` or `Column 8`.
pub fn is_column_heading(line: &str) -> bool {
    let words: Vec<&str> = line.trim().trim_end_matches(':').split(' ').take(5).collect();
    let is_number = |word: &str| word.parse::<u32>().is_ok();
    match words[..] {
        ["Column", only] => is_number(only),
        ["Columns", first, "through" | "and" | "to", last] => is_number(first) && is_number(last),
        _ => false,
    }
}

/// Only a heading above one line counts. Several lines are part of a matrix, and do not follow the numbers before.
fn heading_length(text: &str) -> Option<usize> {
    if !text.starts_with("Column") {
        return None;
    }
    let heading = first_line(text).filter(|line| is_column_heading(line))?;
    let mut below = text[heading.len()..].split(is_line_end).filter(|line| !line.trim().is_empty());
    below.nth(1).is_none_or(is_column_heading).then_some(heading.len())
}
