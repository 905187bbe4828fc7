//! A trie, with the way to the match drawn thick and the new node marked.

use crate::codec::exhibit::{Emphasis, Ink, NodeState, Span, Tone, TrieFigure, TrieNode};
use crate::layout::lines::Lines;
use crate::layout::trie::{PlacedNode, TrieLayout};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, spans};

/// Returns whether every phrase is in view.
pub fn draw(canvas: &mut Canvas, scene: &Scene, figure: &TrieFigure) -> bool {
    // A column is left free on each side. The right one may hold the mark of a new node.
    let layout = TrieLayout::new(figure, canvas.width() - 2, canvas.height());
    let left = if layout.is_top_down { (canvas.width() - layout.width) / 2 } else { 1 };
    let top = if layout.is_top_down { (canvas.height() - layout.height) / 3 } else { 0 };
    let canvas = &mut canvas.part(left, top, layout.width + 1, layout.height);
    let state = |placed: &PlacedNode| figure.nodes[placed.node].state;
    let present = || layout.nodes.iter().filter(|placed| state(placed) != NodeState::Absent);

    let mut lines = Lines::new(canvas.width(), canvas.height());
    for child in present() {
        let Some(parent) = child.parent.map(|parent| &layout.nodes[parent]) else { continue };
        let is_thick = state(child).is_lit();
        if layout.is_top_down {
            let fork = (parent.y + child.y) / 2;
            lines.vertical(parent.middle(), parent.y, fork, is_thick);
            lines.horizontal(fork, parent.middle(), child.middle(), is_thick);
            lines.vertical(child.middle(), fork, child.y, is_thick);
        } else {
            let fork = child.x - layout.fork_offset;
            lines.horizontal(parent.y, parent.x + parent.width - 1, fork, is_thick);
            lines.vertical(fork, parent.y, child.y, is_thick);
            lines.horizontal(child.y, fork, child.x, is_thick);
        }
    }
    canvas.put_lines(&lines, scene.theme.muted(), scene.theme.accent());
    for placed in present() {
        spans::put_line(canvas, scene, placed.x, placed.y, &label(&figure.nodes[placed.node], placed));
    }
    layout.is_whole
}

fn label(node: &TrieNode, placed: &PlacedNode) -> Vec<Span> {
    let lit = |ink: Ink| Tone::of(ink).bold().with(Emphasis::Lit);
    let own = node.symbol.tone.bold();
    let [symbol, index] = match node.state {
        NodeState::Absent | NodeState::Plain => [own, Tone::PLAIN],
        NodeState::Passed => [own, Tone::ACCENT],
        NodeState::Matched => [lit(Ink::Accent); 2],
        NodeState::New => [own, Tone::of(Ink::Success).bold()].map(Tone::underlined),
        NodeState::MatchedWhileNew => [lit(Ink::Warning); 2],
        NodeState::Open => [Tone::of(Ink::Warning).bold(); 2],
        NodeState::Dropped => [Tone::PENDING.crossed_out(); 2],
    };
    let ellipsis = |is_shown: bool| Span::muted(if is_shown { "…" } else { "" });
    let mut label = vec![
        ellipsis(placed.hides_parent),
        Span { target: node.target, ..Span::new(&node.symbol.text, symbol) },
        Span { target: node.target, ..Span::new(node.index_label(), index) },
        ellipsis(placed.hides_children),
    ];
    if node.state.is_new() {
        label.push(Span::new(TrieNode::NEW_MARK, Tone::of(Ink::Success).bold()));
    }
    if node.state == NodeState::Dropped {
        label.push(Span::muted("×"));
    }
    label
}
