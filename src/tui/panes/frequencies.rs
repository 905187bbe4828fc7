//! Each symbol's weight and probability, with a bar.

use super::pane::{Pane, draw_vacant};
use super::symbol_rows::{SymbolRows, VisibleSymbols};
use crate::tui::model::{Action, Move, PaneId};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, bar, columns};

const SHORTEST_BAR: i32 = 3;
const LEAST_WEIGHT_ROOM: i32 = 5;
const MIN_WIDTH_FOR_TITLE: i32 = 13;

#[derive(Default)]
pub struct FrequenciesPane(SymbolRows);

impl Pane for FrequenciesPane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let source = scene.source;
        let theme = scene.theme;
        let is_typed = scene.state.subject.request.weights.is_some() || source.message.is_none();
        let title = match is_typed {
            true => "Weights",
            false if canvas.width() < MIN_WIDTH_FOR_TITLE => "Counts",
            false => "Frequencies",
        };
        if source.has_assumed_weights {
            let hint = scene.key_hint("w, then Tab, types them.");
            draw_vacant(canvas, scene, &format!("No weights were given. {hint}"));
            return Border::titled(title);
        }
        let VisibleSymbols { symbols, x, border } =
            self.0.draw(canvas, scene, PaneId::Frequencies, title, LEAST_WEIGHT_ROOM);
        let digits = if canvas.width() >= 60 { 6 } else { 3 };
        let share_width = digits as i32 + 2;
        let room = (canvas.width() - x - share_width - SHORTEST_BAR - 1).max(LEAST_WEIGHT_ROOM) as usize;
        let weights: Vec<String> =
            symbols.iter().map(|&id| source.weights.brief(source.weights.get(id), room)).collect();
        let weights_end = x + weights.iter().map(|weight| columns(weight)).max().unwrap_or(1);
        // In a narrow pane the bars say what the probabilities would.
        let has_shares = weights_end + share_width + 1 + SHORTEST_BAR <= canvas.width();
        let shares_end = weights_end + if has_shares { share_width } else { 0 };
        canvas.put_right(weights_end, 0, if source.weights.are_counts() { "n" } else { "w" }, theme.muted());
        if has_shares {
            canvas.put_right(shares_end, 0, "p", theme.muted());
        }
        let largest = source.ranked.first().map_or(1.0, |&id| source.probability(id));
        for ((y, symbol), weight) in (1..).zip(symbols).zip(weights) {
            let probability = source.probability(symbol);
            let style = if scene.lights(symbol) { theme.strong() } else { theme.plain() };
            canvas.put_right(weights_end, y, &weight, style);
            if has_shares {
                canvas.put_right(shares_end, y, &share(probability, digits), style);
            }
            let drawn = bar(probability / largest, canvas.width() - shares_end - 1);
            canvas.put(shares_end + 1, y, &drawn, scene.colour(symbol));
        }
        border.detail(if scene.state.sort_by_weight { "by weight" } else { "table order" })
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        self.0.travel(scene, PaneId::Frequencies, direction)
    }

    fn scroll(&mut self, _: &Scene, rows: isize) {
        self.0.window.scroll(rows);
    }
}

/// A probability without its leading zero. One that would round to nothing keeps a digit.
fn share(probability: f64, digits: usize) -> String {
    let text = format!("{probability:.digits$}");
    match text.strip_prefix('0') {
        Some(zeros) if probability > 0.0 && zeros.trim_matches(['.', '0']).is_empty() => {
            Some(format!("{probability:.0e}")).filter(|tiny| tiny.len() <= digits + 1).unwrap_or("≈0".into())
        }
        Some(decimals) => decimals.to_owned(),
        None => text[..text.len() - 1].to_owned(),
    }
}
