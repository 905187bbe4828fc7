//! Reads a student's numbers: with any minus sign, with a decimal point or comma, or as fractions.

use std::cmp::Reverse;

use crate::base::{Error, Result, quoted};
use crate::source::numbers::NumberLayout;

const FRACTION_SIGNS: [(char, &str); 7] =
    [('½', "1/2"), ('¼', "1/4"), ('¾', "3/4"), ('⅛', "1/8"), ('⅜', "3/8"), ('⅝', "5/8"), ('⅞', "7/8")];

/// Whether a typed number is this one. One with more than two decimals may be rounded to two.
pub fn agrees(typed: f64, exact: f64) -> bool {
    let error = (typed - exact).abs();
    let has_more_decimals = (exact * 100.0 - (exact * 100.0).round()).abs() > 1e-6;
    error < 1e-9 || has_more_decimals && error < 0.005_001 && error < exact.abs() / 20.0
}

pub fn all_agree(typed: &[f64], exact: &[f64]) -> bool {
    typed.len() == exact.len() && typed.iter().zip(exact).all(|(&typed, &exact)| agrees(typed, exact))
}

/// A comma may part two numbers or be a decimal mark, and `6 1/4` may be one number or two. The reading is taken
/// that has as many numbers as are expected, and then the one that agrees most with them.
pub fn read(text: &str, expected: &[f64]) -> Result<Vec<f64>> {
    let mut text = text.trim().trim_end_matches('.').replace(" /", "/").replace("/ ", "/").replace('⁄', "/");
    for minus in ['-', '−', '–'] {
        text = text.replace(&format!("{minus} "), "-");
    }
    for (sign, fraction) in FRACTION_SIGNS {
        text = text.replace(sign, &format!(" {fraction}")).replace("- ", "-").replace("− ", "-");
    }
    let plain = cells(&text);
    let mut readings = Vec::new();
    for cells in [plain.clone(), cells(&with_decimal_points(&text))].into_iter().flatten() {
        readings.push(cells.iter().map(|cell| cell.value).collect());
        readings.push(with_mixed_numbers(&cells, expected));
    }
    let merit = |numbers: &Vec<f64>| {
        let agreeing = numbers.iter().zip(expected).filter(|&(&typed, &exact)| agrees(typed, exact)).count();
        (numbers.len().abs_diff(expected.len()), Reverse(agreeing))
    };
    match readings.into_iter().min_by_key(merit) {
        Some(numbers) => Ok(numbers),
        None => plain.map(|_| Vec::new()),
    }
}

#[derive(Clone, Copy)]
struct TypedNumber {
    value: f64,
    is_fraction: bool,
}

fn cells(text: &str) -> Result<Vec<TypedNumber>> {
    let mut numbers = Vec::new();
    for cell in NumberLayout::of(text, true).cells() {
        let value = cell.value.or_else(|| fraction(cell.text)).filter(|value| value.abs() < 1e15);
        let value = value.ok_or_else(|| Error::data(format!("{} is no number", quoted(cell.text))))?;
        numbers.push(TypedNumber { value, is_fraction: cell.value.is_none() });
    }
    if numbers.is_empty() { Err(Error::data("there are no numbers")) } else { Ok(numbers) }
}

fn fraction(text: &str) -> Option<f64> {
    let text = text.replace(['−', '–'], "-");
    let (above, below) = text.split_once('/')?;
    Some(above.parse::<f64>().ok()? / below.parse::<f64>().ok()?)
}

/// The text with a point for each comma between two digits.
fn with_decimal_points(text: &str) -> String {
    let is_digit = |sign: char| sign.is_ascii_digit();
    let is_decimal = |at: usize| text[..at].ends_with(is_digit) && text[at + 1..].starts_with(is_digit);
    text.char_indices().map(|(at, sign)| if sign == ',' && is_decimal(at) { '.' } else { sign }).collect()
}

/// Joins a whole number and a proper fraction after it, unless the whole number alone is the expected one.
fn with_mixed_numbers(cells: &[TypedNumber], expected: &[f64]) -> Vec<f64> {
    let mut numbers: Vec<f64> = Vec::new();
    let mut follows_whole = false;
    for cell in cells {
        let is_proper = cell.is_fraction && (0.0..1.0).contains(&cell.value);
        match numbers.len().checked_sub(1).filter(|_| follows_whole && is_proper) {
            Some(last) if expected.get(last) != Some(&numbers[last]) => {
                numbers[last] += cell.value.copysign(numbers[last]);
            }
            _ => numbers.push(cell.value),
        }
        follows_whole = !cell.is_fraction && cell.value.fract() == 0.0;
    }
    numbers
}
