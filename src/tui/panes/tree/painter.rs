//! The labels and styles of a tree's nodes and edges, whichever way it is drawn.

use ratatui::style::Style;

use crate::base::counted;
use crate::codec::exhibit::{Selection, Snapshot};
use crate::codec::{NodeId, Tree};
use crate::layout::lines::Lines;
use crate::layout::outline::{FINISHED, Outline};
use crate::tui::model::{Action, PaneId};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, columns, fitted};

const WEIGHT_ROOM: usize = 6;
const NAME_ROOM: i32 = 12;
const MOVED: &str = "⇄";
const DUMMY: &str = "∅";

/// Nodes are addressed by their index in the outline.
pub struct Painter<'a> {
    pub scene: &'a Scene<'a>,
    pub tree: &'a Tree,
    pub outline: &'a Outline,
    /// The selected node, or the group that holds it while it does not exist yet.
    pub lit: Option<usize>,
    /// The columns that a fork's weight may take before it is rounded.
    pub weight_room: usize,
    /// Weights stand in parentheses, to set them apart from the digits beside them.
    pub has_parentheses: bool,
    /// The construction step whose sums the forks show.
    step: usize,
    /// An adaptive tree's node numbers, names and marks.
    changing: Option<&'a Snapshot>,
}

impl<'a> Painter<'a> {
    pub fn new(scene: &'a Scene<'a>, tree: &'a Tree, outline: &'a Outline) -> Self {
        let lit = scene.lit.node.and_then(|node| tree.ancestry(node).find_map(|node| outline.index_of(node)));
        Self {
            scene,
            tree,
            outline,
            lit,
            weight_room: WEIGHT_ROOM,
            has_parentheses: false,
            step: scene.built(),
            changing: scene.state.changing_tree(),
        }
    }

    /// For measuring the tree as it will be when it is built.
    pub fn finished(scene: &'a Scene<'a>, tree: &'a Tree, outline: &'a Outline) -> Self {
        Self { step: FINISHED, ..Self::new(scene, tree, outline) }
    }

    /// Whether the node is there at the scene's step. A folded tip stands for symbols, which always are.
    pub fn exists(&self, index: usize) -> bool {
        self.outline.entries[index].is_tip() || self.is_born(index)
    }

    fn is_born(&self, index: usize) -> bool {
        self.tree[self.node(index)].born as usize <= self.scene.built()
    }

    /// `None` for a root of the forest.
    pub fn parent(&self, index: usize) -> Option<usize> {
        self.outline.entries[index].parent.filter(|&parent| self.exists(parent))
    }

    pub fn node(&self, index: usize) -> NodeId {
        self.outline.entries[index].node
    }

    /// Whether the node has just moved or appeared.
    pub fn is_marked(&self, index: usize) -> bool {
        self.changing.is_some_and(|snapshot| snapshot.marked.contains(&self.node(index)))
    }

    /// The node that has just moved, unless another has been selected since.
    pub fn moved(&self) -> Option<usize> {
        let snapshot = self.changing.filter(|snapshot| snapshot.movement.is_some())?;
        self.scene.selected_token().and(self.outline.index_of(*snapshot.marked.first()?))
    }

    pub fn has_moved(&self, index: usize) -> bool {
        self.is_marked(index) && self.changing.is_some_and(|snapshot| snapshot.movement.is_some())
    }

    /// Whether the tree changes as the message is coded.
    pub fn is_changing(&self) -> bool {
        self.changing.is_some()
    }

    /// The style of a marked node, or else the usual one.
    pub fn marked_or(&self, index: usize, usual: Style) -> Style {
        if self.is_marked(index) { self.scene.theme.warning().reversed() } else { usual }
    }

    pub fn draw_move_sign(&self, canvas: &mut Canvas, x: i32, y: i32) {
        canvas.put(x, y, MOVED, self.scene.theme.warning());
    }

    /// Whether a codeword ends at the node.
    pub fn has_symbol(&self, index: usize) -> bool {
        self.tree[self.node(index)].symbol.is_some()
    }

    /// Empty in a tree whose nodes have no numbers.
    fn number(&self, index: usize) -> String {
        let number = self.changing.and_then(|snapshot| snapshot.number(self.node(index)));
        number.map_or_else(String::new, |number| format!("#{number}"))
    }

    /// The node's weight, followed by its number if it has one. Empty if the user gave no weights.
    pub fn weight(&self, index: usize) -> String {
        let node = self.node(index);
        let is_tip = self.outline.entries[index].is_tip();
        if self.scene.source.has_assumed_weights || is_tip && !self.is_born(index) && self.step != FINISHED {
            return String::new();
        }
        let code = self.scene.analysis.table().filter(|_| !is_tip);
        let room = if is_tip { WEIGHT_ROOM } else { self.weight_room };
        let weight = match code.and_then(|code| code.pending_sum(node, self.step)) {
            Some(pending) => pending.to_owned(),
            None => {
                self.scene.source.weights.brief(&self.tree.shown_weight(node), room) + &self.number(index)
            }
        };
        if self.has_parentheses { format!("({weight})") } else { weight }
    }

    /// The label in a compact tree: a symbol, `+N` for N symbols in one tip, or nothing for a fork.
    pub fn short_label(&self, index: usize) -> String {
        let node = self.node(index);
        if self.outline.entries[index].is_tip() && !self.tree[node].children.is_empty() {
            return format!("+{}", group_size(self.scene, self.tree, node));
        }
        self.name(index).unwrap_or_default()
    }

