//! Stairs that lead from 0 to 1, a row for each, with their points and the columns beside them.

use std::ops::Range;

use crate::codec::exhibit::{Emphasis, Stair, Staircase};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, ListWindow, columns, fitted, spans};

/// Spare columns are dropped until the stairs have this width.
const EASY_WIDTH: i32 = 17;
/// Then the others are, from the first on, until the stairs have this.
const LEAST_WIDTH: i32 = 8;
const WIDTH_FOR_QUARTERS: i32 = 16;
/// The most rows that a stair takes.
const MAX_PITCH: usize = 4;
const NAME_ROOM: i32 = 8;
const CELL_ROOM: i32 = 14;
/// An empty row, and a line for the point and one for the stretch.
const LEGEND_ROWS: i32 = 3;

/// The columns of the pane that the line from 0 to 1 runs over.
#[derive(Clone, Copy)]
struct UnitLine {
    left: i32,
    width: i32,
}

impl UnitLine {
    fn column(self, value: f64) -> i32 {
        self.left + (value * f64::from(self.width - 1)).round() as i32
    }
}

/// Returns the stairs in view.
pub fn draw(
    canvas: &mut Canvas,
    scene: &Scene,
    staircase: &Staircase,
    window: &mut ListWindow,
    follow: bool,
) -> Range<usize> {
    let room = canvas.height() - 1;
    let pitch_in = |room: i32| (room.max(0) as usize / staircase.stair_count.max(1)).min(MAX_PITCH) as i32;
    let has_stretches = pitch_in(room - LEGEND_ROWS) >= 2;
    let pitch = if has_stretches { pitch_in(room - LEGEND_ROWS) } else { pitch_in(room).max(1) };
    let shown = window.rows(staircase.stair_count, room / pitch, staircase.focus.filter(|_| follow));
    let stairs: Vec<Stair> = shown.clone().map(&staircase.stair).collect();
    let rows = pitch * stairs.len() as i32;
    let top = if has_stretches { (room - rows - LEGEND_ROWS) / 2 } else { 0 };
    let canvas = &mut canvas.part(0, top, canvas.width(), canvas.height() - top);

    let name_room = stairs.iter().map(|stair| columns(&stair.name.text)).fold(1, i32::max).min(NAME_ROOM);
    let left = name_room + 2;
    let kept = kept_columns(staircase, &stairs, canvas.width() - left);
    let cells_width: i32 = kept.iter().map(|(_, width)| width + 1).sum();
    let line = UnitLine { left, width: (canvas.width() - left - cells_width - 1).max(2) };
    draw_scale(canvas, scene, line, rows);

    for (row, (index, stair)) in (0..).zip(shown.clone().zip(&stairs)) {
        let y = 1 + pitch * row;
        let style = scene.style(stair.name.tone);
        canvas.put(1, y, &fitted(&stair.name.text, name_room), style);
        if staircase.focus == Some(index) {
            canvas.put(0, y, "▸", scene.style(stair.name.tone.with(Emphasis::Plain)));
        }
        draw_stair(&mut canvas.part(0, y, canvas.width(), pitch), scene, line, stair);
        if has_stretches && stair.is_reached {
            draw_stretch(&mut canvas.part(0, y + 1, canvas.width(), 1), scene, line, stair);
        }
        if let Some(target) = stair.name.target {
            canvas.on_click(0, y, canvas.width(), canvas.selecting(target));
        }
    }
    let mut x = left + line.width + 2;
    for (index, width) in kept {
        canvas.put(x, 0, &staircase.columns[index].heading, scene.theme.muted());
        for (row, stair) in (0..).zip(&stairs).filter(|(_, stair)| stair.is_reached) {
            spans::put_line(&mut canvas.part(x, 1 + pitch * row, width, 1), scene, 0, 0, &stair.cells[index]);
        }
        x += width + 1;
    }
    if has_stretches {
        for (y, (mark, meaning)) in (rows + 2..).zip(["●", "▔"].into_iter().zip(staircase.legend)) {
            canvas.put(1, y, &fitted(&format!("{mark} {meaning}"), canvas.width() - 1), scene.theme.muted());
        }
    }
    shown
}

/// The columns that fit beside the stairs, each by its index and with its width. Cells that are still hidden count too.
fn kept_columns(staircase: &Staircase, stairs: &[Stair], room: i32) -> Vec<(usize, i32)> {
    let mut kept = Vec::new();
    for (index, column) in staircase.columns.iter().enumerate() {
        let cells = stairs.iter().map(|stair| spans::width(&stair.cells[index]));
        kept.push((index, cells.fold(columns(&column.heading), i32::max).min(CELL_ROOM)));
    }
    let left_over = |kept: &[(usize, i32)]| room - 1 - kept.iter().map(|(_, width)| width + 1).sum::<i32>();
    while left_over(&kept) < EASY_WIDTH {
        let spare = kept.iter().filter_map(|&(index, _)| Some((staircase.columns[index].spare_rank?, index)));
        let Some((_, dropped)) = spare.max() else { break };
        kept.retain(|&(index, _)| index != dropped);
    }
    while left_over(&kept) < LEAST_WIDTH && !kept.is_empty() {
        kept.remove(0);
    }
    kept
}

/// The halves and the quarters, which the first two binary digits tell apart.
fn draw_scale(canvas: &mut Canvas, scene: &Scene, line: UnitLine, rows: i32) {
    let muted = scene.theme.muted();
    for (quarter, name) in (0..).zip(["0", "¼", "½", "¾", "1"]) {
        if quarter % 2 == 0 || line.width >= WIDTH_FOR_QUARTERS {
            let x = line.column(f64::from(quarter) / 4.0);
            canvas.put(x, 0, name, muted);
            canvas.part(x, 1, 1, rows).fill("·", muted);
        }
    }
}

fn draw_stair(canvas: &mut Canvas, scene: &Scene, line: UnitLine, stair: &Stair) {
    let emphasis = if stair.is_reached { Emphasis::Plain } else { Emphasis::Pending };
    let style = scene.style(stair.name.tone.with(emphasis)).not_bold();
    let [tread, riser, foot, nose] =
        if stair.is_reached { ["━", "┃", "┗", "┓"] } else { ["─", "│", "└", "┐"] };
    let (from, to) = (line.column(stair.share.start), line.column(stair.share.end));
    canvas.part(from, 0, to - from, 1).fill(tread, style);
    if stair.share.start > 0.0 {
        canvas.put(from, 0, foot, style);
    }
    canvas.put(to, 0, if from == to { riser } else { nose }, style);
    if stair.is_reached {
        canvas.put(line.column(stair.point), 0, "●", style);
    }
    canvas.part(to, 1, 1, canvas.height()).fill(riser, style);
}

/// It stops short of the stair's riser.
fn draw_stretch(canvas: &mut Canvas, scene: &Scene, line: UnitLine, stair: &Stair) {
    let style = scene.style(stair.name.tone.with(Emphasis::Plain)).not_bold();
    let (from, to) = (line.column(stair.stretch.start), line.column(stair.stretch.end));
    canvas.part(from, 0, to - from, 1).fill("▔", style);
}
