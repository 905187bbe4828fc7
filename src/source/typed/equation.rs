//! Entries with several equals signs: `p1 = p2 = 0.25`, `P(u) = p1 = 0.7` and `a = 1/4 = 0.25`.

use num_traits::ToPrimitive;

use super::{name, number};
use crate::base::quoted;

/// By how much a weight may change when it is rounded to two decimals.
const ROUNDING: f64 = 0.0051;

/// The name after the equals sign that `text` starts with, if another equals sign follows it.
pub fn next_name(text: &str) -> Option<(String, &str)> {
    let after_sign = text.trim_start_matches(' ').strip_prefix('=')?;
    let start = after_sign.trim_start_matches(' ');
    if !start.starts_with(char::is_alphabetic) {
        return None;
    }
    let (name, rest) = name::read(start).ok()?;
    let value = rest.trim_start_matches(' ').strip_prefix('=')?;
    // In `a= b=5` the weight of a was left out.
    let is_next_entry = after_sign.starts_with(' ') && rest.starts_with('=') && !value.starts_with(' ');
    (!is_next_entry).then_some((name, rest))
}

/// How plainly a name points to a symbol, from the least.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum NameForm {
    /// `p1`
    Numbered,
    /// `u` or `Pu`
    Plain,
    /// `P(u)`
    Function,
}

fn form(name: &str) -> NameForm {
    if name.contains('(') {
        NameForm::Function
    } else if name.trim_end_matches('}').ends_with(char::is_numeric) {
        NameForm::Numbered
    } else {
        NameForm::Plain
    }
}

/// The symbols among names that are set equal. Those of another form only name the same weight again, which
/// the note says.
pub fn symbols_among(names: Vec<String>) -> (Vec<String>, Option<String>) {
    let best = names.iter().map(|name| form(name)).max();
    let (symbols, others): (Vec<String>, Vec<String>) =
        names.into_iter().partition(|name| Some(form(name)) == best);
    let note = others.first().map(|other| {
        format!("{} is read as another name for {}, not as a symbol.", quoted(other), quoted(&symbols[0]))
    });
    (symbols, note)
}

/// Whether `again` is the same probability as `weight`, written in another way.
pub fn restates(weight: &str, again: &str) -> bool {
    let value = |text: &str| number::parse(text).ok()?.to_f64();
    match (value(weight), value(again)) {
        (Some(first), Some(second)) => weight != again && first < 1.0 && (first - second).abs() <= ROUNDING,
        _ => false,
    }
}
