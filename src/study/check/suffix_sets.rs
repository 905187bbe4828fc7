//! The Sardinas–Patterson test as it is worked by hand: one set of dangling suffixes after the other.
//!
//! S0 is the code. Where a codeword starts a word of one set, or such a word starts a codeword, the rest of the
//! longer one goes into the next set. The code is ambiguous exactly if a later set holds a codeword.

use std::collections::BTreeMap;

use super::sorted_code::SortedCode;
use crate::base::{Monitor, Result};

/// The sets may go on for very long before one comes again. The verdict does not depend on them.
const MAX_SETS: usize = 100;
const MAX_DIGITS: usize = 1 << 20;

#[derive(Debug)]
pub struct SuffixSets {
    /// S0, the codewords. Each set is sorted by length, and then by value.
    pub codewords: Vec<String>,
    /// S1, S2 and so on.
    pub sets: Vec<Vec<Suffix>>,
    pub end: SetsEnd,
}

/// What is left of a word once `prefix` is taken from its start.
#[derive(Debug)]
pub struct Suffix {
    pub prefix: String,
    pub digits: String,
}

/// Why there is no further set.
#[derive(Debug, PartialEq, Eq)]
pub enum SetsEnd {
    /// Two symbols have this word, so no set is needed.
    SameWord(String),
    /// The last set holds this codeword.
    Codeword(String),
    Empty,
    /// The last set equals the one with this number.
    Repeat(usize),
    Limit,
}

/// The suffixes of one set by length and value, each with the first prefix that left it.
type SuffixMap<'a> = BTreeMap<(usize, &'a str), &'a str>;

impl SuffixSets {
    pub(super) fn of(code: &SortedCode, monitor: &Monitor) -> Result<Self> {
        let mut words: Vec<&str> = code.words.iter().map(|word| word.digits).collect();
        words.sort_by_key(|word| word.len());
        let codewords = words.iter().map(|&word| word.to_owned()).collect();
        let mut result = Self { codewords, sets: Vec::new(), end: SetsEnd::Limit };
        if let Some(shared) = code.words.iter().find(|word| word.entries.len() > 1) {
            result.end = SetsEnd::SameWord(shared.digits.to_owned());
            return Ok(result);
        }
        let mut digits_left = MAX_DIGITS;
        while result.sets.len() < MAX_SETS {
            monitor.check()?;
            let Some(next) = next_set(code, &words, &mut digits_left) else { break };
            words = next.keys().map(|&(_, digits)| digits).collect();
            let end = result.end_at(code, &words);
            let suffix = |((_, digits), prefix): ((usize, &str), &str)| Suffix {
                prefix: prefix.into(),
                digits: digits.into(),
            };
            result.sets.push(next.into_iter().map(suffix).collect());
            if let Some(end) = end {
                result.end = end;
                break;
            }
        }
        Ok(result)
    }

    /// Why the test stops, if these are the words of the next set.
    fn end_at(&self, code: &SortedCode, words: &[&str]) -> Option<SetsEnd> {
        let is_codeword = |digits: &str| code.words.binary_search_by_key(&digits, |word| word.digits).is_ok();
        if words.is_empty() {
            return Some(SetsEnd::Empty);
        }
        if let Some(&word) = words.iter().find(|word| is_codeword(word)) {
            return Some(SetsEnd::Codeword(word.to_owned()));
        }
        let is_same =
            |set: &Vec<Suffix>| set.iter().map(|suffix| suffix.digits.as_str()).eq(words.iter().copied());
        self.sets.iter().position(is_same).map(|index| SetsEnd::Repeat(index + 1))
    }
}

/// `None` if that would pass the limit on the digits compared.
fn next_set<'a>(code: &SortedCode<'a>, set: &[&'a str], digits_left: &mut usize) -> Option<SuffixMap<'a>> {
    let mut next = SuffixMap::new();
    for &word in set {
        let shorter = code.starting(word).map(|codeword| (codeword.digits, word));
        let longer = code.extending(word).map(|index| (word, code.words[index].digits));
        for (prefix, whole) in shorter.chain(longer).filter(|(prefix, whole)| prefix.len() < whole.len()) {
            *digits_left = digits_left.checked_sub(whole.len())?;
            let rest = &whole[prefix.len()..];
            next.entry((rest.len(), rest)).or_insert(prefix);
        }
    }
    Some(next)
}
