//! A code tree as an array of nodes. Nothing here recurses, because depth has no limit.

mod builder;

use std::ops::Range;

pub use builder::TreeBuilder;
use smallvec::SmallVec;

use crate::base::SymbolId;
use crate::source::{Source, Weight};

pub type NodeId = u32;

#[derive(Debug, Clone, Default)]
pub struct Node {
    pub parent: Option<NodeId>,
    /// From left to right.
    pub children: SmallVec<[NodeId; 2]>,
    /// The label of the edge from the parent.
    pub digit: u8,
    pub symbol: Option<SymbolId>,
    pub weight: Weight,
    /// The construction step at which the node appears.
    pub born: u32,
    /// The step at which the last of its subtree appears.
    pub grown: u32,
    pub depth: u32,
    /// It only fills up a merge of more than two. It is drawn, but no digit leads to it.
    pub is_dummy: bool,
    /// The places that the node and all below it take in a walk from the root.
    walk: Range<u32>,
    /// The symbols at or below the node, as places in [`Tree::symbols`].
    below: Range<u32>,
}

impl Node {
    pub fn new(symbol: Option<SymbolId>, weight: Weight, born: usize) -> Self {
        Self { symbol, weight, born: born as u32, ..Self::default() }
    }
}

#[derive(Debug, Clone, Default)]
pub struct Tree {
    nodes: Vec<Node>,
    root: Option<NodeId>,
    /// From left to right.
    symbols: Vec<SymbolId>,
    node_of: Vec<Option<NodeId>>,
    /// The symbols whose codeword another had first, each after its node.
    twins: Vec<(NodeId, SymbolId)>,
    clash: Option<(SymbolId, SymbolId)>,
    labels_swapped: bool,
}

impl Tree {
    pub fn root(&self) -> Option<NodeId> {
        self.root
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn ids(&self) -> Range<NodeId> {
        0..self.nodes.len() as NodeId
    }

    pub fn node_of(&self, symbol: SymbolId) -> Option<NodeId> {
        *self.node_of.get(symbol as usize)?
    }

    #[inline]
    pub fn child(&self, node: NodeId, digit: u8) -> Option<NodeId> {
        self.branches(node).find(|&child| self[child].digit == digit)
    }

    /// The children that are no dummies.
    pub fn branches(&self, node: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        self[node].children.iter().copied().filter(|&child| !self[child].is_dummy)
    }

    /// Whether the node hangs to the left of its parent, which an only child does not show.
    pub fn hangs_left(&self, node: NodeId) -> bool {
        (self[node].digit == 0) != self.labels_swapped
    }

    /// Whether 0 is on the right, so that words count downwards from left to right.
    pub fn has_swapped_labels(&self) -> bool {
        self.labels_swapped
    }

    /// Whether `inner` is `outer` or lies below it.
    pub fn contains(&self, outer: NodeId, inner: NodeId) -> bool {
        self[outer].walk.contains(&self[inner].walk.start)
    }

    /// How many nodes the subtree has, its root included.
    pub fn size_of(&self, node: NodeId) -> usize {
        self[node].walk.len()
    }

    pub fn symbols_under(&self, node: NodeId) -> &[SymbolId] {
        &self.symbols[self[node].below.start as usize..self[node].below.end as usize]
    }

    /// The symbols whose codeword ends at the node: several only if a typed code repeats a word.
    pub fn symbols_at(&self, node: NodeId) -> &[SymbolId] {
        let below = self.symbols_under(node);
        &below[..below.partition_point(|&symbol| self.node_of(symbol) == Some(node))]
    }

    /// The weight of the symbols at the node, without that of the codewords which run on through it.
    fn own_weight(&self, node: NodeId) -> Weight {
        &self[node].weight - self[node].children.iter().map(|&child| &self[child].weight).sum::<Weight>()
    }

    /// The weight that goes beside the node's label: its symbol's, or all that lies below a fork.
    pub fn shown_weight(&self, node: NodeId) -> Weight {
        self[node].symbol.map_or_else(|| self[node].weight.clone(), |_| self.own_weight(node))
    }

    /// Whether no codeword is the start of another, or the same as another.
    pub fn is_prefix_free(&self) -> bool {
        self.clash.is_none()
    }

    /// Two symbols of which the first's codeword starts the second's, or is the same.
    pub fn clash(&self) -> Option<(SymbolId, SymbolId)> {
        self.clash
    }

    /// The symbols below a node, the middle ones left out if there are many.
    pub fn members(&self, source: &Source, node: NodeId) -> String {
        let names =
            |symbols: &[SymbolId]| symbols.iter().map(|&id| source.name(id)).collect::<Vec<_>>().join(" ");
        match self.symbols_under(node) {
            _ if self[node].is_dummy => "dummy".to_owned(),
            &[only] => source.name(only),
            few @ ([] | [_, _] | [_, _, _] | [_, _, _, _] | [_, _, _, _, _]) => format!("{{{}}}", names(few)),
            many => format!("{{{} … {}}}", names(&many[..3]), names(&many[many.len() - 1..])),
        }
    }

    /// The node, its parent, and so on up to the root.
    pub fn ancestry(&self, node: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        std::iter::successors(Some(node), |&node| self[node].parent)
    }

    /// The digits on the way down to `node`, over the edges that exist at construction step `step`.
    pub fn path_at(&self, node: NodeId, step: usize) -> String {
        let exists = |node: NodeId| self[node].born as usize <= step;
        let edges = self.ancestry(node).filter(|&node| exists(node) && self[node].parent.is_some_and(exists));
        let upwards: Vec<u8> = edges.map(|node| self[node].digit).collect();
        upwards.iter().rev().map(|&digit| char::from(b'0' + digit)).collect()
    }

    /// The digits on the way from the root down to `node`.
    pub fn path(&self, node: NodeId) -> String {
        self.path_at(node, usize::MAX)
    }

    /// The roots of the forest at a construction step, in the order that they will be merged.
    pub fn roots_at(&self, step: usize) -> Vec<NodeId> {
        let exists = |node: NodeId| self[node].born as usize <= step;
        let mut roots: Vec<NodeId> =
            self.ids().filter(|&node| exists(node) && !self[node].parent.is_some_and(exists)).collect();
        roots.sort_by_key(|&node| (self[node].parent.map(|parent| self[parent].born), &self[node].weight));
        roots
    }

    /// Every node, parents before their children, left before right.
    pub fn preorder(&self) -> impl Iterator<Item = NodeId> + '_ {
        let mut pending: Vec<NodeId> = self.root.into_iter().collect();
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(self[node].children.iter().rev());
            Some(node)
        })
    }
}

impl std::ops::Index<NodeId> for Tree {
    type Output = Node;

    #[inline]
    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node as usize]
    }
}
