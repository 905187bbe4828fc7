//! Reads the symbols and weights out of a table that has been found, and says what was left out.

use std::collections::HashMap;

use super::headings::{self, TopRow};
use super::layout::TableLayout;
use super::margins::{self, ends_in_total};
use super::numbers::{self, is_number, looks_like_number};
use super::words::{self, is_single};
use crate::base::{Error, Result, listed, quoted};
use crate::source::number_list::is_digits;
use crate::source::typed::name::automatic;
use crate::source::{Fraction, WeightTable};

pub fn read(layout: &TableLayout) -> Result<WeightTable> {
    let view = layout.view;
    let mut body: Vec<usize> =
        (layout.start..view.entries()).filter(|&entry| layout.first_text(entry).is_some()).collect();
    if layout.is_unnamed {
        return read_unnamed(layout, body);
    }
    let mut skipped = title(layout)?;
    let remarks = body.iter().rev().take_while(|&&entry| is_footnote(layout, entry)).count();
    let within = margins::table_within(layout, &body[..body.len() - remarks])?;
    let footnotes = body.split_off(within.end);
    skipped.extend(body.drain(..within.start).map(|entry| describe(layout, entry)));
    let mut table = WeightTable::default();
    let weights = weights(layout, &body, &mut table.notes)?;
    table.entries =
        body.iter().map(|&entry| words::symbol(view.cell(entry, layout.symbols))).zip(weights).collect();
    if ends_in_total(&table.entries) && !body.last().is_some_and(|&last| layout.has_codeword(last)) {
        table.entries.pop();
        skipped.extend(body.pop().map(|entry| format!("the total in {}", view.entry_name(entry))));
    }
    if table.entries.iter().all(|(name, _)| words::is_letter(name)) {
        // Among single letters, a longer name is a word for the space.
        for (name, _) in table.entries.iter_mut().filter(|(name, _)| !is_single(name)) {
            *name = " ".into();
        }
    }
    check_symbols(layout, &body, &table.entries)?;
    check_edges(layout, &body, &table.entries)?;
    skipped.extend(footnotes.into_iter().map(|entry| describe(layout, entry)));
    table.notes.insert(0, summary(layout, skipped));
    Ok(table)
}

/// The weights beside an empty field of names. Any text in that field belongs to a total or a footnote.
fn read_unnamed(layout: &TableLayout, mut body: Vec<usize>) -> Result<WeightTable> {
    let mut skipped = title(layout)?;
    let has_name = |entry: usize| !layout.view.cell(entry, layout.symbols).trim().is_empty();
    let end = body.iter().rposition(|&entry| !has_name(entry)).map_or(0, |last| last + 1);
    skipped.extend(body.drain(end..).map(|entry| describe(layout, entry)));
    let mut table = WeightTable { unnamed: true, ..WeightTable::default() };
    let weights = weights(layout, &body, &mut table.notes)?;
    table.entries = (0..).map(automatic).zip(weights).collect();
    table.notes.insert(0, summary(layout, skipped));
    Ok(table)
}

/// The note on what was read.
fn summary(layout: &TableLayout, mut skipped: Vec<String>) -> String {
    skipped.extend(layout.unused().into_iter().map(|field| layout.describe(field)));
    let [symbols, weights] = [layout.symbols, layout.weights].map(|field| layout.describe(field));
    let mut note = if layout.is_unnamed {
        format!("No symbols are named in {symbols}, so they are A, B, C. The weights are from {weights}.")
    } else {
        format!("The symbols are from {symbols} and the weights from {weights}.")
    };
    if !skipped.is_empty() {
        note += &format!(" Skipped {}.", listed(skipped.into_iter(), 6));
    }
    note
}

fn describe(layout: &TableLayout, entry: usize) -> String {
    format!("{} ({})", layout.view.entry_name(entry), quoted(layout.first_text(entry).unwrap_or_default()))
}

/// What stands before the table. It is an error if one of those rows is an entry with a bad weight.
fn title(layout: &TableLayout) -> Result<Vec<String>> {
    let view = layout.view;
    let before = || (0..layout.start).filter(|&entry| layout.first_text(entry).is_some());
    let top_row = |entry| TopRow {
        name: view.cell(entry, layout.symbols),
        weight: view.cell(entry, layout.weights).trim(),
    };
    let rows: Vec<TopRow> = before().map(top_row).collect();
    let found = headings::first_entry(&rows, view.cell(layout.start, layout.symbols));
    if let Some(entry) = found.and_then(|index| before().nth(index)) {
        weight(layout, entry, None)?;
    }
    let is_symbol = |cell: &str| is_single(cell) && words::heading(cell).is_none();
    let is_entry = |&entry: &usize| {
        is_symbol(view.cell(entry, layout.symbols)) && is_number(view.cell(entry, layout.weights))
    };
    if let Some(entry) = before().find(is_entry) {
        let cause = "this looks like an entry, but a header follows; keep one table in the file";
        return Err(Error::data(cause).at(view.entry_name(entry)));
    }
    Ok(before().filter(|&entry| Some(entry) != layout.header).map(|entry| describe(layout, entry)).collect())
}

