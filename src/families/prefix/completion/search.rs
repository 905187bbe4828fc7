//! Finds the words that complete a code for the fewest bits.
//!
//! Heavier symbols never get longer words, so they are placed from the top of the tree down. At each level
//! the choice is to give the next symbol a free node there, or to split all nodes that are left and go a level
//! down. Dynamic programming over (level, symbols placed, free nodes) finds the cheapest choices.

use std::cmp::Reverse;
use std::ops::Add;

use num_traits::{ToPrimitive, Zero};

use super::free_words::{assign_words, free_words, mirrored};
use crate::base::{Error, Result, counted, quoted, shortened};
use crate::source::typed::list::OPEN;
use crate::source::{Completion, TypedCode, Weight};

/// Bounds the time and the memory: one for each state.
const MAX_STATES: usize = 1 << 26;

#[derive(Debug, Clone, Copy)]
pub struct CompletionRules {
    pub radix: u8,
    pub max_length: Option<usize>,
    /// One more word must stay free.
    pub keeps_spare: bool,
    /// Of one length the greatest word is handed out first, and not the least.
    pub takes_greatest: bool,
}

/// Gives each open entry a word. `weights` has one for every entry. Of equally good completions, the one with
/// the least sum of lengths is taken.
pub fn complete(code: &mut TypedCode, weights: &[Weight], rules: CompletionRules) -> Result<Completion> {
    let entries = code.open_entries();
    let free = free_in(code, rules.radix)?;
    let mut by_weight = entries.clone();
    by_weight.sort_by_key(|&entry| Reverse(&weights[entry]));
    // A unit of weight outweighs any sum of lengths, so that sum only breaks ties.
    let count = entries.len() + usize::from(rules.keeps_spare);
    let scale = count * (count + free.last().map_or(0, String::len)) + 1;
    let mut costs: Vec<Weight> = by_weight.iter().map(|&entry| &weights[entry] * scale + 1_u8).collect();
    costs.extend(rules.keeps_spare.then_some(Weight::ZERO));

    let Some(sorted_lengths) = best_lengths(&costs, &free, rules)? else {
        let wanted =
            entries.first().map_or("a spare one".to_owned(), |&entry| quoted(&code.entries[entry].0));
        return Err(Error::data(match rules.max_length.filter(|_| !free.is_empty()) {
            Some(limit) => {
                format!("there is no room for {} within max-length={limit}", counted(count, "more word"))
            }
            None => format!(
                "no word is left free for {wanted}: every branch is used, so a given word must be made longer"
            ),
        }));
    };
    let mut lengths = sorted_lengths.clone();
    for (entry, &length) in by_weight.iter().zip(&sorted_lengths) {
        lengths[entries.partition_point(|other| other < entry)] = length;
    }
    // The greatest words are the least ones of the mirrored tree.
    let oriented =
        |word: &String| if rules.takes_greatest { mirrored(word, rules.radix) } else { word.clone() };
    let roots: Vec<String> = free.iter().map(oriented).collect();
    let assigned = assign_words(&roots, &lengths, rules.radix).expect("the lengths were chosen to fit");
    let mut words: Vec<String> = assigned.iter().map(oriented).collect();
    let spare = words.pop_if(|_| rules.keeps_spare);
    for (&entry, word) in entries.iter().zip(words) {
        code.entries[entry].1 = word;
    }
    Ok(Completion { free_before: free, entries, spare })
}

fn free_in(code: &TypedCode, radix: u8) -> Result<Vec<String>> {
    let mut given: Vec<&(String, String)> = code.entries.iter().filter(|(_, word)| word != OPEN).collect();
    given.sort_by_key(|(_, word)| word);
    if let Some([start, longer]) =
        given.array_windows().find(|[start, longer]| longer.1.starts_with(&start.1))
    {
        let [start, longer] = [start, longer]
            .map(|(name, word)| format!("{} = {}", quoted(name), code.signs.write(&shortened(word, 24))));
        return Err(Error::data(format!(
            "no prefix code has these words, because {start} is the start of {longer}"
        )));
    }
    let words: Vec<&str> = given.iter().map(|(_, word)| word.as_str()).collect();
    free_words(&words, radix)
        .ok_or_else(|| Error::data("the given words leave too many branches free to complete the code"))
}

