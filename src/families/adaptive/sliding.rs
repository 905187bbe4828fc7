//! The tuned twin of Vitter's page, for alphabets so large that one slide may pass a million nodes.
//!
//! A slide keeps the order of the leaves among themselves, and of the forks. So nodes are stored by that
//! rank, and only their block knows their slots. A slide then costs the same however long the block is.
//! Fork r has its children in slots 2r + 1 and 2r + 2.

use crate::algorithms::adaptive_tree::{AdaptiveNode, AdaptiveTree, NodeKind, NodeMove, TreeChange, path_to};

const LEAF: usize = 0;
const FORK: usize = 1;

type BlockId = u32;

/// All nodes of one kind and weight. They have consecutive slots and consecutive ranks.
#[derive(Debug, Clone, Copy)]
struct NodeBlock {
    /// Twice the weight, and 1 more for forks. It falls from block to block.
    grade: u64,
    first_slot: u32,
    first_rank: u32,
    size: u32,
}

impl NodeBlock {
    fn kind(self) -> usize {
        self.grade as usize & 1
    }
}

#[derive(Debug, Clone)]
pub struct SlidingTree {
    blocks: Vec<NodeBlock>,
    spare_blocks: Vec<BlockId>,
    block_at: Vec<BlockId>,
    /// For leaves and for forks, by rank.
    block_of: [Vec<BlockId>; 2],
    /// By rank. The escape leaf comes after them all.
    keys: Vec<u32>,
    rank_of: Vec<Option<u32>>,
}

impl SlidingTree {
    pub fn escape_only() -> Self {
        Self {
            blocks: vec![NodeBlock { grade: 0, first_slot: 0, first_rank: 0, size: 1 }],
            spare_blocks: Vec::new(),
            block_at: vec![0],
            block_of: [vec![0], Vec::new()],
            keys: Vec::new(),
            rank_of: Vec::new(),
        }
    }

    #[inline]
    fn block(&self, slot: usize) -> NodeBlock {
        self.blocks[self.block_at[slot] as usize]
    }

    #[inline]
    fn slot(&self, kind: usize, rank: usize) -> usize {
        let block = self.blocks[self.block_of[kind][rank] as usize];
        block.first_slot as usize + rank - block.first_rank as usize
    }

    fn add_block(&mut self, block: NodeBlock) -> BlockId {
        if let Some(id) = self.spare_blocks.pop() {
            self.blocks[id as usize] = block;
            return id;
        }
        self.blocks.push(block);
        self.blocks.len() as BlockId - 1
    }

    /// Returns the new leaf's slot.
    fn split_escape(&mut self, key: u32, observe: &mut impl FnMut(TreeChange)) -> usize {
        let slot = self.block_at.len() - 1;
        let rank = self.keys.len() as u32;
        let leaves = self.block_at[slot];
        let fork = self.add_block(NodeBlock { grade: 1, first_slot: slot as u32, first_rank: rank, size: 1 });
        self.blocks[leaves as usize] =
            NodeBlock { grade: 0, first_slot: slot as u32 + 1, first_rank: rank, size: 2 };
        self.block_at[slot] = fork;
        self.block_at.extend([leaves; 2]);
        self.block_of[FORK].push(fork);
        self.block_of[LEAF].push(leaves);
        self.keys.push(key);
        self.rank_of.resize(self.rank_of.len().max(key as usize + 1), None);
        self.rank_of[key as usize] = Some(rank);
        observe(TreeChange::Split(slot));
        slot + 1
    }

    /// Moves a leaf to the front of its block, and returns its slot.
    #[inline]
    fn promote(&mut self, key: u32, from: usize, observe: &mut impl FnMut(TreeChange)) -> usize {
        let block = self.block(from);
        let to = block.first_slot as usize;
        if to != from {
            let first = block.first_rank as usize;
            self.rank_of.swap(key as usize, self.keys[first] as usize);
            self.keys.swap(first, first + from - to);
            observe(TreeChange::Swap(self.moved(from, to)));
        }
        to
    }

