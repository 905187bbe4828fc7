//! Merges the lightest nodes until one is left.

use std::collections::VecDeque;

use crate::base::{counted, listed};
use crate::codec::{
    Choice, CodeTable, Draft, Growth, Node, NodeId, Options, Tie, Ties, Tree, TreeBuilder, leaf,
};
use crate::families::prefix::by_hand::ByHand;
use crate::source::Source;

/// From two upwards.
pub const NUMBERS: [&str; 9] = ["two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];

/// A tie, as it is put to whoever may overrule the rule.
pub struct Offer<'a> {
    pub step: usize,
    pub tree: &'a Tree,
    /// The lighter nodes, which are merged in any case.
    pub certain: &'a [NodeId],
    pub candidates: &'a VecDeque<NodeId>,
    /// How many of the candidates join them.
    pub wanted: usize,
}

/// How many weightless symbols must be added for every merge to take `radix` nodes.
pub fn dummy_count(symbols: usize, radix: usize) -> usize {
    (radix - 1 - (symbols - 1) % (radix - 1)) % (radix - 1)
}

pub fn merge(
    source: &Source,
    options: &Options,
    by_hand: &ByHand,
    mut choose: impl FnMut(&Offer) -> Option<Choice>,
) -> CodeTable {
    if source.distinct == 1 {
        return CodeTable::lone(source);
    }
    let radix = options.number("radix").unwrap_or(2) as usize;
    let mut builder = TreeBuilder::default();
    // Leaves are numbered in table order, so a smaller id is an earlier symbol.
    let mut earliest: Vec<NodeId> =
        source.coded().iter().map(|&id| builder.add(leaf(source, id, 0))).collect();
    let mut forest = Forest::new(builder.draft(), options);
    let mut steps = Vec::new();
    // Dummies take no part in ties: they keep their places in the first merge, and join it at the end.
    let mut dummies = dummy_count(source.distinct, radix);
    let first_spare =
        if options.is("left", "heavier") || options.is("left", "earlier") { radix - dummies } else { 0 };
    let spare_places = first_spare..first_spare + dummies;
    let root = loop {
        let tree = builder.draft();
        let step = steps.len() + 1;
        let mut taken = forest.take_lightest(tree, step, radix - dummies, &mut choose);
        if let [root] = taken[..] {
            break root;
        }
        let mut first_digit = 0;
        match options.get("left") {
            Some("heavier") => taken.reverse(),
            Some("earlier") => taken.sort_by_key(|&node| earliest[node as usize]),
            _ => first_digit = dummies as u8,
        }
        earliest.extend(taken.iter().map(|&node| earliest[node as usize]).min());
        let weight = taken.iter().map(|&node| &tree[node].weight).sum();
        let merged = builder.add(Node::new(None, weight, step));
        for (digit, child) in (first_digit..).zip(taken) {
            builder.attach(merged, by_hand.label(step, digit, radix as u8), child);
        }
        forest.merged.push_back(merged);
        steps.push(merged);
        dummies = 0;
    };
    for place in spare_places {
        builder.add_dummy(steps[0], place, by_hand.label(1, place as u8, radix as u8));
    }
    let mut code = Draft { builder, root, growth: Growth::Merging, steps, narrator }.finish(options);
    code.ties = forest.ties;
    code
}

/// The nodes that wait to be merged. Merged nodes are made in order of weight, so two queues do the work
/// of a heap.
struct Forest {
    /// All nodes of the least weight, in the order that the rule takes them. No later merge is as light.
    lightest: VecDeque<NodeId>,
    leaves: VecDeque<NodeId>,
    merged: VecDeque<NodeId>,
    merged_early: bool,
    ties: Ties,
}

impl Forest {
    fn new(tree: &Tree, options: &Options) -> Self {
        let mut leaves: Vec<NodeId> = tree.ids().collect();
        if options.is("ties", "last") {
            leaves.reverse();
        }
        leaves.sort_by_key(|&node| &tree[node].weight);
        Self {
            lightest: VecDeque::new(),
            leaves: leaves.into(),
            merged: VecDeque::new(),
            merged_early: options.is("merged", "early"),
            ties: Ties::default(),
        }
    }

    /// Takes `count` nodes, or as many as are left.
    fn take_lightest(
        &mut self,
        tree: &Tree,
        step: usize,
        count: usize,
        choose: &mut impl FnMut(&Offer) -> Option<Choice>,
    ) -> Vec<NodeId> {
        let mut taken = Vec::with_capacity(count);
        while taken.len() < count && (!self.lightest.is_empty() || self.gather(tree)) {
            let wanted = count - taken.len();
            let candidates = &mut self.lightest;
            if candidates.len() <= wanted {
                taken.extend(candidates.drain(..));
                continue;
            }
            let choice = choose(&Offer { step, tree, certain: &taken, candidates, wanted });
            match self.ties.settle(Tie::new(step, candidates.iter().copied(), wanted, None), choice) {
                Some(choice) => {
                    let places = choice.places().enumerate();
                    taken.extend(places.filter_map(|(gone, place)| candidates.remove(place - gone)));
                }
                None => taken.extend(candidates.drain(..wanted)),
            }
        }
        taken
    }

    /// Fills `lightest`, and returns whether any node was left to do so.
    fn gather(&mut self, tree: &Tree) -> bool {
        let fronts = self.leaves.front().into_iter().chain(self.merged.front());
        let Some(least) = fronts.map(|&node| &tree[node].weight).min() else { return false };
        let is_least = |node: &mut NodeId| tree[*node].weight == *least;
        self.lightest.extend(std::iter::from_fn(|| self.leaves.pop_front_if(is_least)));
        while let Some(node) = self.merged.pop_front_if(is_least) {
            if self.merged_early { self.lightest.push_front(node) } else { self.lightest.push_back(node) }
        }
        true
    }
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
    let merged = &code.tree[node];
    let parts = code.tree.branches(node).map(|child| code.describe(source, child));
    let parts = listed(dummies.into_iter().chain(parts).collect::<Vec<_>>().into_iter(), 4);
    let root = if merged.parent.is_none() { "the root, " } else { "" };
    let weight = |node: NodeId| source.weights.brief(&code.tree[node].weight, 16);
    let tie = code.ties.at(step).map(|tie| {
        let candidates = tie.candidates(|node| code.tree.members(source, node));
        format!(" {}: {candidates} each weigh {}.", tie.heading(), weight(tie.first_candidate()))
    });
    format!("Merge the {number} lightest, {parts}, into {root}{}.{}", weight(node), tie.unwrap_or_default())
}
