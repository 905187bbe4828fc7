//! The tree of one moment, in the form that code trees are drawn from.

use std::collections::BTreeMap;

use super::history::TreeHistory;
use super::live_tree::{Change, Content, LiveTree};
use crate::base::symbol::Alphabet;
use crate::codec::tree::{Node, NodeId, Tree, TreeBuilder};

#[derive(Debug)]
pub struct Snapshot {
    /// A node's id is its slot.
    pub tree: Tree,
    pub escape: Option<NodeId>,
    /// The nodes that have just moved or appeared.
    pub marked: Vec<NodeId>,
    root_number: usize,
    /// The names of the leaves that are no symbol of the message's alphabet.
    names: BTreeMap<NodeId, String>,
}

impl Snapshot {
    pub(super) fn new(
        history: &TreeHistory,
        alphabet: &Alphabet,
        live: &dyn LiveTree,
        change: Option<Change>,
    ) -> Self {
        let (mut builder, mut names, mut escape) = (TreeBuilder::default(), BTreeMap::new(), None);
        for slot in 0..live.node_count() {
            let (id, mut symbol) = (slot as NodeId, None);
            match live.content(slot) {
                Content::Fork(_) => {}
                Content::Escape => escape = Some(id),
                Content::Leaf(key) => {
                    symbol = history.symbol(alphabet, key);
                    names.extend(symbol.is_none().then(|| (id, history.label(alphabet, key))));
                }
            }
            builder.add(Node::new(symbol, live.weight(slot).into(), 0));
        }
        names.extend(escape.map(|id| (id, "esc".to_owned())));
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
            Some(Change::Swap { from, to } | Change::Slide { from, to }) => {
                vec![to as NodeId, from as NodeId]
            }
            Some(Change::Split(fork)) => vec![fork as NodeId + 1, fork as NodeId + 2],
            _ => Vec::new(),
        };
        Self { tree: builder.finish(root), escape, marked, root_number: history.number(0), names }
    }

    /// Numbers rise with the weights, up to the root. The fork above a lone symbol has none.
    pub fn number(&self, node: NodeId) -> Option<usize> {
        Some(self.root_number - node as usize).filter(|&number| number > 0)
    }

    /// The name of a leaf that has no symbol: the escape leaf, or a byte that never occurs.
    pub fn name(&self, node: NodeId) -> Option<&str> {
        self.names.get(&node).map(String::as_str)
    }
}
