//! The tree as it stands before a symbol, with a row for each level. A wide one gives way to a table of its leaves.

use unicode_width::UnicodeWidthStr;

use super::replay::path_of_slot;
use crate::algorithms::adaptive_tree::{AdaptiveTree, NodeKind};
use crate::base::shortened;
use crate::codec::exhibit::{Align, Column, Exhibit, Ink, Line, Row, Shape, Span, Table, Tone, View, Width};
use crate::families::adaptive::history::TreeHistory;
use crate::families::adaptive::live_tree::LeafSet;

const MAX_WIDTH: usize = 36;
const NAME_ROOM: usize = 8;

pub fn exhibit<'a>(history: &TreeHistory, view: &View, index: usize) -> Exhibit<'a> {
    let (tree, _) = history.tree_before(index).into_plain();
    let labels: Vec<Span> = (0..tree.nodes.len()).map(|slot| label(history, view, &tree, slot)).collect();
    let shapes = vec![match drawn(&tree, &labels) {
        Some(lines) => Shape::Lines(lines),
        None => Shape::Table(leaves(&tree, &labels)),
    }];
    Exhibit::new("Tree", shapes).detail("left is 0")
}

/// A fork's weight, or a leaf's name and weight.
fn label(history: &TreeHistory, view: &View, tree: &AdaptiveTree, slot: usize) -> Span {
    let node = tree.nodes[slot];
    match node.kind {
        NodeKind::Fork(_) => Span::new(node.weight.to_string(), Tone::PLAIN.bold()),
        NodeKind::Escape => Span::plain("esc:0"),
        NodeKind::Leaf(key) => {
            let name = shortened(&history.leaves.label(view.input.alphabet, key), NAME_ROOM);
            // Among all bytes, a colour would tell which of them the message has.
            let ink = if history.leaves == LeafSet::AllBytes { Ink::Plain } else { Ink::Symbol(key) };
            Span::new(format!("{name}:{}", node.weight), Tone::of(ink).bold())
        }
    }
}

/// The leaves stand side by side, and a fork midway between its children. `None` if that is too wide.
fn drawn(tree: &AdaptiveTree, labels: &[Span]) -> Option<Vec<Line>> {
    let paths: Vec<String> = (0..tree.nodes.len()).map(|slot| path_of_slot(tree, slot)).collect();
    let mut from_left: Vec<usize> = (0..tree.nodes.len()).collect();
    from_left.sort_by_key(|&slot| &paths[slot]);
    let mut centres = vec![0; tree.nodes.len()];
    let mut width = 0;
    for &slot in from_left.iter().filter(|&&slot| !tree.nodes[slot].is_fork()) {
        let label_width = labels[slot].text.width();
        centres[slot] = width + label_width / 2;
        width += label_width + 2;
    }
    if width > MAX_WIDTH + 2 {
        return None;
    }
    for &slot in from_left.iter().rev() {
        if let NodeKind::Fork(right) = tree.nodes[slot].kind {
            centres[slot] = (centres[right as usize] + centres[right as usize + 1]) / 2;
        }
    }

    let depth = paths.iter().map(String::len).max().unwrap_or(0);
    let mut lines = vec![Line::new(); depth + 1];
    for &slot in &from_left {
        let line = &mut lines[paths[slot].len()];
        let label = labels[slot].clone();
        let start = centres[slot] - label.text.width() / 2;
        if let NodeKind::Fork(right) = tree.nodes[slot].kind {
            fill(line, " ", centres[right as usize + 1]);
            line.push(Span::muted("┌"));
            fill(line, "─", start);
            line.push(label);
            fill(line, "─", centres[right as usize]);
            line.push(Span::muted("┐"));
        } else {
            fill(line, " ", start);
            line.push(label);
        }
    }
    Some(lines)
}

/// Lengthens the line up to a column.
fn fill(line: &mut Line, with: &str, column: usize) {
    let width: usize = line.iter().map(|span| span.text.width()).sum();
    line.push(Span::muted(with.repeat(column.saturating_sub(width))));
}

/// Each leaf with its path, the highest first.
fn leaves<'a>(tree: &AdaptiveTree, labels: &[Span]) -> Table<'a> {
    let slots = (0..tree.nodes.len()).filter(|&slot| !tree.nodes[slot].is_fork());
    let rows: Vec<Vec<Span>> =
        slots.map(|slot| vec![labels[slot].clone(), Span::plain(path_of_slot(tree, slot))]).collect();
    let longest = rows.iter().map(|row| row[1].text.len()).max().unwrap_or(0).max(4);
    let columns = vec![
        Column::fitting("leaf", Align::Left),
        Column::new("path", Align::Left, Width::Between(longest, longest + 1)),
    ];
    Table::of_columns(columns, rows.len(), None, move |row| Row::of_spans(rows[row].clone(), false, None))
}
