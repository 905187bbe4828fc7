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
pub struct Shown<'a> {
    pub symbols: &'a [SymbolId],
    /// Where the next column may start.
    pub x: i32,
    pub border: Border,
}

impl SymbolRows {
    pub fn draw<'a>(
        &mut self,
        canvas: &mut Canvas,
        scene: &Scene<'a>,
        pane: PaneId,
        title: &str,
    ) -> Shown<'a> {
        let all = scene.rows();
        let wanted =
            self.follower.should_follow(scene.state.revision, canvas).then(|| first_lit(scene)).flatten();
        let rows = self.window.rows(all.len(), canvas.height() - 1, wanted);
        let symbols = &all[rows.clone()];
        let labels: Vec<String> = symbols.iter().map(|&id| scene.source.alphabet.label(id)).collect();
        let widest = labels.iter().map(|label| columns(label)).max().unwrap_or(0);
        let room = widest.min((canvas.width() / 3).max(6)).max(3);
        canvas.put(1, 0, "sym", scene.theme.muted());
        for ((y, &symbol), label) in (1..).zip(symbols).zip(labels) {
            if scene.lights(symbol) {
                canvas.put(0, y, "▸", scene.colour(symbol));
            }
            canvas.put(1, y, &fitted(&label, room), scene.symbol_style(symbol).bold());
            canvas.on_click(0, y, canvas.width(), Action::Select(pane, Selection::Symbol(symbol)));
        }
        Shown { symbols, x: room + 2, border: Border::titled(title).showing(wide(&rows), all.len() as u64) }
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
