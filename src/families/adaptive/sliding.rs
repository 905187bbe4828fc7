//! Vitter's tree, in which the leaves of each weight have lower numbers than its forks.
//!
//! A growing node slides past a whole block of the other kind. That keeps the order of the leaves among
//! themselves, and of the forks, so nodes are stored by that rank, and only their block knows their slots.
//! A slide then costs the same however long the block is. Fork r has its children in slots 2r + 1 and 2r + 2.

use super::live_tree::{Change, Content, Key, LiveTree, Slot, Steps};

const LEAF: usize = 0;
const FORK: usize = 1;
const NO_LEAF: u32 = u32::MAX;

type BlockId = u32;

/// All nodes of one kind and weight. They have consecutive slots and consecutive ranks.
#[derive(Debug, Clone, Copy)]
struct Block {
    /// Twice the weight, and 1 more for forks. It falls from block to block.
    grade: u64,
    first_slot: u32,
    first_rank: u32,
    size: u32,
}

impl Block {
    fn kind(self) -> usize {
        self.grade as usize & 1
    }
}

#[derive(Debug, Clone)]
pub struct SlidingTree {
    blocks: Vec<Block>,
    spare_blocks: Vec<BlockId>,
    block_at: Vec<BlockId>,
    /// For leaves and for forks, by rank.
    block_of: [Vec<BlockId>; 2],
    /// By rank. The escape leaf comes after them all.
    keys: Vec<Key>,
    rank_of: Vec<u32>,
}

impl SlidingTree {
    pub fn escape_only() -> Self {
        Self {
            blocks: vec![Block { grade: 0, first_slot: 0, first_rank: 0, size: 1 }],
            spare_blocks: Vec::new(),
            block_at: vec![0],
            block_of: [vec![0], Vec::new()],
            keys: Vec::new(),
            rank_of: Vec::new(),
        }
    }

    #[inline]
    fn block(&self, slot: Slot) -> Block {
        self.blocks[self.block_at[slot] as usize]
    }

    #[inline]
    fn slot(&self, kind: usize, rank: usize) -> Slot {
        let block = self.blocks[self.block_of[kind][rank] as usize];
        block.first_slot as Slot + rank - block.first_rank as usize
    }

    fn add_block(&mut self, block: Block) -> BlockId {
        if let Some(id) = self.spare_blocks.pop() {
            self.blocks[id as usize] = block;
            return id;
        }
        self.blocks.push(block);
        self.blocks.len() as BlockId - 1
    }

    /// Returns the new leaf's slot.
    fn split_escape(&mut self, key: Key, steps: &mut Steps) -> Slot {
        let slot = self.node_count() - 1;
        let rank = self.keys.len() as u32;
        let leaves = self.block_at[slot];
        let fork = self.add_block(Block { grade: 1, first_slot: slot as u32, first_rank: rank, size: 1 });
        self.blocks[leaves as usize] =
            Block { grade: 0, first_slot: slot as u32 + 1, first_rank: rank, size: 2 };
        self.block_at[slot] = fork;
        self.block_at.extend([leaves; 2]);
        self.block_of[FORK].push(fork);
        self.block_of[LEAF].push(leaves);
        self.keys.push(key);
        self.rank_of.resize(self.rank_of.len().max(key as usize + 1), NO_LEAF);
        self.rank_of[key as usize] = rank;
        steps.report(self, Change::Split(slot));
        slot + 1
    }

    /// Moves a leaf to the front of its block, and returns its slot.
    #[inline]
    fn promote(&mut self, key: Key, from: Slot, steps: &mut Steps) -> Slot {
        let block = self.block(from);
        let to = block.first_slot as Slot;
        if to != from {
            let rank = self.rank_of[key as usize];
            let leader = self.keys[block.first_rank as usize];
            self.keys.swap(rank as usize, block.first_rank as usize);
            self.rank_of.swap(key as usize, leader as usize);
            steps.report(self, Change::Swap { from, to });
        }
        to
    }

