//! The code tree as yes/no questions, a row for each node.

use crate::codec::code::questions;
use crate::codec::exhibit::Selection;
use crate::codec::{CodeTable, NodeId};
use crate::tui::model::{Action, Move, PaneId};
use crate::tui::panes::pane::{Pane, draw_vacant};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, Follower, ListWindow, fitted, wide};

#[derive(Default)]
pub struct QuestionsPane {
    window: ListWindow,
    follower: Follower,
    /// The nodes in the order of their rows, and the analysis that they are of.
    rows: Vec<NodeId>,
    generation: Option<u64>,
}

impl QuestionsPane {
    /// Brings the rows up to date, and returns the selected one.
    fn refresh(&mut self, scene: &Scene, code: &CodeTable) -> Option<usize> {
        if self.generation.replace(scene.state.generation) != Some(scene.state.generation) {
            self.rows = questions::in_order(code).collect();
        }
        let lit = scene.lit.node?;
        self.rows.iter().position(|&node| node == lit)
    }
}

impl Pane for QuestionsPane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let theme = scene.theme;
        let border = Border::titled("Questions").detail(scene.key_hint("n shows the tree"));
        let code = match questions::check(scene.analysis.table()) {
            Ok(code) => code,
            Err(error) => {
                draw_vacant(canvas, scene, &format!("No questions: {error}."));
                return border;
            }
        };
        let tree = &code.tree;
        let selected = self.refresh(scene, code);
        let follow = self.follower.should_follow(scene.state.revision, canvas);
        let rows = self.window.rows(self.rows.len(), canvas.height(), selected.filter(|_| follow));
        let nodes = &self.rows[rows.clone()];
        let least_depth = nodes.iter().map(|&node| tree[node].depth).min().unwrap_or(0).max(1);
        for (y, &node) in (0..).zip(nodes) {
            let is_on_path = scene.lit.node.is_some_and(|lit| tree.contains(node, lit));
            let mut x = (1 + 2 * tree[node].depth.saturating_sub(least_depth) as i32).min(canvas.width() / 2);
            if tree[node].parent.is_some() {
                let answer = if tree[node].digit == 0 { " yes: " } else { " no:  " };
                x = canvas.put(x, y, answer, if is_on_path { theme.accent() } else { theme.muted() });
            }
            let (text, style) = match tree[node].symbol {
                Some(symbol) => (scene.source.name(symbol), scene.symbol_style(symbol).bold()),
                None if scene.lit.node == Some(node) => {
                    (questions::question(code, scene.source, node), theme.chosen())
                }
                None => (questions::question(code, scene.source, node), theme.plain()),
            };
            canvas.put(x, y, &fitted(&text, canvas.width() - x), style);
            canvas.on_click(0, y, canvas.width(), Action::Select(PaneId::Model, Selection::Node(node)));
        }
        let expected = questions::expected(scene.source, scene.analysis.stats.average_length);
        border.footer(expected.unwrap_or_default()).showing(wide(&rows), self.rows.len() as u64)
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        let selected = self.refresh(scene, questions::check(scene.analysis.table()).ok()?);
        let row = selected.map_or(0, |row| direction.in_list(row, self.rows.len(), self.window.page));
        Some(Action::Select(PaneId::Model, Selection::Node(*self.rows.get(row)?)))
    }

    fn scroll(&mut self, _: &Scene, rows: isize) {
        self.window.scroll(rows);
    }
}
