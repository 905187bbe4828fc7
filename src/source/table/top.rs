//! Finds the title and the header above a typed table.

use crate::source::number_list::{is_separator, list_items};
use crate::source::sheet::headings::{self, TopRow};
use crate::source::sheet::numbers::{is_number, is_slip, looks_like_number};
use crate::source::sheet::words::{
    are_alike, is_heading_word, is_indexed_letter, is_label, is_letter, is_one_symbol, names_exercise,
};
use crate::source::typed::list::{OPEN, ValueKind};
use crate::source::typed::name::{self, ASSIGNERS, has_assigner};

const MAX_HEADINGS: usize = 6;

/// What stands above the entries.
#[derive(Default)]
pub struct Top<'a> {
    /// Each heading, with the offset in the text at which it ends.
    pub headings: Vec<(&'a str, usize)>,
    /// So many of them must be skipped, since the text would be misread with them.
    pub titles: usize,
    /// The row after the headings has no value, and is an entry all the same.
    pub is_bad_entry_next: bool,
}

impl<'a> Top<'a> {
    pub fn of(text: &'a str, kind: ValueKind) -> Self {
        // Codewords of any signs cannot be told from the words of a heading.
        if kind == ValueKind::Signs {
            return Self::default();
        }
        let mut headings = Vec::new();
        let mut end = 0;
        while headings.len() < MAX_HEADINGS {
            let rest = text[end..].trim_start();
            let start = text.len() - rest.len();
            let (line, below) = rest.split_once('\n').unwrap_or((rest, ""));
            let heading = match lead_in(line) {
                Some(lead) => lead,
                None if !below.trim().is_empty() && is_heading(line, below) => line,
                None => break,
            };
            end = start + heading.len();
            headings.push((heading.trim(), end));
        }
        let bad_entry = first_entry(&headings, text[end..].trim_start());
        headings.truncate(bad_entry.unwrap_or(headings.len()));
        let last_title = headings.iter().rposition(|&(heading, end)| is_title(heading, &text[end..]));
        Self {
            headings,
            titles: last_title.map_or(0, |last| last + 1),
            is_bad_entry_next: bad_entry.is_some(),
        }
    }
}

/// Whether a heading is certainly one, although it would read as an entry: `Task 3` above `d=0`, or a word above
/// a column of numbers.
fn is_title(heading: &str, below: &str) -> bool {
    if !tokens(heading).any(looks_like_number) {
        let rows = || below.lines().map(str::trim).filter(|line| !line.is_empty());
        return !heading.contains(',')
            && rows().nth(1).is_some()
            && rows().all(|row| looks_like_number(row) && !row.contains(' '));
    }
    // In a table of words, `task 3` is an entry like the others.
    let has_other_form = has_assigner(below) && !has_assigner(heading);
    let first_word = |text| tokens(text).next().unwrap_or_default();
    let is_share = |text| {
        tokens(text)
            .find(|token| is_number(token))
            .is_some_and(|weight| weight.starts_with(['0', '.']) || weight.contains(['%', '/']))
    };
    let has_other_scale = is_share(below) && !is_share(heading);
    let label = first_word(heading);
    names_exercise(label) || has_other_form || has_other_scale || !are_alike(label, first_word(below))
}

fn tokens(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c| is_separator(c) || ASSIGNERS.contains(&c)).filter(|token| !token.is_empty())
}

fn is_symbol_name(token: &str) -> bool {
    is_one_symbol(token) || is_indexed_letter(token)
}

/// The words that lead up to a list on the same row: `Task 3.` or `Frequencies:` before `a=5, b=3`.
fn lead_in(line: &str) -> Option<&str> {
    let before_list = &line[..line.find('=')?];
    let end = [": ", ". "].iter().filter_map(|mark| before_list.rfind(mark)).max()?;
    let lead = &line[..=end];
    let first = tokens(lead).next()?;
    let has_number = tokens(lead).any(looks_like_number);
    (!is_symbol_name(first) && (!has_number || is_label(first))).then_some(lead)
}

/// Whether the row holds no entry with a value. The number of an exercise is none.
fn is_heading(line: &str, below: &str) -> bool {
    let first = tokens(line).next().unwrap_or_default();
    let values = tokens(line).filter(|&token| looks_like_number(token) || token == OPEN).count();
    if values == 0 {
        return true;
    }
    if line.contains('=') || !first.starts_with(|c: char| c.is_alphabetic() || c == '№') {
        return false;
    }
    let has_other_form = has_assigner(below) && !has_assigner(line) && !is_symbol_name(first);
    values == 1 && (is_label(first) || has_other_form) && !tokens(line).any(is_slip)
}

/// The first of the headings that is really an entry with a bad value.
fn first_entry(headings: &[(&str, usize)], below: &str) -> Option<usize> {
    let next_line = below.lines().next().unwrap_or_default();
    let are_symbols_below = below.lines().filter_map(|line| tokens(line).next()).all(is_symbol_name);
    let is_assigned = has_assigner(next_line);
    let next_name = tokens(next_line).next().unwrap_or_default();
    let rows: Vec<TopRow> = headings.iter().map(|(line, _)| top_row(line, is_assigned)).collect();
    let is_entry = |&index: &usize| {
        let (line, _) = headings[index];
        let row = rows[index];
        let heads_numbers = is_number(next_name) && row.name.len() > 1 && !row.weight.is_empty();
        // Such as `fruit: kilos` above `a: 4` and `b: 3`.
        let is_word = |cell: &str| !is_symbol_name(cell) && cell.chars().all(char::is_alphabetic);
        let heads_symbols = index == 0
            && are_symbols_below
            && !line.contains('=')
            && row.name.contains(char::is_lowercase)
            && !row.weight.is_empty()
            && is_word(row.name)
            && is_word(row.weight);
        let is_known =
            heads_numbers || heads_symbols || row.is_header() || is_label(line) || is_heading_word(line);
        let is_one_pair =
            has_assigner(line) && list_items(row.weight).count() == 1 && !row.name.contains(' ');
        let is_lone_name = index + 1 == rows.len() && row.weight.is_empty() && are_alike(row.name, next_name);
        let are_letters = is_assigned && tokens(line).all(is_letter);
        !is_known && (is_one_pair || is_lone_name || are_letters)
    };
    let by_form = (0..rows.len()).find(is_entry);
    [headings::first_entry(&rows, next_name), by_form].into_iter().flatten().min()
}

/// Parts a row as the entries are parted: at an assigner, a delimiter or the last blank.
fn top_row(line: &str, is_assigned: bool) -> TopRow<'_> {
    let assigned =
        line.char_indices().skip(1).find_map(|(at, _)| Some((&line[..at], name::assigned(&line[at..])?)));
    let mut cells = line.split(['\t', ';', ',']);
    let (name, weight) = match (assigned, cells.next(), cells.next()) {
        _ if is_label(line) && tokens(line).any(is_number) => ("", ""),
        (Some(pair), ..) => pair,
        (None, Some(name), Some(weight)) => (name, weight),
        _ if is_assigned => (line, ""),
        _ => line.rsplit_once(' ').unwrap_or((line, "")),
    };
    TopRow { name: name.trim(), weight: weight.trim() }
}
