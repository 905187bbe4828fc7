//! Reads a table that is laid out in two rows or in columns, with or without a header.

use crate::source::typed::list::{TypedList, ValueKind};
use crate::source::typed::name;

/// The starts of the words that head a column of codewords.
const CODE_HEADINGS: [&str; 4] = ["code", "код", "κώδ", "κωδ"];

/// `None` if the text is no such table.
pub fn read(text: &str, kind: ValueKind) -> Option<TypedList> {
    let rows = cells(text);
    let is_value = |cell: &str| kind.starts(cell) && !cell.contains(char::is_alphabetic);
    let pairs = match &rows[..] {
        [] | [_] => return None,
        [names, row] if row.iter().filter(|cell| is_value(cell)).count() > 1 => across(names, row, is_value)?,
        _ => down(&rows, is_value)?,
    };
    let mut entries = TypedList::default();
    for (cell, value) in pairs {
        let whole_name = name::read(cell).ok().filter(|(_, rest)| rest.is_empty());
        entries.push(whole_name.map_or(cell.to_owned(), |(name, _)| name), value).ok()?;
    }
    entries.check_names().ok().map(|()| entries)
}

fn cells(text: &str) -> Vec<Vec<&str>> {
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).collect();
    let is_in_every_line = |&delimiter: &char| lines.iter().all(|line| line.contains(delimiter));
    let has_blanks = lines.iter().all(|line| line.trim().contains(' ') && !line.contains(", "));
    let delimiter =
        ['\t', ';'].into_iter().find(is_in_every_line).unwrap_or(if has_blanks { ' ' } else { ',' });
    lines
        .iter()
        .map(|line| line.split(delimiter).map(str::trim).filter(|cell| !cell.is_empty()).collect())
        .collect()
}

/// Either row may start with a heading, so they are matched from their ends.
fn across<'a>(
    names: &[&'a str],
    row: &[&'a str],
    is_value: impl Fn(&str) -> bool,
) -> Option<Vec<(&'a str, &'a str)>> {
    let headings = row.iter().take_while(|cell| !is_value(cell)).count();
    let values = &row[headings..];
    let skipped = names.len().checked_sub(values.len())?;
    let is_sound = values.iter().all(|cell| is_value(cell)) && (skipped == 0 || headings > 0);
    is_sound.then(|| names[skipped..].iter().copied().zip(values.iter().copied()).collect())
}

/// The names are in the first column, and the values in the one headed as codes or else in the second.
fn down<'a>(rows: &[Vec<&'a str>], is_value: impl Fn(&str) -> bool) -> Option<Vec<(&'a str, &'a str)>> {
    let has_header = !rows[0].last().is_some_and(|cell| is_value(cell));
    let body = &rows[usize::from(has_header)..];
    let width = body[0].len();
    let heads_codes = |cell: &&str| CODE_HEADINGS.iter().any(|start| cell.to_lowercase().starts_with(start));
    let headed = rows[0].iter().position(heads_codes).filter(|_| has_header && rows[0].len() == width);
    let column = headed.or((width == 2).then_some(1)).filter(|&column| column > 0)?;
    let pair =
        |row: &Vec<&'a str>| (row.len() == width && is_value(row[column])).then(|| (row[0], row[column]));
    body.iter().map(pair).collect()
}
