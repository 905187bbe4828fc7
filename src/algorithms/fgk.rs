//! Adaptive Huffman coding (Newton Faller, 1973; Robert Gallager, 1978; Donald Knuth, 1985).
//!
//! Both sides start from the same tree and update it alike, so no counts are sent. A symbol that has no leaf yet
//! is sent as the path to the *escape leaf*, and then its index in the alphabet.
//!
//! After a symbol is sent, its leaf and every fork above it gain 1. A node that grew where it stands
//! might outweigh the one before it. So it first swaps with the *leader* of its weight, the
//! highest-numbered node that weighs the same, and the [tree](super::adaptive_tree) stays a Huffman tree.
//!
//! ```
//! use bitlens::algorithms::fgk;
//!
//! let alphabet = ['a', 'b', 'c', 'd'];
//! let options = fgk::Options::default();
//! let mut bits = Vec::new();
//! for step in fgk::encode("abbb".chars(), &alphabet, &options) {
//!     bits.extend(step?.bits);
//! }
//! // a is new: 00. So is b: the escape 0, then 01. Then b is 01, swaps with a, and is 1.
//! assert_eq!(bits, [0, 0, 0, 0, 1, 0, 1, 1].map(|bit| bit == 1));
//!
//! let mut message = String::new();
//! for step in fgk::decode(&bits, &alphabet, &options) {
//!     message.push(step?.symbol);
//! }
//! assert_eq!(message, "abbb");
//! # Ok::<(), bitlens::Error>(())
//! ```

use std::collections::VecDeque;

pub use super::adaptive_coder::Step;
use super::adaptive_tree::{AdaptiveNode, AdaptiveTree, NodeKind, TreeChange};
use super::{Symbol, adaptive_coder};
use crate::base::Result;

/// The conventions in which lectures differ.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The tree before the first symbol.
    pub first_tree: FirstTree,
}

/// The tree that encoder and decoder start from.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum FirstTree {
    /// The escape leaf alone.
    #[default]
    EscapeOnly,
    /// A leaf of weight 1 for every symbol of the alphabet, and no escape leaf.
    AllSymbols {
        /// When the weights reach this sum, each is halved, so that the code forgets the distant past.
        halve_at: Option<u64>,
    },
}

/// Sends each symbol, and counts it. A symbol that is not in the alphabet is an error.
pub fn encode<S: Symbol>(
    message: impl IntoIterator<Item = S>,
    alphabet: &[S],
    options: &Options,
) -> impl Iterator<Item = Result<Step<S>>> {
    adaptive_coder::encode(message, alphabet, first_tree(alphabet.len(), options), |tree, symbol, changes| {
        update(tree, symbol, options, |_, change| changes.push(change));
    })
}

/// Reads each symbol, and counts it as the encoder did.
pub fn decode<S: Symbol>(
    bits: &[bool],
    alphabet: &[S],
    options: &Options,
) -> impl Iterator<Item = Result<Step<S>>> {
    adaptive_coder::decode(bits, alphabet, first_tree(alphabet.len(), options), |tree, symbol, changes| {
        update(tree, symbol, options, |_, change| changes.push(change));
    })
}

/// Counts one more occurrence of a symbol. `observe` is shown the tree after each change.
#[inline]
pub(crate) fn update(
    tree: &mut AdaptiveTree,
    symbol: u32,
    options: &Options,
    mut observe: impl FnMut(&AdaptiveTree, TreeChange),
) {
    let mut slot = tree.leaf_of(symbol).unwrap_or_else(|| tree.split_escape(symbol, &mut observe));
    while slot > 0 {
        let weight = tree.nodes[slot].weight;
        if tree.nodes[slot - 1].weight == weight {
            let leader = tree.nodes[..slot].partition_point(|node| node.weight > weight);
            // The escape leaf's sibling weighs as much as its parent, and cannot swap with that.
            if leader != tree.parent(slot) {
                let swap = tree.swap(slot, leader);
                observe(tree, TreeChange::Swap(swap));
                slot = leader;
            }
        }
        tree.nodes[slot].weight += 1;
        slot = tree.parent(slot);
    }
    tree.nodes[0].weight += 1;
    observe(tree, TreeChange::Counted(tree.nodes[0].weight));

    if let FirstTree::AllSymbols { halve_at: Some(limit) } = options.first_tree
        && tree.nodes[0].weight >= limit
    {
        *tree = halved(tree);
        observe(tree, TreeChange::Halved(tree.nodes[0].weight));
    }
}

pub(crate) fn first_tree(symbols: usize, options: &Options) -> AdaptiveTree {
    if options.first_tree == FirstTree::EscapeOnly || symbols == 0 {
        return AdaptiveTree::escape_only();
    }
    let leaf = |symbol| AdaptiveNode { weight: 1, kind: NodeKind::Leaf(symbol) };
    huffman_tree((0..symbols as u32).map(leaf).collect())
}

/// Halving rounds up, so no weight falls to 0. It also keeps the leaves in order.
fn halved(tree: &AdaptiveTree) -> AdaptiveTree {
    let mut leaves = VecDeque::with_capacity(tree.nodes.len());
    for node in tree.nodes.iter().rev() {
        if let NodeKind::Leaf(_) = node.kind {
            leaves.push_back(AdaptiveNode { weight: node.weight.div_ceil(2), ..*node });
        }
    }
    huffman_tree(leaves)
}

/// Huffman's algorithm on leaves of rising weight. It fills the slots from the last to the root.
fn huffman_tree(mut leaves: VecDeque<AdaptiveNode>) -> AdaptiveTree {
    let mut nodes = vec![leaves[0]; 2 * leaves.len() - 1];
    let mut forks: VecDeque<AdaptiveNode> = VecDeque::with_capacity(leaves.len());
    for slot in (0..nodes.len()).rev() {
        let lighter = match (leaves.front(), forks.front()) {
            (Some(leaf), Some(fork)) if fork.weight < leaf.weight => &mut forks,
            (Some(_), _) => &mut leaves,
            (None, _) => &mut forks,
        };
        nodes[slot] = lighter.pop_front().expect("n leaves make 2n − 1 nodes");
        if slot % 2 == 1 {
            let weight = nodes[slot].weight + nodes[slot + 1].weight;
            forks.push_back(AdaptiveNode { weight, kind: NodeKind::Fork(slot as u32) });
        }
    }
    AdaptiveTree::new(nodes)
}
