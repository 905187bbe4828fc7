//! Folds a tree that is too large for the pane.

use super::painter::Painter;
use super::plan::{TreeForm, TreePlan};
use crate::codec::NodeId;
use crate::layout::outline::{Folding, Outline};

/// The selected node, and the parents of those that have just moved.
pub fn focus(painter: &Painter) -> Vec<NodeId> {
    let marked = painter.scene.state.changing_tree().into_iter().flat_map(|snapshot| &snapshot.marked);
    let parents = marked.filter_map(|&node| painter.tree[node].parent);
    parents.chain(painter.lit.map(|lit| painter.node(lit))).collect()
}

/// Whether each node of the focus is in the folded outline, and open.
pub fn shows_focus(painter: &Painter, folded: &Outline) -> bool {
    let is_tip =
        |outline: &Outline, node| outline.index_of(node).map(|index| outline.entries[index].is_tip());
    focus(painter).into_iter().all(|node| is_tip(folded, node) == is_tip(painter.outline, node))
}

/// The outline with the most tips whose compact form is at most `width` wide. The way to the selection
/// may be deeper than `height`. `None` if that way alone is too wide.
pub fn fold(painter: &Painter, step: usize, width: i32, height: i32) -> Option<Outline> {
    let focus = focus(painter);
    if focus.iter().any(|&node| painter.tree[node].depth as i32 > width) {
        return None;
    }
    let fitting = |tips: usize| {
        // Typing moves the selection with every key, so the folds then go by weight alone and hold still.
        let prefers_near = !painter.scene.state.typing;
        let folding = Folding { tips, depth: (height - 1).max(1) as usize, prefers_near };
        let outline = painter.outline.folded(painter.tree, step, &focus, folding);
        let folded = Painter::new(painter.scene, painter.tree, &outline);
        TreePlan::new(&folded, TreeForm::Compact, width, i32::MAX)?;
        Some(outline)
    };
    // A binary search for the number of tips. Each takes two columns at least.
    let mut best = None;
    let mut untried = 1..(width / 2 + 2).max(2) as usize;
    while !untried.is_empty() {
        let tips = untried.start.midpoint(untried.end - 1);
        match fitting(tips) {
            Some(outline) => {
                best = Some(outline);
                untried.start = tips + 1;
            }
            None => untried.end = tips,
        }
    }
    best
}
