//! Reads a list as people type it: `a=12,b=40`, `a: 0,4; b: 0,6`, `x 0 y 10`, or bare values.
//!
//! The difficulty is the comma, which separates entries, marks decimals and is a symbol too.

use std::collections::HashSet;

use super::name::{self, ASSIGNERS};
use super::rows::RowCounter;
use super::{equation, number};
use crate::base::limits::too_many;
use crate::base::{Error, MAX_DISTINCT, Result, grouped, quoted};
use crate::source::number_list::{is_separator, list_items};
use crate::source::weights::WeightTable;

/// The codeword of a symbol that is still to get one.
pub const OPEN: &str = "?";

/// What the values of a list are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ValueKind {
    Numbers,
    /// Codewords of digits, or [`OPEN`].
    Digits,
    /// Codewords of any signs.
    Signs,
}

impl ValueKind {
    /// Whether the text starts with a value rather than with a name.
    pub fn starts(self, text: &str) -> bool {
        match self {
            Self::Numbers => number::starts(text),
            Self::Digits => text.starts_with(|c: char| c.is_ascii_digit()) || text.starts_with(OPEN),
            Self::Signs => text.starts_with(|c: char| !c.is_alphabetic() && !is_separator(c)),
        }
    }

    fn noun(self) -> &'static str {
        if self == Self::Numbers { "weight" } else { "codeword" }
    }

    fn example(self) -> &'static str {
        if self == Self::Numbers { "a=5, b=2, c=1" } else { "a=0, b=10, c=11" }
    }
}

/// Names with their values, which are not parsed yet.
#[derive(Debug, Default)]
pub struct TypedList {
    pub pairs: Vec<(String, String)>,
    /// The row of each pair, if the text has several.
    pub rows: Vec<Option<usize>>,
    /// The names were made up: A, B, C.
    pub unnamed: bool,
    pub notes: Vec<String>,
}

impl TypedList {
    pub fn push(&mut self, name: String, value: &str, row: Option<usize>) -> Result<()> {
        if self.pairs.len() == MAX_DISTINCT {
            return Err(too_many("entries", MAX_DISTINCT));
        }
        self.pairs.push((name, value.to_owned()));
        self.rows.push(row);
        Ok(())
    }

    /// Such as "row 3" or "entry 3".
    pub fn place(&self, index: usize) -> String {
        place(index, self.rows[index])
    }

    pub fn check_names(&self) -> Result<()> {
        let mut seen = HashSet::new();
        let Some(index) = self.pairs.iter().position(|(name, _)| !seen.insert(name)) else { return Ok(()) };
        Err(match self.rows[index] {
            None => repeated_name(&self.pairs[index].0, index),
            Some(_) => Error::data(format!("{} is in the table twice", quoted(&self.pairs[index].0)))
                .at(self.place(index)),
        })
    }

    pub fn into_weights(self) -> Result<WeightTable> {
        let mut table = WeightTable { entries: Vec::new(), unnamed: self.unnamed, notes: self.notes };
        let mut warning = None;
        for (index, ((name, weight), row)) in self.pairs.into_iter().zip(self.rows).enumerate() {
            let at_entry =
                |error: Error| error.at(format!("the weight of {}, {}", quoted(&name), place(index, row)));
            if weight.is_empty() {
                return Err(at_entry(Error::data("it is missing")));
            }
            let value = number::parse(&weight).map_err(at_entry)?;
            warning = warning.or_else(|| number::warning(&weight));
            table.entries.push((name, value));
        }
        table.notes.extend(warning);
        Ok(table)
    }
}

fn place(index: usize, row: Option<usize>) -> String {
    match row {
        Some(row) => format!("row {}", grouped(row)),
        None => format!("entry {}", grouped(index + 1)),
    }
}

pub fn repeated_name(name: &str, index: usize) -> Error {
    Error::data(format!("{} is in the table twice, again as {}", quoted(name), place(index, None)))
}

