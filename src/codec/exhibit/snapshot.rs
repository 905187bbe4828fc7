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
    /// The number of node 0. The others count down from it.
    pub highest_number: usize,
    /// The names of the leaves that are no symbol of the message's alphabet.
    pub names: BTreeMap<NodeId, String>,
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
