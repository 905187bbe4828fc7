//! The room that each thing needs in any frame of a sequence.
//!
//! All frames are drawn once only to be measured. A drawer says what it needs, such as the width of a
//! column, and is told the most that any frame has needed. So in the frames that count, nothing moves.

use std::collections::BTreeMap;

use super::placement::NodeSize;

/// It finds the same shape again in another frame.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct PartName {
    pub stage: usize,
    pub kind: &'static str,
    /// How many shapes of that kind stand above it.
    pub above: usize,
    /// It belongs to the right exhibit, which has a column of its own.
    pub is_beside: bool,
}

/// The way from a tree's root to a node: at each fork, which branch is taken, counted from the left.
pub type TreePlace = Vec<u8>;

#[derive(Default)]
pub struct Measures {
    greatest: BTreeMap<(PartName, &'static str, usize), f64>,
    /// All frames have been measured, so a drawer need not measure what it does not draw.
    pub is_complete: bool,
    /// Every place that has a node in some frame.
    pub tree_places: BTreeMap<TreePlace, NodeSize>,
}

impl Measures {
    pub fn greatest(&mut self, part: PartName, name: &'static str, index: usize, own: f64) -> f64 {
        let kept = self.greatest.entry((part, name, index)).or_insert(own);
        *kept = kept.max(own);
        *kept
    }
}