pub fn read(text: &str, kind: ValueKind) -> Result<TypedList> {
    let mut rows = RowCounter::new(text);
    let text = text.trim_start_matches('\u{FEFF}').trim();
    let inner = text.strip_prefix(['[', '(', '{']).and_then(|rest| rest.strip_suffix([']', ')', '}']));
    let inner = inner.unwrap_or(text).trim();
    // Words of letters, such as `ab ba`, are codewords unless something else stands among them.
    let are_words = kind == ValueKind::Signs && inner.chars().all(|c| c.is_alphabetic() || is_separator(c));
    let entries = match kind {
        _ if name::has_assigner(text) || !(kind.starts(inner) || are_words) => {
            named_entries(text, kind, false, rows)?
        }
        ValueKind::Numbers => bare_numbers(inner, rows.row_of(inner))?,
        ValueKind::Digits | ValueKind::Signs => bare_words(inner, rows)?,
    };
    checked(entries, kind)
}

/// As [`read`], for a list in which a name may stand alone. Its value is then empty.
pub fn read_with_lone_names(text: &str, kind: ValueKind) -> Result<TypedList> {
    checked(named_entries(text, kind, true, RowCounter::new(text))?, kind)
}

/// Takes every item as a weight.
pub fn read_bare_numbers(text: &str) -> Result<TypedList> {
    bare_numbers(text, RowCounter::new(text).row_of(text))
}

fn checked(entries: TypedList, kind: ValueKind) -> Result<TypedList> {
    if entries.pairs.is_empty() {
        return Err(Error::data(format!(
            "the table is empty; type {}s such as {}",
            kind.noun(),
            kind.example()
        )));
    }
    entries.check_names()?;
    Ok(entries)
}

fn named_entries(text: &str, kind: ValueKind, allows_lone: bool, mut rows: RowCounter) -> Result<TypedList> {
    let mut entries = TypedList::default();
    let mut rest = skip_separators(text, kind);
    while !rest.is_empty() {
        let row = rows.row_of(rest);
        let index = entries.pairs.len();
        let (name, mut after) = name::read(rest).map_err(|error| error.at(place(index, row)))?;
        let mut names = vec![name];
        while kind != ValueKind::Signs
            && let Some((name, following)) = equation::next_name(after)
        {
            names.push(name);
            after = following;
        }
        let (value, following) = split_value(after, kind);
        // Signs such as `.-` are a codeword that has lost its name.
        let is_name = rest.starts_with(char::is_alphabetic) || rest.len() - after.len() != names[0].len();
        let may_stand_alone = allows_lone && (is_name || names[0].chars().count() == 1);
        if value.is_empty() && !may_stand_alone {
            let cause = format!("{}, {}, has no {}", quoted(&names[0]), place(index, row), kind.noun());
            return Err(Error::data(format!("{cause}; write entries such as {}", kind.example())));
        }
        let (symbols, note) = equation::symbols_among(names);
        if entries.notes.is_empty() {
            entries.notes.extend(note);
        }
        for symbol in symbols {
            entries.push(symbol, value, row)?;
        }
        rest = skip_separators(following, kind);
    }
    Ok(entries)
}

/// Splits what follows a name into its value, which is empty if there is none, and the rest.
fn split_value(after_name: &str, kind: ValueKind) -> (&str, &str) {
    let text = match name::value_after(after_name) {
        Some(text) => text,
        // Two columns pasted from a sheet have nothing but a blank between name and value.
        None if kind.starts(after_name.trim_start()) => after_name.trim_start(),
        None => return ("", after_name),
    };
    let is_on_next_row = after_name[..after_name.len() - text.len()].contains('\n');
    match kind {
        ValueKind::Numbers | ValueKind::Digits if is_on_next_row && !kind.starts(text) => ("", text),
        ValueKind::Numbers => split_weight(text),
        ValueKind::Digits | ValueKind::Signs => text.split_at(text.find(is_separator).unwrap_or(text.len())),
    }
}

