//! The one reader of tables: weights, codewords and lengths, typed, pasted or saved.
//!
//! A text is first read as a plain list, exactly as it stands. Only if that fails is it tidied, and then
//! read as a list, a grid or a spreadsheet. So a form that has one meaning as a list never gets another.

mod grid;
mod tidy;

use tidy::tidy;

use super::sheet::{self, is_number};
use super::typed::code::TypedCode;
use super::typed::list::{self, TypedList, ValueKind};
use super::typed::{name, number};
use super::weights::WeightTable;
use crate::base::{Error, Result, quoted};

/// The longest codeword that may be asked for by its length.
const MAX_LENGTH: u32 = 1024;
/// Longer words above a row of numbers are more likely a title than names.
const MAX_SHORT_NAME: usize = 3;

/// Reads the entries in the first way that `accept` takes. The error is that of the tidied list.
fn read<T>(text: &str, tidied: &str, kind: ValueKind, accept: impl Fn(TypedList) -> Result<T>) -> Result<T> {
    list::read(text, kind).and_then(&accept).or_else(|_| {
        let as_list = list::read(tidied, kind).and_then(&accept);
        as_list.or_else(|error| grid::read(tidied, kind).map_or(Err(error), accept))
    })
}

fn has_cells(text: &str) -> bool {
    text.contains('\n')
        && !name::has_assigner(text)
        && text.lines().skip(1).any(|line| line.contains(['\t', ';', ',']))
}

pub fn weights(text: &str) -> Result<WeightTable> {
    let tidied = tidy(text, false);
    if !has_cells(&tidied) {
        return read(text, &tidied, ValueKind::Numbers, TypedList::into_weights);
    }
    // A spreadsheet's cells may hold a title, a total and other columns, which a plain grid does not.
    let as_list = list::read(text, ValueKind::Numbers).and_then(TypedList::into_weights);
    as_list.or_else(|_| sheet::read(&tidied)).or_else(|error| match tidied.contains(['\t', ';']) {
        true => Err(error),
        false => read(text, &tidied, ValueKind::Numbers, TypedList::into_weights).map_err(|_| error),
    })
}

/// As [`weights`], for the text of a file. There `1,5` is more likely two cells than one number.
pub fn saved_weights(text: &str) -> Result<WeightTable> {
    let is_typed = is_typed(text);
    let is_decorated = text.contains("```") || text.trim_start().starts_with(['|', '{', '[', '(']);
    if (is_typed || is_decorated)
        && let Ok(table) = weights(text)
    {
        return Ok(table);
    }
    let has_short_names = |table: &WeightTable| {
        !table.unnamed && table.entries.iter().all(|(name, _)| name.chars().count() <= MAX_SHORT_NAME)
    };
    match sheet::read(text) {
        // A sheet takes `x y z` above `0 10 11` for a title above bare numbers.
        Ok(saved) if saved.unnamed => Ok(weights(text).ok().filter(has_short_names).unwrap_or(saved)),
        Err(_) if is_typed => weights(text),
        Err(error) if !has_cells(&tidy(text, false)) => weights(text).map_err(|_| error),
        saved => saved,
    }
}

/// Whether every line is like `a=0,4`, `a 0,4` or `0,4`.
fn is_typed(text: &str) -> bool {
    let is_entry = |line: &str| {
        let is_assigned =
            line.char_indices().any(|(at, _)| name::assigned(&line[at..]).is_some_and(number::starts));
        let is_spaced = line.split_once(' ').is_some_and(|(name, weight)| {
            !name.contains([',', ';', '\t']) && is_number(weight.trim_start()) && !weight.contains(", ")
        });
        is_assigned && !line.contains('\t') || is_spaced || line.starts_with("0,") && is_number(line)
    };
    text.lines().map(str::trim).filter(|line| !line.is_empty()).all(is_entry)
}

pub fn code(text: &str) -> Result<TypedCode> {
    let without_stop = tidy(text, false);
    read(text, &without_stop, ValueKind::Digits, TypedCode::of_digits).or_else(|error| {
        let of_signs = |entries| TypedCode::of_signs(entries).ok_or_else(|| error.clone());
        let read_signs = |text: &str| read(text, text, ValueKind::Signs, of_signs).ok();
        // A last dot is a full stop only if no codeword has a dot without it.
        let stopped = read_signs(&without_stop).filter(|code| code.signs.digit('.').is_none());
        stopped.or_else(|| read_signs(&tidy(text, true))).ok_or(error)
    })
}

/// Each symbol with the length of its codeword.
pub fn lengths(text: &str) -> Result<Vec<(String, u32)>> {
    let parse = |(index, (name, value)): (usize, (String, String))| {
        let Ok(length @ 1..=MAX_LENGTH) = value.parse() else {
            let value = quoted(&value);
            let cause = format!("{value} is no length from 1 to {MAX_LENGTH}; write lengths such as 2,2,3");
            return Err(Error::data(cause).at(list::place(index)));
        };
        Ok((name, length))
    };
    read(text, &tidy(text, false), ValueKind::Digits, |list| {
        list.pairs.into_iter().enumerate().map(parse).collect()
    })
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
