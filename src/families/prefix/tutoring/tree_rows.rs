//! A tree as rows of text, for a table that also holds weights, choices and codewords.
//!
//! ```text
//! ┬0─┬0─ a
//! │  └1─ c
//! └1─ b
//! ```

use crate::base::SymbolId;
use crate::codec::exhibit::{Ink, Line, Span, Tone};
use crate::codec::{NodeId, Tree};
use crate::source::Source;

/// In a deeper tree an edge has two columns, and not three.
const MAX_ROOMY_DEPTH: usize = 6;

/// A node at which the drawing ends.
pub struct TreeRow {
    pub node: NodeId,
    /// The branches that lead to it.
    pub branches: Line,
    /// The branches that pass by beneath it, for a node that takes several rows.
    pub beneath: String,
}

pub fn symbol_span(source: &Source, symbol: SymbolId) -> Span {
    Span::new(source.name(symbol), Tone::of(Ink::Symbol(symbol)))
}

/// The rows of the tree below `root`, as it stands after so many steps of the construction.
pub fn tree_rows(tree: &Tree, root: NodeId, step: usize) -> Vec<TreeRow> {
    let children_of = |node: NodeId| -> Vec<NodeId> {
        tree[node].children.iter().copied().filter(|&child| tree[child].born as usize <= step).collect()
    };
    // The nodes at which the drawing ends, each with the way down to it.
    let mut ways: Vec<Vec<NodeId>> = Vec::new();
    let mut pending = vec![vec![root]];
    while let Some(way) = pending.pop() {
        let children = children_of(way[way.len() - 1]);
        for &child in children.iter().rev() {
            pending.push([&way[..], &[child]].concat());
        }
        if children.is_empty() {
            ways.push(way);
        }
    }

    let is_roomy = ways.iter().all(|way| way.len() <= MAX_ROOMY_DEPTH + 1);
    let (dash, gap) = if is_roomy { ("─", "  ") } else { ("", " ") };
    let mut rows = Vec::new();
    let mut previous: &[NodeId] = &[];
    for way in &ways {
        let mut row = TreeRow { node: way[way.len() - 1], branches: Line::new(), beneath: String::new() };
        for &[parent, child] in way.array_windows() {
            let siblings = children_of(parent);
            let is_first = siblings.first() == Some(&child);
            let is_last = siblings.last() == Some(&child);
            let passing = format!("{}{gap}", if is_last { " " } else { "│" });
            row.beneath.push_str(&passing);
            if previous.contains(&child) {
                row.branches.push(Span::muted(passing));
                continue;
            }
            let corner = match (is_first, is_last) {
                (true, true) => "─",
                (true, false) => "┬",
                (false, false) => "├",
                (false, true) => "└",
            };
            row.branches.extend([Span::muted(corner), Span::plain(tree[child].digit), Span::muted(dash)]);
        }
        rows.push(row);
        previous = way;
    }
    rows
}