    /// Adds 1 to the first node of a block, and returns the slot whose parent must grow next.
    #[inline]
    fn grow(&mut self, slot: Slot, steps: &mut Steps) -> Slot {
        let block = self.block(slot);
        debug_assert_eq!(block.first_slot as Slot, slot, "only the first node of a block can grow");
        if block.size == 1 && (slot == 0 || self.block(slot - 1).grade > block.grade + 2) {
            self.blocks[self.block_at[slot] as usize].grade += 2;
            return slot;
        }
        let to = self.change_block(slot);
        if to != slot {
            steps.report(self, Change::Slide { from: slot, to });
        }
        // A leaf makes its new slot heavier; a fork leaves a heavier leaf in its old one.
        if block.kind() == LEAF { to } else { slot }
    }

    /// Takes the first node out of its block and puts it in that of the next weight. Returns its slot.
    fn change_block(&mut self, from: Slot) -> Slot {
        let id = self.block_at[from];
        let old = self.block(from);
        self.blocks[id as usize] = Block {
            first_slot: old.first_slot + 1,
            first_rank: old.first_rank + 1,
            size: old.size - 1,
            ..old
        };
        if old.size == 1 {
            self.spare_blocks.push(id);
        }
        let ahead = |tree: &Self, slot: Slot, grade: u64| {
            Some(tree.block_at[slot.checked_sub(1)?]).filter(|&id| tree.blocks[id as usize].grade == grade)
        };
        let mut to = from;
        if let Some(passed) = ahead(self, from, old.grade + 1) {
            to = self.blocks[passed as usize].first_slot as Slot;
            self.blocks[passed as usize].first_slot += 1;
            self.block_at[from] = passed;
        }
        let joined = ahead(self, to, old.grade + 2).unwrap_or_else(|| {
            self.add_block(Block { grade: old.grade + 2, first_slot: to as u32, size: 0, ..old })
        });
        self.blocks[joined as usize].size += 1;
        self.block_at[to] = joined;
        self.block_of[old.kind()][old.first_rank as usize] = joined;
        to
    }
}

impl LiveTree for SlidingTree {
    fn node_count(&self) -> usize {
        self.block_at.len()
    }

    #[inline]
    fn content(&self, slot: Slot) -> Content {
        let block = self.block(slot);
        let rank = block.first_rank + (slot as u32 - block.first_slot);
        match block.kind() {
            FORK => Content::Fork(2 * rank + 1),
            _ => self.keys.get(rank as usize).map_or(Content::Escape, |&key| Content::Leaf(key)),
        }
    }

    fn weight(&self, slot: Slot) -> u64 {
        self.block(slot).grade / 2
    }

    #[inline]
    fn parent(&self, slot: Slot) -> Slot {
        self.slot(FORK, (slot - 1) / 2)
    }

    #[inline]
    fn slot_of(&self, key: Key) -> Option<Slot> {
        let rank = self.rank_of.get(key as usize).filter(|&&rank| rank != NO_LEAF)?;
        Some(self.slot(LEAF, *rank as usize))
    }

    fn update(&mut self, key: Key, steps: &mut Steps) {
        let leaf = match self.slot_of(key) {
            Some(slot) => self.promote(key, slot, steps),
            None => self.split_escape(key, steps),
        };
        // The escape leaf's sibling would slide past its own parent, so it grows last.
        let grows_last = leaf + 2 == self.node_count();
        let mut slot = if grows_last { leaf } else { self.grow(leaf, steps) };
        while slot > 0 {
            slot = self.grow(self.parent(slot), steps);
        }
        if grows_last {
            self.grow(leaf, steps);
        }
        steps.report(self, Change::Counted);
    }

    fn duplicate(&self) -> Box<dyn LiveTree> {
        Box::new(self.clone())
    }
}
