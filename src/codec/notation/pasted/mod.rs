//! Rewrites a pasted notation as the codec prints it: the cells become its tokens, and `:`, `|` or `_` between
//! the fields of a token give way to the codec's own sign.
//!
//! A sign may also be a symbol of the message, so there may be several rewritings. The caller tries each.

mod cells;
mod headings;
mod rewriter;

pub use cells::is_dressing;
use cells::{CellCutter, DELIMITERS, FENCE, QUOTES, unwrapped};
pub use rewriter::PastedNotation;
use rewriter::Rewriter;

use super::form::{Form, TokenShape};
use super::scanner::FIELD_SIGNS;

/// Every way to paste has one of these, or a round bracket or a comma.
const TELLING_SIGNS: [char; 15] =
    ['\t', '\n', '\r', '|', ';', ':', '_', '"', '\'', '`', '[', '{', '«', '“', '‘'];

/// A quick test that is false for most texts that need no rewriting.
pub fn may_be_pasted(typed: &str, form: Form) -> bool {
    let has_signs = || typed.contains(TELLING_SIGNS);
    match form.shape {
        TokenShape::Numbers => false,
        TokenShape::Digits | TokenShape::Marks => has_signs() || typed.contains(['(', '<', '⟨', '₂']),
        TokenShape::Text { .. } => has_signs() || typed.contains([',', ' ']),
        TokenShape::Tuple { .. } => has_signs() || !typed.starts_with('(') || typed.starts_with("(("),
    }
}

pub fn is_fenced(typed: &str) -> bool {
    typed.trim_start().starts_with(FENCE)
}

/// The rewritings that differ from the text, those that take out fewest signs first. `is_code_sign` tells the
/// signs that a typed code is written in.
pub fn rewritings(typed: &str, form: Form, is_code_sign: &dyn Fn(char) -> bool) -> Vec<PastedNotation> {
    let is_own = |c: char| is_code_sign(c) || form.shape == TokenShape::Marks && c == '-';
    let text = unwrapped(typed, &is_own);
    let (headings, body) = headings::split(text, form, &is_own);
    let mut found = Vec::new();
    // Where symbols stand bare, what looks like a heading may be some of them.
    if !headings.is_empty() && matches!(form.shape, TokenShape::Text { .. }) {
        found = rewritings_below(&[], text, typed, form, &is_own);
    }
    found.extend(rewritings_below(&headings, body, typed, form, &is_own));
    found
}

/// The rewritings of `text`, which is the part of `typed` below the headings.
fn rewritings_below(
    headings: &[&str],
    text: &str,
    typed: &str,
    form: Form,
    is_own: &dyn Fn(char) -> bool,
) -> Vec<PastedNotation> {
    let has_symbols = matches!(form.shape, TokenShape::Text { .. } | TokenShape::Tuple { .. });
    let mut found: Vec<PastedNotation> = Vec::new();
    for (delimiters, field_sign) in ways_to_cut(text, form.shape, is_own) {
        let cutter = CellCutter { delimiters: &delimiters, keeps_brackets: has_symbols, is_own };
        let rewriter = Rewriter::new(typed, form, field_sign, is_own);
        let Some(mut pasted) = rewriter.run(headings, cutter.rows(text)) else { continue };
        pasted.drops_signs = !delimiters.is_empty() || field_sign.is_some() || !headings.is_empty();
        let new_text = &pasted.rewritten.text;
        let is_unchanged = match has_symbols {
            true => new_text == typed,
            false => new_text.split_whitespace().eq(typed.split_whitespace()),
        };
        let is_same =
            |known: &PastedNotation| known.rewritten.text == *new_text && known.cell_ends == pasted.cell_ends;
        if !is_unchanged && !found.iter().any(is_same) {
            found.push(pasted);
        }
    }
    found
}

/// Each is the signs between the cells, and the sign between the fields within a cell.
fn ways_to_cut(
    text: &str,
    shape: TokenShape,
    is_own: &dyn Fn(char) -> bool,
) -> Vec<(Vec<char>, Option<char>)> {
    let is_used = |&sign: &char| text.contains(sign) && !is_own(sign);
    let mut delimiters: Vec<char> = DELIMITERS.into_iter().filter(is_used).collect();
    let mut field_signs: Vec<char> = FIELD_SIGNS.into_iter().filter(is_used).collect();
    let mut column_signs = Vec::new();
    match shape {
        TokenShape::Numbers => return Vec::new(),
        // No symbol is written out, so all the signs go at once. But a comma may be a decimal point.
        TokenShape::Digits | TokenShape::Marks => {
            let has_quotes = QUOTES.iter().any(|&(open, _)| text.contains(open));
            delimiters.retain(|&sign| sign != ',' || has_quotes);
            return vec![(delimiters, None)];
        }
        TokenShape::Text { .. } => {
            field_signs.extend(sign_between_two_columns(text).filter(is_used));
            column_signs.extend([' '].into_iter().filter(is_used));
        }
        TokenShape::Tuple { .. } => {
            field_signs.extend([','].into_iter().filter(is_used));
            column_signs.extend([':', '_', ' '].into_iter().filter(is_used));
        }
    }
    let mut ways = Vec::new();
    for field_sign in [None].into_iter().chain(field_signs.into_iter().map(Some)) {
        ways.push((Vec::new(), field_sign));
        for &delimiter in &delimiters {
            if field_sign != Some(delimiter) {
                ways.push((vec![delimiter], field_sign));
            }
        }
    }
    for sign in column_signs {
        ways.push((vec![sign], None));
    }
    ways
}

/// The sign that stands once in each of several rows, as between a run's count and its symbol.
fn sign_between_two_columns(text: &str) -> Option<char> {
    let rows = || text.split(['\n', '\r']).filter(|row| !row.trim().is_empty());
    let is_in_each_row = |&sign: &char| rows().all(|row| row.matches(sign).count() == 1);
    ['\t', ';', ','].into_iter().find(is_in_each_row).filter(|_| rows().count() > 1)
}
