//! Reads a weight table as people type it: `a=12,b=40`, `a: 0,4; b: 0,6`, or bare numbers.
//!
//! The difficulty is the comma, which parts entries, marks decimals and is a symbol too.

#[cfg(test)]
mod tests;

use std::collections::HashSet;

use crate::base::{Error, MAX_DISTINCT, Result, grouped, quoted};
use crate::source::typed::name::{self, ASSIGNERS};
use crate::source::typed::number;
use crate::source::{WeightTable, Weights, is_separator};

pub fn parse(text: &str) -> Result<WeightTable> {
    let text = text.trim_start_matches('\u{FEFF}').trim();
    let list = text.strip_prefix(['[', '(', '{']).and_then(|rest| rest.strip_suffix([']', ')', '}']));
    let list = list.unwrap_or(text).trim();
    let is_bare = !name::has_assigner(text) && number::starts(list);
    let table = if is_bare { bare_numbers(list)? } else { named_entries(text)? };
    if table.entries.is_empty() {
        return Err(Error::data("the table is empty; type weights such as a=5, b=2, c=1"));
    }
    let mut seen = HashSet::new();
    if let Some(index) = table.entries.iter().position(|(name, _)| !seen.insert(name)) {
        let name = quoted(&table.entries[index].0);
        let entry = grouped(index + 1);
        return Err(Error::data(format!("{name} is in the table twice, again as entry {entry}")));
    }
    Ok(table)
}

/// The table as it would be typed.
pub fn write(table: &WeightTable) -> Result<String> {
    let weights = Weights::from_fractions(table.entries.iter().map(|(_, weight)| weight))?;
    let entries = (0..).zip(&table.entries).map(|(id, (symbol, _))| {
        let weight = weights.exact(weights.get(id));
        if table.unnamed { weight } else { format!("{}={weight}", name::write(symbol)) }
    });
    Ok(entries.collect::<Vec<_>>().join(" "))
}

fn add(table: &mut WeightTable, name: String, weight: &str) -> Result<()> {
    if table.entries.len() == MAX_DISTINCT {
        return Err(Error::data(format!("more than {} weights, which is the limit", grouped(MAX_DISTINCT))));
    }
    let place = |table: &WeightTable| format!("the weight of {}, {}", quoted(&name), next_entry(table));
    let value = number::parse(weight).map_err(|error| error.at(place(table)))?;
    if table.notes.is_empty() {
        table.notes.extend(number::warning(weight));
    }
    table.entries.push((name, value));
    Ok(())
}

fn next_entry(table: &WeightTable) -> String {
    format!("entry {}", grouped(table.entries.len() + 1))
}

fn named_entries(text: &str) -> Result<WeightTable> {
    let mut table = WeightTable::default();
    let mut rest = skip_separators(text);
    while !rest.is_empty() {
        let (name, after) = name::read(rest).map_err(|error| error.at(next_entry(&table)))?;
        // Two columns pasted from a sheet have nothing but a blank between name and weight.
        let bare = Some(after.trim_start()).filter(|after| number::starts(after));
        let value = name::value_after(after).or(bare).unwrap_or_default();
        let (weight, after) = value.split_at(weight_length(value));
        if weight.is_empty() {
            let name = quoted(&name);
            let entry = next_entry(&table);
            return Err(Error::data(format!("{name}, {entry}, has no weight; write entries such as a=5")));
        }
        add(&mut table, name, weight)?;
        rest = skip_separators(after);
    }
    Ok(table)
}

/// Stops at a comma or semicolon that is itself given a weight.
fn skip_separators(text: &str) -> &str {
    let starts_entry = |&(at, c): &(usize, char)| {
        !is_separator(c) || !c.is_whitespace() && starts_assignment(&text[at + 1..])
    };
    text.char_indices().find(starts_entry).map_or("", |(at, _)| &text[at..])
}

fn starts_assignment(text: &str) -> bool {
    text.trim_start().strip_prefix(ASSIGNERS).is_some_and(|value| number::starts(value.trim_start()))
}

/// A comma belongs to the weight when digits follow that are not the next entry's name.
fn weight_length(text: &str) -> usize {
    let piece_end = |from: usize| text[from..].find(is_separator).map_or(text.len(), |length| from + length);
    let mut end = piece_end(0);
    while end > 0 && text[end..].strip_prefix(',').is_some_and(number::starts) {
        let next_end = piece_end(end + 1);
        if text[end..next_end].contains(ASSIGNERS) || starts_assignment(&text[next_end..]) {
            break;
        }
        end = next_end;
    }
    let after_percent = text[end..].strip_prefix(" %");
    match after_percent.filter(|after| after.chars().next().is_none_or(is_separator)) {
        Some(after) if !starts_assignment(after) && !number::starts(after.trim_start()) => end + 2,
        _ => end,
    }
}

fn bare_numbers(text: &str) -> Result<WeightTable> {
    let text = text.replace(" %", "%");
    let chunks = text.split(|c| is_separator(c) && c != ',').map(|chunk| chunk.trim_matches(','));
    let chunks = chunks.filter(|chunk| !chunk.is_empty());
    // Commas are decimal only where something else parts the numbers, and each piece is then one.
    let is_one_number = |chunk: &str| !chunk.contains(',') || number::parse(chunk).is_ok();
    let commas_part = chunks.clone().nth(1).is_none() || !chunks.clone().all(is_one_number);
    let mut table = WeightTable { unnamed: true, ..WeightTable::default() };
    for weight in chunks.flat_map(|chunk| chunk.split(|c| commas_part && c == ',')) {
        if weight.is_empty() {
            return Err(Error::data(format!("{} is empty", next_entry(&table))));
        }
        if number::has_thousands(weight) && table.notes.is_empty() {
            table
                .notes
                .push(format!("{} is read as one number; put blanks between several.", quoted(weight)));
        }
        let name = name::automatic(table.entries.len());
        add(&mut table, name, weight)?;
    }
    if commas_part && text.starts_with("0,") {
        table
            .notes
            .push("Each comma parts two weights here. With decimal commas, write 0,4; 0,6.".to_owned());
    }
    Ok(table)
}
