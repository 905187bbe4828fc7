//! A code tree that changes as the message is coded, at one moment.

use std::collections::BTreeMap;

use crate::codec::tree::{NodeId, Tree};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Moment {
    /// The tree that the token of this index is written with.
    Before(usize),
    /// Just after this step, counted from 1, of the update that follows this token.
    During(usize, usize),
    /// After the last recorded token.
    #[default]
    Final,
}

#[derive(Debug)]
pub struct Snapshot {
    pub tree: Tree,
    /// The leaf that stands for all symbols that have none of their own.
    pub escape: Option<NodeId>,
    /// The nodes that have just moved or appeared.
    pub marked: Vec<NodeId>,
    /// If the marked nodes have moved, that in a few words. The first two have then changed places.
    pub movement: Option<String>,
    /// The number of node 0. The others count down from it.
    pub highest_number: usize,
    /// The names of the leaves that are no symbol of the message's alphabet.
    pub names: BTreeMap<NodeId, String>,
    /// In an order that the steps do not change.
    pub leaves: Vec<ListedLeaf>,
    /// The sum of the leaves' weights, which the root reaches only at the end of an update.
    pub total_weight: u64,
    /// The weight of the heaviest leaf.
    pub greatest_weight: u64,
}

/// A leaf, and what the step has done to it.
#[derive(Debug, Clone, Copy)]
pub struct ListedLeaf {
    pub node: NodeId,
    pub is_new: bool,
    /// If its codeword has just changed, the bits of the old one and their number.
    pub earlier_word: Option<(u64, u32)>,
    pub weight_change: Option<WeightChange>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WeightChange {
    Counted,
    Halved,
}

impl Snapshot {
    /// Numbers rise with the weights, up to the root. The fork above a lone symbol has none.
    pub fn number(&self, node: NodeId) -> Option<usize> {
        Some(self.highest_number - node as usize).filter(|&number| number > 0)
    }

    pub fn name(&self, node: NodeId) -> Option<&str> {
        self.names.get(&node).map(String::as_str)
    }
}
