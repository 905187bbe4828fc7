//! Reads a list in which each weight stands before its symbol: `0.6 x, 0.4 y`.

use crate::source::number_list::is_separator;
use crate::source::sheet::numbers::{is_number, looks_like_number};
use crate::source::typed::list::{TypedList, split_weight};
use crate::source::typed::name::{self, ASSIGNERS};
use crate::source::typed::rows::RowCounter;

/// `None` if the text is no such list. A bad weight among good ones is kept, so that the error can name it.
pub fn read(text: &str) -> Option<TypedList> {
    let mut rows = RowCounter::new(text);
    let mut entries = TypedList::default();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let row = rows.row_of(rest);
        let (weight, _) = split_weight(rest);
        let (weight, after) = rest.split_at(weight.find(ASSIGNERS).unwrap_or(weight.len()));
        let named = name::value_after(after).unwrap_or(after.trim_start_matches([' ', '\t']));
        let (name, following) = name::read(named).ok()?;
        if weight.is_empty() || named.starts_with(is_separator) || looks_like_number(&name) {
            return None;
        }
        entries.push(name, weight, row).ok()?;
        rest = following.trim_start_matches(is_separator);
    }
    let good = entries.pairs.iter().filter(|(_, weight)| is_number(weight)).count();
    let is_list = entries.pairs.len() > 1 && good * 2 >= entries.pairs.len();
    (is_list && entries.check_names().is_ok()).then_some(entries)
}
