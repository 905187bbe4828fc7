//! Tells a title and a header from a first entry whose weight is wrong or missing.
//!
//! Neither holds a number, so the words decide. A table has one header: what follows it is an entry.

use super::numbers::{is_number, is_placeholder, is_slip};
use super::words::{
    self, HeadingKind, are_alike, is_heading_word, is_indexed_letter, is_one_symbol, is_single,
};
use crate::source::typed::number;

/// A row above the first good entry: what it holds in the columns of the names and of the weights.
#[derive(Clone, Copy)]
pub struct TopRow<'a> {
    pub name: &'a str,
    pub weight: &'a str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum HeaderAbove {
    None,
    /// Two words that are not known as headings.
    Likely,
    Certain,
}

/// The first of these rows that is an entry. `next_name` is the name of the good entry below them.
pub fn first_entry(rows: &[TopRow], next_name: &str) -> Option<usize> {
    let mut above = HeaderAbove::None;
    let mut found = None;
    for (index, row) in rows.iter().enumerate() {
        if row.is_header_below(above) && !row.is_letter_before(next_name) {
            above = HeaderAbove::Certain;
            found = None;
        } else if row.is_entry_below(above, next_name) {
            found = found.or(Some(index));
        } else if above == HeaderAbove::None && row.has_two_words() {
            above = HeaderAbove::Likely;
        }
    }
    found
}

impl TopRow<'_> {
    /// Whether the row's words are known as headings.
    pub fn is_header(self) -> bool {
        self.is_header_below(HeaderAbove::None)
    }

    fn is_header_below(self, above: HeaderAbove) -> bool {
        if self.has_bad_number() {
            return false;
        }
        let is_formula = self.weight.len() > 1 && self.weight.contains(['(', '_']);
        let heads_weights =
            words::heading(self.weight).is_some_and(|kind| kind != HeadingKind::Symbol) || is_formula;
        let heads_names = words::heading(self.name).is_some() || is_heading_word(self.name);
        match above {
            _ if is_heading_word(self.weight) => true,
            HeaderAbove::Certain => heads_weights && heads_names,
            _ => heads_weights || is_heading_word(self.name) && self.has_two_words(),
        }
    }

    fn is_entry_below(self, above: HeaderAbove, next_name: &str) -> bool {
        let is_rule = self.name.len() > 1 && self.name.chars().all(|c| "-=_".contains(c));
        let is_unit = |cell: &str| cell.starts_with(['(', '[']) && cell.ends_with([')', ']']);
        if self.name.is_empty() || is_rule || is_unit(self.name) && is_unit(self.weight) {
            return false;
        }
        let is_like_next = are_alike(self.name, next_name);
        let is_prose = self.name.trim().contains(' ') && !is_like_next;
        match above {
            _ if self.has_bad_number() => true,
            _ if is_prose => false,
            _ if is_like_next && self.has_number_in_words() => true,
            HeaderAbove::Certain => true,
            HeaderAbove::Likely if is_like_next || !self.weight.is_empty() => true,
            _ if is_one_symbol(self.name) => !self.is_letter_heading(next_name),
            _ if is_indexed_letter(self.name) => is_like_next,
            // A title starts with a capital.
            _ => {
                let is_word = self.name.starts_with(char::is_lowercase) && !is_heading_word(self.name);
                is_word && is_like_next && self.weight.is_empty()
            }
        }
    }

    /// Whether a single sign heads the names, as `x` and `№` do, and as `k` does above digits.
    fn is_letter_heading(self, next_name: &str) -> bool {
        let heads_numbers = self.name.starts_with(char::is_alphabetic) && number::starts(next_name);
        let heading = words::heading(self.name);
        if self.weight.is_empty() {
            return heads_numbers && heading.is_some();
        }
        let heads_symbols = heading == Some(HeadingKind::Symbol) && !comes_just_before(self.name, next_name);
        heads_numbers || heads_symbols || ["№", "#"].contains(&self.name)
    }

    /// Whether the row is like `a,n` above `b,7`, where `n` is a slip of one key and no heading.
    fn is_letter_before(self, next_name: &str) -> bool {
        is_single(self.weight)
            && words::heading(self.name).is_none()
            && comes_just_before(self.name, next_name)
    }

    fn has_bad_number(self) -> bool {
        is_slip(self.weight) || is_placeholder(self.weight)
    }

    /// Whether the weight is like `about 10`, or in digits that are not read, as `½` is.
    fn has_number_in_words(self) -> bool {
        let is_numeral =
            |word: &str| is_number(word) || !word.is_empty() && word.chars().all(char::is_numeric);
        self.weight.split(' ').any(is_numeral) && !words::is_label(self.name)
    }

    fn has_two_words(self) -> bool {
        [self.name, self.weight].iter().all(|cell| !cell.is_empty() && !cell.contains(' '))
    }
}

/// Whether the names are neighbours in an alphabet.
fn comes_just_before(name: &str, next_name: &str) -> bool {
    let code = |name: &str| name.chars().next().map_or(0, u32::from);
    is_single(name) && is_single(next_name) && code(name) + 1 == code(next_name)
}
