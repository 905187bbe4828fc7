//! The one reader of tables: weights, codewords and lengths, typed, pasted or saved.
//!
//! A text is first read as a plain list, exactly as it stands. Only if that fails is it tidied, and then
//! read as a list, a grid or a spreadsheet. So a form that has one meaning as a list never gets another, unless
//! its first row is a title.

mod formulas;
mod grid;
mod numbered;
mod reader;
mod rows;
mod tidy;
mod top;
mod weight_first;

use grid::MAX_SHORT_NAME;
use reader::TableReader;
use rows::has_cells;
use tidy::tidy;
use top::Top;

use super::number_list::list_items;
use super::sheet::{self, words};
use super::typed::code::TypedCode;
use super::typed::list::{self, OPEN, TypedList, ValueKind};
use super::typed::name;
use super::weights::{Fraction, WeightTable};
use crate::base::{Error, Result, quoted};

/// The longest codeword that may be asked for by its length.
const MAX_LENGTH: u32 = 1024;

pub fn weights(text: &str) -> Result<WeightTable> {
    let tidied = tidy(text, false);
    if let Some(cells) = grid::columns_between_blanks(&tidied) {
        return sheet::read(&cells);
    }
    if !has_cells(&tidied) {
        return typed_weights(text, &tidied);
    }
    if rows::are_typed(&tidied) {
        match typed_weights(text, &tidied) {
            Err(_) if rows::may_be_cells(&tidied) => {}
            outcome => return outcome,
        }
    }
    // A spreadsheet's cells may hold a title, a total and other columns, which a plain grid does not.
    if Top::of(&tidied, ValueKind::Numbers).titles == 0
        && !grid::has_numbers_for_names(&tidied)
        && let Ok(table) = list::read(text, ValueKind::Numbers).and_then(without_total)
    {
        return Ok(table);
    }
    let error = match sheet::read(&tidied) {
        Err(error) if !tidied.contains(['\t', ';']) => error,
        outcome => return outcome,
    };
    let has_columns = rows::has_header(&tidied) && tidied.trim().lines().count() > 2;
    typed_weights(text, &tidied).ok().filter(|table| !(table.unnamed && has_columns)).ok_or(error)
}

fn typed_weights(text: &str, tidied: &str) -> Result<WeightTable> {
    TableReader { kind: ValueKind::Numbers, allows_lone_names: false, accept: &without_total }
        .read(text, tidied)
}

/// The weights, less a last row such as `Total: 8` that holds their sum.
fn without_total(list: TypedList) -> Result<WeightTable> {
    let list = numbered::with_numbers_as_names(list);
    let has_own_row = matches!(list.rows[..], [.., before, last] if before != last);
    let mut table = list.into_weights()?;
    if let Some(((name, total), others @ [_, _, ..])) = table.entries.split_last()
        && has_own_row
        && words::is_total(name)
        && *total == others.iter().map(|(_, weight)| weight).sum::<Fraction>()
    {
        table.notes.push(format!("Skipped {}, which is the sum of the others.", quoted(name)));
        table.entries.pop();
    }
    Ok(table)
}

/// As [`weights`], for the text of a file. There `1,5` is more likely two cells than one number.
pub fn saved_weights(text: &str) -> Result<WeightTable> {
    let is_typed = rows::are_typed(text);
    let is_decorated = text.contains("```") || text.trim_start().starts_with(['|', '{', '[', '(']);
    let is_markdown = text.lines().any(tidy::is_markdown_rule);
    if is_typed || is_decorated || is_markdown || grid::columns_between_blanks(text).is_some() {
        match weights(text) {
            Err(_) if !is_markdown && (!is_typed || rows::may_be_cells(text)) => {}
            outcome => return outcome,
        }
    }
    let has_short_names = |table: &WeightTable| {
        !table.unnamed && table.entries.iter().all(|(name, _)| name.chars().count() <= MAX_SHORT_NAME)
    };
    let has_digit = text.contains(char::is_numeric);
    match sheet::read(text) {
        // A sheet takes `x y z` above `0 10 11` for a title above bare numbers.
        Ok(saved) if saved.unnamed => Ok(weights(text).ok().filter(has_short_names).unwrap_or(saved)),
        Err(error) if is_typed || error == sheet::no_table() && has_digit => weights(text),
        Err(error) if !has_cells(&tidy(text, false)) => weights(text).map_err(|_| error),
        saved => saved,
    }
}

