//! What the two tables share: a row for each symbol, under a heading.

use crate::base::SymbolId;
use crate::codec::exhibit::Selection;
use crate::tui::model::{Action, Move, PaneId};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, Follower, ListWindow, columns, fitted, wide};

#[derive(Default)]
pub struct SymbolRows {
    pub window: ListWindow,
    follower: Follower,
}

/// The rows on screen, with their first column drawn.
pub struct VisibleSymbols {
    pub symbols: Vec<SymbolId>,
    /// Where the next column may start.
    pub x: i32,
    pub border: Border,
}

impl SymbolRows {
    /// `rest_width` is what the other columns need. If room is short, the column of symbols has no heading.
    pub fn draw(
        &mut self,
        canvas: &mut Canvas,
        scene: &Scene,
        pane: PaneId,
        title: &str,
        rest_width: i32,
    ) -> VisibleSymbols {
        let all = scene.rows();
        let follow = self.follower.should_follow(scene.state.revision, canvas);
        let is_typing = scene.state.typing;
        let wanted = if !follow {
            None
        } else if is_typing {
            Some(0)
        } else {
            first_lit(scene)
        };
        let rows = self.window.rows(all.len(), canvas.height() - 1, wanted);
        let mut symbols = all[rows.clone()].to_vec();
        // While typing the first rows stay in view, and the symbol at the cursor takes the last one.
        if let Some(lit) = scene.lit.symbol.filter(|lit| is_typing && !symbols.contains(lit))
            && let [_, .., last] = &mut symbols[..]
        {
            *last = lit;
        }
        let labels: Vec<String> = symbols.iter().map(|&id| scene.source.alphabet.label(id)).collect();
        let widest = labels.iter().map(|label| columns(label)).max().unwrap_or(0);
        let heading = if canvas.width() - 5 >= rest_width { "sym" } else { "" };
        let room = widest.min((canvas.width() / 3).max(6)).max(columns(heading));
        canvas.put(1, 0, heading, scene.theme.muted());
        for ((y, &symbol), label) in (1..).zip(&symbols).zip(labels) {
            if scene.lights(symbol) {
                canvas.put(0, y, "▸", scene.colour(symbol));
            }
            canvas.put(1, y, &fitted(&label, room), scene.symbol_style(symbol).bold());
            canvas.on_click(0, y, canvas.width(), Action::Select(pane, Selection::Symbol(symbol)));
        }
        VisibleSymbols {
            symbols,
            x: room + 2,
            border: Border::titled(title).showing(wide(&rows), all.len() as u64),
        }
    }

    pub fn travel(&self, scene: &Scene, pane: PaneId, direction: Move) -> Option<Action> {
        let all = scene.rows();
        let row = match first_lit(scene) {
            None if direction != Move::Last => 0,
            at => direction.in_list(at.unwrap_or(0), all.len(), self.window.page),
        };
        Some(Action::Select(pane, Selection::Symbol(*all.get(row)?)))
    }
}

fn first_lit(scene: &Scene) -> Option<usize> {
    scene.leading_symbol()?;
    scene.rows().iter().position(|&symbol| scene.lights(symbol))
}
