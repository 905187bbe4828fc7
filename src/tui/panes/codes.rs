//! Each symbol's codeword, as far as the current step has settled it.

use super::pane::Pane;
use super::symbol_rows::{SymbolRows, VisibleSymbols};
use crate::base::SymbolId;
use crate::codec::{CodeTable, Growth};
use crate::tui::model::{Action, Move, PaneId};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, columns, fitted};

const MIN_ROOM_FOR_LENGTHS: i32 = 12;

#[derive(Default)]
pub struct CodesPane {
    rows: SymbolRows,
    /// How many digits are scrolled out to the left.
    shift: usize,
}

impl Pane for CodesPane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let theme = scene.theme;
        let lightest = scene.source.coded_by_weight().last();
        let word_room = lightest.and_then(|&id| scene.analysis.table()?.length(id)).unwrap_or(0).clamp(4, 8);
        let VisibleSymbols { symbols, x, border } =
            self.rows.draw(canvas, scene, PaneId::Codes, "Codes", word_room as i32);
        let Some(table) = scene.analysis.table() else { return border };
        let words: Vec<String> =
            symbols.iter().map(|&id| table.signs.write(&word_so_far(table, id, scene.built()))).collect();
        let longest = words.iter().map(|word| columns(word)).max().unwrap_or(0).max(4);
        let costs: Vec<String> = symbols.iter().map(|&id| cost(scene, table, id)).collect();
        let cost_width = costs.iter().map(|cost| columns(cost)).max().unwrap_or(0).max(4) + 1;
        // The lengths are shown if there is spare room, or if the codewords are cut anyway.
        let length_width = columns(&longest.to_string()).max(3) + 1;
        let spare = canvas.width() - x - longest;
        let has_lengths = spare >= length_width || spare < 0 && canvas.width() - x >= MIN_ROOM_FOR_LENGTHS;
        let length_width = if has_lengths { length_width } else { 0 };
        let room = longest.min(canvas.width() - x - length_width).max(1);
        let pad = i32::from(x + room + length_width + cost_width + 2 < canvas.width());
        let lengths_end = x + room + length_width + pad;
        let costs_end = Some(lengths_end + cost_width + pad)
            .filter(|&end| end <= canvas.width() && !scene.source.has_assumed_weights);
        self.shift = self.shift.min(if longest > room { (longest - room + 1) as usize } else { 0 });
        canvas.put(x, 0, "code", theme.muted());
        if has_lengths {
            canvas.put_right(lengths_end, 0, "len", theme.muted());
        }
        let cost_heading = match scene.source.message.is_some() || scene.source.weights.are_counts() {
            true if table.radix > 2 => "n·l",
            true => "bits",
            false => "p·l",
        };
        costs_end.map(|end| canvas.put_right(end, 0, cost_heading, theme.muted()));
        for (((y, &symbol), word), cost) in (1..).zip(&symbols).zip(&words).zip(&costs) {
            let rest: String = word.chars().skip(self.shift).collect();
            let shown =
                if self.shift > 0 { fitted(&format!("…{rest}"), room) } else { both_ends(word, room) };
            canvas.put(x, y, &shown, scene.symbol_style(symbol));
            if let (Some(edge), 0, true) = (scene.lit.edge, self.shift, scene.lit.symbol == Some(symbol)) {
                let digit = table.tree[edge].depth as usize - 1;
                let style = theme.selected();
                shown
                    .get(digit..digit + 1)
                    .filter(|_| word.starts_with(shown.get(..digit).unwrap_or("…")))
                    .map(|text| canvas.put(x + digit as i32, y, text, style));
            }
            if let Some(length) = table.length(symbol).filter(|_| has_lengths && !word.contains('…')) {
                let style = if scene.lights(symbol) { theme.strong() } else { theme.plain() };
                canvas.put_right(lengths_end, y, &length.to_string(), style);
                costs_end.map(|end| canvas.put_right(end, y, cost, style));
            }
        }
        border.detail(if longest > room { "← → more" } else { "" })
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        match direction {
            Move::Left => self.shift = self.shift.saturating_sub(8),
            Move::Right => self.shift += 8,
            _ => return self.rows.travel(scene, PaneId::Codes, direction),
        }
        None
    }

    fn scroll(&mut self, _: &Scene, rows: isize) {
        self.rows.window.scroll(rows);
    }
}

/// Long codewords often share their start, so a shortened one keeps its end too.
fn both_ends(word: &str, room: i32) -> String {
    let tail = if columns(word) > room && word.is_ascii() { (room.max(1) - 1) / 2 } else { 0 };
    fitted(word, room - tail) + &word[word.len() - tail as usize..]
}

/// Merging finds a codeword from its end and cutting from its start; `…` stands for the rest.
pub fn word_so_far(table: &CodeTable, symbol: SymbolId, step: usize) -> String {
    let Some(leaf) = table.tree.node_of(symbol) else { return "–".into() };
    let known = table.tree.path_at(leaf, step);
    match table.growth {
        _ if known.len() == table.tree[leaf].depth as usize => known,
        Growth::Merging => format!("…{known}"),
        Growth::Cutting => format!("{known}…"),
        Growth::Listing => "…".into(),
    }
}

/// The symbol's share of the payload, or of the average length where there are only probabilities.
fn cost(scene: &Scene, table: &CodeTable, symbol: SymbolId) -> String {
    let source = scene.source;
    let length = table.length(symbol).unwrap_or(0);
    match &source.message {
        Some(message) => (message.counts()[symbol as usize] * u64::from(length)).to_string(),
        None if source.weights.are_counts() => {
            source.weights.brief(&(source.weights.get(symbol) * length), 10)
        }
        None => format!("{:.2}", source.probability(symbol) * f64::from(length)),
    }
}
