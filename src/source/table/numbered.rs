//! Finds the names in two rows or two columns of bare numbers, such as `1 2 3` above `0.5 0.3 0.2`.

use std::collections::HashSet;

use crate::source::number_list::is_digits;
use crate::source::sheet::numbers::{are_rising, roughly};
use crate::source::typed::list::TypedList;

/// Rounded probabilities may miss 1 by so much.
const ROUNDING: f64 = 0.025;

/// One way to pair the numbers: the places of each name and its weight in the list.
struct Pairing {
    /// Where the names stand.
    place: &'static str,
    pairs: Vec<(usize, usize)>,
}

/// Distinct whole numbers beside probabilities are names. Beside counts they may be weights too, so they stay
/// that, with a note.
pub fn with_numbers_as_names(mut list: TypedList) -> TypedList {
    let pairings = pairings(&list);
    if let Some(pairing) = pairings.iter().find(|pairing| pairing.has_probabilities(&list)) {
        let mut named = TypedList { notes: list.notes.clone(), ..TypedList::default() };
        for &(name, weight) in &pairing.pairs {
            named.pairs.push((number(&list, name).to_owned(), number(&list, weight).to_owned()));
            named.rows.push(list.rows[weight]);
        }
        named.notes.push(format!("The numbers in the {} are the symbols.", pairing.place));
        return named;
    }
    if let Some(pairing) = pairings.iter().find(|pairing| pairing.may_have_counts(&list)) {
        let [first, second] = [pairing.pairs[0], pairing.pairs[1]]
            .map(|(name, weight)| format!("{}={}", number(&list, name), number(&list, weight)));
        list.notes.push(format!(
            "All {} numbers are read as weights. If the {} holds the symbols, write {first}, {second} and so on.",
            list.pairs.len(),
            pairing.place
        ));
    }
    list
}

fn number(list: &TypedList, index: usize) -> &str {
    &list.pairs[index].1
}

fn pairings(list: &TypedList) -> Vec<Pairing> {
    let mut pairings = Vec::new();
    let rows: Vec<usize> = list.rows.chunk_by(|one, next| one == next).map(<[_]>::len).collect();
    if !list.unnamed || list.pairs.len() < 4 {
        return pairings;
    }
    let count = list.pairs.len() / 2;
    let mut add = |place, pair: &dyn Fn(usize) -> (usize, usize)| {
        pairings.push(Pairing { place, pairs: (0..count).map(pair).collect() });
    };
    if rows.iter().all(|&length| length == 2) {
        add("first column", &|entry| (2 * entry, 2 * entry + 1));
        add("second column", &|entry| (2 * entry + 1, 2 * entry));
    }
    if rows == [count, count] {
        add("first row", &|entry| (entry, count + entry));
        add("second row", &|entry| (count + entry, entry));
    }
    pairings
}

impl Pairing {
    fn names<'a>(&self, list: &'a TypedList) -> impl Iterator<Item = &'a str> {
        self.pairs.iter().map(|&(name, _)| number(list, name))
    }

    fn has_distinct_names(&self, list: &TypedList) -> bool {
        let mut seen = HashSet::new();
        self.names(list).all(|name| is_digits(name) && seen.insert(name))
    }

    /// A list is often wrapped into two rows, but seldom into two columns. So names in a row must rise.
    fn may_have_counts(&self, list: &TypedList) -> bool {
        let (name, weight) = self.pairs[0];
        let is_column = weight == name + 1 && self.has_distinct_names(list);
        name < weight && (is_column || are_rising(self.names(list)))
    }

    fn has_probabilities(&self, list: &TypedList) -> bool {
        if !self.has_distinct_names(list) {
            return false;
        }
        let mut sum = 0.0;
        for &(_, weight) in &self.pairs {
            match roughly(number(list, weight)) {
                Some(probability) if probability < 1.0 => sum += probability,
                _ => return false,
            }
        }
        (sum - 1.0).abs() <= ROUNDING
    }
}
