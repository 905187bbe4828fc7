//! Solvers that try everything, and share nothing with the program.

use std::collections::BTreeSet;

/// A word for each symbol, in table order.
pub type Code = Vec<String>;

pub fn cost(weights: &[u64], code: &[String]) -> u64 {
    weights.iter().zip(code).map(|(weight, word)| weight * word.len() as u64).sum()
}

pub fn is_prefix_free(code: &[String]) -> bool {
    (0..code.len())
        .all(|one| (0..code.len()).all(|other| one == other || !code[one].starts_with(&code[other])))
}

/// A tree without its labels: the symbols below each fork.
pub type Forks = BTreeSet<BTreeSet<usize>>;

pub fn forks(code: &[String]) -> Forks {
    let starts = code.iter().flat_map(|word| (0..word.len()).map(|length| &word[..length]));
    starts.map(|start| (0..code.len()).filter(|&symbol| code[symbol].starts_with(start)).collect()).collect()
}

fn sum(weights: &[u64], group: &BTreeSet<usize>) -> u64 {
    group.iter().map(|&symbol| weights[symbol]).sum()
}

/// The trees that Huffman's rule gives, under all ties.
pub fn huffman_trees(weights: &[u64]) -> BTreeSet<Forks> {
    let leaves: Vec<BTreeSet<usize>> = (0..weights.len()).map(|symbol| BTreeSet::from([symbol])).collect();
    let mut trees = BTreeSet::new();
    let mut pending = vec![(leaves, Forks::new())];
    while let Some((mut waiting, made)) = pending.pop() {
        if waiting.len() == 1 {
            trees.insert(made);
            continue;
        }
        waiting.sort_by_key(|group| sum(weights, group));
        let least = sum(weights, &waiting[0]) + sum(weights, &waiting[1]);
        for second in 1..waiting.len() {
            for first in (0..second)
                .filter(|&first| sum(weights, &waiting[first]) + sum(weights, &waiting[second]) == least)
            {
                let mut rest = waiting.clone();
                let merged = &rest.remove(second) | &rest.remove(first);
                rest.push(merged.clone());
                pending.push((rest, &made | &Forks::from([merged])));
            }
        }
    }
    trees
}

/// The trees that the rule of Shannon–Fano gives for a group, under all ties.
pub fn shannon_fano_trees(weights: &[u64], group: &BTreeSet<usize>) -> BTreeSet<Forks> {
    if group.len() == 1 {
        return BTreeSet::from([Forks::new()]);
    }
    let mut cuts = Vec::new();
    for choice in 1..(1 << group.len()) - 1 {
        let head: BTreeSet<usize> =
            (0..).zip(group).filter(|(bit, _)| choice >> bit & 1 == 1).map(|(_, &id)| id).collect();
        let tail = group - &head;
        if head.iter().all(|&one| tail.iter().all(|&other| weights[one] >= weights[other])) {
            cuts.push((sum(weights, &head).abs_diff(sum(weights, &tail)), head, tail));
        }
    }
    let least = cuts.iter().map(|(gap, ..)| *gap).min().unwrap();
    let mut trees = BTreeSet::new();
    for (_, head, tail) in cuts.iter().filter(|(gap, ..)| *gap == least) {
        for left in shannon_fano_trees(weights, head) {
            for right in shannon_fano_trees(weights, tail) {
                trees.insert(&(&left | &right) | &Forks::from([group.clone()]));
            }
        }
    }
    trees
}

/// Every code whose tree is full, with all its labellings.
pub fn full_codes(count: usize) -> Vec<Code> {
    let mut codes = vec![vec![String::new()]];
    for _ in 1..count {
        let mut larger = Vec::new();
        for code in &codes {
            // The new symbol branches off above any node, to either side.
            let nodes: BTreeSet<&str> =
                code.iter().flat_map(|word| (0..=word.len()).map(|length| &word[..length])).collect();
            for node in nodes {
                for (old, new) in [(0, 1), (1, 0)] {
                    let moved = |word: &String| {
                        word.strip_prefix(node).map_or(word.clone(), |rest| format!("{node}{old}{rest}"))
                    };
                    larger.push(code.iter().map(moved).chain([format!("{node}{new}")]).collect());
                }
            }
        }
        codes = larger;
    }
    codes
}

/// All words of up to so many bits.
pub fn words_up_to(longest: usize) -> Vec<String> {
    (1..=longest).flat_map(|length| (0..1 << length).map(move |value| format!("{value:0length$b}"))).collect()
}

/// Every way to add so many words to a prefix code. Each is only the added words.
pub fn completions(given: &[String], count: usize, longest: usize) -> Vec<Code> {
    let fits = |word: &String, others: &[String]| {
        others.iter().all(|other| !word.starts_with(other) && !other.starts_with(word))
    };
    let free: Vec<String> = words_up_to(longest).into_iter().filter(|word| fits(word, given)).collect();
    let mut codes = vec![Code::new()];
    for _ in 0..count {
        let mut longer = Vec::new();
        for code in &codes {
            for word in free.iter().filter(|word| fits(word, code)) {
                longer.push([&code[..], std::slice::from_ref(word)].concat());
            }
        }
        codes = longer;
    }
    codes
}
