//! The column and the row as textbooks write them: `(nnbaaa, 3)`, `3, nnbaaa` or `L = nnbaaa, I = 3`.

use crate::base::Unit;
use crate::codec::notation::scanner::QUOTES;
use crate::codec::{Rewritten, uses_quotes};

const BRACKETS: [(char, char); 6] = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>'), ('⟨', '⟩'), ('|', '|')];
const ROW_LABELS: [&str; 13] = [
    "row",
    "index",
    "idx",
    "primary index",
    "position",
    "key",
    "строка",
    "индекс",
    "номер",
    "ред",
    "γραμμή",
    "δείκτης",
    "θέση",
];
const COLUMN_LABELS: [&str; 7] = ["l", "bwt", "column", "last column", "столбец", "колона", "στήλη"];

/// A row with its label is no longer than this.
const MAX_ROW_BYTES: usize = 48;

pub struct RowAndColumn<'a> {
    row: &'a str,
    column: &'a str,
    /// The column as one word, if it was typed with a gap after each symbol.
    joined: Option<String>,
    /// Whether brackets, quotes or a label show that it is a pair.
    is_marked: bool,
}

impl<'a> RowAndColumn<'a> {
    /// `None` if the text is no pair, or is in the codec's own notation.
    pub fn find(typed: &'a str, unit: Unit) -> Option<Self> {
        if split_own(typed).is_some() {
            return None;
        }
        let inner = within_brackets(typed);
        let text = inner.unwrap_or(typed.trim());
        // A column may be made of digits too. Then the row is the number that can be one.
        let mut pairs: Vec<Self> = [row_last(text), row_first(text)].into_iter().flatten().collect();
        pairs.sort_by_key(|pair| !pair.row.parse().is_ok_and(|row: usize| row <= pair.column.len()));
        let mut pair = pairs.into_iter().next()?;
        pair.strip_column(unit);
        pair.is_marked |= inner.is_some();
        if unit == Unit::Number {
            // The last of a plain list of numbers is not its row.
            let list = between(pair.column, &BRACKETS);
            let is_list = list.is_none() && (pair.column.contains(',') || !text.contains(','));
            pair.column = list.unwrap_or(pair.column);
            return (!is_list).then_some(pair);
        }
        pair.joined = without_gaps(between(pair.column, &BRACKETS).unwrap_or(pair.column));
        (!pair.column.is_empty()).then_some(pair)
    }

    /// Takes the column's label and its quotes off.
    fn strip_column(&mut self, unit: Unit) {
        if let Some((label, column)) = self.column.split_once(['=', ':']) {
            let label = label.trim().to_lowercase();
            if COLUMN_LABELS.contains(&label.as_str()) || self.is_marked && is_letter(&label) {
                self.column = column.strip_prefix(' ').unwrap_or(column);
                self.is_marked = true;
            }
        }
        if let Some(column) = between(self.column.trim(), &QUOTES).filter(|_| !uses_quotes(unit)) {
            self.column = column;
            self.is_marked = true;
        }
    }

    /// The row and the column, as they were typed.
    pub fn parts(&self) -> (&str, &str) {
        (self.row, self.column)
    }

    fn symbols(&self) -> &str {
        self.joined.as_deref().unwrap_or(self.column)
    }

    /// Whether the text cannot be meant as one column whose only `$` stands for the row.
    pub fn is_certain(&self) -> bool {
        let Some((before, after)) = self.symbols().split_once('$') else { return true };
        let marked_row = before.chars().count();
        let names_mark = self.row.parse().is_ok_and(|row: usize| row == marked_row || row == marked_row + 1);
        self.is_marked || after.contains('$') || names_mark
    }

    pub fn rewritten(&self, typed: &str, note: Option<String>) -> Rewritten {
        whole(&format!("{}:{}", self.row, self.symbols()), typed, note)
    }
}

/// The row and the column of the codec's own notation.
pub fn split_own(text: &str) -> Option<(&str, &str)> {
    let column = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let row = &text[..text.len() - column.len()];
    Some((row, column.strip_prefix(':')?)).filter(|_| !row.is_empty())
}

