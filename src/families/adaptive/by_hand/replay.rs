//! One symbol's update, replayed with each tree on the way.
//!
//! Nodes are named by their paths. Their numbers would tell how large the tree will grow.

use crate::algorithms::adaptive_tree::{AdaptiveNode, AdaptiveTree, NodeKind, TreeChange, path_to};
use crate::base::bits::digits;
use crate::codec::exhibit::View;
use crate::families::adaptive::history::TreeHistory;

pub struct Replay {
    /// The tree that the symbol is sent with.
    pub before: AdaptiveTree,
    pub moves: Vec<ReplayedMove>,
    pub after: AdaptiveTree,
}

/// A swap or a slide.
pub struct ReplayedMove {
    /// The tree just before it.
    pub before: AdaptiveTree,
    /// Such as "b↔a".
    pub brief: String,
    /// Such as "b swaps with a, the highest node of weight 1".
    pub sentence: String,
}

fn as_digits((path, length): (u64, u32)) -> String {
    digits((0..length).rev().map(|place| path >> place & 1 == 1))
}

/// The path to the key's leaf, or to the escape leaf if it has none.
pub fn path(tree: &AdaptiveTree, key: u32) -> String {
    as_digits(tree.codeword(key))
}

pub fn path_of_slot(tree: &AdaptiveTree, slot: usize) -> String {
    as_digits(path_to(slot, |slot| tree.parent(slot)))
}

fn in_words(node: AdaptiveNode, name: &str) -> String {
    if node.is_fork() { format!("fork {name}") } else { name.to_owned() }
}

impl Replay {
    pub fn of(history: &TreeHistory, view: &View, index: usize) -> Self {
        let (before, rule) = history.tree_before(index).into_plain();
        let mut after = before.clone();
        let mut earlier = before.clone();
        let mut moves = Vec::new();
        rule.update(&mut after, history.steps[index].key, |tree, change| {
            let name = |node: AdaptiveNode, slot: usize| match node.kind {
                NodeKind::Leaf(key) => history.leaves.label(view.input.alphabet, key),
                NodeKind::Fork(_) => format!("[{}]", path_of_slot(&earlier, slot)),
                NodeKind::Escape => "esc".to_owned(),
            };
            let words = match change {
                TreeChange::Swap(swap) => {
                    let (node, other) = (name(swap.node, swap.from), name(swap.displaced, swap.to));
                    let (one, two) = (in_words(swap.node, &node), in_words(swap.displaced, &other));
                    let sentence = format!("{one} swaps with {two}, both of weight {}", swap.node.weight);
                    Some((format!("{node}↔{other}"), sentence))
                }
                TreeChange::Slide(slide) => {
                    let (node, target) = (name(slide.node, slide.from), path_of_slot(&earlier, slide.to));
                    Some((
                        format!("{node}→{target}"),
                        format!("{} slides to the place {target}", in_words(slide.node, &node)),
                    ))
                }
                TreeChange::Halved(_) => Some(("halve".to_owned(), "all weights are halved".to_owned())),
                TreeChange::Split(_) | TreeChange::Counted(_) => None,
            };
            let before = std::mem::replace(&mut earlier, tree.clone());
            moves.extend(words.map(|(brief, sentence)| ReplayedMove { before, brief, sentence }));
        });
        Self { before, moves, after }
    }
}