/// The lengths for these falling costs. `None` if the symbols do not fit.
fn best_lengths(costs: &[Weight], free: &[String], rules: CompletionRules) -> Result<Option<Vec<usize>>> {
    let count = costs.len();
    let deepest_free = free.last().map_or(0, String::len);
    // Past the deepest free word all levels are alike, unless a limit on the length ends them.
    let limit = rules.max_length.filter(|&limit| limit < deepest_free + count);
    let last_level = limit.unwrap_or(deepest_free);
    let mut free_counts = vec![0; last_level + 1];
    for word in free.iter().filter(|word| word.len() <= last_level) {
        free_counts[word.len()] += 1;
    }
    // Going a level down costs what all symbols weigh that are still to be placed.
    let mut descent_costs = vec![Weight::ZERO; count + 1];
    for placed in (0..count).rev() {
        descent_costs[placed] = &descent_costs[placed + 1] + &costs[placed];
    }
    let fits_u128 = descent_costs[0].bits() < 96;
    let max_states = if fits_u128 { MAX_STATES } else { MAX_STATES / descent_costs[0].bits() as usize * 8 };
    if count.saturating_mul(count).saturating_mul(last_level.max(16) + 1) / 2 > max_states {
        let symbols = counted(count, "symbol");
        return Err(Error::data(format!("{symbols} are too many to complete at this depth")));
    }
    let levels = LevelSearch { count, radix: rules.radix.into(), free_counts, is_endless: limit.is_none() };
    Ok(if fits_u128 {
        levels.solve(&descent_costs.iter().filter_map(Weight::to_u128).collect::<Vec<u128>>())
    } else {
        levels.solve(&descent_costs)
    })
}

struct LevelSearch {
    count: usize,
    radix: usize,
    /// How many free words each level has, from the root down.
    free_counts: Vec<usize>,
    /// Whether the last level stands for all deeper ones too.
    is_endless: bool,
}

impl LevelSearch {
    /// The states of a level form a triangle: more nodes than symbols to place are of no use.
    fn state(&self, placed: usize, nodes: usize) -> usize {
        let left = self.count - placed;
        left * (left + 1) / 2 + nodes.min(left)
    }

    fn nodes_below(&self, level: usize, nodes: usize) -> usize {
        (self.radix * nodes + self.free_counts.get(level + 1).unwrap_or(&0)).min(self.count)
    }

    fn solve<Cost>(&self, descent_costs: &[Cost]) -> Option<Vec<usize>>
    where
        Cost: Clone + Ord + Zero + for<'a> Add<&'a Cost, Output = Cost>,
    {
        let last_level = self.free_counts.len() - 1;
        let size = self.state(0, self.count) + 1;
        // For each level and state: whether the next symbol is best placed there.
        let mut should_place = vec![vec![false; size]; last_level + 1];
        let mut below: Vec<Option<Cost>> = vec![None; size];
        for level in (0..=last_level).rev() {
            let mut here: Vec<Option<Cost>> = vec![None; size];
            for placed in (0..=self.count).rev() {
                let left = self.count - placed;
                here[self.state(placed, left)] = Some(Cost::zero());
                should_place[level][self.state(placed, left)] = true;
                for nodes in (0..left).rev() {
                    let next_level = if level == last_level && self.is_endless { &here } else { &below };
                    let after_splitting = &next_level[self.state(placed, self.nodes_below(level, nodes))];
                    let splitting = after_splitting.clone().map(|cost| cost + &descent_costs[placed]);
                    let placing =
                        nodes.checked_sub(1).and_then(|rest| here[self.state(placed + 1, rest)].clone());
                    let is_placed = placing.is_some() && (splitting.is_none() || placing <= splitting);
                    should_place[level][self.state(placed, nodes)] = is_placed;
                    here[self.state(placed, nodes)] = if is_placed { placing } else { splitting };
                }
            }
            below = here;
        }
        below[self.state(0, 0)].as_ref()?;
        let mut lengths = Vec::new();
        let mut level = 0;
        let mut nodes = 0;
        while lengths.len() < self.count {
            if should_place[level.min(last_level)][self.state(lengths.len(), nodes)] {
                lengths.push(level);
                nodes -= 1;
            } else {
                nodes = self.nodes_below(level, nodes);
                level += 1;
            }
        }
        Some(lengths)
    }
}
