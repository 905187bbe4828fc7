//! The codewords of the pinned code and of the chosen one, with the shorter of each pair marked.

use super::codes::word_so_far;
use super::pane::Pane;
use super::symbol_rows::{SymbolRows, VisibleSymbols};
use crate::study::difference::Difference;
use crate::tui::model::{Action, Move, PaneId};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, columns, fitted};

const MEASURED_ROWS: usize = 64;
const LONGEST_WORD: i32 = 12;
const WEIGHT_ROOM: usize = 5;
const SHORTER: &str = "✓";

#[derive(Default)]
pub struct BothCodesPane(SymbolRows);

/// The columns of a symbol, a weight and a codeword.
fn column_widths(scene: &Scene, pinned: &Scene) -> Option<[i32; 3]> {
    let codes = Difference::new(pinned.analysis, scene.analysis).codes()?;
    let source = scene.source;
    let mut widths = [1, 1, 4];
    for &symbol in source.ranked.iter().take(MEASURED_ROWS) {
        let length = codes.iter().filter_map(|code| code.length(symbol)).max().unwrap_or(0);
        widths[0] = widths[0].max(columns(&source.alphabet.label(symbol)).min(6));
        widths[1] = widths[1].max(columns(&source.weights.brief(source.weights.get(symbol), WEIGHT_ROOM)));
        widths[2] = widths[2].max(LONGEST_WORD.min(length as i32));
    }
    Some(widths)
}

/// The columns that it needs, or `None` if the two have no codes to compare.
pub fn wanted_width(scene: &Scene, pinned: &Scene) -> Option<i32> {
    let [label, weight, word] = column_widths(scene, pinned)?;
    Some(label + weight + 2 * (word + 2) + 2)
}

impl Pane for BothCodesPane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let theme = scene.theme;
        let Some(pinned) = scene.pinned() else { return Border::default() };
        let difference = Difference::new(pinned.analysis, scene.analysis);
        let (Some(codes), Some([_, weight_width, word_width])) =
            (difference.codes(), column_widths(scene, &pinned))
        else {
            return Border::titled("Codes");
        };
        let rest = weight_width + 2 * (word_width + 2);
        let VisibleSymbols { symbols, x, border } = self.0.draw(canvas, scene, PaneId::Codes, "Codes", rest);
        let weights = &scene.source.weights;
        let weights_end = x + weight_width;
        let pitch = (canvas.width() - weights_end) / 2;
        let column_of = |side: usize| weights_end + 1 + side as i32 * pitch;
        canvas.put_right(weights_end, 0, if weights.are_counts() { "n" } else { "w" }, theme.muted());
        let mut headings = [0, 1].map(|side| fitted(&difference.names[side], pitch - 1));
        if headings[0] == headings[1] {
            headings = ["left", "right"].map(String::from);
        }
        for (side, heading) in headings.iter().enumerate() {
            canvas.put(column_of(side), 0, heading, theme.muted());
        }
        let built = [pinned.built(), scene.built()];
        let mut has_mark = false;
        for (y, symbol) in (1..).zip(symbols) {
            canvas.put_right(weights_end, y, &weights.brief(weights.get(symbol), WEIGHT_ROOM), theme.plain());
            let words = [0, 1].map(|side| word_so_far(codes[side], symbol, built[side]));
            let is_settled = !words.iter().any(|word| word.contains('…'));
            for side in 0..2 {
                let word = fitted(&codes[side].signs.write(&words[side]), pitch - 2);
                let end = canvas.put(column_of(side), y, &word, [&pinned, scene][side].symbol_style(symbol));
                if is_settled && codes[side].length(symbol) < codes[1 - side].length(symbol) {
                    canvas.put(end, y, SHORTER, theme.success());
                    has_mark = true;
                }
            }
        }
        if has_mark { border.footer(format!("{SHORTER} shorter")) } else { border }
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        self.0.travel(scene, PaneId::Codes, direction)
    }

    fn scroll(&mut self, _: &Scene, rows: isize) {
        self.0.window.scroll(rows);
    }
}
