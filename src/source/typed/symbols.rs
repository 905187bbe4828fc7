//! The symbols that typed names stand for, in a given unit.

use unicode_normalization::UnicodeNormalization;

use super::list::repeated_name;
use super::{ranges, set};
use crate::base::{Alphabet, Error, Result, Unit, integer_symbol, quoted, visible};
use crate::source::normalising::fold_text;
use crate::source::number_list::{is_separator, list_items, parse_integer};
use crate::source::units::cut_option;

/// The alphabet that the option `symbols` lists.
pub fn typed_alphabet(typed: &str, unit: Unit, fold_case: bool, notes: &mut Vec<String>) -> Result<Alphabet> {
    let mut typed = typed.to_owned();
    let items: Vec<&str> = list_items(&typed).collect();
    let is_list = items.len() > 1 && items.iter().all(|item| item.chars().count() == 1);
    let are_signs = matches!(unit, Unit::Char | Unit::Grapheme | Unit::Byte);
    let inside =
        set::inside(&typed).filter(|inside| !inside.is_empty() && ranges::first_range(inside).is_none());
    if let Some(inside) = inside.filter(|_| are_signs) {
        let bare = visible(&set::members(&typed, unit).unwrap_or_else(|| inside.to_owned()));
        notes.push(format!(
            "Every sign of the option symbols is a symbol, any brackets too. For the list alone, write symbols={bare}."
        ));
    } else if is_list && are_signs {
        let joined = items.concat();
        let shown = visible(&joined);
        // A separator that stands twice cannot be a symbol.
        if typed.matches(is_separator).any(|separator| typed.matches(separator).count() > 1) {
            notes.push(format!("The option is read as symbols={shown}, without its commas and blanks."));
            typed = joined;
        } else {
            notes.push(format!(
                "A comma or a blank in the option symbols is a symbol too. Without them, write symbols={shown}."
            ));
        }
    }
    let (alphabet, listed) = cut_option(&typed, unit, fold_case)?;
    // Between typed words the blank repeats, which is no mistake.
    if let Some(id) = alphabet.ids().find(|&id| listed.counts()[id as usize] > 1 && unit != Unit::Word) {
        return Err(Error::usage(format!("{} is in the option symbols twice", quoted(&alphabet.label(id)))));
    }
    Ok(alphabet)
}

/// The symbols of a weight table or a typed code, in the order typed.
pub fn table_alphabet<T>(
    entries: &[(String, T)],
    unnamed: bool,
    unit: Unit,
    fold_case: bool,
) -> Result<Alphabet> {
    let mut alphabet = Alphabet::new(unit);
    for (index, (name, _)) in entries.iter().enumerate() {
        let symbol = entry_symbol(name, unnamed.then_some(index), unit, fold_case)?;
        if alphabet.intern(&symbol)? as usize != index {
            return Err(repeated_name(name, index));
        }
    }
    Ok(alphabet)
}

/// The symbol of a table's entry. `index` is given if its name was made up.
pub fn entry_symbol(name: &str, index: Option<usize>, unit: Unit, fold_case: bool) -> Result<Vec<u8>> {
    match index.and_then(|index| u8::try_from(index).ok()) {
        // Letters cannot name a number or a bit, so bare entries count from 0 there.
        Some(value) if unit == Unit::Number || unit == Unit::Bit && value < 2 => Ok(vec![value]),
        _ if fold_case && unit.is_text() => Ok(fold_text(name).into_bytes()),
        _ => symbol_named(name, unit),
    }
}

/// The symbol that a typed name stands for. `0x1B` is how bytes and controls are shown.
pub fn symbol_named(name: &str, unit: Unit) -> Result<Vec<u8>> {
    let hex = name.strip_prefix("0x").filter(|digits| digits.len() == 2);
    let hex = hex.and_then(|digits| u8::from_str_radix(digits, 16).ok());
    let value = match unit {
        Unit::Char | Unit::Grapheme | Unit::Word => match hex.filter(u8::is_ascii_control) {
            None => return Ok(name.into()),
            control => control,
        },
        Unit::Byte if name.len() == 1 => name.bytes().next(),
        Unit::Byte => hex,
        Unit::Integer if let Some(value) = parse_integer(name) => return Ok(integer_symbol(value).to_vec()),
        Unit::Number | Unit::Integer => name.parse().ok(),
        Unit::Bit => name.parse().ok().filter(|&bit| bit < 2),
    };
    let example = if unit == Unit::Byte { ", such as a or 0xD0" } else { "" };
    let wrong = || Error::data(format!("{} is not one {}{example}", quoted(name), unit.noun()));
    value.map(|value| vec![value]).ok_or_else(wrong)
}

/// The `x` of a name such as `P(x)`, `Freq(x)`, `Px`, `P_x` or `Pₓ`.
pub fn argument(name: &str) -> Option<String> {
    let is_function = |function: &str| !function.is_empty() && function.chars().all(char::is_alphabetic);
    let argument = if let Some((function, rest)) = name.split_once(['(', '[']) {
        rest.strip_suffix([')', ']']).filter(|_| is_function(function))?.to_owned()
    } else if let Some((function, rest)) = name.split_once('_') {
        let braced = rest.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        Some(braced.unwrap_or(rest)).filter(|_| is_function(function))?.to_owned()
    } else {
        // The second pair is Cyrillic. The compatible form of a subscript is the plain sign.
        let index: String = name.strip_prefix(['P', 'p', 'Р', 'р'])?.nfkc().collect();
        let is_short = index.trim_end_matches(char::is_numeric).chars().count() <= 1;
        is_short.then_some(index)?
    };
    (!argument.is_empty()).then_some(argument)
}
