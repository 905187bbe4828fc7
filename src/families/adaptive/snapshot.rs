//! The tree at one moment, in the form that it is drawn from, with what the step has changed.

use std::collections::BTreeMap;

use super::live_tree::LeafSet;
use crate::algorithms::adaptive_tree::{AdaptiveTree, NodeKind, TreeChange, path_to};
use crate::base::SymbolId;
use crate::codec::exhibit::{ListedLeaf, Snapshot, WeightChange};
use crate::codec::{Node, NodeId, Tree, TreeBuilder};
use crate::source::Input;

/// Of the nodes that a slide passes, so many are marked.
const MAX_MARKED: usize = 8;

/// One step of an update.
pub struct UpdateStep<'a> {
    /// The tree just before it.
    pub earlier: &'a AdaptiveTree,
    pub change: TreeChange,
    /// The key that the update counts, and the weight that its leaf had when it was sent.
    pub key: u32,
    pub weight: u64,
}

/// What a tree is drawn with.
#[derive(Clone, Copy)]
pub struct Naming<'a> {
    pub input: Input<'a>,
    pub leaves: LeafSet,
    /// How many symbols of the message have been met.
    pub met: usize,
    pub root_number: usize,
}

impl Naming<'_> {
    /// A byte becomes a symbol of the message when it is met. Until then, a decoder cannot know that it will.
    fn symbol(self, key: u32) -> Option<SymbolId> {
        let symbol = self.leaves.symbol(self.input.alphabet, key)?;
        let is_met = self.input.message.first(symbol).is_some_and(|position| position < self.met);
        (is_met || self.leaves != LeafSet::AllBytes).then_some(symbol)
    }

    /// A node's id is its slot.
    pub fn snapshot(self, tree: &AdaptiveTree, step: Option<UpdateStep>) -> Snapshot {
        let mut builder = TreeBuilder::default();
        let mut names = BTreeMap::new();
        let mut escape = None;
        let mut total_weight = 0;
        let mut greatest_weight = 0;
        for (id, node) in (0..).zip(&tree.nodes) {
            let mut symbol = None;
            if let NodeKind::Leaf(key) = node.kind {
                symbol = self.symbol(key);
                if symbol.is_none() {
                    names.insert(id, self.leaves.label(self.input.alphabet, key));
                }
                total_weight += node.weight;
                greatest_weight = node.weight.max(greatest_weight);
            } else if node.kind == NodeKind::Escape {
                escape = Some(id);
                names.insert(id, "esc".to_owned());
            }
            builder.add(Node::new(symbol, node.weight.into(), 0));
        }
        for slot in (1..tree.nodes.len()).rev() {
            builder.attach(tree.parent(slot) as NodeId, slot as u8 & 1, slot as NodeId);
        }
        let mut root = 0;
        // A lone symbol's codeword is 0, so it needs an edge to hang from.
        if let NodeKind::Leaf(_) = tree.nodes[0].kind {
            root = builder.add(Node::new(None, tree.nodes[0].weight.into(), 0));
            builder.attach(root, 0, 0);
        }
        let drawn = builder.finish(root);
        let leaves = self.listed(&drawn, escape, &names).map(|node| listed_leaf(tree, node, step.as_ref()));
        let leaves = leaves.collect();
        let change = step.map(|step| step.change);
        Snapshot {
            tree: drawn,
            escape,
            marked: change.map(marked).unwrap_or_default(),
            movement: change.and_then(|change| self.movement(change)),
            highest_number: self.root_number,
            names,
            leaves,
            total_weight,
            greatest_weight,
        }
    }

    /// The escape leaf, the symbols in table order, and then the bytes that have not been met.
    fn listed(
        self,
        tree: &Tree,
        escape: Option<NodeId>,
        names: &BTreeMap<NodeId, String>,
    ) -> impl Iterator<Item = NodeId> {
        let mut others: Vec<NodeId> = names.keys().copied().filter(|&node| Some(node) != escape).collect();
        others.sort_by_key(|node| &names[node]);
        let symbols = self.input.alphabet.ids().filter_map(|symbol| tree.node_of(symbol));
        escape.into_iter().chain(symbols).chain(others)
    }

    fn movement(self, change: TreeChange) -> Option<String> {
        let number = |slot: usize| self.root_number - slot;
        match change {
            TreeChange::Swap(swap) => {
                Some(format!("#{} and #{} swapped", number(swap.from), number(swap.to)))
            }
            TreeChange::Slide(slide) => {
                Some(format!("#{} slid to #{}", number(slide.from), number(slide.to)))
            }
            _ => None,
        }
    }
}

/// The node that has moved comes first, and then the one that stands in its old place.
fn marked(change: TreeChange) -> Vec<NodeId> {
    let slots = match change {
        TreeChange::Swap(swap) => vec![swap.to, swap.from],
        TreeChange::Slide(slide) => {
            let passed = (slide.to + 1..=slide.from).rev().take(MAX_MARKED);
            [slide.to].into_iter().chain(passed).collect()
        }
        TreeChange::Split(fork) => vec![fork + 1, fork + 2],
        TreeChange::Counted(_) | TreeChange::Halved(_) => Vec::new(),
    };
    slots.into_iter().map(|slot| slot as NodeId).collect()
}

fn listed_leaf(tree: &AdaptiveTree, node: NodeId, step: Option<&UpdateStep>) -> ListedLeaf {
    let mut leaf = ListedLeaf { node, is_new: false, earlier_word: None, weight_change: None };
    let Some(step) = step else { return leaf };
    let slot = node as usize;
    let weight = tree.nodes[slot].weight;
    let earlier_slot = match tree.nodes[slot].kind {
        NodeKind::Leaf(key) => step.earlier.leaf_of(key),
        _ => Some(step.earlier.nodes.len() - 1),
    };
    let Some(earlier_slot) = earlier_slot else { return ListedLeaf { is_new: true, ..leaf } };
    if !matches!(step.change, TreeChange::Counted(_)) {
        let earlier_word = path_to(earlier_slot, |slot| step.earlier.parent(slot));
        leaf.earlier_word = (earlier_word != path_to(slot, |slot| tree.parent(slot))).then_some(earlier_word);
    }
    leaf.weight_change = match step.change {
        TreeChange::Halved(_) => {
            (weight < step.earlier.nodes[earlier_slot].weight).then_some(WeightChange::Halved)
        }
        _ if tree.leaf_of(step.key) == Some(slot) && weight > step.weight => Some(WeightChange::Counted),
        _ => None,
    };
    leaf
}