    /// Adds 1 to the first node of a block, and returns the slot whose parent must grow next.
    #[inline]
    fn grow(&mut self, slot: usize, observe: &mut impl FnMut(TreeChange)) -> usize {
        let block = self.block(slot);
        debug_assert_eq!(block.first_slot as usize, slot, "only the first node of a block can grow");
        if block.size == 1 && (slot == 0 || self.block(slot - 1).grade > block.grade + 2) {
            self.blocks[self.block_at[slot] as usize].grade += 2;
            return slot;
        }
        let to = self.change_block(slot);
        if to != slot {
            observe(TreeChange::Slide(self.moved(slot, to)));
        }
        // A leaf makes its new slot heavier; a fork leaves a heavier leaf in its old one.
        if block.kind() == LEAF { to } else { slot }
    }

    /// Takes the first node out of its block and puts it in that of the next weight. Returns its slot.
    fn change_block(&mut self, from: usize) -> usize {
        let id = self.block_at[from];
        let old = self.block(from);
        self.blocks[id as usize] = NodeBlock {
            first_slot: old.first_slot + 1,
            first_rank: old.first_rank + 1,
            size: old.size - 1,
            ..old
        };
        if old.size == 1 {
            self.spare_blocks.push(id);
        }
        let ahead = |tree: &Self, slot: usize, grade: u64| {
            Some(tree.block_at[slot.checked_sub(1)?]).filter(|&id| tree.blocks[id as usize].grade == grade)
        };
        let mut to = from;
        if let Some(passed) = ahead(self, from, old.grade + 1) {
            to = self.blocks[passed as usize].first_slot as usize;
            self.blocks[passed as usize].first_slot += 1;
            self.block_at[from] = passed;
        }
        let joined = ahead(self, to, old.grade + 2).unwrap_or_else(|| {
            self.add_block(NodeBlock { grade: old.grade + 2, first_slot: to as u32, size: 0, ..old })
        });
        self.blocks[joined as usize].size += 1;
        self.block_at[to] = joined;
        self.block_of[old.kind()][old.first_rank as usize] = joined;
        to
    }

    fn moved(&self, from: usize, to: usize) -> NodeMove {
        NodeMove { node: self.node(to), from, to, displaced: self.node(from) }
    }

    #[inline]
    pub fn node(&self, slot: usize) -> AdaptiveNode {
        let block = self.block(slot);
        let rank = block.first_rank + (slot as u32 - block.first_slot);
        let kind = match block.kind() {
            FORK => NodeKind::Fork(2 * rank + 1),
            _ => self.keys.get(rank as usize).map_or(NodeKind::Escape, |&key| NodeKind::Leaf(key)),
        };
        AdaptiveNode { weight: block.grade / 2, kind }
    }

    pub fn to_plain(&self) -> AdaptiveTree {
        AdaptiveTree::new((0..self.block_at.len()).map(|slot| self.node(slot)).collect())
    }

    #[inline]
    fn parent(&self, slot: usize) -> usize {
        self.slot(FORK, (slot - 1) / 2)
    }

    #[inline]
    pub fn leaf_of(&self, key: u32) -> Option<usize> {
        let rank = (*self.rank_of.get(key as usize)?)?;
        Some(self.slot(LEAF, rank as usize))
    }

    #[inline]
    pub fn codeword(&self, key: u32) -> (u64, u32) {
        path_to(self.leaf_of(key).unwrap_or(self.block_at.len() - 1), |slot| self.parent(slot))
    }

    pub fn update(&mut self, key: u32, mut observe: impl FnMut(TreeChange)) {
        let leaf = match self.leaf_of(key) {
            Some(slot) => self.promote(key, slot, &mut observe),
            None => self.split_escape(key, &mut observe),
        };
        // The escape leaf's sibling would slide past its own parent, so it grows last.
        let grows_last = leaf + 2 == self.block_at.len();
        let mut slot = if grows_last { leaf } else { self.grow(leaf, &mut observe) };
        while slot > 0 {
            slot = self.grow(self.parent(slot), &mut observe);
        }
        if grows_last {
            self.grow(leaf, &mut observe);
        }
        observe(TreeChange::Counted(self.node(0).weight));
    }
}
