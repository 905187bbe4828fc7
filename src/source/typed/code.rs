//! Reads a code table as people type it: `a=0,b=10`, `a: 0; b: 10`, or bare words, named A, B, C.

use std::collections::HashSet;

use super::name::{self, ASSIGNERS};
use crate::base::{Error, Result, grouped, quoted};
use crate::source::units::is_separator;

/// A place in [`TypedCode::entries`].
pub type EntryId = usize;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TypedCode {
    /// Each symbol's text and its codeword, in the order typed. Two may have the same word.
    pub entries: Vec<(String, String)>,
    /// The words came without names.
    pub unnamed: bool,
}

impl TypedCode {
    pub fn parse(text: &str) -> Result<Self> {
        let mut rest = text.trim_start_matches('\u{FEFF}').trim();
        let mut code = Self { entries: Vec::new(), unnamed: !name::has_assigner(rest) };
        let mut seen = HashSet::new();
        while !rest.is_empty() {
            let place = format!("entry {}", grouped(code.entries.len() + 1));
            let (symbol, word, after) = code.next_entry(rest).map_err(|error| error.at(&place))?;
            if !seen.insert(symbol.clone()) {
                return Err(Error::data(format!(
                    "{} is in the table twice, again as {place}",
                    quoted(&symbol)
                )));
            }
            code.entries.push((symbol, word.to_owned()));
            rest = skip_separators(after);
        }
        if code.entries.is_empty() {
            return Err(Error::data("the code is empty; type codewords such as a=0, b=10, c=11"));
        }
        Ok(code)
    }

    /// How many different digits the code may use: 2, unless a word holds a larger one.
    pub fn radix(&self) -> u8 {
        radix_of(self.entries.iter().map(|(_, word)| word.as_str()))
    }

    fn next_entry<'a>(&self, text: &'a str) -> Result<(String, &'a str, &'a str)> {
        let (symbol, rest) = if self.unnamed {
            (name::automatic(self.entries.len()), text)
        } else {
            let (symbol, rest) = name::read(text)?;
            let lacks_word = || Error::data(format!("{} has no codeword; type it as a=01", quoted(&symbol)));
            let rest = name::value_after(rest).ok_or_else(lacks_word)?;
            (symbol, rest)
        };
        let (word, after) = rest.split_at(rest.find(is_separator).unwrap_or(rest.len()));
        match word {
            "" => Err(Error::data(format!("the codeword of {} is empty", quoted(&symbol)))),
            _ if word.bytes().all(|digit| digit.is_ascii_digit()) => Ok((symbol, word, after)),
            _ => Err(Error::data(format!("a codeword is made of digits, and {} is not", quoted(word)))),
        }
    }
}

pub fn radix_of<'a>(words: impl Iterator<Item = &'a str>) -> u8 {
    words.flat_map(str::bytes).fold(2, |radix, digit| radix.max(digit - b'0' + 1))
}

/// A comma or semicolon with `=` behind it is the next symbol, not a separator.
fn skip_separators(text: &str) -> &str {
    let starts_entry = |&(at, c): &(usize, char)| {
        let is_symbol = at > 0 && !c.is_whitespace() && text[at + c.len_utf8()..].starts_with(ASSIGNERS);
        let before_assigner_symbol = || text[at + c.len_utf8() + 1..].starts_with(ASSIGNERS);
        !is_separator(c) || is_symbol && !before_assigner_symbol()
    };
    &text[text.char_indices().find(starts_entry).map_or(text.len(), |(at, _)| at)..]
}
