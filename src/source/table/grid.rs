//! Reads a table that is laid out in two rows or in columns, with or without a header.
//!
//! A bad value among good ones is kept, so that the error can name its entry.

use super::rows;
use crate::base::quoted;
use crate::source::number_list::is_digits;
use crate::source::sheet::headings::{self, TopRow};
use crate::source::sheet::numbers::{are_rising, is_number, is_placeholder, is_slip};
use crate::source::sheet::words::{heading, is_heading_word, is_letter};
use crate::source::typed::list::{TypedList, ValueKind};
use crate::source::typed::name::{self, ASSIGNERS};

/// The starts of the words that head a column of codewords.
const CODE_HEADINGS: [&str; 4] = ["code", "код", "κώδ", "κωδ"];

/// Longer words above a row of numbers are more likely a title than names.
pub const MAX_SHORT_NAME: usize = 3;

struct Grid<'a> {
    /// The rows that are not blank, and their numbers in the text.
    rows: Vec<Vec<&'a str>>,
    numbers: Vec<usize>,
    kind: ValueKind,
}

struct GridEntry<'a> {
    name: &'a str,
    value: &'a str,
    row: usize,
}

/// `None` if the text is no such table.
pub fn read(text: &str, kind: ValueKind, may_have_header: bool) -> Option<TypedList> {
    let grid = Grid::cut(text, kind);
    let found = match &grid.rows[..] {
        [] | [_] => return None,
        [_, _] if grid.is_square_of_numbered_names() => grid.down(false)?,
        [_, row] if grid.values_in(row) > 1 || row.iter().filter(|cell| cell.is_empty()).count() > 1 => {
            grid.across(0, 1)?
        }
        [row, _]
            if kind == ValueKind::Numbers
                && grid.values_in(row) > 1
                && grid.values_in(&grid.rows[1]) == 0 =>
        {
            grid.across(1, 0)?
        }
        _ => grid.down(may_have_header)?,
    };
    let good = found.iter().filter(|entry| grid.is_value(entry.value)).count();
    let may_be_code = kind != ValueKind::Signs
        || found.iter().all(|entry| entry.value.is_empty() || grid.is_value(entry.value));
    // In `c: 7`, the colon is no part of the name.
    let is_list = found.iter().any(|entry| entry.name.len() > 1 && entry.name.contains(ASSIGNERS));
    if good == 0 || !may_be_code || is_list {
        return None;
    }
    let unnamed = found.iter().all(|entry| entry.name.is_empty());
    let mut entries = TypedList { unnamed, ..TypedList::default() };
    entries.notes.extend(grid.note_on_header(&found));
    for (index, entry) in found.into_iter().enumerate() {
        let name = match name::read(entry.name) {
            _ if unnamed => name::automatic(index),
            Ok((name, "")) => name,
            _ if entry.name.is_empty() => return None,
            _ => entry.name.to_owned(),
        };
        entries.push(name, entry.value, Some(entry.row)).ok()?;
    }
    entries.check_names().ok().map(|()| entries)
}

