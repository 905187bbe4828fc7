//! Chooses the phrase that a full dictionary evicts: the least used of those that no other extends, and the
//! oldest of equals.
//!
//! A phrase is used each time its index is sent. The one being extended is never chosen.

use std::collections::{BTreeSet, VecDeque};

/// A learned phrase's place among the learned ones.
type Slot = u32;

#[derive(Debug, Clone, Copy)]
struct PhraseUsage {
    /// `None` for a prefix that is there from the start.
    prefix: Option<Slot>,
    extensions: u32,
    uses: u32,
    born: u64,
}

#[derive(Debug, Default)]
pub struct Leaves {
    nodes: Vec<PhraseUsage>,
    /// The phrases that were never used, oldest first. One that has been used since is skipped.
    unused: VecDeque<Slot>,
    /// The other phrases that nothing extends, by uses and birth.
    used: BTreeSet<(u32, u64, Slot)>,
    /// How many phrases have been offered. It is the clock for `born`.
    births: u64,
}

impl Leaves {
    /// Notes a phrase in the next free slot.
    pub fn add(&mut self, prefix: Option<Slot>) {
        self.hold(prefix);
        self.unused.push_back(self.nodes.len() as Slot);
        self.nodes.push(PhraseUsage { prefix, extensions: 0, uses: 0, born: self.births });
    }

    /// Evicts a phrase, and notes the new one in its slot. `None` if only the new one's prefix could go.
    pub fn replace(&mut self, prefix: Option<Slot>) -> Option<Slot> {
        self.hold(prefix);
        let Some(slot) = self.take_least_used() else {
            self.release(prefix);
            return None;
        };
        self.release(self.nodes[slot as usize].prefix);
        self.nodes[slot as usize] = PhraseUsage { prefix, extensions: 0, uses: 0, born: self.births };
        self.unused.push_back(slot);
        Some(slot)
    }

    fn take_least_used(&mut self) -> Option<Slot> {
        while let Some(slot) = self.unused.pop_front() {
            if self.nodes[slot as usize].uses == 0 {
                return Some(slot);
            }
        }
        self.used.pop_first().map(|(.., slot)| slot)
    }

    /// Counts a use of the prefix, and one more phrase that extends it.
    fn hold(&mut self, prefix: Option<Slot>) {
        self.births += 1;
        let Some(slot) = prefix else { return };
        let node = &mut self.nodes[slot as usize];
        if node.extensions == 0 && node.uses > 0 {
            self.used.remove(&(node.uses, node.born, slot));
        }
        node.extensions += 1;
        node.uses = node.uses.saturating_add(1);
    }

    fn release(&mut self, prefix: Option<Slot>) {
        let Some(slot) = prefix else { return };
        let node = &mut self.nodes[slot as usize];
        node.extensions -= 1;
        if node.extensions == 0 {
            self.used.insert((node.uses, node.born, slot));
        }
    }
}
