//! The trees of the fields' codes side by side, each lying on its side with the current token's path lit.

use crate::base::{counted, shortened};
use crate::codec::exhibit::{Emphasis, Ink, Span, Tone};
use crate::codec::{FieldCode, NodeId};
use crate::export::diagram::board::{Board, ROOM};
use crate::export::diagram::drawing::{
    Drawing, Font, Justify, LARGE, PageInk, SMALL, THICK, THIN, text_width,
};
use crate::export::diagram::shapes::lines::put_line;
use crate::layout::outline::{FINISHED, Folding, Outline};

/// Lighter branches are folded to keep within so many rows.
const MOST_TIPS: usize = 16;
const MOST_LEVELS: usize = 24;
const ROW_HEIGHT: i32 = 24;
const TITLE_HEIGHT: i32 = 34;
const LONGEST_NAME: usize = 20;
const GAP: i32 = 40;

pub fn draw(board: &mut Board, fields: &[FieldCode], token: usize) -> Drawing {
    let mut drawing = Drawing::default();
    if fields.is_empty() {
        drawing.text_after((0, ROW_HEIGHT / 2), "No codes are used here.", LARGE, PageInk::Muted);
    }
    let mut left = 0;
    let mut is_folded = false;
    for (index, field) in fields.iter().enumerate() {
        let tree = &field.code.tree;
        let leaf = leaf_of(board, field, token);
        let whole = Outline::new(tree, FINISHED);
        let folding = Folding::by_weight(board.most(MOST_TIPS), MOST_LEVELS);
        let outline = whole.folded(tree, FINISHED, leaf.as_slice(), folding);
        is_folded |= outline.rows < whole.rows;
        // Half of a tree's room goes to its branches.
        let level = (ROOM / fields.len() as i32 / 2 / whole.depth.max(1) as i32).clamp(10, 34);
        let drawn = CodeTreeDrawer { field, outline: &outline, leaf, level }.draw(board);
        let width = drawn.width;
        drawing.place(drawn, (left, 0));
        left += board.steady("tree", index, width) + GAP;
    }
    if is_folded {
        board.omissions.push("Branches in braces are folded.".into());
    }
    drawing
}

fn leaf_of(board: &Board, code: &FieldCode, token: usize) -> Option<NodeId> {
    let fields = board.analysis.fields(&board.analysis.token(token)?);
    // Of several codewords in one token, the one at the selected bit is lit.
    let reached =
        fields.iter().rev().filter(|field| board.view.bit.is_some_and(|bit| field.bits.start <= bit));
    code.code.tree.node_of(reached.chain(&fields).find_map(|field| field.symbol_in(code))?)
}

struct CodeTreeDrawer<'a> {
    field: &'a FieldCode,
    outline: &'a Outline,
    leaf: Option<NodeId>,
    /// The width of a level.
    level: i32,
}

impl CodeTreeDrawer<'_> {
    fn draw(&self, board: &Board) -> Drawing {
        let tree = &self.field.code.tree;
        let entries = &self.outline.entries;
        let mut drawing = Drawing::default();
        drawing.write((0, 12), Justify::Start, self.field.name, Font::new(LARGE, PageInk::Text).bold());
        if entries.is_empty() {
            drawing.text_after((0, TITLE_HEIGHT + ROW_HEIGHT / 2), "no words", LARGE, PageInk::Muted);
            return drawing;
        }
        let heights = self.outline.heights(TITLE_HEIGHT + ROW_HEIGHT / 2, ROW_HEIGHT);
        let x_of = |depth: usize| 4 + depth as i32 * self.level;
        let name_x = x_of(self.outline.depth) + 8;
        let tips = || entries.iter().zip(&heights).filter(|(entry, _)| entry.is_tip());
        let name_room = tips().map(|(tip, _)| text_width(&self.name(tip.node), LARGE)).fold(0, i32::max);
        let is_lit = |node: NodeId| self.leaf.is_some_and(|leaf| tree.contains(node, leaf));
        // The lit path lies on top.
        for (ink, thickness, draws_lit) in [(PageInk::Muted, THIN, false), (PageInk::Marked, THICK, true)] {
            for (entry, &y) in
                entries.iter().zip(&heights).filter(|(entry, _)| is_lit(entry.node) == draws_lit)
            {
                let Some(parent) = entry.parent else { continue };
                let fork = x_of(entry.depth - 1);
                let end = if entry.is_tip() { name_x - 6 } else { x_of(entry.depth) };
                drawing.line(vec![(fork, heights[parent]), (fork, y), (end, y)], ink, thickness);
            }
        }
        for (tip, &y) in tips() {
            let is_value = tree[tip.node].symbol.is_some();
            let (tone, word_ink) = match is_value {
                _ if is_lit(tip.node) => (Tone::of(Ink::Warning).with(Emphasis::Lit), PageInk::Marked),
                true => (Tone::PLAIN, PageInk::Muted),
                false => (Tone::MUTED, PageInk::Muted),
            };
            put_line(board, &mut drawing, (name_x, y), &[Span::new(self.name(tip.node), tone)], LARGE);
            let word = tree.path(tip.node) + if is_value { "" } else { "…" };
            drawing.text_after((name_x + name_room + 12, y), &word, SMALL, word_ink);
        }
        drawing
    }

    /// A value, or how many lie in a folded branch.
    fn name(&self, node: NodeId) -> String {
        let tree = &self.field.code.tree;
        match tree[node].symbol {
            Some(symbol) => shortened(&self.field.source.name(symbol), LONGEST_NAME),
            None => format!("{{{}}}", counted(tree.symbols_under(node).len(), "value")),
        }
    }
}
