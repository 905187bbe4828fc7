//! The stages of a codec from top to bottom, each with the size of what it hands on.

use super::pane::Pane;
use crate::base::{counted, grouped};
use crate::codec::exhibit::View;
use crate::tui::model::{Action, Move};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, ListWindow, bar, columns, fitted, wide};

/// A bar beside a size is no shorter than this.
const SHORTEST_BAR: i32 = 4;
/// Rows of up to so many columns keep their units in the narrowest pane.
const SHORT_ROW: i32 = 17;

#[derive(Default)]
pub struct FunnelPane(ListWindow);

struct FunnelRow {
    name: &'static str,
    /// With its unit. It is empty for a stage that leaves the size as it is.
    size: String,
    bits: Option<u64>,
}

fn rows_of(scene: &Scene, view: &View) -> Vec<FunnelRow> {
    let analysis = scene.analysis;
    let mut rows = Vec::new();
    for (stage, (name, size)) in analysis.stages().iter().zip(analysis.stage_sizes(view)) {
        let output = analysis.stats.payload_bits.filter(|&bits| size == counted(bits, "bit"));
        rows.push(FunnelRow { name, bits: stage.bits(view).or(output.map(|bits| bits as u64)), size });
    }
    rows
}

/// The size without its unit.
fn number(size: &str) -> &str {
    size.split(' ').next().unwrap_or(size)
}

fn widest(rows: &[FunnelRow], text: impl Fn(&FunnelRow) -> &str) -> i32 {
    rows.iter().map(|row| columns(text(row))).fold(0, i32::max)
}

/// The least width, and the width at which it shows all.
pub fn measured(scene: &Scene) -> (i32, i32) {
    let rows = rows_of(scene, &scene.analysis.view());
    let names = widest(&rows, |row| row.name) + 2;
    let numbers = names + widest(&rows, |row| number(&row.size));
    let least = if width_with_units(&rows) <= SHORT_ROW { width_with_units(&rows) } else { numbers };
    (least, names + widest(&rows, |row| &row.size) + SHORTEST_BAR + 1)
}

/// A short name leaves room for a long size.
fn width_with_units(rows: &[FunnelRow]) -> i32 {
    rows.iter().map(|row| columns(row.name) + columns(&row.size) + 2).fold(0, i32::max)
}

/// What the output has besides the bits of the stages, with the unit if a footer has room for it.
fn headers(scene: &Scene, width: i32) -> String {
    let view = scene.view();
    let Some(bits) = scene.analysis.stages().iter().find_map(|stage| stage.header_bits(&view)) else {
        return String::new();
    };
    let with_unit = format!("+ headers {}", counted(bits, "bit"));
    if columns(&with_unit) + 2 <= width { with_unit } else { format!("+ headers {}", grouped(bits)) }
}

impl Pane for FunnelPane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let theme = scene.theme;
        let rows = rows_of(scene, &scene.view());
        let current = scene.state.stage_index();
        let width = canvas.width();
        // With rows to spare, each bar has its own, and the bars are centred into a funnel.
        let pitch = if 2 * rows.len() as i32 <= canvas.height() + 1 { 2 } else { 1 };
        let names_end = widest(&rows, |row| row.name) + 2;
        let has_units = width_with_units(&rows) <= width;
        let size_of =
            |row: &'_ FunnelRow| if has_units { row.size.clone() } else { number(&row.size).to_owned() };
        let sizes_end = names_end + rows.iter().map(|row| columns(&size_of(row))).fold(0, i32::max);
        let has_bars_beside = pitch == 1 && sizes_end + 1 + SHORTEST_BAR <= width;
        let largest = rows.iter().filter_map(|row| row.bits).fold(1, u64::max);
        let shown = self.0.rows(rows.len(), (canvas.height() + pitch - 1) / pitch, Some(current));
        for (y, index) in (0..).step_by(pitch as usize).zip(shown.clone()) {
            let row = &rows[index];
            let is_current = index == current;
            let size_style = if is_current { theme.strong() } else { theme.muted() };
            let bar_style = if is_current { theme.accent() } else { theme.muted() };
            if is_current {
                canvas.put(0, y, "▸", theme.accent());
            }
            let size_end = if has_bars_beside { sizes_end } else { width };
            let size_start = canvas.put_right(size_end, y, &size_of(row), size_style);
            let name = fitted(row.name, size_start - if row.size.is_empty() { 1 } else { 2 });
            canvas.put(1, y, &name, if is_current { theme.chosen() } else { theme.plain() });
            let share = row.bits.unwrap_or(0) as f64 / largest as f64;
            if has_bars_beside {
                canvas.put(sizes_end + 1, y, &bar(share, width - sizes_end - 1), bar_style);
            } else if pitch == 2 {
                let drawn = if row.bits.is_some() { bar(share, width - 2) } else { String::new() };
                canvas.put((width - columns(&drawn)) / 2, y + 1, &drawn, bar_style);
            }
            canvas.part(0, y, width, pitch).on_click_anywhere(Action::ShowStage(index));
        }
        let footer = if has_units { headers(scene, width) } else { rows[current].size.clone() };
        Border::titled("Stages").footer(footer).showing(wide(&shown), rows.len() as u64)
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        let count = scene.analysis.stages().len();
        Some(Action::ShowStage(direction.in_list(scene.state.stage_index(), count, self.0.page)))
    }

    fn scroll(&mut self, _: &Scene, rows: isize) {
        self.0.scroll(rows);
    }
}
