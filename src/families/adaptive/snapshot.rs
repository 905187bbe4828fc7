//! Copies a live tree into the form that code trees are drawn from. A node's id is its slot.

use std::collections::BTreeMap;

use super::live_tree::{Change, Content, LiveTree};
use super::start::Start;
use crate::base::Alphabet;
use crate::codec::exhibit::Snapshot;
use crate::codec::{Node, NodeId, TreeBuilder};

/// `change` is what has just happened to the tree.
pub fn snapshot(
    live: &dyn LiveTree,
    change: Option<Change>,
    start: Start,
    alphabet: &Alphabet,
    highest_number: usize,
) -> Snapshot {
    let mut builder = TreeBuilder::default();
    let mut names = BTreeMap::new();
    let mut escape = None;
    for slot in 0..live.node_count() {
        let mut symbol = None;
        match live.content(slot) {
            Content::Fork(_) => {}
            Content::Escape => {
                escape = Some(slot as NodeId);
                names.insert(slot as NodeId, "esc".to_owned());
            }
            Content::Leaf(key) => {
                symbol = start.symbol(alphabet, key);
                if symbol.is_none() {
                    names.insert(slot as NodeId, start.label(alphabet, key));
                }
            }
        }
        builder.add(Node::new(symbol, live.weight(slot).into(), 0));
    }
    for slot in (1..live.node_count()).rev() {
        builder.attach(live.parent(slot) as NodeId, slot as u8 & 1, slot as NodeId);
    }
    let mut root = 0;
    // A lone symbol's codeword is 0, so it needs an edge to hang from.
    if let Content::Leaf(_) = live.content(0) {
        root = builder.add(Node::new(None, live.weight(0).into(), 0));
        builder.attach(root, 0, 0);
    }
    let marked = match change {
        Some(Change::Swap { from, to } | Change::Slide { from, to }) => vec![to as NodeId, from as NodeId],
        Some(Change::Split(fork)) => vec![fork as NodeId + 1, fork as NodeId + 2],
        _ => Vec::new(),
    };
    Snapshot { tree: builder.finish(root), escape, marked, highest_number, names }
}
