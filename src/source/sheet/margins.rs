//! Tells a table's entries from the named numbers around it: an exercise's number before them, and
//! figures such as the entropy after them.

use std::ops::Range;

use num_traits::ToPrimitive;

use super::layout::TableLayout;
use super::numbers;
use super::words::{self, is_indexed_letter, is_letter};
use crate::base::{Error, Result, quoted};
use crate::source::Fraction;

/// By how much rounded weights may miss their total.
const TOLERANCE: f64 = 0.02;

/// How many rows at either end may be something other than entries.
const MARGIN: usize = 16;

type WeightEntry = (String, Fraction);

/// The part of `body` that is the table, with its total if it has one.
pub fn table_within(layout: &TableLayout, body: &[usize]) -> Result<Range<usize>> {
    let view = layout.view;
    let entry = |&entry: &usize| {
        let weight = numbers::parse(view.cell(entry, layout.weights), None).unwrap_or_default();
        (words::symbol(view.cell(entry, layout.symbols)), weight)
    };
    let entries: Vec<WeightEntry> = body.iter().map(entry).collect();
    let is_word = |&index: &usize| {
        (!is_letter(&entries[index].0) || entries[index].0 == "№") && !layout.has_codeword(body[index])
    };
    let leading = (0..body.len().saturating_sub(2).min(MARGIN)).take_while(is_word);
    let start = leading.take_while(|&index| is_label(&entries[index..])).count();
    let may_be_figure = |index: &usize| {
        is_word(index) || words::is_figure_letter(&entries[*index].0) && !layout.has_codeword(body[*index])
    };
    let trailing = (start + 2..body.len()).rev().take(MARGIN).take_while(may_be_figure).count();
    for end in body.len() - trailing..body.len() {
        let is_apart = |index: usize| view.are_apart(body[index - 1], body[index]);
        match are_figures(&entries[start..end], &entries[end..], is_apart(end) && !is_apart(end - 1)) {
            Some(true) => return Ok(start..end),
            Some(false) => {}
            None => {
                let name = quoted(&entries[end].0);
                let cause =
                    format!("{name} may be a symbol or a remark; remove it, or move it up among the others");
                return Err(Error::data(cause).at(view.entry_name(body[end])));
            }
        }
    }
    Ok(start..body.len())
}

/// Whether the first entry only numbers the table that follows it.
fn is_label(entries: &[WeightEntry]) -> bool {
    let Some(((name, number), rest)) = entries.split_first() else { return false };
    let are_letters = rest.iter().filter(|(name, _)| is_indexed_letter(name)).count() * 2 > rest.len();
    let closes = |length: usize| sum_to_one(&rest[..length], number);
    let is_beside_probabilities = || (rest.len().saturating_sub(MARGIN)..=rest.len()).any(closes);
    number.is_integer()
        && match words::is_label(name) {
            true => are_letters || is_beside_probabilities(),
            false => {
                !is_indexed_letter(name) && are_letters && value(number) >= 1.0 && is_beside_probabilities()
            }
        }
}

/// Whether `tail` holds figures about `table`, not more of its entries. `None` if it could be either.
fn are_figures(table: &[WeightEntry], tail: &[WeightEntry], is_apart: bool) -> Option<bool> {
    let (name, weight) = &tail[0];
    if ends_in_total(table) {
        return Some(true);
    }
    let is_complete = sum_to_one(table, weight);
    let follows_counts = !weight.is_integer() && table.iter().all(|(_, weight)| weight.is_integer());
    let follows_letters = table.iter().all(|(name, _)| is_indexed_letter(name));
    if words::is_figure(name) {
        return Some(is_complete || follows_counts || follows_letters || is_apart);
    }
    if words::is_figure_letter(name) {
        let follows_capital = table.last().is_some_and(|(name, _)| name.starts_with(char::is_uppercase));
        let has_company = tail.iter().any(|(name, _)| words::is_figure(name));
        let is_figure =
            is_complete || follows_counts && (is_apart || !follows_capital) || is_apart && has_company;
        return (is_figure || !is_apart).then_some(is_figure);
    }
    let is_total = words::is_total(name) || name.is_empty();
    (is_total || is_indexed_letter(name) || !(is_complete && follows_letters) || value(weight) == 0.0)
        .then_some(false)
}

fn value(weight: &Fraction) -> f64 {
    weight.to_f64().unwrap_or(f64::MAX)
}

fn sum(entries: &[WeightEntry]) -> f64 {
    entries.iter().map(|(_, weight)| value(weight)).sum()
}

/// Whether these are probabilities that sum to 1 without `other`. If that is below 1, the sum must be exact.
fn sum_to_one(entries: &[WeightEntry], other: &Fraction) -> bool {
    let slack = if value(other) >= 1.0 { TOLERANCE } else { 1e-12 };
    entries.iter().any(|(_, weight)| !weight.is_integer()) && (sum(entries) - 1.0).abs() < slack
}

pub fn ends_in_total(entries: &[WeightEntry]) -> bool {
    let Some(((name, last), others @ [_, ..])) = entries.split_last() else { return false };
    let total = value(last);
    let is_sum = || (total - sum(others)).abs() <= total * TOLERANCE;
    match name.as_str() {
        "" => is_sum(),
        // Among Greek capitals it is a letter, unless it closes the probabilities.
        "Σ" => is_sum() && (total == 1.0 || !others.iter().any(is_greek_capital)),
        _ => words::is_total(name) && (is_sum() || others.iter().all(|(name, _)| is_letter(name))),
    }
}

fn is_greek_capital((name, _): &WeightEntry) -> bool {
    name != "Σ" && name.starts_with(|c| ('Α'..='Ω').contains(&c))
}