impl<'a> Grid<'a> {
    fn cut(text: &'a str, kind: ValueKind) -> Self {
        let (numbers, lines): (Vec<usize>, Vec<&str>) =
            (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()).unzip();
        // The last row has lost its trailing tabs.
        let whole_lines = &lines[..lines.len().saturating_sub(1)];
        let is_in_every_line = |&delimiter: &char| whole_lines.iter().all(|line| line.contains(delimiter));
        let has_blanks = lines.iter().all(|line| line.trim().contains(' ') && !line.contains(", "));
        let has_decimal_commas = kind == ValueKind::Numbers && rows::are_typed(text);
        let otherwise = if has_blanks || has_decimal_commas { ' ' } else { ',' };
        let delimiter = ['\t', ';'].into_iter().find(is_in_every_line).unwrap_or(otherwise);
        let mut rows: Vec<Vec<&str>> =
            lines.iter().map(|line| line.split(delimiter).map(str::trim).collect()).collect();
        let width = rows.first().map_or(0, Vec::len);
        let is_even = rows.iter().rev().skip(1).all(|row| row.len() == width)
            && rows.last().is_some_and(|last| last.len() <= width);
        // Between blanks, or in rows of different lengths, an empty cell is only spacing.
        let shows_empty_cells = delimiter != ' ' && is_even;
        let is_used: Vec<bool> = (0..width)
            .map(|column| {
                shows_empty_cells
                    && rows.iter().any(|row| row.get(column).is_some_and(|cell| !cell.is_empty()))
            })
            .collect();
        for row in &mut rows {
            if shows_empty_cells {
                row.resize(width, "");
                *row = (0..width).filter(|&column| is_used[column]).map(|column| row[column]).collect();
            } else {
                row.retain(|cell| !cell.is_empty());
            }
        }
        Self { rows, numbers, kind }
    }

    /// A header in unknown words might be an entry with a bad value, so it is not dropped in silence.
    fn note_on_header(&self, found: &[GridEntry]) -> Option<String> {
        let runs_down = found.len() == self.rows.len() - 1 && found[0].row != found.last()?.row;
        let header = &self.rows[0];
        let is_known = header.iter().skip(1).any(|cell| is_heading_word(cell) || heading(cell).is_some());
        (runs_down && !is_known).then(|| format!("Skipped the heading {}.", quoted(&header.join(" "))))
    }

    fn is_value(&self, cell: &str) -> bool {
        self.kind.starts(cell) && !cell.contains(char::is_alphabetic)
    }

    /// Whether the cell is a value, perhaps with a slip.
    fn looks_like_value(&self, cell: &str) -> bool {
        self.is_value(cell) || self.kind != ValueKind::Signs && is_slip(cell)
    }

    fn values_in(&self, row: &[&str]) -> usize {
        row.iter().filter(|cell| self.looks_like_value(cell)).count()
    }

    /// Whether two rows are like `0 0.4` and `1 0.6`, or `1a 9` and `1b 7`: the names only look like values.
    fn is_square_of_numbered_names(&self) -> bool {
        let are_pairs = self.rows.iter().all(|row| row.len() == 2) && self.values_in(&self.rows[0]) == 2;
        are_pairs
            && (self.rows.iter().all(|row| is_digits(row[0])) || self.rows.iter().all(|row| is_slip(row[0])))
    }

