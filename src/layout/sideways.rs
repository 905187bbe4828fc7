//! A tree that lies on its side: the outline gives each node its row, and each level has a column.

use std::ops::Range;

use super::lines::Lines;
use super::outline::Outline;

/// The width of a level whose forks have no labels. Its branches part one column earlier.
pub const NO_LABEL: i32 = -1;

/// Nodes are addressed by their index in the outline.
pub struct Sideways<'a> {
    outline: &'a Outline,
    /// For each depth, the columns of the forks' labels.
    labels: Vec<Range<i32>>,
    /// The length of an edge.
    edge: i32,
    /// Where all tips stand, if they are lined up.
    pub tip_column: Option<i32>,
}

/// For each depth, the width of the widest fork among `nodes`.
pub fn label_widths(
    outline: &Outline,
    nodes: impl Iterator<Item = usize>,
    width_of: impl Fn(usize) -> i32,
) -> Vec<i32> {
    let mut widths = vec![NO_LABEL; outline.depth + 1];
    for index in nodes.filter(|&index| !outline.entries[index].is_tip()) {
        let depth = outline.entries[index].depth;
        widths[depth] = widths[depth].max(width_of(index));
    }
    widths
}

impl<'a> Sideways<'a> {
    /// The root starts in column `left`. Each level takes the width of its labels, and then an edge.
    pub fn new(outline: &'a Outline, mut left: i32, label_widths: &[i32], edge: i32) -> Self {
        let mut labels = Vec::new();
        for width in label_widths {
            labels.push(left..left + width);
            left += width + edge;
        }
        Self { outline, labels, edge, tip_column: None }
    }

    pub fn without_labels(outline: &'a Outline, left: i32, edge: i32) -> Self {
        Self::new(outline, left, &vec![0; outline.depth + 1], edge)
    }

    /// The column in which the edge to this node ends, and its label starts.
    pub fn start(&self, index: usize) -> i32 {
        let entry = &self.outline.entries[index];
        let label = &self.labels[entry.depth];
        if entry.is_tip() { self.tip_column.unwrap_or(label.start) } else { label.start.min(label.end) }
    }

    /// The column in which the branches of this node part.
    pub fn fork(&self, index: usize) -> i32 {
        self.labels[self.outline.entries[index].depth].end
    }

    fn is_cut_off(&self, index: usize) -> bool {
        self.start(index) < 0 && self.fork(index) < 0
    }

    /// The nodes in these rows that reach into the columns from 0 to `width`.
    pub fn in_view(&self, rows: &Range<usize>, width: i32) -> impl Iterator<Item = usize> + use<'_> {
        let in_rows = self.outline.in_rows(rows);
        in_rows.filter(move |&index| self.start(index) - self.edge < width && !self.is_cut_off(index))
    }

    /// The lines in these rows, thick on the way down to `lit`. Only what is in view is visited.
    pub fn branches(&self, rows: &Range<usize>, width: i32, lit: Option<usize>) -> Lines {
        let entries = &self.outline.entries;
        let y_of = |row: usize| row as i32 - rows.start as i32;
        let upwards = |from: Option<usize>| {
            let ancestry = std::iter::successors(from, |&index| entries[index].parent);
            ancestry.take_while(|&index| !self.is_cut_off(index))
        };
        let mut lines = Lines::new(width, rows.len() as i32);
        // A fork above the rows may have children below them.
        for index in upwards(self.outline.in_rows(rows).next()).chain(self.in_view(rows, width)) {
            if let Some(last) = entries[index].last_child_row {
                lines.vertical(self.fork(index), y_of(entries[index].row), y_of(last), false);
            }
        }
        let mut draw_edge = |child: usize, is_thick: bool| {
            let Some(parent) = entries[child].parent else { return };
            let (from, to) = (y_of(entries[parent].row), y_of(entries[child].row));
            lines.horizontal(from, self.start(parent), self.fork(parent), is_thick);
            lines.vertical(self.fork(parent), from, to, is_thick);
            lines.horizontal(to, self.fork(parent), self.start(child), is_thick);
        };
        self.in_view(rows, width).for_each(|index| draw_edge(index, false));
        upwards(lit).for_each(|index| draw_edge(index, true));
        lines
    }
}
