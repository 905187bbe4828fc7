//! Huffman's algorithm as courses program it: the arrays tree, alphabet and forest.
//!
//! Nodes are numbered from 1 in the order that they are made, and 0 is no node.

use std::ops::Range;

use ratatui::style::Modifier;

use super::remarks::describe_selection;
use crate::codec::exhibit::{Emphasis, Selection};
use crate::codec::{NodeId, Tree};
use crate::tui::model::{Action, Move, PaneId};
use crate::tui::panes::pane::Pane;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, Follower, ListWindow, columns, fitted, wide};

#[derive(Default)]
pub struct ArraysPane {
    windows: [ListWindow; 3],
    follower: Follower,
    /// The forest's roots, for one analysis and step.
    forest: Option<((u64, usize), Vec<NodeId>)>,
}

/// The visible part of one array.
struct NodeArray {
    name: &'static str,
    /// Each column's heading in full and for a narrow pane.
    headings: &'static [(&'static str, &'static str)],
    weight_column: Option<usize>,
    rows: Vec<(NodeId, Vec<String>)>,
}

impl NodeArray {
    fn widths(&self, in_full: bool) -> Vec<i32> {
        let cells = |column: usize| self.rows.iter().map(move |(_, cells)| columns(&cells[column]));
        let heading = |column: usize| if in_full { self.headings[column].0 } else { self.headings[column].1 };
        (0..self.headings.len())
            .map(|column| cells(column).fold(columns(heading(column)), i32::max) + 1)
            .collect()
    }
}

/// How many nodes exist at the scene's step. Merging makes them in the order of their ids.
fn node_count(tree: &Tree, scene: &Scene) -> usize {
    tree.len() - (scene.analysis.build_steps() - 1 - scene.built())
}

impl Pane for ArraysPane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let border = Border::titled(format!("{} arrays", scene.analysis.description.name))
            .detail(scene.key_hint("m shows the tree"));
        let Some(tree) = scene.tree else { return border };
        let (arrays, shown) = self.arrays(canvas, scene, tree);
        let total = |in_full: bool| arrays.iter().flat_map(|array| array.widths(in_full)).sum::<i32>();
        let in_full = total(true) + 4 <= canvas.width();
        let gap = ((canvas.width() - total(in_full)) / 3).clamp(0, 6);
        let mut left = (canvas.width() - total(in_full) - 2 * gap).max(0) / 2;
        for array in &arrays {
            left = draw_array(canvas, scene, tree, array, left, in_full) + gap;
        }
        border.footer(describe_selection(scene)).showing(wide(&shown), node_count(tree, scene) as u64)
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        let count = node_count(scene.tree?, scene);
        let row =
            scene.lit.node.map_or(0, |node| direction.in_list(node as usize, count, self.windows[0].page));
        Some(Action::Select(PaneId::Model, Selection::Node(row as NodeId)))
    }

    fn scroll(&mut self, _: &Scene, rows: isize) {
        for window in &mut self.windows {
            window.scroll(rows);
        }
    }
}

impl ArraysPane {
    fn arrays(&mut self, canvas: &Canvas, scene: &Scene, tree: &Tree) -> ([NodeArray; 3], Range<usize>) {
        let key = (scene.state.generation, scene.built());
        self.forest.take_if(|(made_for, _)| *made_for != key);
        let (_, roots) = self.forest.get_or_insert_with(|| (key, tree.roots_at(scene.built())));
        let count = node_count(tree, scene);
        let leaves = tree.len() + 1 - scene.analysis.build_steps();
        let lit = scene.lit.node.filter(|_| self.follower.should_follow(scene.state.revision, canvas));
        let room = canvas.height() - 2;
        let nodes = self.windows[0].rows(count, room, lit.map(|node| node as usize));
        let leaf = lit.and_then(|_| tree.node_of(scene.leading_symbol()?));
        let letters = self.windows[1].rows(leaves, room, leaf.map(|node| node as usize));
        let root = lit.and_then(|node| roots.iter().position(|&root| tree.contains(root, node)));
        let trees = self.windows[2].rows(roots.len(), room, root);

        let number = |node: Option<NodeId>| {
            node.filter(|&node| (node as usize) < count).map_or(0, |node| node + 1).to_string()
        };
        let digits = if canvas.width() > 70 { 16 } else { 5 };
        let weight = |node: NodeId| scene.source.weights.brief(&tree[node].weight, digits);
        let link_row = |node: NodeId| {
            let children = &tree[node].children;
            let links = [Some(node), children.first().copied(), children.last().copied(), tree[node].parent];
            (node, links.map(number).to_vec())
        };
        let letter_row = |node: NodeId| {
            let label = tree[node].symbol.map_or(String::new(), |symbol| scene.source.alphabet.label(symbol));
            (node, vec![fitted(&label, digits as i32), weight(node), number(Some(node))])
        };
        let arrays = [
            NodeArray {
                name: "tree",
                headings: &[("#", "#"), ("left", "L"), ("right", "R"), ("parent", "P")],
                weight_column: None,
                rows: nodes.clone().map(|node| link_row(node as NodeId)).collect(),
            },
            NodeArray {
                name: "alphabet",
                headings: &[("symbol", "sym"), ("weight", "w"), ("leaf", "leaf")],
                weight_column: Some(1),
                rows: letters.map(|node| letter_row(node as NodeId)).collect(),
            },
            NodeArray {
                name: "forest",
                headings: &[("weight", "w"), ("root", "root")],
                weight_column: Some(0),
                rows: roots[trees]
                    .iter()
                    .map(|&root| (root, vec![weight(root), number(Some(root))]))
                    .collect(),
            },
        ];
        (arrays, nodes)
    }
}

/// Returns the column after the array.
fn draw_array(
    canvas: &mut Canvas,
    scene: &Scene,
    tree: &Tree,
    array: &NodeArray,
    left: i32,
    in_full: bool,
) -> i32 {
    let theme = scene.theme;
    let ends: Vec<i32> = array
        .widths(in_full)
        .iter()
        .scan(left, |end, width| Some(std::mem::replace(end, *end + width) + width))
        .collect();
    let right = ends[ends.len() - 1];
    canvas.part(left + 1, 0, right - left - 1, 1).fill("─", theme.muted());
    canvas.put(left + 1, 0, &format!("{} ", array.name), theme.strong());
    for (&end, (full, short)) in ends.iter().zip(array.headings) {
        canvas.put_right(end, 1, if in_full { full } else { short }, theme.muted());
    }
    for (y, (node, cells)) in (2..).zip(&array.rows) {
        let colour = tree[*node].symbol.map_or(theme.plain(), |symbol| scene.colour(symbol));
        let style = match scene.lit.node {
            Some(lit) if lit == *node => theme.selected(),
            Some(_) if tree[*node].symbol.is_some_and(|symbol| scene.lights(symbol)) => {
                theme.emphasised(colour, Emphasis::Lit)
            }
            Some(lit) if tree.contains(*node, lit) => colour.bold().underlined(),
            _ => colour,
        };
        canvas.part(left + 1, y, right - left - 1, 1).fill(" ", style);
        for (column, (&end, cell)) in ends.iter().zip(cells).enumerate() {
            let is_tied = array.weight_column == Some(column) && scene.state.is_tied(*node);
            let style = match is_tied {
                true if style.add_modifier.contains(Modifier::REVERSED) => style.underlined(),
                true => theme.tied(),
                false => style,
            };
            canvas.put_right(end, y, cell, style);
        }
        canvas.on_click(left, y, right - left, Action::Select(PaneId::Model, Selection::Node(*node)));
    }
    right
}