    /// The node's symbol, or the symbols of a group that is folded or still to be cut.
    pub fn name(&self, index: usize) -> Option<String> {
        let node = self.node(index);
        if let Some(name) = self.changing.and_then(|snapshot| snapshot.name(node)) {
            return Some(name.to_owned());
        }
        match self.tree[node].symbol {
            Some(_) => {
                let symbols = self.tree.symbols_at(node).iter().take(NAME_ROOM as usize);
                let names: Vec<String> = symbols.map(|&symbol| self.scene.source.name(symbol)).collect();
                Some(fitted(&names.join("="), NAME_ROOM))
            }
            None if self.tree[node].is_dummy => Some(DUMMY.to_owned()),
            None if self.outline.entries[index].is_tip() => {
                let members = self.tree.members(self.scene.source, node);
                let size = group_size(self.scene, self.tree, node);
                let names_all = size == self.tree.symbols_under(node).len() && !members.contains('…');
                let fits = names_all && columns(&members) <= 2 * NAME_ROOM;
                Some(if fits { members } else { format!("{{{}}}", counted(size, self.scene.source.noun())) })
            }
            None => None,
        }
    }

    /// What a fork shows: its weight, or its symbol where a codeword ends on the way to others.
    pub fn fork_label(&self, index: usize) -> String {
        self.name(index).unwrap_or_else(|| self.weight(index))
    }

    /// A tip's name. A group gives only its size when its name and weight would pass `room` columns.
    pub fn tip_label(&self, index: usize, room: i32) -> String {
        let name = self.fork_label(index);
        let node = self.node(index);
        let fits = columns(&name) + 1 + columns(&self.weight(index)) <= room;
        if fits || self.tree[node].symbol.is_some() || self.tree.size_of(node) == 1 {
            name
        } else {
            format!("{{{} sym}}", group_size(self.scene, self.tree, node))
        }
    }

    pub fn is_on_path(&self, index: usize) -> bool {
        self.lit.is_some_and(|lit| self.tree.contains(self.node(index), self.node(lit)))
    }

    fn path_style(&self) -> Style {
        let theme = self.scene.theme;
        self.scene.lit.symbol.map_or(theme.accent(), |symbol| self.scene.colour(symbol).bold())
    }

    pub fn draw_branches(&self, canvas: &mut Canvas, lines: &Lines) {
        canvas.put_lines(lines, self.scene.theme.muted(), self.path_style().not_bold());
    }

    pub fn draw_digit(&self, canvas: &mut Canvas, x: i32, y: i32, index: usize) {
        let theme = self.scene.theme;
        let style = match self.scene.lit.edge {
            Some(edge) if edge == self.node(index) => theme.selected(),
            _ if self.is_on_path(index) => self.path_style(),
            _ => theme.muted(),
        };
        let digit = self.tree[self.node(index)].digit.to_string();
        canvas.put(x, y, &self.scene.source.signs.write(&digit), style);
        canvas.on_click(x, y, 1, self.selecting(index));
    }

    /// Draws a node's main label, and returns the column after it.
    pub fn draw_label(&self, canvas: &mut Canvas, x: i32, y: i32, index: usize, text: &str) -> i32 {
        let theme = self.scene.theme;
        let style = match self.tree[self.node(index)].symbol {
            Some(symbol) => self.scene.symbol_style(symbol).bold(),
            None if self.scene.state.is_tied(self.node(index)) => theme.tied(),
            None if self.lit == Some(index) => theme.selected(),
            None if self.is_on_path(index) => theme.strong(),
            None if self.tree[self.node(index)].is_dummy || text.starts_with('+') => theme.muted(),
            None => theme.plain(),
        };
        let end = canvas.put(x, y, text, self.marked_or(index, style));
        if !self.outline.entries[index].is_tip() {
            self.restyle_number(canvas, end, y, index);
        }
        // The column after the label can be clicked too. A neighbour that is drawn there later takes it over.
        canvas.on_click(x, y, end - x + 1, self.selecting(index));
        end
    }

    /// A fork without a label is its lines. They can be clicked, and are picked out as a label would be.
    pub fn draw_bare_fork(&self, canvas: &mut Canvas, x: i32, y: i32, index: usize) {
        let theme = self.scene.theme;
        if self.is_marked(index) {
            canvas.put(x, y, if self.has_moved(index) { MOVED } else { "●" }, theme.warning().reversed());
        } else if self.lit == Some(index) {
            canvas.put(x, y, "●", theme.accent());
        }
        canvas.on_click(x, y, 1, self.selecting(index));
    }

    /// Draws the weight that goes with a tip's name.
    pub fn draw_tip_weight(&self, canvas: &mut Canvas, x: i32, y: i32, index: usize) {
        let style = match self.scene.theme {
            theme if self.scene.state.is_tied(self.node(index)) => theme.tied(),
            theme if self.lit == Some(index) => theme.strong(),
            theme => theme.plain(),
        };
        let end = canvas.put(x, y, &self.weight(index), self.marked_or(index, style));
        self.restyle_number(canvas, end, y, index);
        canvas.on_click(x, y, end - x, self.selecting(index));
    }

    /// Gives the node's number, which ends at column `end`, another style than the weight before it.
    fn restyle_number(&self, canvas: &mut Canvas, end: i32, y: i32, index: usize) {
        let style = self.marked_or(index, self.scene.theme.muted());
        canvas.put_right(end - i32::from(self.has_parentheses), y, &self.number(index), style);
    }

    fn selecting(&self, index: usize) -> Action {
        Action::Select(PaneId::Model, Selection::Node(self.node(index)))
    }
}

/// How many symbols lie below a node. In a changing tree every leaf counts, in the message or not.
pub fn group_size(scene: &Scene, tree: &Tree, node: NodeId) -> usize {
    match scene.state.changing_tree() {
        Some(_) => tree[node].children.iter().map(|&child| tree.size_of(child).div_ceil(2)).sum(),
        None => tree.symbols_under(node).len(),
    }
}
