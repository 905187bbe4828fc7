//! The part of a tree that exists at one construction step, in drawing order.
//!
//! For drawing it sideways, each tip has a row, and a fork shares its first child's.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};
use std::ops::Range;

use crate::codec::{NodeId, Tree};
use crate::source::Weight;

/// The construction step at which every tree is whole.
pub const FINISHED: usize = usize::MAX;

#[derive(Debug, Clone, Copy)]
pub struct OutlineEntry {
    pub node: NodeId,
    /// An index into [`Outline::entries`].
    pub parent: Option<usize>,
    /// Counted from the root of its own tree in the forest.
    pub depth: usize,
    pub row: usize,
    /// The row of its last child; `None` for a tip.
    pub last_child_row: Option<usize>,
}

impl OutlineEntry {
    pub fn is_tip(&self) -> bool {
        self.last_child_row.is_none()
    }
}

#[derive(Debug, Clone, Default)]
pub struct Outline {
    /// Parents before their children, left before right.
    pub entries: Vec<OutlineEntry>,
    pub rows: usize,
    pub depth: usize,
    roots: Vec<NodeId>,
    /// One more than each node's index, 0 if it is not shown. A vector of zeros is fast to allocate.
    index_of: Vec<u32>,
}

/// How much of a tree stays open.
#[derive(Debug, Clone, Copy)]
pub struct Folding {
    pub tips: usize,
    pub depth: usize,
    /// The subtrees farthest from the focus are folded first. Otherwise the lightest are.
    pub prefers_near: bool,
}

impl Folding {
    pub fn by_weight(tips: usize, depth: usize) -> Self {
        Self { tips, depth, prefers_near: false }
    }
}

/// A fork that may be opened. The greatest is opened first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate<'a> {
    leads_to_focus: bool,
    /// The level at which the way to it leaves the way to the focus.
    nearness: usize,
    weight: &'a Weight,
    node: Reverse<NodeId>,
}

impl Outline {
    pub fn new(tree: &Tree, step: usize) -> Self {
        Self::opening(tree, step, &tree.roots_at(step), |_| true)
    }

    /// An outline in which some subtrees are folded into tips. The way down to each node of `focus` is
    /// always open.
    pub fn folded(&self, tree: &Tree, step: usize, focus: &[NodeId], folding: Folding) -> Self {
        let is_fork = |&node: &NodeId| self.index_of(node).is_some_and(|index| !self.entries[index].is_tip());
        let candidate = |node: NodeId, nearness: usize| Candidate {
            leads_to_focus: focus.iter().any(|&focus| tree.contains(node, focus)),
            nearness,
            weight: &tree[node].weight,
            node: Reverse(node),
        };
        let roots = self.roots.iter().copied().filter(is_fork);
        let mut candidates: BinaryHeap<_> = roots.map(|root| candidate(root, 0)).collect();
        let mut open = HashSet::new();
        let mut tips = self.roots.len();
        while let Some(Candidate { leads_to_focus, nearness, node: Reverse(node), .. }) = candidates.pop() {
            let children =
                tree[node].children.iter().copied().filter(|&child| self.index_of(child).is_some());
            let added = children.clone().count() - 1;
            let level = self.index_of(node).map_or(0, |index| self.entries[index].depth);
            // The only root is always opened, even if it has more children than there is room for.
            let is_only_root = tips == 1 && level == 0;
            if leads_to_focus || is_only_root || tips + added <= folding.tips && level < folding.depth {
                open.insert(node);
                tips += added;
                let nearness = if leads_to_focus && folding.prefers_near { level } else { nearness };
                candidates.extend(children.filter(is_fork).map(|child| candidate(child, nearness)));
            }
        }
        Self::opening(tree, step, &self.roots, |node| open.contains(&node))
    }

    fn opening(tree: &Tree, step: usize, roots: &[NodeId], is_open: impl Fn(NodeId) -> bool) -> Self {
        let exists = |node: NodeId| tree[node].born as usize <= step;
        let mut outline = Self { index_of: vec![0; tree.len()], roots: roots.to_vec(), ..Self::default() };
        let mut pending: Vec<_> = roots.iter().rev().map(|&root| (root, None, 0)).collect();
        while let Some((node, parent, depth)) = pending.pop() {
            let index = outline.entries.len();
            let row = outline.rows;
            outline.entries.push(OutlineEntry { node, parent, depth, row, last_child_row: None });
            outline.index_of[node as usize] = index as u32 + 1;
            outline.depth = outline.depth.max(depth);
            if let Some(parent) = parent {
                outline.entries[parent].last_child_row = Some(row);
            }
            let waiting = pending.len();
            let children = tree[node].children.iter().rev().filter(|&&child| exists(child) && is_open(node));
            pending.extend(children.map(|&child| (child, Some(index), depth + 1)));
            outline.rows += usize::from(pending.len() == waiting);
        }
        outline
    }

    pub fn index_of(&self, node: NodeId) -> Option<usize> {
        (*self.index_of.get(node as usize)? as usize).checked_sub(1)
    }

    /// The indexes of the entries in these rows.
    pub fn in_rows(&self, rows: &Range<usize>) -> Range<usize> {
        let first_from = |row: usize| self.entries.partition_point(|entry| entry.row < row);
        first_from(rows.start)..first_from(rows.end)
    }

    /// The index of the tip that ends this row.
    pub fn tip_of(&self, row: usize) -> usize {
        self.in_rows(&(row..row + 1)).end - 1
    }

    /// For a page, the height of each entry: a tip has its row, and a fork stands half way between its first
    /// and its last child.
    pub fn heights(&self, first_row: i32, row_height: i32) -> Vec<i32> {
        let mut heights = vec![0; self.entries.len()];
        // The heights of each fork's first and last child. Going backwards, children come first.
        let mut spans: Vec<Option<(i32, i32)>> = vec![None; self.entries.len()];
        for (index, entry) in self.entries.iter().enumerate().rev() {
            let own_row = first_row + entry.row as i32 * row_height;
            let y = spans[index].map_or(own_row, |(first, last)| first.midpoint(last));
            heights[index] = y;
            if let Some(parent) = entry.parent {
                spans[parent] = Some((y, spans[parent].map_or(y, |(_, last)| last)));
            }
        }
        heights
    }

    /// The same outline with a row for each fork too, above those of its children.
    pub fn with_rows_for_forks(mut self) -> Self {
        self.rows = self.entries.len();
        for index in 0..self.rows {
            self.entries[index].row = index;
            if let Some(parent) = self.entries[index].parent {
                self.entries[parent].last_child_row = Some(index);
            }
        }
        self
    }
}