/// The same text without the blanks around its column, or without those between all its symbols.
pub fn without_blanks(text: &str) -> Option<Rewritten> {
    let column = split_own(text).map_or(text, |(_, column)| column);
    let (bare, note) = match without_gaps(column).or_else(|| without_gaps(column.trim())) {
        Some(joined) => (joined, "without the gaps in the column"),
        None => (column.trim().to_owned(), "without the blanks around the column"),
    };
    if bare == column || bare.is_empty() {
        return None;
    }
    let row = &text[..text.len() - column.len()];
    Some(whole(&format!("{row}{bare}"), text, Some(note.into())))
}

/// `nnbaaa` for `n n b a a a` or `n, n, b, a, a, a`. Only a message with double blanks can have such a column.
fn without_gaps(column: &str) -> Option<String> {
    let gap = if column.contains(", ") { ", " } else { " " };
    let symbols: Vec<&str> = column.split(gap).collect();
    let is_spaced = symbols.len() > 2 && symbols.iter().all(|symbol| symbol.chars().count() == 1);
    is_spaced.then(|| symbols.concat())
}

/// The decoder reads all the text as one token, so every part of it ends where the typed text does.
fn whole(text: &str, typed: &str, note: Option<String>) -> Rewritten {
    let mut rewritten = Rewritten { note, ..Rewritten::default() };
    rewritten.push(text, typed.len());
    rewritten
}

fn between<'a>(text: &'a str, signs: &[(char, char)]) -> Option<&'a str> {
    signs.iter().find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close))
}

/// What the brackets hold in `(nnbaaa, 3).` or `(L, I) = (nnbaaa, 3)`.
fn within_brackets(typed: &str) -> Option<&str> {
    let text = typed.trim().trim_end_matches('.');
    let named = text.split_once('=').and_then(|(_, pair)| between(pair.trim_start(), &BRACKETS));
    let inner = named.or_else(|| between(text, &BRACKETS))?;
    // A blank at one end alone may be the column's.
    Some(inner.strip_prefix(' ').and_then(|inner| inner.strip_suffix(' ')).unwrap_or(inner))
}

fn parts_fields(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | ':')
}

/// Cuts at the first place after which there is only a row.
fn row_last(text: &str) -> Option<RowAndColumn<'_>> {
    let tail = text.floor_char_boundary(text.len().saturating_sub(MAX_ROW_BYTES));
    for (place, sign) in text[tail..].match_indices(parts_fields) {
        let (column, rest) = text.split_at(tail + place);
        let field = rest.strip_prefix(" | ").unwrap_or(&rest[sign.len()..]);
        if let Some((row, is_marked)) = row_in(field.trim_end_matches('.')) {
            return Some(RowAndColumn { row, column, joined: None, is_marked });
        }
    }
    None
}

/// Cuts at the first place before which there is a whole row.
fn row_first(text: &str) -> Option<RowAndColumn<'_>> {
    let head = text.floor_char_boundary(MAX_ROW_BYTES);
    for (place, sign) in text[..head].match_indices(parts_fields) {
        let Some((row, is_marked)) = row_in(&text[..place]) else { continue };
        // Any further blank may be the column's.
        let rest = &text[place..];
        let gap = [" , ", " | ", ", ", "; ", ": ", "\r\n"].into_iter().find(|gap| rest.starts_with(gap));
        let column = &rest[gap.unwrap_or(sign).len()..];
        return Some(RowAndColumn { row, column, joined: None, is_marked });
    }
    None
}

/// The digits of `3`, `(3)`, `I = 3` or `row 3`, and whether they have a label.
fn row_in(field: &str) -> Option<(&str, bool)> {
    let field = between(field.trim(), &BRACKETS).unwrap_or(field).trim();
    let label = field.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = &field[label.len()..];
    let label = label.trim_end().to_lowercase();
    let name = label.trim_end_matches(['=', ':']).trim_end();
    let is_label = ROW_LABELS.contains(&name) || is_letter(name) && label.ends_with('=');
    (!digits.is_empty() && (label.is_empty() || is_label)).then_some((digits, is_label))
}

fn is_letter(text: &str) -> bool {
    text.chars().count() == 1 && text.chars().all(char::is_alphabetic)
}
