//! Reads a list as people type it: `a=12,b=40`, `a: 0,4; b: 0,6`, `x 0 y 10`, or bare values.
//!
//! The difficulty is the comma, which separates entries, marks decimals and is a symbol too.

use std::collections::HashSet;

use super::name::{self, ASSIGNERS};
use super::number;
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
    /// The names were made up: A, B, C.
    pub unnamed: bool,
    pub notes: Vec<String>,
}

impl TypedList {
    pub fn push(&mut self, name: String, value: &str) -> Result<()> {
        if self.pairs.len() == MAX_DISTINCT {
            return Err(too_many("entries", MAX_DISTINCT));
        }
        self.pairs.push((name, value.to_owned()));
        Ok(())
    }

    fn next_place(&self) -> String {
        place(self.pairs.len())
    }

    pub fn check_names(&self) -> Result<()> {
        let mut seen = HashSet::new();
        let Some(index) = self.pairs.iter().position(|(name, _)| !seen.insert(name)) else { return Ok(()) };
        Err(repeated_name(&self.pairs[index].0, index))
    }

    pub fn into_weights(self) -> Result<WeightTable> {
        let mut table = WeightTable { entries: Vec::new(), unnamed: self.unnamed, notes: self.notes };
        for (index, (name, weight)) in self.pairs.into_iter().enumerate() {
            let at_entry =
                |error: Error| error.at(format!("the weight of {}, {}", quoted(&name), place(index)));
            let value = number::parse(&weight).map_err(at_entry)?;
            if table.notes.is_empty() {
                table.notes.extend(number::warning(&weight));
            }
            table.entries.push((name, value));
        }
        Ok(table)
    }
}

/// Such as "entry 3".
pub fn place(index: usize) -> String {
    format!("entry {}", grouped(index + 1))
}

pub fn repeated_name(name: &str, index: usize) -> Error {
    Error::data(format!("{} is in the table twice, again as {}", quoted(name), place(index)))
}

pub fn read(text: &str, kind: ValueKind) -> Result<TypedList> {
    let text = text.trim_start_matches('\u{FEFF}').trim();
    let inner = text.strip_prefix(['[', '(', '{']).and_then(|rest| rest.strip_suffix([']', ')', '}']));
    let inner = inner.unwrap_or(text).trim();
    // Words of letters, such as `ab ba`, are codewords unless something else stands among them.
    let are_words = kind == ValueKind::Signs && inner.chars().all(|c| c.is_alphabetic() || is_separator(c));
    let entries = match kind {
        _ if name::has_assigner(text) || !(kind.starts(inner) || are_words) => named_entries(text, kind)?,
        ValueKind::Numbers => bare_numbers(inner)?,
        ValueKind::Digits | ValueKind::Signs => bare_words(inner)?,
    };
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

fn named_entries(text: &str, kind: ValueKind) -> Result<TypedList> {
    let mut entries = TypedList::default();
    let mut rest = skip_separators(text, kind);
    while !rest.is_empty() {
        let (name, after) = name::read(rest).map_err(|error| error.at(entries.next_place()))?;
        // Two columns pasted from a sheet have nothing but a blank between name and value.
        let bare = Some(after.trim_start()).filter(|after| kind.starts(after));
        let value = name::value_after(after).or(bare).unwrap_or_default();
        let length = match kind {
            ValueKind::Numbers => weight_length(value),
            ValueKind::Digits | ValueKind::Signs => value.find(is_separator).unwrap_or(value.len()),
        };
        if length == 0 {
            let cause = format!("{}, {}, has no {}", quoted(&name), entries.next_place(), kind.noun());
            return Err(Error::data(format!("{cause}; write entries such as {}", kind.example())));
        }
        entries.push(name, &value[..length])?;
        rest = skip_separators(&value[length..], kind);
    }
    Ok(entries)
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

fn bare_words(text: &str) -> Result<TypedList> {
    let mut entries = TypedList { unnamed: true, ..TypedList::default() };
    for word in list_items(text) {
        entries.push(name::automatic(entries.pairs.len()), word)?;
    }
    Ok(entries)
}

fn bare_numbers(text: &str) -> Result<TypedList> {
    let text = text.replace(" %", "%");
    let chunks = text.split(|c| is_separator(c) && c != ',').map(|chunk| chunk.trim_matches(','));
    let chunks = chunks.filter(|chunk| !chunk.is_empty());
    // Commas are decimal only where something else separates the numbers, and each piece is then one.
    let is_one_number = |chunk: &str| !chunk.contains(',') || number::parse(chunk).is_ok();
    let commas_separate = chunks.clone().nth(1).is_none() || !chunks.clone().all(is_one_number);
    let mut entries = TypedList { unnamed: true, ..TypedList::default() };
    for weight in chunks.flat_map(|chunk| chunk.split(|c| commas_separate && c == ',')) {
        if weight.is_empty() {
            return Err(Error::data(format!("{} is empty", entries.next_place())));
        }
        if number::has_thousands(weight) && entries.notes.is_empty() {
            let note = format!("{} is read as one number; put blanks between several.", quoted(weight));
            entries.notes.push(note);
        }
        entries.push(name::automatic(entries.pairs.len()), weight)?;
    }
    if commas_separate && text.starts_with("0,") {
        let note = "Each comma separates two weights here. With decimal commas, write 0,4; 0,6.";
        entries.notes.push(note.to_owned());
    }
    Ok(entries)
}
