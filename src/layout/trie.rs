//! Fits a trie into so many columns and rows, on screen and on a page.
//!
//! A small one hangs from its roots, as in a textbook. A larger one lies on its side, and its branches run on
//! in further columns. If that is too large as well, the least important nodes are left out.

use unicode_width::UnicodeWidthStr;

use crate::codec::exhibit::{NodeState, TrieFigure};

/// The columns between two branches that lie side by side. One holds the mark of a new node.
const BRANCH_GAP: i32 = 2;
/// The widths of an edge in a trie on its side.
const LONG_EDGE: i32 = 3;
const SHORT_EDGE: i32 = 1;

pub struct PlacedNode {
    /// Its place in the figure's list.
    pub node: usize,
    /// Its parent's place among the placed nodes.
    pub parent: Option<usize>,
    /// Where its label starts.
    pub x: i32,
    pub y: i32,
    /// The label's width, with an ellipsis before it or after it if the trie goes on there.
    pub width: i32,
    pub hides_parent: bool,
    pub hides_children: bool,
}

impl PlacedNode {
    pub fn middle(&self) -> i32 {
        self.x + self.width / 2
    }
}

#[derive(Default)]
pub struct TrieLayout {
    /// Each after its parent.
    pub nodes: Vec<PlacedNode>,
    pub is_top_down: bool,
    /// From the top down, a level takes so many rows.
    pub level_rows: i32,
    /// On its side, the branches to a node part so many columns before its label.
    pub fork_offset: i32,
    pub width: i32,
    pub height: i32,
    /// Whether every phrase is there.
    pub is_whole: bool,
}

impl TrieLayout {
    pub fn new(figure: &TrieFigure, width: i32, height: i32) -> Self {
        let all: Vec<usize> = (0..figure.nodes.len()).collect();
        let present = figure.nodes.iter().take_while(|node| node.state != NodeState::Absent).count();
        if !figure.is_part {
            let finished = KeptNodes::new(figure, &all);
            let fitted = finished.top_down(width, height).or_else(|| finished.sideways(width, height));
            if let Some(layout) =
                fitted.or_else(|| KeptNodes::new(figure, &all[..present]).sideways(width, height))
            {
                return Self { is_whole: true, ..layout };
            }
        }
        // Halving finds the most nodes that fit.
        let candidates = fitting_alone(figure, present, width, height);
        let mut best = Self::default();
        let mut counts = 1..candidates.len() + 1;
        while !counts.is_empty() {
            let count = counts.start.midpoint(counts.end);
            match KeptNodes::new(figure, &candidates[..count]).sideways(width, height) {
                Some(layout) => {
                    best = layout;
                    counts.start = count + 1;
                }
                None => counts.end = count,
            }
        }
        best
    }
}

fn label_width(figure: &TrieFigure, node: usize) -> i32 {
    let node = &figure.nodes[node];
    (node.symbol.text.width() + node.index_label().len()) as i32
}

/// The first `count` nodes, without those that would make their own branch too wide or too high.
/// A path that is too long loses its start, and then only what hangs from the rest of it is kept.
fn fitting_alone(figure: &TrieFigure, count: usize, width: i32, height: i32) -> Vec<usize> {
    // Each end of a row may have an ellipsis.
    let room = width - 2 + SHORT_EDGE;
    let step = |node: usize| label_width(figure, node) + SHORT_EDGE;
    let mut first = 0;
    while first + 1 < figure.path_length && (first..figure.path_length).map(step).sum::<i32>() > room {
        first += 1;
    }
    // For each kept node: the top of its branch, and the column after it.
    let mut places: Vec<Option<(usize, i32)>> = vec![None; count];
    let mut has_child = vec![false; count];
    let mut branch_rows = vec![0; count];
    let mut kept = Vec::new();
    for node in first..count {
        let parent = figure.nodes[node].parent.filter(|_| node > first);
        let (branch, start, takes_row) = match parent.map(|parent| (parent, places[parent])) {
            None if node == first || first == 0 => (node, 0, true),
            Some((parent, Some((_, end)))) if figure.nodes[parent].symbol.text.is_empty() => {
                (node, end, true)
            }
            Some((parent, Some((branch, end)))) => (branch, end, has_child[parent]),
            _ => continue,
        };
        if start + step(node) > room || takes_row && branch_rows[branch] >= height {
            continue;
        }
        places[node] = Some((branch, start + step(node)));
        branch_rows[branch] += i32::from(takes_row);
        if let Some(parent) = parent {
            has_child[parent] = true;
        }
        kept.push(node);
    }
    kept
}

/// Some of a figure's nodes, as trees. The lists have an item for each node of the figure.
struct KeptNodes<'a> {
    figure: &'a TrieFigure,
    tops: Vec<usize>,
    children: Vec<Vec<usize>>,
    /// How many tips each node has below it, itself included.
    tips: Vec<i32>,
    hides_children: Vec<bool>,
}

impl<'a> KeptNodes<'a> {
    fn new(figure: &'a TrieFigure, kept: &[usize]) -> Self {
        let count = figure.nodes.len();
        let mut is_kept = vec![false; count];
        let mut tops = Vec::new();
        let mut children = vec![Vec::new(); count];
        for &node in kept {
            is_kept[node] = true;
            match figure.nodes[node].parent.filter(|&parent| is_kept[parent]) {
                Some(parent) => children[parent].push(node),
                None => tops.push(node),
            }
        }
        tops.sort_by_key(|&top| figure.nodes[top].order);
        let mut tips = vec![0; count];
        for &node in kept.iter().rev() {
            children[node].sort_by_key(|&child| figure.nodes[child].order);
            tips[node] = children[node].iter().map(|&child| tips[child]).sum::<i32>().max(1);
        }
        let mut hides_children: Vec<bool> =
            figure.nodes.iter().map(|node| node.has_unlisted_children).collect();
        for (node, is_kept) in figure.nodes.iter().zip(is_kept) {
            if let Some(parent) = node.parent.filter(|_| !is_kept && node.state != NodeState::Absent) {
                hides_children[parent] = true;
            }
        }
        Self { figure, tops, children, tips, hides_children }
    }

