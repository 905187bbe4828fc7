//! A code that is completed one word at a time, and why a word does not lead to the fewest bits.

use super::free_words::free_words;
use super::search::{CompletionRules, complete};
use crate::base::{SymbolId, listed};
use crate::codec::CodeTable;
use crate::codec::table::slips::shown;
use crate::source::typed::list::OPEN;
use crate::source::{Source, TypedCode, Weight};

#[derive(Debug, Clone)]
pub struct PartialCode {
    /// The given words, and then those that have been added.
    pub words: Vec<(SymbolId, String)>,
    /// The symbols that still need one, heaviest first.
    pub open: Vec<SymbolId>,
    radix: u8,
}

impl PartialCode {
    /// The words of `code` that were typed, and not left open.
    pub fn given(code: &CodeTable, source: &Source) -> Self {
        let is_open = |symbol: &SymbolId| source.completed.contains(symbol);
        let given = source.order.iter().copied().filter(|symbol| !is_open(symbol));
        Self {
            words: given.filter_map(|symbol| Some((symbol, code.word(symbol)?))).collect(),
            open: source.ranked.iter().copied().filter(is_open).collect(),
            radix: code.radix,
        }
    }

    /// The same code, in which the first open symbol has this word.
    pub fn with_next(mut self, word: &str) -> Self {
        self.words.push((self.open.remove(0), word.to_owned()));
        self
    }

    /// The root of each unused branch, shortest first.
    pub fn free(&self) -> Vec<String> {
        let words: Vec<&str> = self.words.iter().map(|(_, word)| word.as_str()).collect();
        free_words(&words, self.radix).unwrap_or_default()
    }

    /// The code with the best words for all open symbols. `None` if there is no room for them.
    pub fn completed(&self, source: &Source) -> Option<Self> {
        let mut words = self.words.clone();
        // Equally long words are handed out in table order.
        let open = source.order.iter().filter(|symbol| self.open.contains(symbol));
        words.extend(open.map(|&symbol| (symbol, OPEN.to_owned())));
        if !self.open.is_empty() {
            let entries = words.iter().map(|(symbol, word)| (source.name(*symbol), word.clone())).collect();
            let weights: Vec<Weight> =
                words.iter().map(|(symbol, _)| source.weights.get(*symbol).clone()).collect();
            let mut code = TypedCode { entries, ..TypedCode::default() };
            let rules = CompletionRules {
                radix: self.radix,
                max_length: None,
                keeps_spare: false,
                takes_greatest: false,
            };
            complete(&mut code, &weights, rules).ok()?;
            for ((_, word), (_, chosen)) in words.iter_mut().zip(code.entries) {
                *word = chosen;
            }
        }
        Some(Self { words, open: Vec::new(), radix: self.radix })
    }

    pub fn word(&self, symbol: SymbolId) -> Option<&str> {
        self.words.iter().find(|(known, _)| *known == symbol).map(|(_, word)| word.as_str())
    }

    /// A word for the first open symbol that leads to the fewest bits.
    pub fn best_next(&self, source: &Source) -> Option<String> {
        Some(self.completed(source)?.word(self.open[0])?.to_owned())
    }

    /// The sum of weight times length, over the symbols that have a word.
    pub fn cost(&self, source: &Source) -> Weight {
        self.words.iter().map(|(symbol, word)| source.weights.get(*symbol) * word.len()).sum()
    }

    /// Why the first open symbol should not get this word. `None` if it may. `code` gives the signs of the digits.
    pub fn fault(&self, code: &CodeTable, source: &Source, word: &str) -> Option<String> {
        let entry = |symbol: SymbolId, word: &str| format!("{}={}", source.name(symbol), shown(code, word));
        let own = entry(self.open[0], word);
        for (symbol, other) in &self.words {
            let relation = if other == word {
                "is the same word as"
            } else if other.starts_with(word) {
                "is the start of"
            } else if word.starts_with(other) {
                "starts with"
            } else {
                continue;
            };
            return Some(format!(
                "{own} {relation} {}, so the code is not prefix-free.",
                entry(*symbol, other)
            ));
        }

        let others = listed(self.open[1..].iter().map(|&symbol| source.name(symbol)), 3);
        let Some(reached) = self.clone().with_next(word).completed(source) else {
            return Some(format!("{own} takes the last free branch, and leaves no word for {others}."));
        };
        let best = self.completed(source)?;
        let (cost, least_cost) = (reached.cost(source), best.cost(source));
        if cost == least_cost {
            return None;
        }
        let best_word = best.word(self.open[0])?;
        let cause = if word.len() > best_word.len() {
            format!("{own} is longer than it need be, since {} is free", shown(code, best_word))
        } else if self.free().first().is_some_and(|shortest| shortest == word) {
            format!("{own} takes the shortest free word whole, and so pushes {others} down")
        } else {
            format!("{own} leaves only longer words for {others}")
        };
        let at_best = if self.open.len() > 1 { "at least " } else { "" };
        let [cost, least_cost] = [cost, least_cost].map(|cost| cost_in_words(code, source, &cost));
        Some(format!("{cause}. That makes {at_best}{cost}, where {least_cost} will do."))
    }
}

/// Such as "27 bits", or for probabilities "2.450 bits a symbol".
pub fn cost_in_words(code: &CodeTable, source: &Source, cost: &Weight) -> String {
    let noun = code.digit_noun();
    match source.weights.are_counts() {
        true => format!("{} {noun}s", source.weights.brief(cost, 16)),
        false => format!("{:.3} {noun}s a symbol", source.weights.probability(cost)),
    }
}
