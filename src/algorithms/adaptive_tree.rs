//! The tree of adaptive Huffman coding, which [`fgk`](super::fgk) and [`vitter`](super::vitter) update.
//!
//! A tree is a Huffman tree exactly if its nodes can be listed by falling weight with siblings side by
//! side: Gallager's *sibling property*. The tree is stored as that list, and a place in it is a *slot*.
//! The root has slot 0. A right child, whose bit is 1, has an odd slot, and its sibling the next one.
//! Lectures number the nodes from the other end: a node's number is the root's number less its slot.

use crate::base::{Error, Result};

/// What a node of the tree is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum NodeKind {
    /// An inner node, with the slot of its right child.
    Fork(u32),
    /// The leaf of the symbol that has this index in the alphabet.
    Leaf(u32),
    /// The leaf that announces a new symbol (NYT, "not yet transmitted"). It weighs 0 and has the last slot.
    Escape,
}

/// A node, which takes its subtree with it when it moves.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct AdaptiveNode {
    /// The count of a leaf's symbol, or the sum of a fork's children.
    pub weight: u64,
    /// A fork, a leaf or the escape leaf.
    pub kind: NodeKind,
}

impl AdaptiveNode {
    pub(crate) fn is_fork(self) -> bool {
        matches!(self.kind, NodeKind::Fork(_))
    }
}

/// A node has moved towards the root.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct NodeMove {
    /// The node that has moved.
    pub node: AdaptiveNode,
    /// Its old slot.
    pub from: usize,
    /// Its new slot.
    pub to: usize,
    /// The node that now stands in the old slot.
    pub displaced: AdaptiveNode,
}

/// One part of an update.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum TreeChange {
    /// The escape leaf in this slot became a fork over itself (left) and the new symbol (right).
    Split(usize),
    /// A node that is about to grow traded places with another of its weight.
    Swap(NodeMove),
    /// A node grew, and the nodes that it passed each moved back by one slot.
    Slide(NodeMove),
    /// The symbol's leaf and all forks above it have gained 1. The root now has this weight.
    Counted(u64),
    /// All counts were halved and the tree was built anew. The root now has this weight.
    Halved(u64),
}

#[derive(Debug, Clone)]
pub(crate) struct AdaptiveTree {
    /// By slot.
    pub nodes: Vec<AdaptiveNode>,
    /// The slot of each slot's parent. It stays behind when a node moves.
    parents: Vec<u32>,
    /// The slot of each symbol's leaf.
    leaves: Vec<Option<u32>>,
}

impl AdaptiveTree {
    pub fn new(nodes: Vec<AdaptiveNode>) -> Self {
        let mut tree = Self { parents: vec![0; nodes.len()], leaves: Vec::new(), nodes };
        for slot in 0..tree.nodes.len() {
            tree.put(slot, tree.nodes[slot]);
        }
        tree
    }

    pub fn escape_only() -> Self {
        Self::new(vec![AdaptiveNode { weight: 0, kind: NodeKind::Escape }])
    }

    #[inline]
    pub fn parent(&self, slot: usize) -> usize {
        self.parents[slot] as usize
    }

    #[inline]
    pub fn leaf_of(&self, symbol: u32) -> Option<usize> {
        self.leaves.get(symbol as usize)?.map(|slot| slot as usize)
    }

    /// Puts a node in a slot, and tells its children or its symbol where it is.
    pub fn put(&mut self, slot: usize, node: AdaptiveNode) {
        self.nodes[slot] = node;
        match node.kind {
            NodeKind::Fork(right) => self.parents[right as usize..][..2].fill(slot as u32),
            NodeKind::Leaf(symbol) => {
                self.leaves.resize(self.leaves.len().max(symbol as usize + 1), None);
                self.leaves[symbol as usize] = Some(slot as u32);
            }
            NodeKind::Escape => {}
        }
    }

    pub fn swap(&mut self, from: usize, to: usize) -> NodeMove {
        let node = self.nodes[from];
        let displaced = self.nodes[to];
        self.put(to, node);
        self.put(from, displaced);
        NodeMove { node, from, to, displaced }
    }

    /// Gives a new symbol a leaf beside the escape leaf, and returns its slot.
    pub fn split_escape(&mut self, symbol: u32, observe: &mut impl FnMut(&Self, TreeChange)) -> usize {
        let leaf = self.nodes.len();
        let fork = leaf - 1;
        self.nodes.extend([self.nodes[fork]; 2]);
        self.parents.extend([0; 2]);
        self.put(fork, AdaptiveNode { weight: 0, kind: NodeKind::Fork(leaf as u32) });
        self.put(leaf, AdaptiveNode { weight: 0, kind: NodeKind::Leaf(symbol) });
        observe(self, TreeChange::Split(fork));
        leaf
    }

    /// The path to the symbol's leaf, or else to the escape leaf: its bits and their number.
    #[inline]
    pub fn codeword(&self, symbol: u32) -> (u64, u32) {
        match self.leaf_of(symbol) {
            // A symbol that is the whole tree still takes a bit.
            Some(0) => (0, 1),
            leaf => path_to(leaf.unwrap_or(self.nodes.len() - 1), |slot| self.parent(slot)),
        }
    }
}

/// Climbs to the root. A path of more than 64 bits would need a message of over 10^13 symbols.
#[inline]
pub(crate) fn path_to(mut slot: usize, parent: impl Fn(usize) -> usize) -> (u64, u32) {
    let mut bits = 0;
    let mut length = 0;
    while slot > 0 {
        bits |= (slot as u64 % 2) << length;
        length += 1;
        slot = parent(slot);
    }
    (bits, length)
}

/// Follows the bits from the root down to a leaf, and gives its symbol. `None` is the escape leaf.
#[inline]
pub(crate) fn read_codeword(
    kind_at: impl Fn(usize) -> NodeKind,
    mut next_bit: impl FnMut() -> Option<bool>,
) -> Result<Option<u32>> {
    let mut slot = 0;
    let mut depth = 0;
    loop {
        match kind_at(slot) {
            NodeKind::Fork(right) => {
                let Some(bit) = next_bit() else {
                    return Err(Error::data(format!(
                        "the bits end inside a codeword, after {depth} of them"
                    )));
                };
                slot = right as usize + usize::from(!bit);
                depth += 1;
            }
            NodeKind::Leaf(_) if slot == 0 && next_bit() == Some(true) => {
                return Err(Error::data("1 is no codeword: the only symbol has 0"));
            }
            NodeKind::Leaf(symbol) => return Ok(Some(symbol)),
            NodeKind::Escape => return Ok(None),
        }
    }
}
