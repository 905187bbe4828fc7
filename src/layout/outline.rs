//! The part of a tree that exists at one construction step, in drawing order.
//!
//! It is also the sideways layout: each tip has a row, and a fork shares its first child's.

use crate::engine::prefix::tree::{NodeId, Tree};

#[derive(Debug, Clone, Copy)]
pub struct Entry {
    pub node: NodeId,
    /// An index into [`Outline::entries`].
    pub parent: Option<usize>,
    /// Counted from the root of its own tree in the forest.
    pub depth: usize,
    pub row: usize,
    /// The row of its last child; `None` for a tip.
    pub last_child_row: Option<usize>,
}

impl Entry {
    pub fn is_tip(&self) -> bool {
        self.last_child_row.is_none()
    }
}

#[derive(Debug, Clone, Default)]
pub struct Outline {
    /// Parents before their children, left before right.
    pub entries: Vec<Entry>,
    pub rows: usize,
    pub depth: usize,
    index_of: Vec<Option<u32>>,
}

impl Outline {
    pub fn new(tree: &Tree, step: usize) -> Self {
        let exists = |node: NodeId| tree[node].born as usize <= step;
        let mut outline = Self { index_of: vec![None; tree.len()], ..Self::default() };
        let mut pending: Vec<_> = tree.roots_at(step).into_iter().rev().map(|root| (root, None, 0)).collect();
        while let Some((node, parent, depth)) = pending.pop() {
            let (index, row) = (outline.entries.len(), outline.rows);
            outline.entries.push(Entry { node, parent, depth, row, last_child_row: None });
            outline.index_of[node as usize] = Some(index as u32);
            outline.depth = outline.depth.max(depth);
            if let Some(parent) = parent {
                outline.entries[parent].last_child_row = Some(row);
            }
            let waiting = pending.len();
            let children = tree[node].children.iter().rev().filter(|&&child| exists(child));
            pending.extend(children.map(|&child| (child, Some(index), depth + 1)));
            outline.rows += usize::from(pending.len() == waiting);
        }
        outline
    }

    pub fn index_of(&self, node: NodeId) -> Option<usize> {
        self.index_of.get(node as usize)?.map(|index| index as usize)
    }

    /// The index of the first entry in this row or below it.
    pub fn row_start(&self, row: usize) -> usize {
        self.entries.partition_point(|entry| entry.row < row)
    }
}
