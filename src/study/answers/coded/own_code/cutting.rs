//! Cuts digits into the words of a prefix code, so that they spell a known message.

use super::coded::{CodedByHand, Words};
use crate::base::{Monitor, Result, SymbolId};

/// The search gives up after so many words, and stops at so many codes.
const MAX_TRIES: usize = 20_000;
const MAX_CODES: usize = 8;

/// The codes without a free word in which the digits are the message.
pub fn full_codes(coded: &CodedByHand, monitor: &Monitor) -> Result<Vec<Words>> {
    let mut search = Cutting { coded, monitor, words: Vec::new(), tries: 0, found: Vec::new() };
    search.go_on(&coded.message, &coded.digits)?;
    Ok(search.found)
}

struct Cutting<'a> {
    coded: &'a CodedByHand<'a>,
    monitor: &'a Monitor,
    words: Vec<(SymbolId, &'a str)>,
    tries: usize,
    found: Vec<Words>,
}

impl<'a> Cutting<'a> {
    /// It recurses once for each new symbol.
    fn go_on(&mut self, mut message: &[SymbolId], mut digits: &'a str) -> Result<()> {
        while let Some((_, word)) = self.words.iter().find(|(symbol, _)| Some(symbol) == message.first()) {
            let Some(rest) = digits.strip_prefix(word) else { return Ok(()) };
            digits = rest;
            message = &message[1..];
        }
        let Some(&symbol) = message.first() else {
            if digits.is_empty() && self.is_full() {
                self.found.push(self.words.iter().map(|&(symbol, word)| (symbol, word.to_owned())).collect());
            }
            return Ok(());
        };
        for length in 1..=digits.len().min(self.coded.source.distinct) {
            self.tries += 1;
            if self.tries > MAX_TRIES || self.found.len() == MAX_CODES {
                break;
            }
            self.monitor.check()?;
            let word = &digits[..length];
            if self.words.iter().all(|(_, other)| !other.starts_with(word) && !word.starts_with(other)) {
                self.words.push((symbol, word));
                self.go_on(message, digits)?;
                self.words.pop();
            }
        }
        Ok(())
    }

    /// Whether every symbol has a word, and each word's sibling leads to words too.
    fn is_full(&self) -> bool {
        let is_fork = |word: &str, depth: usize| {
            let branches_off =
                |other: &str| other.starts_with(&word[..depth]) && !other.starts_with(&word[..=depth]);
            self.words.iter().any(|(_, other)| branches_off(other))
        };
        self.words.len() == self.coded.source.distinct
            && self.words.iter().all(|(_, word)| (0..word.len()).all(|depth| is_fork(word, depth)))
    }
}
