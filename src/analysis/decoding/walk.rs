//! Digits that lead down a code tree and reach no symbol.

use crate::codec::tree::{NodeId, Tree};

#[derive(Debug, Clone, Default)]
pub struct Walk {
    /// The node that each digit leads to.
    pub nodes: Vec<NodeId>,
    /// Whether the digits ran out, rather than the branches.
    pub is_cut: bool,
}

impl Walk {
    /// Empty if the digits do reach a symbol: then something else is wrong with them.
    pub fn astray(tree: &Tree, digits: impl Iterator<Item = u8>) -> Self {
        let mut nodes = Vec::new();
        for digit in digits {
            match nodes.last().copied().or(tree.root()).and_then(|node| tree.child(node, digit)) {
                Some(node) if tree[node].symbol.is_some() => return Self::default(),
                Some(node) => nodes.push(node),
                None => return Self { nodes, is_cut: false },
            }
        }
        Self { is_cut: !nodes.is_empty(), nodes }
    }
}