    /// The names are in one row, and the values in another. Either row may start with a heading.
    fn across(&self, name_row: usize, value_row: usize) -> Option<Vec<GridEntry<'a>>> {
        let mut names = &self.rows[name_row][..];
        let mut values = &self.rows[value_row][..];
        let is_list = names.iter().any(|cell| cell.len() > 1 && cell.contains(ASSIGNERS));
        let has_slip_among_values =
            self.values_in(names) == names.len() && !names.iter().all(|cell| self.is_value(cell));
        if is_list || has_slip_among_values {
            return None;
        }
        let headings = values.iter().take_while(|cell| !self.looks_like_value(cell)).count();
        if headings == values.len() {
            return None;
        }
        let skipped = names.len().checked_sub(values.len() - headings)?;
        if names.len() == values.len() {
            let top_row = |column: usize| TopRow { name: names[column], weight: values[column] };
            let top: Vec<TopRow> = (0..headings).map(top_row).collect();
            let start = headings::first_entry(&top, names[headings]).unwrap_or(headings);
            names = &names[start..];
            values = &values[start..];
        } else if skipped > headings && Self::lacks_value(names, skipped, headings) {
            names = &names[headings..];
            values = &values[headings..];
        } else if skipped == 0 || headings > 0 {
            names = &names[skipped..];
            values = &values[headings..];
        } else {
            return None;
        }
        let row = self.numbers[value_row];
        let entry = |(column, &name): (usize, &&'a str)| GridEntry {
            name,
            value: values.get(column).unwrap_or(&""),
            row,
        };
        Some(names.iter().enumerate().map(entry).collect())
    }

    /// Whether a row of names is longer because a value is missing, and not because its heading has more words.
    fn lacks_value(names: &[&str], skipped: usize, headings: usize) -> bool {
        if headings == 0 {
            return names.iter().all(|name| name.chars().count() <= MAX_SHORT_NAME);
        }
        let last_skipped = names[skipped - 1];
        is_letter(last_skipped) && heading(last_skipped).is_none()
    }

    /// The names are in the first column, and the values in the one headed as codes or else in the second.
    fn down(&self, may_have_header: bool) -> Option<Vec<GridEntry<'a>>> {
        let first = &self.rows[0];
        let is_entry = match (&first[..], self.rows[1].first()) {
            ([.., last], _) if self.looks_like_value(last) || is_placeholder(last) => true,
            (&[name, weight], Some(next_name)) => {
                headings::first_entry(&[TopRow { name, weight }], next_name).is_some()
            }
            _ => false,
        };
        let has_header = may_have_header && !is_entry;
        let start = usize::from(has_header);
        let width = self.rows[start].len();
        let heads_codes =
            |cell: &&str| CODE_HEADINGS.iter().any(|start| cell.to_lowercase().starts_with(start));
        let headed = first.iter().position(heads_codes).filter(|_| has_header && first.len() == width);
        let column = headed.or((width == 2).then_some(1)).filter(|&column| column > 0)?;
        let mut entries = Vec::new();
        for (cells, &row) in self.rows.iter().zip(&self.numbers).skip(start) {
            if cells.len() != width {
                return None;
            }
            entries.push(GridEntry { name: cells[0], value: cells[column], row });
        }
        Some(entries)
    }
}

/// Whether the text is like `x 0 1 2` above `p 0.5 0.3 0.2`, which would also read as pairs.
pub fn has_numbers_for_names(text: &str) -> bool {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty());
    let (Some(names), Some(values), None) = (lines.next(), lines.next(), lines.next()) else { return false };
    let [names, values] = [names, values].map(|line| line.split_whitespace().collect::<Vec<_>>());
    let is_headed_row = |row: &[&str]| !is_number(row[0]) && row[1..].iter().all(|cell| is_number(cell));
    let has_heading = heading(names[0]).or(heading(values[0])).is_some();
    names.len() > 2
        && names.len() == values.len()
        && is_headed_row(&names)
        && is_headed_row(&values)
        && (has_heading || are_rising(names[1..].iter().copied()))
}

/// The text with tabs between its cells, if each row is a name and several numbers between blanks, as in
/// `a 3 0.3`. A header may stand above them.
pub fn columns_between_blanks(text: &str) -> Option<String> {
    if text.contains(['\t', ';']) || name::has_assigner(text) || has_numbers_for_names(text) {
        return None;
    }
    let lines: Vec<Vec<&str>> = text.lines().map(|line| line.split_whitespace().collect()).collect();
    let rows: Vec<&Vec<&str>> = lines.iter().filter(|cells| !cells.is_empty()).collect();
    let width = rows.first()?.len();
    let has_header = !rows[0].iter().any(|cell| is_number(cell));
    let entries = &rows[usize::from(has_header)..];
    let is_entry = |row: &&Vec<&str>| {
        let is_name = !is_number(row[0]) && !row[0].contains(',');
        row.len() == width && is_name && row[1..].iter().all(|cell| is_number(cell) || is_slip(cell))
    };
    // Two rows that start with words are more likely names above their weights.
    let runs_down = entries.len() > 2 || entries.len() == 2 && entries.iter().all(|row| is_letter(row[0]));
    if width < 3 || !runs_down || !entries.iter().all(is_entry) {
        return None;
    }
    Some(lines.iter().map(|cells| cells.join("\t") + "\n").collect())
}