    /// A node in column 0.
    fn placed(&self, node: usize, parent: Option<usize>, y: i32) -> PlacedNode {
        let own = &self.figure.nodes[node];
        let hides_parent = parent.is_none() && (own.has_unlisted_parent || own.parent.is_some());
        let hides_children = self.hides_children[node];
        let width = label_width(self.figure, node) + i32::from(hides_parent) + i32::from(hides_children);
        PlacedNode { node, parent, x: 0, y, width, hides_parent, hides_children }
    }

    /// Appends these branches, which hang from `root`, in preorder. A node's `x` is then its depth, and its `y`
    /// the number of the first tip below it.
    fn walk(&self, branches: &[usize], root: Option<usize>, nodes: &mut Vec<PlacedNode>) {
        let mut stack: Vec<(usize, Option<usize>)> = branches.iter().rev().map(|&top| (top, root)).collect();
        let mut tips = 0;
        while let Some((node, parent)) = stack.pop() {
            let depth = parent.map_or(0, |parent| nodes[parent].x + 1);
            stack.extend(self.children[node].iter().rev().map(|&child| (child, Some(nodes.len()))));
            nodes.push(PlacedNode { x: depth, ..self.placed(node, parent, tips) });
            tips += i32::from(self.children[node].is_empty());
        }
    }

    /// Each tip has a slot of its own, and a parent stands over the middle of its children.
    fn top_down(&self, width: i32, height: i32) -> Option<TrieLayout> {
        let mut nodes = Vec::new();
        self.walk(&self.tops, None, &mut nodes);
        let tips: i32 = self.tops.iter().map(|&top| self.tips[top]).sum();
        let widest = nodes.iter().map(|node| node.width).max()?;
        let depth = nodes.iter().map(|node| node.x).max()?;
        let slot = (widest + 1..=widest + 6).rev().find(|slot| tips * slot <= width)?;
        let pitch = [4, 3, 2].into_iter().find(|pitch| depth * pitch < height)?;
        // The middles of each node's first and last child.
        let mut spans: Vec<Option<(i32, i32)>> = vec![None; nodes.len()];
        for (place, node) in nodes.iter_mut().enumerate().rev() {
            let in_own_slot = node.y * slot + (slot - 1) / 2;
            let middle = spans[place].map_or(in_own_slot, |(first, last)| (first + last) / 2);
            if let Some(parent) = node.parent {
                let last = spans[parent].map_or(middle, |(_, last)| last);
                spans[parent] = Some((middle, last));
            }
            node.y = node.x * pitch;
            node.x = middle - node.width / 2;
        }
        let (width, height) = (tips * slot, depth * pitch + 1);
        Some(TrieLayout {
            nodes,
            is_top_down: true,
            level_rows: pitch,
            width,
            height,
            ..TrieLayout::default()
        })
    }

    fn sideways(&self, width: i32, height: i32) -> Option<TrieLayout> {
        let mut layouts =
            [LONG_EDGE, SHORT_EDGE].into_iter().filter_map(|edge| self.in_columns(height, edge));
        layouts.find(|layout| layout.width <= width)
    }

    /// Each tip has a row of its own. A root that all phrases share stands at the head of each column.
    fn in_columns(&self, height: i32, edge: i32) -> Option<TrieLayout> {
        let root = match self.tops[..] {
            [only] if self.figure.nodes[only].symbol.text.is_empty() => Some(only),
            _ => None,
        };
        let mut branches = root.map_or(&self.tops[..], |root| &self.children[root]);
        let mut layout = TrieLayout { fork_offset: (edge + 1) / 2, ..TrieLayout::default() };
        let mut left = 0;
        loop {
            let mut rows = 0;
            let mut count = 0;
            while count < branches.len() && rows + self.tips[branches[count]] <= height {
                rows += self.tips[branches[count]];
                count += 1;
            }
            if count == 0 && !branches.is_empty() {
                return None;
            }
            let first = layout.nodes.len();
            layout.nodes.extend(root.map(|root| self.placed(root, None, 0)));
            self.walk(&branches[..count], root.and(Some(first)), &mut layout.nodes);
            layout.width = align_levels(&mut layout.nodes[first..], left, edge);
            layout.height = layout.height.max(rows).max(1);
            left = layout.width + BRANCH_GAP;
            branches = &branches[count..];
            if branches.is_empty() {
                return Some(layout);
            }
        }
    }
}

/// Turns each node's depth into its column, and returns the column after the last level.
fn align_levels(nodes: &mut [PlacedNode], left: i32, edge: i32) -> i32 {
    let mut widths: Vec<i32> = Vec::new();
    for node in nodes.iter() {
        let depth = node.x as usize;
        widths.resize(widths.len().max(depth + 1), 0);
        widths[depth] = widths[depth].max(node.width);
    }
    let mut starts = Vec::new();
    let mut column = left;
    for width in widths {
        starts.push(column);
        column += width + edge;
    }
    for node in nodes {
        node.x = starts[node.x as usize];
    }
    column - edge
}
