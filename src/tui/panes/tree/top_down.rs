//! A tree drawn as in a textbook, root on top.

use super::painter::Painter;
use super::plan::{TreeForm, TreePlan};
use crate::layout::lines::Lines;
use crate::layout::top_down::label_start;
use crate::tui::widgets::{Canvas, columns};

pub struct TopDownDrawing<'a> {
    pub painter: &'a Painter<'a>,
    pub plan: &'a TreePlan,
    /// Where the layout starts. `top` is negative when the tree is scrolled.
    pub left: i32,
    pub top: i32,
}

impl TopDownDrawing<'_> {
    pub fn draw(&self, canvas: &mut Canvas) {
        self.draw_edges(canvas);
        self.draw_digits(canvas);
        for index in self.nodes() {
            self.draw_node(canvas, index);
        }
        if self.plan.form.has_weights() {
            self.explain_numbers(canvas);
        } else {
            self.draw_root_weights(canvas);
        }
        for index in self.nodes().filter(|&index| self.painter.has_moved(index)) {
            self.draw_move_sign(canvas, index);
        }
    }

    /// Whether an edge to the left has the same digit everywhere, so that the border can say which.
    pub fn has_uniform_digits(&self) -> bool {
        let tree = self.painter.tree;
        let is_usual = |index: usize| match tree[self.painter.node(index)].children[..] {
            [left, _] => tree.hangs_left(left),
            _ => true,
        };
        self.is_binary()
            && self.painter.scene.source.signs.is_empty()
            && (0..self.painter.outline.entries.len()).all(is_usual)
    }

    fn is_binary(&self) -> bool {
        self.painter.scene.analysis.table().is_none_or(|code| code.radix == 2)
    }

    fn place(&self, index: usize) -> (i32, i32) {
        let depth = self.painter.outline.entries[index].depth as i32;
        (self.left + self.plan.layout.centres[index], self.top + self.plan.pitch * depth)
    }

    /// The row of the line from a fork to its children.
    fn bar_row(&self, fork: usize) -> i32 {
        let (_, y) = self.place(fork);
        if self.plan.form.has_edge_rows() { y + self.plan.pitch / 2 } else { y }
    }

    fn nodes(&self) -> impl Iterator<Item = usize> {
        (0..self.painter.outline.entries.len()).filter(|&index| self.painter.exists(index))
    }

    /// Each edge as its child and its parent.
    fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.nodes().filter_map(|index| Some((index, self.painter.parent(index)?)))
    }

    fn draw_edges(&self, canvas: &mut Canvas) {
        let mut lines = Lines::new(canvas.width(), canvas.height());
        for (child, parent) in self.edges() {
            let (x, y) = self.place(child);
            let (fork_x, fork_y) = self.place(parent);
            let bar = self.bar_row(parent);
            let is_lit = self.painter.is_on_path(child);
            lines.vertical(fork_x, fork_y, bar, is_lit);
            lines.horizontal(bar, fork_x, x, is_lit);
            lines.vertical(x, bar, y, is_lit);
            if self.painter.parent(parent).is_none() && !self.plan.form.has_weights() {
                lines.vertical(fork_x, fork_y - 1, fork_y, is_lit);
            }
        }
        self.painter.draw_branches(canvas, &lines);
    }

    fn draw_digits(&self, canvas: &mut Canvas) {
        // A digit at a corner would read as a part of the weight beside it.
        if self.plan.form == TreeForm::Flat {
            return;
        }
        let is_full = self.plan.form == TreeForm::Full;
        let shows_all = is_full || !self.has_uniform_digits();
        for (child, parent) in self.edges() {
            let (x, _) = self.place(child);
            let (fork_x, _) = self.place(parent);
            // Where an edge is short or shared by many children, the digit takes the place of its corner.
            let column = if is_full && self.is_binary() { fork_x + (x - fork_x) / 2 } else { x };
            if shows_all || self.painter.is_on_path(child) {
                self.painter.draw_digit(canvas, column, self.bar_row(parent), child);
            }
        }
    }

    fn draw_node(&self, canvas: &mut Canvas, index: usize) {
        let painter = self.painter;
        let (x, y) = self.place(index);
        let label = &self.plan.labels[index];
        let widths = &self.plan.widths[index];
        if label.is_empty() {
            return painter.draw_bare_fork(canvas, x, y, index);
        }
        canvas.put(x, y, " ", painter.scene.theme.plain());
        let end = painter.draw_label(canvas, label_start(x, widths[0]), y, index, label);
        if let Some(&width) = widths.get(1) {
            painter.draw_tip_weight(canvas, label_start(x, width), y + 1, index);
        } else if widths[0] > columns(label) {
            canvas.put(end, y, ":", painter.marked_or(index, painter.scene.theme.muted()));
            painter.draw_tip_weight(canvas, end + 1, y, index);
        }
    }

    /// Puts the sign of a move beside a node's label, on the first side that has room.
    fn draw_move_sign(&self, canvas: &mut Canvas, index: usize) {
        if self.plan.labels[index].is_empty() {
            return;
        }
        let (x, y) = self.place(index);
        let width = self.plan.widths[index][0];
        let start = label_start(x, width);
        let sides = [(start - 1, y), (start + width, y), (x, y + 1)];
        let (x, y) = sides.into_iter().find(|&(x, y)| canvas.is_blank(x, y)).unwrap_or(sides[0]);
        self.painter.draw_move_sign(canvas, x, y);
    }

    /// The weights that the next merge chooses from. One that would touch its neighbour is left out.
    fn draw_root_weights(&self, canvas: &mut Canvas) {
        let mut roots: Vec<usize> =
            self.nodes().filter(|&index| self.painter.parent(index).is_none()).collect();
        roots.sort_by_key(|&index| &self.painter.tree[self.painter.node(index)].weight);
        let mut drawn: Vec<(i32, i32, i32)> = Vec::new();
        let margin = i32::from(self.plan.form != TreeForm::Tight);
        for index in roots {
            let (x, y) = self.place(index);
            let width = columns(&self.painter.weight(index));
            let start = label_start(x, width).clamp(0, (canvas.width() - width).max(0));
            let end = start + width;
            let margin = margin.max(i32::from(width > 1));
            if drawn.iter().all(|&(row, from, to)| row != y || to + margin <= start || end + margin <= from) {
                self.painter.draw_tip_weight(canvas, start, y - 1, index);
                drawn.push((y, start, end));
            }
        }
    }

    /// Says what a label such as `5#9` means, in the corner beside the root.
    fn explain_numbers(&self, canvas: &mut Canvas) {
        let label = self.painter.weight(0);
        let Some((weight, number)) = label.split_once('#') else { return };
        let (root_x, _) = self.place(0);
        let room = if self.top > 0 { canvas.width() } else { label_start(root_x, columns(&label)) } - 2;
        // An example explains nothing if its two numbers are the same.
        let example = (weight != number).then(|| format!("{label} is weight {weight}, node {number}"));
        let texts: Vec<String> = example.into_iter().chain(["weight#node".to_owned()]).collect();
        if let Some(text) = texts.iter().find(|text| columns(text) <= room) {
            canvas.put(1, 0, text, self.painter.scene.theme.muted());
        } else if let Some(text) = texts.iter().find(|text| columns(text) + 3 <= canvas.width() - root_x - 4)
        {
            canvas.put_right(canvas.width() - 1, 0, text, self.painter.scene.theme.muted());
        }
    }
}