pub fn code(text: &str) -> Result<TypedCode> {
    read_code(text, false)
}

/// As [`code`], where a name alone asks for a word, as `name=?` does.
pub fn code_to_complete(text: &str) -> Result<TypedCode> {
    let tidied = tidy(text, false);
    if are_only_names(&tidied) {
        return TypedCode::of_digits(opened(list::read_with_lone_names(&tidied, ValueKind::Digits)?));
    }
    code(text).or_else(|_| read_code(text, true))
}

/// Whether all items start with a letter, and are no binary code in two letters such as `b ab aa`.
fn are_only_names(text: &str) -> bool {
    let mut signs: Vec<char> = list_items(text).flat_map(str::chars).collect();
    let has_longer_item = signs.len() > list_items(text).count();
    signs.sort_unstable();
    signs.dedup();
    let is_binary_code = signs.len() <= 2 && has_longer_item;
    !is_binary_code
        && !name::has_assigner(text)
        && list_items(text).all(|item| item.starts_with(char::is_alphabetic))
}

/// Marks the entries without a value as open.
fn opened(mut list: TypedList) -> TypedList {
    for (_, word) in list.pairs.iter_mut().filter(|(_, word)| word.is_empty()) {
        *word = OPEN.to_owned();
    }
    list
}

fn read_code(text: &str, allows_lone_names: bool) -> Result<TypedCode> {
    let prepared = |list: TypedList| if allows_lone_names { opened(list) } else { list };
    let without_stop = tidy(text, false);
    let of_digits = |list| TypedCode::of_digits(prepared(list));
    let digits = TableReader { kind: ValueKind::Digits, allows_lone_names, accept: &of_digits };
    digits.read(text, &without_stop).or_else(|error| {
        let of_signs = |list| TypedCode::of_signs(prepared(list)).ok_or_else(|| error.clone());
        let signs = TableReader { kind: ValueKind::Signs, allows_lone_names, accept: &of_signs };
        let read_signs = |text: &str| signs.read(text, text).ok();
        // A last dot is a full stop only if no codeword has a dot without it.
        let stopped = read_signs(&without_stop).filter(|code| code.signs.digit('.').is_none());
        stopped.or_else(|| read_signs(&tidy(text, true))).ok_or_else(|| error.clone())
    })
}

/// Each symbol with the length of its codeword.
pub fn lengths(text: &str) -> Result<Vec<(String, u32)>> {
    let parse = |list: TypedList| {
        let mut lengths = Vec::new();
        for (index, (name, value)) in list.pairs.iter().enumerate() {
            let Ok(length @ 1..=MAX_LENGTH) = value.parse() else {
                let value = quoted(value);
                let cause =
                    format!("{value} is no length from 1 to {MAX_LENGTH}; write lengths such as 2,2,3");
                return Err(Error::data(cause).at(list.place(index)));
            };
            lengths.push((name.clone(), length));
        }
        Ok(lengths)
    };
    TableReader { kind: ValueKind::Digits, allows_lone_names: false, accept: &parse }
        .read(text, &tidy(text, false))
}

/// The table as it would be typed.
pub fn write_weights(table: &WeightTable) -> Result<String> {
    let weights = table.weights()?;
    let entries = (0..).zip(&table.entries).map(|(id, (symbol, _))| {
        let weight = weights.exact(weights.get(id));
        if table.unnamed { weight } else { format!("{}={weight}", name::write(symbol)) }
    });
    Ok(entries.collect::<Vec<_>>().join(" "))
}
