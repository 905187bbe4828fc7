//! What encoder and decoder record: each symbol's changes, and copies of the tree to replay from.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::live_tree::{LeafSet, LiveTree};
use crate::algorithms::adaptive_tree::{AdaptiveTree, NodeKind, TreeChange};
use crate::base::{Alphabet, MAX_DETAILED_SYMBOLS, SymbolId};
use crate::codec::exhibit::{Moment, Snapshot};
use crate::codec::scheme::Steps;
use crate::codec::{Node, NodeId, TokenKind, TreeBuilder};

/// Replaying this many symbols takes far less than a frame.
const SHORTEST_INTERVAL: usize = 2048;

/// A symbol may cause dozens of changes. Those past this number are replayed when they are asked for.
const MAX_CHANGES: usize = 1 << 20;

#[derive(Debug, Clone, Copy, Default)]
pub struct SymbolStep {
    pub key: u32,
    /// The length of the path to its leaf, or to the escape leaf.
    pub path_length: u32,
    /// The weight of its leaf beforehand, and 0 if it had none.
    pub weight: u32,
    first_change: u32,
    change_count: u32,
}

impl SymbolStep {
    pub fn is_new(self) -> bool {
        self.weight == 0
    }

    pub fn kind(self, symbol: SymbolId) -> TokenKind {
        TokenKind::Codeword { symbol, updates: self.change_count }
    }
}

#[derive(Default)]
pub struct UpdateLog {
    step_count: usize,
    changes: Vec<TreeChange>,
    /// The index of a step, and the tree before it.
    checkpoints: Vec<(usize, LiveTree)>,
}

impl UpdateLog {
    /// Updates the tree and records that. The larger the alphabet, the rarer are copies of its tree.
    pub fn update(&mut self, tree: &mut LiveTree, key: u32, path_length: u32, symbols: usize) -> SymbolStep {
        let interval = SHORTEST_INTERVAL.max(2 * symbols);
        let is_due = self.checkpoints.last().is_none_or(|(index, _)| self.step_count >= index + interval);
        // A printer is given every step of a message, but only so many are ever looked at again.
        if is_due && self.step_count < MAX_DETAILED_SYMBOLS {
            self.checkpoints.push((self.step_count, tree.clone()));
        }
        self.step_count += 1;
        let weight = tree.weight(key).unwrap_or(0) as u32;
        let first_change = self.changes.len() as u32;
        let mut change_count = 0;
        tree.update(key, |change| {
            change_count += 1;
            if self.changes.len() < MAX_CHANGES {
                self.changes.push(change);
            }
        });
        SymbolStep { key, path_length, weight, first_change, change_count }
    }
}

pub struct TreeHistory {
    pub leaves: LeafSet,
    pub steps: Steps<SymbolStep>,
    log: UpdateLog,
    /// The size of the final tree. Numbers count down from it, so they hold still as the tree grows.
    root_number: usize,
}

impl TreeHistory {
    pub fn new(leaves: LeafSet, steps: Steps<SymbolStep>, log: UpdateLog) -> Self {
        let first_size = log.checkpoints[0].1.clone().into_plain().0.nodes.len();
        let splits = steps.iter().filter(|step| step.is_new()).count();
        Self { leaves, steps, log, root_number: first_size + 2 * splits }
    }

    pub fn number(&self, slot: usize) -> usize {
        self.root_number - slot
    }

    pub fn changes(&self, index: usize) -> Cow<'_, [TreeChange]> {
        let SymbolStep { key, first_change, change_count, .. } = self.steps[index];
        if let Some(changes) = self.log.changes[first_change as usize..].get(..change_count as usize) {
            return changes.into();
        }
        let mut changes = Vec::new();
        self.tree_before(index).update(key, |change| changes.push(change));
        changes.into()
    }

    fn tree_before(&self, index: usize) -> LiveTree {
        let checkpoints = &self.log.checkpoints;
        let (start, mut tree) = checkpoints[checkpoints.partition_point(|&(at, _)| at <= index) - 1].clone();
        for step in &self.steps[start..index] {
            tree.update(step.key, |_| {});
        }
        tree
    }

    pub fn snapshot(&self, alphabet: &Alphabet, moment: Moment) -> Snapshot {
        let (index, part) = match moment {
            Moment::Before(index) => (index, 0),
            Moment::During(index, part) => (index, part),
            Moment::Final => (self.steps.len(), 0),
        };
        let (mut tree, rule) = self.tree_before(index.min(self.steps.len())).into_plain();
        let mut taken = None;
        if let Some(step) = self.steps.get(index).filter(|_| part > 0) {
            let mut seen = 0;
            rule.update(&mut tree, step.key, |tree, change| {
                seen += 1;
                if seen == part {
                    taken = Some(self.drawn(tree, Some(change), alphabet));
                }
            });
        }
        taken.unwrap_or_else(|| self.drawn(&tree, None, alphabet))
    }

    /// The tree just after a change, in the form that code trees are drawn from. A node's id is its slot.
    fn drawn(&self, tree: &AdaptiveTree, change: Option<TreeChange>, alphabet: &Alphabet) -> Snapshot {
        let mut builder = TreeBuilder::default();
        let mut names = BTreeMap::new();
        let mut escape = None;
        for (id, node) in (0..).zip(&tree.nodes) {
            let mut symbol = None;
            if let NodeKind::Leaf(key) = node.kind {
                symbol = self.leaves.symbol(alphabet, key);
                if symbol.is_none() {
                    names.insert(id, self.leaves.label(alphabet, key));
                }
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
        let marked = match change {
            Some(TreeChange::Swap(moved) | TreeChange::Slide(moved)) => {
                vec![moved.to as NodeId, moved.from as NodeId]
            }
            Some(TreeChange::Split(fork)) => vec![fork as NodeId + 1, fork as NodeId + 2],
            _ => Vec::new(),
        };
        Snapshot { tree: builder.finish(root), escape, marked, highest_number: self.root_number, names }
    }
}
