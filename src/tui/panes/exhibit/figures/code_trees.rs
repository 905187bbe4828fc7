//! The trees of the fields' codes side by side, each with the current token's path lit.

use std::ops::Range;

use ratatui::style::Style;

use crate::base::grouped;
use crate::codec::exhibit::Selection;
use crate::codec::{FieldCode, NodeId};
use crate::layout::outline::{FINISHED, Folding, Outline};
use crate::layout::sideways::Sideways;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, ListWindow, columns, fitted};

const HEADER_ROWS: i32 = 2;
/// How far a click looks for a token that uses the value clicked.
const REACH: usize = 512;

#[derive(Default)]
pub struct CodeTrees {
    /// The analysis and the codes that the outlines were made for.
    made_for: Option<(u64, usize)>,
    outlines: Vec<Outline>,
}

impl CodeTrees {
    pub fn draw(&mut self, canvas: &mut Canvas, scene: &Scene, fields: &[FieldCode], token: usize) {
        let key = (scene.state.generation, fields.as_ptr().addr() + fields.len());
        if self.made_for.replace(key) != Some(key) {
            self.outlines = fields.iter().map(|field| Outline::new(&field.code.tree, FINISHED)).collect();
        }
        if fields.is_empty() {
            canvas.put(1, 0, "No codes are used here.", scene.theme.muted());
        }
        let pitch = canvas.width() / fields.len().max(1) as i32;
        for ((column, field), outline) in (0..).zip(fields).zip(&self.outlines) {
            let area = &mut canvas.part(column * pitch + 1, 0, pitch - 1, canvas.height());
            CodeTreeColumn { scene, token, field, leaf: leaf_of(scene, field, token) }.draw(area, outline);
        }
    }
}

fn leaf_of(scene: &Scene, code: &FieldCode, token: usize) -> Option<NodeId> {
    let fields = scene.analysis.fields(&scene.analysis.token(token)?);
    // Of several codewords in one token, the one at the selected bit is lit.
    let reached =
        fields.iter().rev().filter(|field| scene.lit.bit.is_some_and(|bit| field.bits.start <= bit));
    code.code.tree.node_of(reached.chain(&fields).find_map(|field| field.symbol_in(code))?)
}

struct CodeTreeColumn<'a> {
    scene: &'a Scene<'a>,
    token: usize,
    field: &'a FieldCode,
    leaf: Option<NodeId>,
}

impl CodeTreeColumn<'_> {
    fn draw(&self, canvas: &mut Canvas, whole: &Outline) {
        let tree = &self.field.code.tree;
        let theme = self.scene.theme;
        let width = canvas.width();
        // The value has the first claim to the room.
        let value_room = self.leaf.map_or(0, |leaf| columns(&self.name(leaf)) + 1);
        let is_roomy = columns(self.field.name) + value_room <= width;
        let title = if is_roomy { self.field.name } else { self.field.short_name };
        let end = canvas.put(0, 0, &fitted(title, width), theme.muted());
        if let Some(leaf) = self.leaf {
            let name = self.name(leaf);
            if end + 1 + columns(&name) <= width {
                canvas.put(end + 1, 0, &name, theme.strong());
            }
            canvas.put(0, 1, &fitted(&tree.path(leaf), width), theme.accent());
        }
        if tree.root().is_none() {
            canvas.put(0, HEADER_ROWS, "no words", theme.muted());
            return;
        }
        let room = canvas.height() - HEADER_ROWS;
        let folding = Folding::by_weight(room.max(1) as usize, width as usize);
        let outline = whole.folded(tree, FINISHED, self.leaf.as_slice(), folding);
        let lit_row =
            self.leaf.and_then(|leaf| outline.index_of(leaf)).map(|index| outline.entries[index].row);
        let rows = ListWindow::default().rows(outline.rows, room, lit_row);
        self.draw_tree(&mut canvas.part(0, HEADER_ROWS, width, room), &outline, rows);
    }

    /// A symbol of the message keeps its colour.
    fn colour(&self, leaf: NodeId) -> Style {
        let own = self.field.code.tree[leaf].symbol;
        let symbol = own.and_then(|own| self.field.in_message(own, &self.scene.source.alphabet));
        symbol.map_or(self.scene.theme.plain(), |symbol| self.scene.colour(symbol))
    }

    /// A value, or how many lie in a folded branch.
    fn name(&self, node: NodeId) -> String {
        let tree = &self.field.code.tree;
        let folded = || format!("+{}", grouped(tree.symbols_under(node).len()));
        tree[node].symbol.map_or_else(folded, |symbol| fitted(&self.field.source.name(symbol), 12))
    }

    fn draw_tree(&self, canvas: &mut Canvas, outline: &Outline, rows: Range<usize>) {
        let tree = &self.field.code.tree;
        let theme = self.scene.theme;
        let width = canvas.width();
        let tips = || rows.clone().map(|row| outline.entries[outline.tip_of(row)]);
        let name_room = tips().map(|tip| columns(&self.name(tip.node))).max().unwrap_or(0);
        let depth = tips().map(|tip| tip.depth as i32).max().unwrap_or(0);
        // If room is short, the codewords are left out first, and then the top levels of the tree.
        let spare = width - name_room - depth - 2;
        let has_words = spare >= depth;
        let level = if has_words { (spare / depth.max(1)).min(3) } else { 1 };
        let name_x = (depth * level + 1).min(width - name_room);
        let mut layout = Sideways::without_labels(outline, name_x - 1 - depth * level, level);
        layout.tip_column = Some(name_x - 1);
        let lit = self.leaf.and_then(|leaf| outline.index_of(leaf));
        canvas.put_lines(&layout.branches(&rows, width, lit), theme.muted(), theme.accent());
        let uses = self.nearby_uses();
        for (y, tip) in (0..).zip(tips()) {
            let is_value = tree[tip.node].symbol.is_some();
            let (name_style, word_style) = match is_value {
                _ if Some(tip.node) == self.leaf => (theme.selected(), theme.accent()),
                true => (self.colour(tip.node), theme.muted()),
                false => (theme.muted(), theme.muted()),
            };
            canvas.put(name_x, y, &self.name(tip.node), name_style);
            if has_words {
                let word = tree.path(tip.node) + if is_value { "" } else { "…" };
                let x = name_x + name_room + 1;
                canvas.put(x, y, &fitted(&word, width - x), word_style);
            }
            if let Some(&(index, _)) = uses.iter().find(|&&(_, leaf)| tree.contains(tip.node, leaf)) {
                canvas.on_click(0, y, width, canvas.selecting(Selection::Token(index)));
            }
        }
    }

    /// The tokens after the current one, round to the start, each with its leaf.
    fn nearby_uses(&self) -> Vec<(usize, NodeId)> {
        let count = self.scene.analysis.token_count();
        let indexes = (1..=count.min(REACH)).map(|ahead| (self.token + ahead) % count);
        indexes.filter_map(|index| Some((index, leaf_of(self.scene, self.field, index)?))).collect()
    }
}
