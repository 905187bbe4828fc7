//! What encoder and decoder record: each symbol's changes, and copies of the tree to replay from.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::live_tree::{LeafSet, LiveTree};
use super::snapshot::{Naming, UpdateStep};
use crate::algorithms::adaptive_tree::TreeChange;
use crate::base::{MAX_DETAILED_SYMBOLS, SymbolId};
use crate::codec::TokenKind;
use crate::codec::exhibit::{Moment, Snapshot, View};
use crate::codec::scheme::Steps;
use crate::source::Input;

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
    last: OnceLock<Snapshot>,
}

impl TreeHistory {
    pub fn new(leaves: LeafSet, steps: Steps<SymbolStep>, log: UpdateLog) -> Self {
        let first_size = log.checkpoints[0].1.clone().into_plain().0.nodes.len();
        let splits = steps.iter().filter(|step| step.is_new()).count();
        Self { leaves, steps, log, root_number: first_size + 2 * splits, last: OnceLock::new() }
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

    pub fn tree_before(&self, index: usize) -> LiveTree {
        let checkpoints = &self.log.checkpoints;
        let (start, mut tree) = checkpoints[checkpoints.partition_point(|&(at, _)| at <= index) - 1].clone();
        for step in &self.steps[start..index] {
            tree.update(step.key, |_| {});
        }
        tree
    }

    /// The tree that a view is about.
    pub fn shown<'a>(&'a self, view: &'a View) -> &'a Snapshot {
        view.snapshot.unwrap_or_else(|| self.last.get_or_init(|| self.snapshot(view.input, Moment::Final)))
    }

    pub fn snapshot(&self, input: Input, moment: Moment) -> Snapshot {
        let (index, part) = match moment {
            Moment::Before(index) => (index, 0),
            Moment::During(index, part) => (index, part),
            Moment::Final => (self.steps.len(), 0),
        };
        let naming = Naming { input, leaves: self.leaves, met: index + 1, root_number: self.root_number };
        let (mut tree, rule) = self.tree_before(index.min(self.steps.len())).into_plain();
        let mut taken = None;
        if let Some(step) = self.steps.get(index).filter(|_| part > 0) {
            let mut earlier = tree.clone();
            let mut seen = 0;
            rule.update(&mut tree, step.key, |tree, change| {
                seen += 1;
                if seen + 1 == part {
                    earlier = tree.clone();
                } else if seen == part {
                    let step =
                        UpdateStep { earlier: &earlier, change, key: step.key, weight: step.weight.into() };
                    taken = Some(naming.snapshot(tree, Some(step)));
                }
            });
        }
        taken.unwrap_or_else(|| naming.snapshot(&tree, None))
    }
}
