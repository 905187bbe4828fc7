//! Whether a group may be cut in a given way, and if not, why.

use crate::base::SymbolId;
use crate::source::{Source, Weight};

/// A longer part is named by its ends.
const MAX_NAMED: usize = 5;

pub fn sum_of(source: &Source, symbols: &[SymbolId]) -> Weight {
    symbols.iter().map(|&symbol| source.weights.get(symbol)).sum()
}

/// Heaviest first, and equals in table order.
pub fn sorted(source: &Source, symbols: &[SymbolId]) -> Vec<SymbolId> {
    let mut symbols = symbols.to_vec();
    symbols.sort_by_key(|&symbol| source.rank[symbol as usize]);
    symbols
}

pub fn names_of(source: &Source, symbols: &[SymbolId]) -> String {
    if symbols.len() > MAX_NAMED {
        return format!("{} … {}", source.name(symbols[0]), source.name(symbols[symbols.len() - 1]));
    }
    let names: Vec<String> = symbols.iter().map(|&symbol| source.name(symbol)).collect();
    names.join(" ")
}

/// One cut, whose first part holds the heavier symbols. Both are sorted.
pub struct Parting<'a> {
    source: &'a Source,
    pub head: Vec<SymbolId>,
    pub tail: Vec<SymbolId>,
}

impl<'a> Parting<'a> {
    /// Neither part may be empty. They may come in any order.
    pub fn new(source: &'a Source, one: &[SymbolId], other: &[SymbolId]) -> Self {
        let (one, other) = (sorted(source, one), sorted(source, other));
        let ends =
            |part: &[SymbolId]| [part[0], part[part.len() - 1]].map(|symbol| source.weights.get(symbol));
        let (head, tail) = if ends(&one) >= ends(&other) { (one, other) } else { (other, one) };
        Self { source, head, tail }
    }

    fn gap(&self) -> Weight {
        let (head, tail) = (sum_of(self.source, &self.head), sum_of(self.source, &self.tail));
        if head > tail { head - tail } else { tail - head }
    }

    /// Such as "a b | c d e".
    pub fn names(&self) -> String {
        format!("{} | {}", names_of(self.source, &self.head), names_of(self.source, &self.tail))
    }

    /// Such as "22 against 17".
    pub fn sums(&self) -> String {
        let sum = |part: &[SymbolId]| self.source.weights.brief(&sum_of(self.source, part), 16);
        format!("{} against {}", sum(&self.head), sum(&self.tail))
    }

    /// The earliest of the most even cuts of two symbols or more.
    pub fn most_even(source: &'a Source, group: &[SymbolId]) -> Self {
        let group = sorted(source, group);
        let mut head_sum = source.weights.get(group[0]).clone();
        let mut tail_sum = sum_of(source, &group[1..]);
        let mut cut = 1;
        // The next symbol moves across while that narrows the gap.
        while &head_sum + source.weights.get(group[cut]) < tail_sum {
            head_sum += source.weights.get(group[cut]);
            tail_sum -= source.weights.get(group[cut]);
            cut += 1;
        }
        Self { source, head: group[..cut].to_vec(), tail: group[cut..].to_vec() }
    }

    /// `None` if the rule allows this cut, with any choice at a tie.
    pub fn fault(&self) -> Option<String> {
        let source = self.source;
        let weight = |symbol: SymbolId| source.weights.get(symbol);
        let describe =
            |id: SymbolId| format!("{} ({})", source.name(id), source.weights.brief(weight(id), 16));
        let best = Self::most_even(source, &[&self.head[..], &self.tail].concat());
        let remedy = format!("{} is {}", best.names(), best.sums());
        let (last, next) = (self.head[self.head.len() - 1], self.tail[0]);
        if weight(last) < weight(next) {
            return Some(format!(
                "Sort by falling weight, and cut that list: {} cannot join {} without {}. {remedy}.",
                describe(last),
                source.name(self.head[0]),
                describe(next)
            ));
        }
        if self.gap() == best.gap() {
            return None;
        }
        let (head_sum, tail_sum) = (sum_of(source, &self.head), sum_of(source, &self.tail));
        let own = format!("{} is {}", self.names(), self.sums());
        Some(if head_sum > tail_sum && self.head.len() == best.head.len() + 1 && best.is_short_of_half() {
            format!("{own}, the first cut to pass half. The one before it is more even: {remedy}.")
        } else if self.head.len() == self.tail.len() {
            format!("{own}. The sums must be even, not the numbers of symbols: {remedy}.")
        } else {
            format!("{own}, which is not the most even cut: {remedy}.")
        })
    }

    fn is_short_of_half(&self) -> bool {
        sum_of(self.source, &self.head) < sum_of(self.source, &self.tail)
    }
}