fn is_footnote(layout: &TableLayout, entry: usize) -> bool {
    let text = layout.first_text(entry).unwrap_or_default();
    let weight = layout.view.cell(entry, layout.weights).trim();
    // `New York,many` is an entry, although no other name has two words.
    let is_pair =
        text.split(' ').count() == 2 && !text.contains(':') && weight.split_whitespace().count() == 1;
    let is_sentence =
        text.contains(' ') && text.contains(char::is_alphabetic) && !is_pair && !layout.has_name_like(text);
    let is_prose = is_sentence || words::is_total(text);
    let is_beside = layout.is_remark(entry) && layout.view.cell(entry, layout.symbols).is_empty();
    (is_prose || is_beside) && !looks_like_number(weight)
}

fn weights(layout: &TableLayout, body: &[usize], notes: &mut Vec<String>) -> Result<Vec<Fraction>> {
    let view = layout.view;
    let cells: Vec<&str> = body.iter().map(|&entry| view.cell(entry, layout.weights)).collect();
    let place = |index: usize| view.place(body[index], layout.weights);
    let thousands = numbers::thousands_mark(&cells, view.sheet.delimiter, place, notes)?;
    let weights = body.iter().map(|&entry| weight(layout, entry, thousands)).collect::<Result<Vec<_>>>()?;
    let lacks_sign =
        |&index: &usize| !cells[index].ends_with('%') && weights[index].numer() > weights[index].denom();
    if cells.iter().any(|cell| cell.ends_with('%'))
        && let Some(index) = (0..cells.len()).find(lacks_sign)
    {
        let cause =
            format!("{} stands among percentages; give all weights a % sign, or none", quoted(cells[index]));
        return Err(Error::data(cause).at(place(index)));
    }
    Ok(weights)
}

fn weight(layout: &TableLayout, entry: usize, thousands: Option<char>) -> Result<Fraction> {
    let view = layout.view;
    let cell = view.cell(entry, layout.weights).trim();
    let next = view.cell(entry, layout.weights + 1);
    let may_be_split = view.splits_at_commas() && layout.weights + 1 != layout.symbols;
    let is_split =
        may_be_split && layout.title(layout.weights + 1).is_empty() && is_digits(cell) && is_digits(next);
    let outcome = match cell {
        "" => Err(Error::data("it is missing")),
        _ if is_split => Err(Error::data(format!(
            "{cell},{next} may be one number or two cells; if it is one, put it in quotes"
        ))),
        _ => numbers::parse(cell, thousands),
    };
    outcome.map_err(|error| {
        let place = view.place(entry, layout.weights);
        match view.cell(entry, layout.symbols) {
            "" => error.at(place),
            name => error.at(format!("{place}, the weight of {}", quoted(name))),
        }
    })
}

fn check_symbols(layout: &TableLayout, body: &[usize], entries: &[(String, Fraction)]) -> Result<()> {
    let among_letters = entries.iter().all(|(name, _)| is_single(name) || words::is_total(name));
    let mut seen = HashMap::new();
    for (&entry, (name, _)) in body.iter().zip(entries) {
        let cause = match seen.insert(name, entry) {
            _ if name.is_empty() => {
                "a weight has no symbol; write a space as space, and a comma as \",\"".into()
            }
            Some(first) => {
                format!("{} is in the table twice, first in {}", quoted(name), layout.view.entry_name(first))
            }
            None if among_letters && !is_single(name) => {
                format!("{} is not at the table's end", quoted(name))
            }
            None => continue,
        };
        return Err(Error::data(cause).at(layout.view.place(entry, layout.symbols)));
    }
    Ok(())
}

/// Fails on a row such as `Entropy,2.1`, which stands apart from a table of letters.
fn check_edges(layout: &TableLayout, body: &[usize], entries: &[(String, Fraction)]) -> Result<()> {
    let mut words = (0..entries.len()).filter(|&index| !is_single(&entries[index].0));
    let letters = entries.len() - words.clone().count();
    let is_apart = |index: usize| layout.view.are_apart(body[index - 1], body[index]);
    let leads = |index: usize| index == 0 && layout.header.is_none() && is_apart(1);
    let after_letters = entries.iter().rposition(|(name, _)| is_single(name)).map(|last| last + 1);
    let trails = |index: usize| Some(index) == after_letters && is_apart(index);
    let Some(index) = words.find(|&index| letters > 1 && (leads(index) || trails(index))) else {
        return Ok(());
    };
    let name = quoted(&entries[index].0);
    let cause = format!("{name} may be a symbol or a remark; remove it, or the blank row beside it");
    Err(Error::data(cause).at(layout.view.entry_name(body[index])))
}
