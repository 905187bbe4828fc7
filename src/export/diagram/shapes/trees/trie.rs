//! A trie as boxes, each with its symbol and its index.

use crate::codec::exhibit::{Ink, NodeState, TrieFigure, TrieNode};
use crate::export::diagram::board::Board;
use crate::export::diagram::drawing::{
    Drawing, Font, Justify, LARGE, PageInk, PagePoint, THICK, THIN, text_width,
};
use crate::layout::trie::{PlacedNode, TrieLayout};

/// The layout counts in columns of this width, and in rows.
const COLUMN: i32 = 13;
const COLUMNS: i32 = 80;
const ROWS: i32 = 12;
/// The rows of the full report.
const FULL_ROWS: usize = 48;
const NODE_HEIGHT: i32 = 26;
/// From one level to the next from the top down, and from one row to the next on its side.
const LEVEL_PITCH: i32 = 62;
const ROW_PITCH: i32 = 32;
const MARGIN: i32 = 8;

pub fn draw(board: &mut Board, figure: &TrieFigure) -> Drawing {
    let rows = board.most(ROWS as usize).min(FULL_ROWS) as i32;
    let layout = TrieLayout::new(figure, COLUMNS, rows);
    if !layout.is_whole {
        board
            .omissions
            .push("The part of the trie around the match is drawn; … marks where it goes on.".into());
    }
    let y_of =
        |row: i32| if layout.is_top_down { row / layout.level_rows * LEVEL_PITCH } else { row * ROW_PITCH };
    let centre = |placed: &PlacedNode| {
        let across = match layout.is_top_down {
            true => placed.middle() * COLUMN + COLUMN / 2,
            false => placed.x * COLUMN + placed.width * COLUMN / 2,
        };
        (MARGIN + across, 1 + NODE_HEIGHT / 2 + y_of(placed.y))
    };
    let present =
        || layout.nodes.iter().filter(|placed| figure.nodes[placed.node].state != NodeState::Absent);
    let mut drawing = Drawing::default();
    drawing.reach((layout.width * COLUMN + 2 * MARGIN, y_of(layout.height - 1) + NODE_HEIGHT + 2));

    // The lit edges are drawn last, over those that share a stretch with them.
    let mut children: Vec<&PlacedNode> = present().collect();
    children.sort_by_key(|child| figure.nodes[child.node].state.is_lit());
    for child in children {
        let Some(parent) = child.parent else { continue };
        let (from, to) = (centre(&layout.nodes[parent]), centre(child));
        let fork = MARGIN + (child.x - layout.fork_offset) * COLUMN + COLUMN / 2;
        let points =
            if layout.is_top_down { vec![from, to] } else { vec![from, (fork, from.1), (fork, to.1), to] };
        match figure.nodes[child.node].state {
            state if state.is_lit() => drawing.line(points, PageInk::Symbol, THICK),
            // Only the last stretch is its own.
            NodeState::New => {
                let own = points[points.len() - 2..].to_vec();
                drawing.line(points, PageInk::Muted, THIN);
                drawing.line(own, board.colours.ink(Ink::Success), THICK);
            }
            NodeState::Open => drawing.dashed_line(points, PageInk::Marked, THIN),
            NodeState::Dropped => drawing.line(points, PageInk::RULE, THIN),
            _ => drawing.line(points, PageInk::Muted, THIN),
        }
    }
    for placed in present() {
        draw_node(board, &mut drawing, centre(placed), &figure.nodes[placed.node], placed);
    }
    drawing
}

fn draw_node(board: &Board, drawing: &mut Drawing, (x, y): PagePoint, node: &TrieNode, placed: &PlacedNode) {
    let new = board.colours.ink(Ink::Success);
    let own = board.look(node.symbol.tone).colour;
    let [rim, fill, symbol_ink, index_ink] = match node.state {
        NodeState::Absent | NodeState::Plain => [PageInk::Muted, PageInk::Paper, own, PageInk::Text],
        NodeState::Passed => [PageInk::Symbol, PageInk::SymbolFill, own, PageInk::Text],
        NodeState::Matched => [PageInk::Symbol, PageInk::Symbol, PageInk::Paper, PageInk::Paper],
        NodeState::New => [new, new.tint(16), own, new],
        NodeState::MatchedWhileNew => [PageInk::Marked, PageInk::Marked, PageInk::Paper, PageInk::Paper],
        NodeState::Open => [PageInk::Marked, PageInk::Paper, PageInk::Marked, PageInk::Marked],
        NodeState::Dropped => [PageInk::RULE, PageInk::Paper, PageInk::FAINT, PageInk::FAINT],
    };
    let width = (placed.width * COLUMN).max(NODE_HEIGHT);
    drawing.rounded_box((x, y), (width, NODE_HEIGHT), 6, (rim, fill));
    let ellipsis = |is_shown: bool| if is_shown { "…" } else { "" };
    let symbol = format!("{}{}", ellipsis(placed.hides_parent), node.symbol.text);
    let index = node.index_label() + ellipsis(placed.hides_children);
    let joint = x + (text_width(&symbol, LARGE) - text_width(&index, LARGE)) / 2;
    drawing.write((joint, y), Justify::End, &symbol, Font::new(LARGE, symbol_ink).bold());
    drawing.write((joint, y), Justify::Start, &index, Font::new(LARGE, index_ink));
    if node.state == NodeState::Dropped {
        drawing.line(vec![(x - width / 2, y), (x + width / 2, y)], PageInk::Marked, THIN);
    }
    if node.state.is_new() {
        drawing.write(
            (x + width / 2 + 1, y - 6),
            Justify::Start,
            TrieNode::NEW_MARK,
            Font::new(LARGE, new).bold(),
        );
    }
}
