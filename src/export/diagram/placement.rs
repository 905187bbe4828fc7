//! Where the nodes and edges of a diagram go, in pixels.

use super::drawing::{PagePoint, SMALL};
use crate::codec::Tree;
use crate::layout::outline::Outline;
use crate::layout::sideways::{Sideways, label_widths};
use crate::layout::top_down::{Spacing, TopDown};

pub const NODE_HEIGHT: i32 = 28;

/// One column of the top-down layout.
const COLUMN: i32 = 10;
const LEVEL_HEIGHT: i32 = 72;
const ROW_HEIGHT: i32 = 34;
/// The length of a sideways edge, which holds its digit.
const ARM: i32 = 30;
/// Keeps rims off the border.
const MARGIN: i32 = 2;

/// A larger tree is never narrow enough to be drawn top-down.
const MAX_TIPS_DOWN: usize = 64;
const MAX_LEVELS_DOWN: usize = 14;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Orientation {
    Down,
    Sideways,
}

pub struct Placement {
    pub orientation: Orientation,
    /// Of each node's box.
    pub centres: Vec<PagePoint>,
    pub width: i32,
    pub height: i32,
}

/// The widths that a node takes.
#[derive(Clone, Copy, Default)]
pub struct NodeSize {
    /// Of its box.
    pub width: i32,
    /// Of a tip's weight and codeword, one beneath the other.
    pub beneath: i32,
    /// Of the two in a row, in a sideways tree.
    pub behind: i32,
}

impl NodeSize {
    pub fn max(self, other: Self) -> Self {
        Self {
            width: self.width.max(other.width),
            beneath: self.beneath.max(other.beneath),
            behind: self.behind.max(other.behind),
        }
    }
}

impl Placement {
    /// `sizes` has one for each entry of the outline.
    pub fn new(tree: &Tree, outline: &Outline, sizes: &[NodeSize], widest: i32) -> Self {
        let is_small = outline.rows <= MAX_TIPS_DOWN && outline.depth <= MAX_LEVELS_DOWN;
        let down = is_small.then(|| Self::down(tree, outline, sizes));
        down.filter(|down| down.width <= widest).unwrap_or_else(|| Self::sideways(outline, sizes))
    }

    fn down(tree: &Tree, outline: &Outline, sizes: &[NodeSize]) -> Self {
        // An odd number of columns has a middle one.
        let columns = |width: i32| (width / COLUMN + 1) | 1;
        let lines = |index: usize| {
            let NodeSize { width, beneath, .. } = sizes[index];
            match outline.entries[index].is_tip() {
                true => vec![columns(width), columns(beneath)],
                false => vec![columns(width.max(beneath))],
            }
        };
        let layout = TopDown::new(tree, outline, Spacing::labelled(1), lines);
        let centre = |(column, depth): (&i32, usize)| {
            (MARGIN + column * COLUMN + COLUMN / 2, MARGIN + NODE_HEIGHT / 2 + depth as i32 * LEVEL_HEIGHT)
        };
        let depths = outline.entries.iter().map(|entry| entry.depth);
        Self {
            orientation: Orientation::Down,
            centres: layout.centres.iter().zip(depths).map(centre).collect(),
            width: layout.width * COLUMN + 2 * MARGIN,
            height: outline.depth as i32 * LEVEL_HEIGHT + NODE_HEIGHT + 2 * (SMALL + 4) + 2 * MARGIN,
        }
    }

    fn sideways(outline: &Outline, sizes: &[NodeSize]) -> Self {
        let entries = &outline.entries;
        let columns = label_widths(outline, 0..entries.len(), |index| sizes[index].width);
        let layout = Sideways::new(outline, MARGIN, &columns, ARM);
        let heights = outline.heights(MARGIN + NODE_HEIGHT / 2, ROW_HEIGHT);
        let mut centres = Vec::new();
        let mut width = 0;
        for (index, (entry, y)) in entries.iter().zip(heights).enumerate() {
            let left = layout.start(index);
            let room = if entry.is_tip() { sizes[index].width } else { columns[entry.depth] };
            centres.push((left + room / 2, y));
            width = width.max(left + sizes[index].width + sizes[index].behind + MARGIN);
        }
        let height = outline.rows as i32 * ROW_HEIGHT;
        Self { orientation: Orientation::Sideways, centres, width, height }
    }

    /// The corners of the edge from a node to its child, and the place of its digit.
    pub fn edge(&self, parent: usize, child: usize, child_width: i32) -> (Vec<PagePoint>, PagePoint) {
        let (from, to) = (self.centres[parent], self.centres[child]);
        match self.orientation {
            Orientation::Down => {
                let end = (to.0, to.1 - NODE_HEIGHT / 2);
                let along = |from: i32, to: i32| from + (to - from) * 6 / 10;
                (vec![from, end], (along(from.0, end.0), along(from.1, end.1)))
            }
            Orientation::Sideways => {
                (vec![from, (from.0, to.1), to], (to.0 - child_width / 2 - ARM / 2, to.1))
            }
        }
    }
}
