//! Adaptive Huffman coding by algorithm Λ (Jeffrey Vitter, 1987).
//!
//! It keeps one more rule than [`fgk`](super::fgk): of the nodes of one weight, the leaves have lower
//! numbers than the forks. That makes the [tree](super::adaptive_tree) the shallowest Huffman tree for its
//! weights. To keep the rule, a node that grows *slides* past a whole block of the other kind.
//!
//! ```
//! use bitlens::algorithms::vitter;
//!
//! let alphabet = ['a', 'b', 'c', 'd'];
//! let mut bits = Vec::new();
//! for step in vitter::encode("abb".chars(), &alphabet) {
//!     bits.extend(step?.bits);
//! }
//! // a is new: 00. So is b: the escape 0, then 01. The fork above b slides past a, so b is 11.
//! assert_eq!(bits, [0, 0, 0, 0, 1, 1, 1].map(|bit| bit == 1));
//!
//! let mut message = String::new();
//! for step in vitter::decode(&bits, &alphabet) {
//!     message.push(step?.symbol);
//! }
//! assert_eq!(message, "abb");
//! # Ok::<(), bitlens::Error>(())
//! ```

pub use super::adaptive_coder::Step;
use super::adaptive_tree::{AdaptiveNode, AdaptiveTree, NodeMove, TreeChange};
use super::{Symbol, adaptive_coder};
use crate::base::Result;

/// Sends each symbol, and counts it. A symbol that is not in the alphabet is an error.
pub fn encode<S: Symbol>(
    message: impl IntoIterator<Item = S>,
    alphabet: &[S],
) -> impl Iterator<Item = Result<Step<S>>> {
    adaptive_coder::encode(message, alphabet, AdaptiveTree::escape_only(), |tree, symbol, changes| {
        update(tree, symbol, |_, change| changes.push(change));
    })
}

/// Reads each symbol, and counts it as the encoder did.
pub fn decode<S: Symbol>(bits: &[bool], alphabet: &[S]) -> impl Iterator<Item = Result<Step<S>>> {
    adaptive_coder::decode(bits, alphabet, AdaptiveTree::escape_only(), |tree, symbol, changes| {
        update(tree, symbol, |_, change| changes.push(change));
    })
}

/// Counts one more occurrence of a symbol. `observe` is shown the tree after each change.
pub(crate) fn update(
    tree: &mut AdaptiveTree,
    symbol: u32,
    mut observe: impl FnMut(&AdaptiveTree, TreeChange),
) {
    let slot = tree.leaf_of(symbol).unwrap_or_else(|| tree.split_escape(symbol, &mut observe));
    let leaf = first_of_block(tree, slot);
    if leaf != slot {
        let swap = tree.swap(slot, leaf);
        observe(tree, TreeChange::Swap(swap));
    }

    // The escape leaf's sibling would slide past its own parent, so it grows last.
    let grows_last = leaf + 2 == tree.nodes.len();
    let mut next = Some(if grows_last { tree.parent(leaf) } else { leaf });
    while let Some(slot) = next {
        next = slide_and_increment(tree, slot, &mut observe);
    }
    if grows_last {
        slide_and_increment(tree, leaf, &mut observe);
    }
    observe(tree, TreeChange::Counted(tree.nodes[0].weight));
}

/// Adds 1 to the first node of a block, and returns the slot that must grow next.
fn slide_and_increment(
    tree: &mut AdaptiveTree,
    from: usize,
    observe: &mut impl FnMut(&AdaptiveTree, TreeChange),
) -> Option<usize> {
    tree.nodes[from].weight += 1;
    let node = tree.nodes[from];
    // A leaf passes the forks of its old weight, and a fork the leaves of its new weight.
    let mut to = from;
    while to > 0 && block_of(tree.nodes[to - 1]) < block_of(node) {
        tree.swap(to, to - 1);
        to -= 1;
    }
    if to != from {
        observe(tree, TreeChange::Slide(NodeMove { node, from, to, displaced: tree.nodes[from] }));
    }
    // The slot that has gained weight is a leaf's new one, or a fork's old one. Its parent grows next.
    let heavier = if node.is_fork() { from } else { to };
    (heavier > 0).then(|| tree.parent(heavier))
}

/// A block is all nodes of one weight and kind. This pair never rises from one slot to the next.
fn block_of(node: AdaptiveNode) -> (u64, bool) {
    (node.weight, node.is_fork())
}

fn first_of_block(tree: &AdaptiveTree, slot: usize) -> usize {
    tree.nodes.partition_point(|&node| block_of(node) > block_of(tree.nodes[slot]))
}
