//! What every tree that changes with the message has in common.
//!
//! Nodes sit in slots. Slot 0 is the root, and weights never rise from one slot to the next. Siblings
//! are neighbours: the right one, whose digit is 1, has the odd slot, and the left one follows it.

use crate::base::{BitReader, Error, Result};

pub type Slot = usize;

/// What a leaf stands for: a symbol's id, or a byte's value where the tree holds all bytes.
pub type Key = u32;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Content {
    /// With the slot of its right child.
    Fork(u32),
    Leaf(Key),
    /// The leaf that announces a new symbol. It has the last slot.
    Escape,
}

/// One step of an update.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Change {
    /// The escape leaf in this slot became a fork over itself and the new symbol.
    Split(Slot),
    /// The node that is about to grow traded places with the first of its weight.
    Swap { from: Slot, to: Slot },
    /// A node grew, and the nodes that it passed each moved back by one slot.
    Slide { from: Slot, to: Slot },
    /// The symbol and all forks above it have grown by 1.
    Counted,
    /// The weights had reached this sum.
    Halved(u64),
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Codeword {
    /// A tree of depth 64 would need weights far beyond the length of any message.
    pub value: u64,
    pub length: u32,
}

/// Is shown the tree just after each change.
pub type Observer<'a> = &'a mut dyn FnMut(&dyn LiveTree, Change);

/// Counts the steps of one update, and shows them to the observer if there is one.
#[derive(Default)]
pub struct Steps<'a> {
    pub count: u32,
    observer: Option<Observer<'a>>,
}

impl<'a> Steps<'a> {
    pub fn shown_to(observer: Observer<'a>) -> Self {
        Self { count: 0, observer: Some(observer) }
    }

    #[inline]
    pub fn report(&mut self, tree: &dyn LiveTree, change: Change) {
        self.count += 1;
        if let Some(observer) = &mut self.observer {
            observer(tree, change);
        }
    }
}

pub trait LiveTree: std::fmt::Debug + Send + Sync {
    fn node_count(&self) -> usize;

    fn content(&self, slot: Slot) -> Content;

    fn weight(&self, slot: Slot) -> u64;

    /// Not to be asked of the root.
    fn parent(&self, slot: Slot) -> Slot;

    fn slot_of(&self, key: Key) -> Option<Slot>;

    /// Counts one more occurrence. A key that has no leaf gets one from the escape leaf.
    fn update(&mut self, key: Key, steps: &mut Steps);

    fn duplicate(&self) -> Box<dyn LiveTree>;

    /// The key's codeword and `true`, or else the escape leaf's and `false`.
    fn codeword(&self, key: Key) -> (Codeword, bool) {
        let leaf = self.slot_of(key);
        // A symbol that is the whole tree still takes a bit.
        let mut word = Codeword { value: 0, length: u32::from(leaf == Some(0)) };
        let mut slot = leaf.unwrap_or(self.node_count() - 1);
        while slot > 0 {
            word.value |= (slot as u64 & 1) << word.length;
            word.length += 1;
            slot = self.parent(slot);
        }
        (word, leaf.is_some())
    }

    /// Follows the bits down to a leaf. `None` is the escape leaf.
    fn read(&self, bits: &mut BitReader) -> Result<Option<Key>> {
        let start = bits.position();
        let mut slot = 0;
        loop {
            match self.content(slot) {
                Content::Fork(_) if bits.is_finished() => {
                    let read = bits.position() - start;
                    return Err(Error::data(format!("the bits end inside a codeword, after {read} of them")));
                }
                Content::Fork(right) => slot = right as Slot + usize::from(!bits.bit()?),
                Content::Leaf(_) if slot == 0 && bits.bit()? => {
                    return Err(Error::data("1 is no codeword: the only symbol has 0"));
                }
                Content::Leaf(key) => return Ok(Some(key)),
                Content::Escape => return Ok(None),
            }
        }
    }
}
