//! The tree of Faller, Gallager and Knuth: before a node grows, it trades places with the first node of
//! its weight.

use std::collections::VecDeque;

use super::live_tree::{Change, Content, Key, LiveTree, Slot, Steps};

const NO_LEAF: u32 = u32::MAX;

#[derive(Debug, Clone)]
pub struct SwappingTree {
    contents: Vec<Content>,
    weights: Vec<u64>,
    /// A parent belongs to the slot, so it stays behind when a node moves.
    parents: Vec<u32>,
    leaves: Vec<u32>,
    halve_at: u64,
}

impl SwappingTree {
    pub fn escape_only() -> Self {
        let contents = vec![Content::Escape];
        let leaves = Vec::new();
        Self { contents, weights: vec![0], parents: vec![0], leaves, halve_at: u64::MAX }
    }

    /// A tree over the keys below `count`, each of weight 1. There must be at least one.
    pub fn level(count: usize, halve_at: Option<u64>) -> Self {
        let nodes = 2 * count - 1;
        let mut tree = Self {
            contents: vec![Content::Escape; nodes],
            weights: vec![0; nodes],
            parents: vec![0; nodes],
            leaves: vec![NO_LEAF; count],
            halve_at: halve_at.unwrap_or(u64::MAX),
        };
        tree.rebuild((0..count as Key).map(|key| (1, Content::Leaf(key))).collect());
        tree
    }

    /// Huffman's algorithm on leaves of rising weight. The order in which it takes the nodes is that
    /// of their numbers.
    fn rebuild(&mut self, mut leaves: VecDeque<(u64, Content)>) {
        let mut forks: VecDeque<(u64, Content)> = VecDeque::with_capacity(leaves.len());
        for slot in (0..self.node_count()).rev() {
            let is_leaf_next =
                leaves.front().is_some_and(|leaf| forks.front().is_none_or(|fork| leaf.0 <= fork.0));
            let Some((weight, content)) = if is_leaf_next { &mut leaves } else { &mut forks }.pop_front()
            else {
                return;
            };
            self.weights[slot] = weight;
            self.place(content, slot);
            if slot % 2 == 1 {
                forks.push_back((weight + self.weights[slot + 1], Content::Fork(slot as u32)));
            }
        }
    }

    /// Halving keeps the leaves in order, so they need no sorting.
    fn halve(&mut self) {
        let nodes = self.weights.iter().zip(&self.contents).rev();
        let leaves = nodes.filter(|(_, content)| matches!(content, Content::Leaf(_)));
        self.rebuild(leaves.map(|(weight, &content)| (weight.div_ceil(2), content)).collect());
    }

    fn place(&mut self, content: Content, slot: Slot) {
        self.contents[slot] = content;
        match content {
            Content::Fork(right) => self.parents[right as usize..][..2].fill(slot as u32),
            Content::Leaf(key) => self.leaves[key as usize] = slot as u32,
            Content::Escape => {}
        }
    }

    /// Returns the new leaf's slot.
    fn split_escape(&mut self, key: Key, steps: &mut Steps) -> Slot {
        let fork = self.node_count() - 1;
        let leaf = self.node_count();
        self.contents.extend([Content::Escape; 2]);
        self.weights.extend([0; 2]);
        self.parents.extend([0; 2]);
        self.leaves.resize(self.leaves.len().max(key as usize + 1), NO_LEAF);
        self.place(Content::Fork(leaf as u32), fork);
        self.place(Content::Leaf(key), leaf);
        steps.report(self, Change::Split(fork));
        leaf
    }

    /// The first slot of this one's weight. The stride doubles, so that a long row of equal weights
    /// costs only its logarithm.
    fn leader(&self, slot: Slot) -> Slot {
        let weight = self.weights[slot];
        let mut stride = 2;
        while stride < slot && self.weights[slot - stride] == weight {
            stride *= 2;
        }
        let start = slot.saturating_sub(stride);
        start + self.weights[start..slot].partition_point(|&other| other > weight)
    }

    /// Moves a node to the front of its weight, and returns its slot.
    fn promote(&mut self, from: Slot, steps: &mut Steps) -> Slot {
        let to = self.leader(from);
        // The escape leaf's sibling weighs as much as their parent, which always comes just before it.
        if to == self.parent(from) {
            return from;
        }
        let rising = self.contents[from];
        let sinking = self.contents[to];
        self.place(rising, to);
        self.place(sinking, from);
        steps.report(self, Change::Swap { from, to });
        to
    }
}

impl LiveTree for SwappingTree {
    fn node_count(&self) -> usize {
        self.contents.len()
    }

    #[inline]
    fn content(&self, slot: Slot) -> Content {
        self.contents[slot]
    }

    fn weight(&self, slot: Slot) -> u64 {
        self.weights[slot]
    }

    #[inline]
    fn parent(&self, slot: Slot) -> Slot {
        self.parents[slot] as Slot
    }

    #[inline]
    fn slot_of(&self, key: Key) -> Option<Slot> {
        self.leaves.get(key as usize).filter(|&&slot| slot != NO_LEAF).map(|&slot| slot as Slot)
    }

    fn update(&mut self, key: Key, steps: &mut Steps) {
        let mut slot = self.slot_of(key).unwrap_or_else(|| self.split_escape(key, steps));
        while slot > 0 {
            if self.weights[slot - 1] == self.weights[slot] {
                slot = self.promote(slot, steps);
            }
            self.weights[slot] += 1;
            slot = self.parent(slot);
        }
        self.weights[0] += 1;
        steps.report(self, Change::Counted);
        let sum = self.weights[0];
        if sum >= self.halve_at {
            self.halve();
            steps.report(self, Change::Halved(sum));
        }
    }

    fn duplicate(&self) -> Box<dyn LiveTree> {
        Box::new(self.clone())
    }
}
