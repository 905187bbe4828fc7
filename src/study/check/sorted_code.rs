//! The codewords in sorted order, where those that start alike stand together.

use std::iter::successors;
use std::ops::Range;

use crate::source::{EntryId, TypedCode};

pub struct SortedWord<'a> {
    pub digits: &'a str,
    /// The symbols that have this word, in the order typed.
    pub entries: Vec<EntryId>,
    /// The longest other word that this one starts with.
    prefix_index: Option<usize>,
}

pub struct SortedCode<'a> {
    pub words: Vec<SortedWord<'a>>,
}

/// Two symbols, where the codeword of one starts that of the other, or equals it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Clash {
    pub prefix: EntryId,
    pub longer: EntryId,
    /// How many such pairs the code has, this one included.
    pub pairs: usize,
}

impl<'a> SortedCode<'a> {
    pub fn new(code: &'a TypedCode) -> Self {
        let mut sorted: Vec<(&str, EntryId)> =
            code.entries.iter().map(|(_, word)| &**word).zip(0..).collect();
        sorted.sort_unstable();
        let mut sorted_code = Self { words: Vec::new() };
        for same in sorted.chunk_by(|a, b| a.0 == b.0) {
            let digits = same[0].0;
            let entries = same.iter().map(|&(_, entry)| entry).collect();
            let prefix_index = sorted_code.longest_starting(digits);
            sorted_code.words.push(SortedWord { digits, entries, prefix_index });
        }
        sorted_code
    }

    /// The words that `digits` starts with, longest first.
    pub fn starting(&self, digits: &str) -> impl Iterator<Item = &SortedWord<'a>> + use<'_, 'a> {
        self.with_prefixes(self.longest_starting(digits)).map(|index| &self.words[index])
    }

    /// The indexes of the words that start with `digits` and go on.
    pub fn extending(&self, digits: &str) -> Range<usize> {
        let start = self.words.partition_point(|word| word.digits <= digits);
        start..start + self.words[start..].partition_point(|word| word.digits.starts_with(digits))
    }

    /// A repeated word if there is one, else the first word that starts with another.
    pub fn clash(&self) -> Option<Clash> {
        let pairs_of = |word: &SortedWord| {
            let count = word.entries.len();
            let prefixes = self.with_prefixes(word.prefix_index);
            let shorter: usize = prefixes.map(|index| self.words[index].entries.len()).sum();
            count * shorter + count * (count - 1) / 2
        };
        let repeated = self.words.iter().find_map(|word| Some((word.entries[0], *word.entries.get(1)?)));
        let extended = |word: &SortedWord| Some((self.words[word.prefix_index?].entries[0], word.entries[0]));
        let (prefix, longer) = repeated.or_else(|| self.words.iter().find_map(extended))?;
        Some(Clash { prefix, longer, pairs: self.words.iter().map(pairs_of).sum() })
    }

    /// Whatever starts `digits` also starts the last word that sorts before them.
    fn longest_starting(&self, digits: &str) -> Option<usize> {
        let before = self.words.partition_point(|word| word.digits <= digits).checked_sub(1);
        self.with_prefixes(before).find(|&index| digits.starts_with(self.words[index].digits))
    }

    fn with_prefixes(&self, index: Option<usize>) -> impl Iterator<Item = usize> + use<'_, 'a> {
        successors(index, |&index| self.words[index].prefix_index)
    }
}
