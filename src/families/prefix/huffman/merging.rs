//! Runs Huffman's page, and records its merges and ties in a tree.

use std::collections::VecDeque;

use crate::algorithms::huffman::{self, Forest, LeftChild, Subtree, dummy_count};
use crate::base::counted;
use crate::codec::{
    ChoiceOption, CodeTable, Condition, Draft, Growth, Node, NodeId, Options, Pick, Tie, Ties, Tree,
    TreeBuilder, leaf,
};
use crate::families::prefix::by_hand::ByHand;
use crate::source::{Source, Weight};

pub const TIES: ChoiceOption<bool, 2> = ChoiceOption::new(
    "ties",
    &["first", "last"],
    [false, true],
    "Which of equally heavy symbols is taken first, in table order.",
)
.stated(&[
    "Of equally heavy symbols, take the earlier first.",
    "Of equally heavy symbols, take the later first.",
]);
pub const MERGED: ChoiceOption<bool, 2> = ChoiceOption::new(
    "merged",
    &["late", "early"],
    [false, true],
    "A merged node is taken after everything else of its weight (least variance), or before.",
)
.stated(&[
    "Take a merged node after all others of its weight.",
    "Take a merged node before all others of its weight.",
]);
pub const LEFT: ChoiceOption<LeftChild, 3> = ChoiceOption::new(
    "left",
    &["lighter", "heavier", "earlier"],
    [LeftChild::Lighter, LeftChild::Heavier, LeftChild::Earlier],
    "The left child: the node taken first, the one taken last, or the one holding the earliest symbol.",
)
.stated(&[
    "The node that is taken first goes left.",
    "The node that is taken last goes left.",
    "The node with the earliest symbol goes left.",
])
.only_if(&[Condition::Unchanged("canonical")]);

/// The longest sum that a caption writes out.
const MAX_TERMS: usize = 5;

/// The number words from two upwards.
pub const NUMBERS: [&str; 9] = ["two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];

/// A tie at a merge, which the caller may settle by hand.
pub struct MergeTie<'a> {
    pub step: usize,
    pub tree: &'a Tree,
    /// The lighter trees, which are merged in any case.
    pub certain: &'a [Subtree<Weight>],
    pub candidates: &'a VecDeque<Subtree<Weight>>,
    /// How many of the candidates join them.
    pub needed: usize,
}

fn conventions(options: &Options) -> huffman::Options {
    huffman::Options {
        radix: options.radix().unwrap_or(2),
        takes_last_first: options.choice(&TIES),
        takes_merged_early: options.choice(&MERGED),
        left: options.choice(&LEFT),
    }
}

/// The tree's nodes get the page's numbers. So the dummies, which have none, are added last.
pub fn merge(
    source: &Source,
    options: &Options,
    by_hand: &ByHand,
    mut choose: impl FnMut(&MergeTie) -> Option<Pick>,
) -> CodeTable {
    if source.distinct == 1 {
        return CodeTable::lone(source);
    }
    let conventions = conventions(options);
    let radix = conventions.radix;
    let symbols = source.coded();
    let mut forest = Forest::new(symbols.iter().map(|&id| source.weights.get(id).clone()), &conventions);
    let mut builder = TreeBuilder::default();
    for symbol in symbols {
        builder.add(leaf(source, symbol, 0));
    }
    let mut steps = Vec::new();
    let mut ties = Ties::default();
    let mut dummy_digits = Vec::new();
    for step in 1.. {
        let merged = forest.merge(|certain, candidates, needed| {
            let wanted = choose(&MergeTie { step, tree: builder.draft(), certain, candidates, needed });
            let tie = Tie::new(step, candidates.iter().map(|tree| tree.node as NodeId), needed, None);
            if let Some(pick) = ties.settle(tie, wanted) {
                let picked: Vec<_> = pick.positions().rev().filter_map(|at| candidates.remove(at)).collect();
                for tree in picked {
                    candidates.push_front(tree);
                }
            }
        });
        let Some(merged) = merged else { break };
        let fork = builder.add(Node::new(None, merged.sum, step));
        let digits = merged.first_digit..merged.first_digit + merged.children.len() as u8;
        dummy_digits.extend((0..radix).filter(|digit| !digits.contains(digit)));
        for (digit, child) in digits.zip(merged.children) {
            builder.attach(fork, by_hand.label(step, digit, radix), child.node as NodeId);
        }
        steps.push(fork);
    }
    for digit in dummy_digits {
        builder.add_dummy(steps[0], digit.into(), by_hand.label(1, digit, radix));
    }
    let root = steps[steps.len() - 1];
    CodeTable { ties, ..Draft { builder, root, growth: Growth::Merging, steps, narrator }.finish(options) }
}

fn narrator(code: &CodeTable, source: &Source, step: usize) -> String {
    let radix = usize::from(code.radix);
    let number = NUMBERS[radix - 2];
    let dummies = match dummy_count(source.distinct, radix) {
        _ if step > 1 => None,
        0 => None,
        1 => Some("a dummy".to_owned()),
        count => Some(format!("{} dummies", NUMBERS[count - 2])),
    };
    let Some(node) = code.step_node(step) else {
        let padding =
            dummies.map(|dummies| format!(" Add {dummies} of weight 0, so that every merge takes {number}."));
        let symbols = counted(source.distinct, source.noun());
        return format!("Each of the {symbols} starts as a tree of its own.{}", padding.unwrap_or_default());
    };
    let parts = code.tree.branches(node).map(|child| code.describe(source, child));
    let mut terms: Vec<String> = dummies.into_iter().chain(parts).collect();
    if terms.len() > MAX_TERMS {
        terms.splice(MAX_TERMS - 2..terms.len() - 1, ["…".to_owned()]);
    }
    let root = if code.tree[node].parent.is_none() { ", the root" } else { "" };
    let weight = |node: NodeId| source.weights.brief(&code.tree[node].weight, 16);
    let tie = code.ties.at(step).map(|tie| {
        let candidates = tie.candidates(|node| code.tree.members(source, node));
        format!(" {}: {candidates} each weigh {}.", tie.heading(), weight(tie.first_candidate()))
    });
    let terms = terms.join(" + ");
    format!("Merge the {number} lightest: {terms} = {}{root}.{}", weight(node), tie.unwrap_or_default())
}
