//! The Shannon–Fano code: cut the sorted symbols where the two sums differ least, and repeat.

use std::ops::Range;

use super::stored::Storage;
use super::table::{CodeTable, Draft, Growth};
use super::tree::{Node, TreeBuilder};
use super::{ORDER, TableMethod, ZERO};
use crate::engine::codec::{Codec, Method};
use crate::engine::error::Result;
use crate::engine::options::{OptionSpec, Options};
use crate::engine::source::Source;
use crate::engine::weights::Weight;
use crate::engine::wording::grouped;

pub static CODEC: Codec = Codec {
    id: "shannon-fano",
    name: "Shannon–Fano",
    summary: "Cuts the sorted symbols into halves of nearly equal weight",
    how: "Sort by falling weight and cut where the two sums differ least: one part gets 0, the other 1. Cut \
          each part again. Good, but not always the best.",
    options: &[
        ORDER,
        OptionSpec::choice("split", &["early", "late"], "Which of two equally good cuts is made."),
        ZERO,
    ],
    method: Method::Table(TableMethod { build, storage: Storage::Shape }),
};

fn build(source: &Source, options: &Options) -> Result<CodeTable> {
    if source.distinct == 1 {
        return Ok(CodeTable::lone(source));
    }
    let sorted = source.coded_by_weight();
    let sums = running_sums(source);
    let group = |members: &Range<usize>, born: usize| {
        let symbol = (members.len() == 1).then(|| sorted[members.start]);
        Node::new(symbol, &sums[members.end] - &sums[members.start], born)
    };
    let mut builder = TreeBuilder::default();
    let root = builder.add(group(&(0..sorted.len()), 0));
    let mut steps = Vec::new();
    let mut uncut = vec![(root, 0..sorted.len())];
    while let Some((node, members)) = uncut.pop() {
        if members.len() == 1 {
            continue;
        }
        steps.push(node);
        let best = best_cuts(&sums, &members);
        let cut = if options.is("split", "late") { best.end - 1 } else { best.start };
        let parts = [(0, members.start..cut), (1, cut..members.end)]
            .map(|(digit, part)| (builder.add_child(node, digit, group(&part, steps.len())), part));
        uncut.extend(parts.into_iter().rev());
    }
    Ok(Draft { builder, root, growth: Growth::Cutting, steps, narrator }.finish(options))
}

/// The weight of the first 0, 1, 2 … symbols, heaviest first.
pub fn running_sums(source: &Source) -> Vec<Weight> {
    let mut sums = vec![Weight::ZERO];
    for &symbol in source.coded_by_weight() {
        sums.push(&sums[sums.len() - 1] + source.weights.get(symbol));
    }
    sums
}

/// The one or two places where the sums on both sides differ least.
pub fn best_cuts(sums: &[Weight], members: &Range<usize>) -> Range<usize> {
    // A cut is even when twice its running sum equals this.
    let ends = &sums[members.start] + &sums[members.end];
    let first = members.start + 1;
    let past_middle = first + sums[first..members.end - 1].partition_point(|sum| sum * 2_u8 < ends);
    if past_middle == first {
        return first..first + 1;
    }
    match (&sums[past_middle - 1] + &sums[past_middle]).cmp(&ends) {
        std::cmp::Ordering::Greater => past_middle - 1..past_middle,
        std::cmp::Ordering::Equal => past_middle - 1..past_middle + 1,
        std::cmp::Ordering::Less => past_middle..past_middle + 1,
    }
}

fn narrator(code: &CodeTable, source: &Source, step: usize) -> String {
    let Some(node) = code.step_node(step) else {
        return format!(
            "Sort the {} symbols by falling weight; they start as one group.",
            grouped(source.distinct)
        );
    };
    let [left, right] = [0, 1].map(|side| {
        let part = code.tree[node].children[side];
        format!("{} gets {}", code.describe(source, part), code.tree[part].digit)
    });
    format!("Cut {} where the sums are closest: {left}, {right}.", code.describe(source, node))
}