/// Splits off the weight that `text` starts with. Of `1/4 = 0.25`, the first is kept.
pub fn split_weight(text: &str) -> (&str, &str) {
    const EQUALS: [char; 2] = ['=', '≈'];
    let length = weight_length(text);
    let (weight, after) = text.split_at(text[..length].find(EQUALS).unwrap_or(length));
    if let Some(again) = after.trim_start_matches(' ').strip_prefix(EQUALS) {
        let again = again.trim_start_matches(' ');
        let (again, rest) = again.split_at(weight_length(again));
        if equation::restates(weight, again) {
            return (weight, rest);
        }
    }
    text.split_at(length)
}

/// Stops at a comma or semicolon that is itself given a value.
fn skip_separators(text: &str, kind: ValueKind) -> &str {
    let starts_entry = |&(at, c): &(usize, char)| {
        !is_separator(c) || !c.is_whitespace() && starts_assignment(&text[at + 1..], kind)
    };
    text.char_indices().find(starts_entry).map_or("", |(at, _)| &text[at..])
}

fn starts_assignment(text: &str, kind: ValueKind) -> bool {
    let value = text.trim_start().strip_prefix(ASSIGNERS).map(str::trim_start);
    value.is_some_and(|value| kind.starts(value) && !value.starts_with(ASSIGNERS))
}

/// A comma belongs to the weight when digits follow that are not the next entry's name.
fn weight_length(text: &str) -> usize {
    let piece_end = |from: usize| text[from..].find(is_separator).map_or(text.len(), |length| from + length);
    let mut end = piece_end(0);
    while end > 0 && text[end..].strip_prefix(',').is_some_and(number::starts) {
        let next_end = piece_end(end + 1);
        if text[end..next_end].contains(ASSIGNERS) || starts_assignment(&text[next_end..], ValueKind::Numbers)
        {
            break;
        }
        end = next_end;
    }
    let after_percent = text[end..].strip_prefix(" %");
    match after_percent.filter(|after| after.chars().next().is_none_or(is_separator)) {
        Some(after)
            if !starts_assignment(after, ValueKind::Numbers) && !number::starts(after.trim_start()) =>
        {
            end + 2
        }
        _ => end,
    }
}

fn bare_words(text: &str, mut rows: RowCounter) -> Result<TypedList> {
    let mut entries = TypedList { unnamed: true, ..TypedList::default() };
    for word in list_items(text) {
        entries.push(name::automatic(entries.pairs.len()), word, rows.row_of(word))?;
    }
    Ok(entries)
}

fn bare_numbers(text: &str, first_row: Option<usize>) -> Result<TypedList> {
    let text = text.replace(" %", "%");
    let mut rows = RowCounter::starting_on(&text, first_row);
    let chunks = text.split(|c| is_separator(c) && c != ',').map(|chunk| chunk.trim_matches(','));
    let chunks = chunks.filter(|chunk| !chunk.is_empty());
    // Commas are decimal only where something else separates the numbers, and each piece is then one.
    let is_one_number = |chunk: &str| !chunk.contains(',') || number::parse(chunk).is_ok();
    let commas_separate = chunks.clone().nth(1).is_none() || !chunks.clone().all(is_one_number);
    let mut entries = TypedList { unnamed: true, ..TypedList::default() };
    for weight in chunks.flat_map(|chunk| chunk.split(|c| commas_separate && c == ',')) {
        let row = rows.row_of(weight);
        if weight.is_empty() {
            return Err(Error::data(format!("{} is empty", place(entries.pairs.len(), None))));
        }
        if number::has_thousands(weight) && entries.notes.is_empty() {
            let note = format!("{} is read as one number; put blanks between several.", quoted(weight));
            entries.notes.push(note);
        }
        entries.push(name::automatic(entries.pairs.len()), weight, row)?;
    }
    if commas_separate && text.starts_with("0,") {
        let note = "Each comma separates two weights here. With decimal commas, write 0,4; 0,6.";
        entries.notes.push(note.to_owned());
    }
    Ok(entries)
}
