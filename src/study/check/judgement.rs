//! What a check finds.

use super::ambiguity::Witness;
use super::constraints::Constraints;
use super::kraft::KraftSum;
use super::readings::Readings;
use super::sorted_code::Clash;
use super::suffix_sets::SuffixSets;
use crate::base::{shortened, visible_symbol};
use crate::codec::Options;
use crate::codec::code::table::digit_noun;
use crate::source::{Completion, EntryId, TypedCode, Weight, Weights};

#[derive(Debug)]
pub struct Judgement {
    pub code: TypedCode,
    pub constraints: Constraints,
    pub radix: u8,
    /// `None` for a prefix-free code.
    pub clash: Option<Clash>,
    /// `None` for a code that can be read backwards. Its `prefix` is the word that ends another.
    pub suffix_clash: Option<Clash>,
    /// The root of each unused branch. `None` unless the code is prefix-free.
    pub free: Option<Vec<String>>,
    /// Whether it is a Huffman code for some weights.
    pub can_be_huffman: bool,
    /// Set if some of the words were not given. For words made from lengths, `free_before` is empty.
    pub completion: Option<Completion>,
    /// How often each entry occurs in the message, or else its weight if the weights are counts.
    pub counts: Option<Vec<Weight>>,
    /// `None` for a uniquely decodable code.
    pub witness: Option<Witness>,
    /// Set if the steps were asked for.
    pub suffix_sets: Option<SuffixSets>,
    pub kraft_sum: KraftSum,
    pub readings: Option<Readings>,
    /// The symbols that have a weight and no codeword.
    pub missing: Vec<String>,
    /// `None` without weights, or while symbols are missing.
    pub optimality: Option<Optimality>,
    pub notes: Vec<String>,
}

impl Judgement {
    pub fn word(&self, entry: EntryId) -> &str {
        &self.code.entries[entry].1
    }

    /// The symbol's name, shortened to fit a sentence.
    pub fn name(&self, entry: EntryId) -> String {
        shortened(&visible_symbol(&self.code.entries[entry].0), 16)
    }

    /// Digits, shortened to fit a sentence and written in the user's signs.
    pub fn shown(&self, digits: &str) -> String {
        self.code.signs.write(&short_digits(digits))
    }

    /// Such as "a = 010".
    pub fn name_and_word(&self, entry: EntryId) -> String {
        format!("{} = {}", self.name(entry), self.shown(self.word(entry)))
    }

    /// What the message, or the one that the counts describe, takes with this code.
    pub fn message_bits(&self) -> Option<Weight> {
        let counts = self.counts.as_ref()?.iter().enumerate();
        Some(counts.map(|(entry, count)| count * self.word(entry).len()).sum())
    }

    /// The lengths of the words that a completion has added.
    pub fn new_lengths(&self) -> Vec<usize> {
        let entries = self.completion.iter().flat_map(|done| &done.entries);
        entries.map(|&entry| self.word(entry).len()).collect()
    }

    /// The digits that these symbols are coded as.
    pub fn spell(&self, entries: &[EntryId]) -> String {
        entries.iter().map(|&entry| self.word(entry)).collect()
    }

    /// Whether a radix above 2 was inferred from the code's digits, and not given.
    pub fn is_radix_inferred(&self) -> bool {
        self.constraints.radix.is_none() && self.radix > 2
    }

    /// The first entry whose word passes the limit on the length.
    pub fn overlong(&self) -> Option<EntryId> {
        let limit = self.constraints.max_length?;
        self.code.entries.iter().position(|(_, word)| word.len() > limit)
    }

    /// What lengths are counted in.
    pub fn digit_noun(&self) -> &'static str {
        digit_noun(self.radix)
    }
}

/// Digits, shortened to fit a sentence.
pub fn short_digits(digits: &str) -> String {
    shortened(digits, 24)
}

/// How good a code is for its weights.
#[derive(Debug)]
pub struct Optimality {
    pub weights: Weights,
    /// More than 1 where the codewords stand for blocks.
    pub(super) symbols_per_word: f64,
    /// The sum of weight times length.
    pub cost: Weight,
    /// The least cost of any decodable code within the constraints.
    pub optimal_cost: Weight,
    /// Decodable, within the constraints, and at the least cost.
    pub is_optimal: bool,
    /// Where the code departs from an optimal one, heaviest symbol first.
    pub differences: Vec<LengthDifference>,
    /// A simple change that makes the code shorter.
    pub advice: Option<String>,
    /// Whether some choice of ties and labels builds the code, or why none does.
    pub huffman: Result<(), String>,
    pub shannon_fano: Result<(), String>,
    /// Options that have been seen to build exactly this code.
    pub reproduce: Option<Options>,
}

#[derive(Debug)]
pub struct LengthDifference {
    pub entry: EntryId,
    pub weight: Weight,
    pub length: usize,
    pub optimal_length: usize,
}

impl Optimality {
    /// A cost as digits for each symbol.
    pub fn average(&self, cost: &Weight) -> f64 {
        self.weights.probability(cost) / self.symbols_per_word
    }
}
