//! Forgives what is no part of an exercise: the other case, look-alike letters, quotes and a full stop.

use std::collections::{BTreeMap, BTreeSet};

use crate::codec::tutoring::typed::unquoted;
use crate::source::look_alike;

/// What people write for a blank.
pub const BLANK_SIGNS: [char; 2] = ['_', '␣'];

/// Each typed character is compared with each known one, so a larger alphabet is taken as it is typed.
const MAX_KNOWN: usize = 512;

/// The characters that mean something in a right answer. No other is mistaken for one of them.
pub struct KnownSigns(BTreeSet<char>);

impl KnownSigns {
    pub fn new(signs: impl IntoIterator<Item = char>) -> Self {
        Self(signs.into_iter().collect())
    }

    pub fn has(&self, sign: char) -> bool {
        self.0.contains(&sign)
    }

    /// The text without the blanks, the quotes and the full stop around it.
    pub fn bare<'a>(&self, typed: &'a str) -> &'a str {
        let mut text = typed.trim();
        if !self.has('.') {
            text = text.strip_suffix('.').unwrap_or(text);
        }
        match text.chars().next() {
            Some(first) if !self.has(first) => unquoted(text),
            _ => text,
        }
    }

    /// The text with each unknown character replaced by the one known character that it can stand for.
    pub fn respelled(&self, typed: &str) -> String {
        if self.0.len() > MAX_KNOWN {
            return typed.to_owned();
        }
        let mut meanings = BTreeMap::new();
        let mut text = String::new();
        for sign in typed.chars() {
            if meanings.len() > MAX_KNOWN {
                return typed.to_owned();
            }
            text.push(*meanings.entry(sign).or_insert_with(|| self.meaning(sign)));
        }
        text
    }

    fn meaning(&self, sign: char) -> char {
        if self.has(sign) {
            return sign;
        }
        if BLANK_SIGNS.contains(&sign) && self.has(' ') {
            return ' ';
        }
        if sign == '␣' && self.has('_') {
            return '_';
        }
        let tests: [fn(char, char) -> bool; 3] = [differ_in_case, look_alike, look_alike_as_capitals];
        for resembles in tests {
            let similar: Vec<char> = self.0.iter().copied().filter(|&known| resembles(sign, known)).collect();
            match similar[..] {
                [] => {}
                [only] => return only,
                _ => break,
            }
        }
        sign
    }
}

fn differ_in_case(one: char, other: char) -> bool {
    one.to_uppercase().eq(other.to_uppercase())
}

fn look_alike(one: char, other: char) -> bool {
    let are_latin = one.is_ascii() && other.is_ascii();
    !are_latin && look_alike::are_alike(&one.to_string(), &other.to_string())
}

/// A Latin `B` may stand for a Cyrillic `в`.
fn look_alike_as_capitals(typed: char, known: char) -> bool {
    known.to_uppercase().any(|capital| look_alike(typed, capital))
}
