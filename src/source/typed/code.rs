//! A code table as it was typed.

use super::list::{OPEN, TypedList};
use crate::base::{Error, Result, listed, name_of_invisible, quoted};
use crate::source::number_list::is_digits;

/// An index into [`TypedCode::entries`].
pub type EntryId = usize;

const MAX_SIGNS: usize = 10;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct TypedCode {
    /// Each symbol's text and its codeword in digits, in the order typed. Two may have the same word, and a
    /// word may be [`OPEN`].
    pub entries: Vec<(String, String)>,
    /// The words came without names.
    pub unnamed: bool,
    pub signs: Signs,
    /// What the reader of the table had to assume.
    pub notes: Vec<String>,
}

/// The signs that stand for the digits 0, 1, 2. Empty for a code that is written in digits.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Signs(Vec<char>);

/// What completing a code added to it.
#[derive(Debug)]
pub struct Completion {
    /// What the given words left free.
    pub free_before: Vec<String>,
    /// The entries that got a word.
    pub entries: Vec<EntryId>,
    pub spare: Option<String>,
}

impl Signs {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The digits as the user writes them. Other characters stay.
    pub fn write(&self, digits: &str) -> String {
        let sign = |c: char| self.0.get(c.to_digit(10)? as usize).copied();
        digits.chars().map(|c| sign(c).unwrap_or(c)).collect()
    }

    pub fn digit(&self, sign: char) -> Option<char> {
        char::from_digit(self.0.iter().position(|&known| known == sign)? as u32, 10)
    }

    /// The signs as digits. Other characters stay.
    pub fn read(&self, text: &str) -> String {
        text.chars().map(|c| self.digit(c).unwrap_or(c)).collect()
    }

    fn note(&self) -> Option<String> {
        let meaning = |(digit, sign): (usize, &char)| format!("{} is {digit}", quoted(&sign.to_string()));
        let meanings = listed(self.0.iter().enumerate().map(meaning), MAX_SIGNS);
        (!self.is_empty()).then(|| format!("The code's signs count as digits: {meanings}."))
    }
}

impl TypedCode {
    pub fn of_digits(entries: TypedList) -> Result<Self> {
        if let Some(index) = entries.pairs.iter().position(|(_, word)| word.is_empty()) {
            let name = quoted(&entries.pairs[index].0);
            return Err(Error::data(format!("{name}, {}, has no codeword", entries.place(index))));
        }
        let is_word = |word: &str| word == OPEN || is_digits(word);
        if let Some(index) = entries.pairs.iter().position(|(_, word)| !is_word(word)) {
            let word = quoted(&entries.pairs[index].1);
            let cause =
                format!("a codeword is made of digits, and {word} is not; write entries such as a=0, b=10");
            return Err(Error::data(cause).at(entries.place(index)));
        }
        Ok(Self {
            entries: entries.pairs,
            unnamed: entries.unnamed,
            signs: Signs::default(),
            notes: entries.notes,
        })
    }

    /// `None` if the signs are too many, or look like a typo in a code of digits.
    pub fn of_signs(entries: TypedList) -> Option<Self> {
        let words = || entries.pairs.iter().map(|(_, word)| word).filter(|&word| word != OPEN);
        let mut signs: Vec<char> = words().flat_map(|word| word.chars()).collect();
        // The dot comes before the dash, as in Morse's tree.
        signs.sort_unstable_by_key(|&sign| (!matches!(sign, '.' | '·' | '•'), sign));
        signs.dedup();
        let has_digits = signs.iter().any(char::is_ascii_digit);
        let with_other_signs = words().filter(|word| word.contains(|c: char| !c.is_ascii_digit())).count();
        let is_typo = has_digits && (with_other_signs < 2 || signs.iter().any(|sign| sign.is_alphabetic()));
        let is_odd =
            signs.iter().any(|&sign| "=:?".contains(sign) || name_of_invisible(&sign.to_string()).is_some());
        let lacks_word = words().any(String::is_empty);
        if is_typo || is_odd || lacks_word || words().count() < 2 || !(2..=MAX_SIGNS).contains(&signs.len()) {
            return None;
        }
        let signs = Signs(signs);
        let pairs = entries.pairs.into_iter().map(|(name, word)| (name, signs.read(&word))).collect();
        let mut notes = entries.notes;
        notes.extend(signs.note());
        Some(Self { entries: pairs, unnamed: entries.unnamed, signs, notes })
    }

    /// How many different digits the code may use: 2, unless a word holds a larger one.
    pub fn radix(&self) -> u8 {
        radix_of(self.entries.iter().map(|(_, word)| word.as_str()))
    }

    /// The entries that are still to get a word.
    pub fn open_entries(&self) -> Vec<EntryId> {
        (0..self.entries.len()).filter(|&entry| self.entries[entry].1 == OPEN).collect()
    }
}

pub fn radix_of<'a>(words: impl Iterator<Item = &'a str>) -> u8 {
    words.flat_map(str::bytes).filter(u8::is_ascii_digit).fold(2, |radix, digit| radix.max(digit - b'0' + 1))
}
