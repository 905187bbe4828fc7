//! Tries the forms of a typed table in turn, and then again below each heading.

use super::tidy::tidy;
use super::top::Top;
use super::{grid, weight_first};
use crate::base::{Error, Result, listed, quoted};
use crate::source::number_list::list_items;
use crate::source::sheet::numbers::{is_number, is_slip};
use crate::source::typed::list::{self, TypedList, ValueKind};

pub struct TableReader<'a, T> {
    pub kind: ValueKind,
    /// A name may stand without a value.
    pub allows_lone_names: bool,
    /// Parses the values. The first form whose values it takes is the one that was meant.
    pub accept: &'a dyn Fn(TypedList) -> Result<T>,
}

impl<T> TableReader<'_, T> {
    pub fn read(&self, text: &str, tidied: &str) -> Result<T> {
        let top = Top::of(tidied, self.kind);
        if top.titles == 0
            && let Ok(table) = self.list(text).and_then(self.accept)
        {
            return Ok(table);
        }
        let mut skipped = top.titles;
        loop {
            let is_last = skipped == top.headings.len();
            match self.read_below(tidied, &top, skipped) {
                Ok(table) => return Ok(table),
                Err(Misfit::BadValue(error)) => return Err(error),
                Err(Misfit::NoTable(error)) if is_last => return Err(error),
                Err(Misfit::NoTable(_)) => skipped += 1,
            }
        }
    }

    /// Reads a plain list, unless that would pair numbers as names and values, as in `O.5 0.3 0.1 0.1`.
    fn list(&self, text: &str) -> Result<TypedList> {
        let mut items = list_items(text);
        let has_slip_first = items.next().is_some_and(is_slip) && items.all(is_number);
        if has_slip_first && self.kind == ValueKind::Numbers && list_items(text).nth(2).is_some() {
            return list::read_bare_numbers(text);
        }
        if grid::has_numbers_for_names(text)
            && let Some(entries) = grid::read(text, self.kind, true)
        {
            return Ok(entries);
        }
        list::read(text, self.kind)
    }

    /// Reads what is left when so many headings are skipped.
    fn read_below(&self, tidied: &str, top: &Top, skipped: usize) -> Result<T, Misfit> {
        let is_last = skipped == top.headings.len();
        let headings = &top.headings[..skipped];
        let body = match headings.last() {
            None => tidied,
            Some(&(_, end)) => {
                &tidy(&("\n".repeat(tidied[..end].matches('\n').count()) + &tidied[end..]), false)
            }
        };
        let accept = |mut entries: TypedList| {
            if skipped > 0 {
                let names = listed(headings.iter().map(|(heading, _)| quoted(heading)), 6);
                entries.notes.insert(0, format!("Skipped the heading {names}."));
            }
            (self.accept)(entries)
        };
        let list = self.list(body);
        // Under a heading, several rows of several numbers are more likely names with their values.
        if skipped > 0
            && list.as_ref().is_ok_and(is_block_of_values)
            && let Some(entries) = grid::read(body, self.kind, false)
        {
            return accept(entries).map_err(Misfit::BadValue);
        }
        let mut error = match list.and_then(accept) {
            Ok(table) => return Ok(table),
            Err(error) => error,
        };
        if self.kind == ValueKind::Numbers
            && let Some(entries) = weight_first::read(body)
        {
            return accept(entries).map_err(Misfit::NoTable);
        }
        if let Some(entries) = grid::read(body, self.kind, !(is_last && top.is_bad_entry_next)) {
            // The names above a row of values are no heading, though a value be bad.
            let is_across = entries.pairs.len() > 1 && entries.rows[0] == entries.rows[1];
            match accept(entries) {
                Ok(table) => return Ok(table),
                Err(bad_value) if is_across => return Err(Misfit::BadValue(bad_value)),
                Err(bad_value) => error = bad_value,
            }
        }
        if self.allows_lone_names && is_last {
            return list::read_with_lone_names(body, self.kind).and_then(accept).map_err(Misfit::NoTable);
        }
        Err(Misfit::NoTable(error))
    }
}

fn is_block_of_values(list: &TypedList) -> bool {
    let shares_row = list.rows.array_windows().any(|[one, next]| one == next);
    list.unnamed && shares_row && list.rows.first() != list.rows.last()
}

enum Misfit {
    /// The table may start further down.
    NoTable(Error),
    BadValue(Error),
}
