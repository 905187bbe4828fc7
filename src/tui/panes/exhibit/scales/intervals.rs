//! Nested intervals: a bar for each, and lines from the chosen part to the ends of the next.

use std::ops::Range;

use ratatui::style::Style;

use crate::codec::exhibit::{IntervalRow, Intervals, Selection, Share};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, ListWindow, columns, fitted};

/// With less room for the bar, the ends stand above it and not beside it.
const MIN_BAR_WIDTH: i32 = 14;
/// In a narrower pane the ends touch the border.
const WIDTH_FOR_PADDING: i32 = 40;
/// With room for so many bars, or for all, each has a row above it for the numbers at its cuts.
const BARS_FOR_CUTS: usize = 5;

/// Returns the rows in view, and the height that all will take once the steps are done.
pub fn draw(
    canvas: &mut Canvas,
    scene: &Scene,
    intervals: &Intervals,
    window: &mut ListWindow,
    follow: bool,
) -> (Range<usize>, i32) {
    let widest_end = intervals.end_columns as i32;
    let has_margins = canvas.width() - 2 * (widest_end + 1) >= MIN_BAR_WIDTH;
    let has_cuts = has_margins && canvas.height() >= 3 * intervals.final_row_count.min(BARS_FOR_CUTS) as i32;
    let pitch = if has_cuts { 3 } else { 2 };
    // The last bar can do without the row beneath it.
    let room = (canvas.height() + i32::from(has_margins)) / pitch;
    // The row after the focus shows what the focus leads to, so it is kept in view too.
    if follow {
        let next = intervals.focus.map_or(0, |focus| focus + 1);
        window.rows(intervals.row_count, room, Some(next.min(intervals.row_count.saturating_sub(1))));
    }
    let shown = window.rows(intervals.row_count, room, intervals.focus.filter(|_| follow));
    let rows: Vec<IntervalRow> = shown.clone().map(&intervals.row).collect();
    let ends = rows.iter().flat_map(|row| [columns(&row.low), columns(&row.high)]);
    let margin = ends.fold(widest_end, i32::max) + if canvas.width() >= WIDTH_FOR_PADDING { 2 } else { 1 };
    let bar = if has_margins { margin..canvas.width() - margin } else { 1..canvas.width() - 1 };
    let width = bar.len() as i32;
    for (index, row) in rows.iter().enumerate() {
        let y = pitch * index as i32 + i32::from(has_cuts || !has_margins);
        let is_current = intervals.focus == Some(shown.start + index);
        let style = if is_current { scene.theme.accent() } else { scene.theme.plain() };
        if has_margins {
            canvas.put_right(bar.start - 1, y, &row.low, style);
            canvas.put(bar.end + 1, y, &row.high, style);
        } else {
            canvas.put(bar.start, y - 1, &fitted(&row.low, width / 2 - 1), style);
            canvas.put_right(bar.end, y - 1, &fitted(&row.high, width / 2 - 1), style);
        }
        if has_cuts {
            draw_cuts(&mut canvas.part(bar.start, y - 1, width, 1), scene, row);
        }
        draw_bar(&mut canvas.part(bar.start, y, width, 1), scene, intervals.shares, row);
        match &row.chosen {
            Some(chosen) if has_margins && index + 1 < rows.len() => draw_funnel(
                &mut canvas.part(bar.start, y + 1, width, pitch - 1),
                chosen,
                scene.colour(chosen.symbol),
            ),
            _ if index + 1 == rows.len() => draw_mark_name(canvas, scene, row, &bar, y),
            _ => {}
        }
        canvas.on_click(0, y, canvas.width(), canvas.selecting(Selection::Token(row.token)));
    }
    let final_height = pitch * intervals.final_row_count.min(u16::MAX.into()) as i32;
    (shown, final_height.min(canvas.height()))
}

/// The columns of a share. Even the thinnest has one.
fn columns_of(share: &Share, width: i32) -> Range<i32> {
    let [from, to] = [share.from, share.to].map(|end| (end * f64::from(width)).round() as i32);
    let from = from.min(width - 1);
    from..to.max(from + 1)
}

fn column_of(place: f64, width: i32) -> i32 {
    ((place * f64::from(width)) as i32).min(width - 1)
}

/// A number that would touch the one before it, or an end of the bar, is left out.
fn draw_cuts(canvas: &mut Canvas, scene: &Scene, row: &IntervalRow) {
    let width = canvas.width();
    let mut free = 1;
    for (place, number) in &row.cuts {
        let x = (column_of(*place, width) - columns(number) / 2).min(width - 1 - columns(number)).max(1);
        if x >= free {
            free = canvas.put(x, 0, number, scene.theme.muted()) + 1;
        }
    }
}

fn draw_bar(canvas: &mut Canvas, scene: &Scene, shares: &[Share], row: &IntervalRow) {
    let width = canvas.width();
    let muted = scene.theme.muted();
    canvas.fill("─", muted);
    canvas.put(0, 0, "├", muted);
    canvas.put(width - 1, 0, "┤", muted);
    let is_seen = |share: &&Share| row.is_cut && (share.to - share.from) * f64::from(width) >= 1.5;
    for share in shares.iter().filter(is_seen) {
        let span = columns_of(share, width);
        canvas.put(span.start, 0, if span.start == 0 { "├" } else { "┼" }, muted);
    }
    let mut mark = row.mark.as_ref().map(|(place, _)| column_of(*place, width));
    let chosen = row.chosen.as_ref().map(|chosen| (chosen, columns_of(chosen, width)));
    if let Some((_, span)) = &chosen {
        mark = mark.map(|x| x.clamp(span.start, span.end - 1));
    }
    let is_chosen = |share: &Share| row.chosen.as_ref().is_some_and(|chosen| chosen.symbol == share.symbol);
    for share in shares.iter().filter(is_seen).filter(|share| !is_chosen(share)) {
        let span = columns_of(share, width);
        if columns(&share.name) < span.len() as i32 {
            let x = name_start(&share.name, span.start + 1..span.end, mark, width);
            canvas.put(x, 0, &share.name, scene.colour(share.symbol));
        }
    }
    let Some((chosen, span)) = chosen else {
        mark.map(|x| canvas.put(x, 0, "●", scene.theme.accent()));
        return;
    };
    let filled = scene.colour(chosen.symbol).reversed();
    canvas.part(span.start, 0, span.len() as i32, 1).fill(" ", filled);
    mark.map(|x| canvas.put(x, 0, "●", filled));
    canvas.put(name_start(&chosen.name, span, mark, width), 0, &chosen.name, filled.bold());
}

/// A name stands in the middle of its share, but steps aside for the point.
fn name_start(name: &str, share: Range<i32>, mark: Option<i32>, bar_width: i32) -> i32 {
    let width = columns(name);
    let start = (share.start + (share.len() as i32 - width).max(0) / 2).min(bar_width - width);
    match mark.filter(|x| (start..start + width).contains(x)) {
        Some(x) if x - width >= share.start || x + width >= bar_width => x - width,
        Some(x) => x + 1,
        None => start,
    }
}

/// It stands beneath its point. Without a row there, it has the longer side of a bar that is not cut.
fn draw_mark_name(canvas: &mut Canvas, scene: &Scene, row: &IntervalRow, bar: &Range<i32>, y: i32) {
    let Some((place, name)) = &row.mark else { return };
    let x = bar.start + column_of(*place, bar.len() as i32);
    let style = scene.theme.accent();
    if y + 1 < canvas.height() {
        let name = fitted(name, canvas.width() - 2);
        let start = (x - columns(&name) / 2).min(canvas.width() - 1 - columns(&name)).max(1);
        canvas.put(start, y + 1, &name, style);
    } else if !row.is_cut && x + 2 + columns(name) < bar.end {
        canvas.put(x + 2, y, name, style);
    } else if !row.is_cut && x - 1 - columns(name) > bar.start {
        canvas.put_right(x - 1, y, name, style);
    }
}

/// Each end of the chosen part leads out to an end of the next bar.
fn draw_funnel(canvas: &mut Canvas, chosen: &Share, colour: Style) {
    let width = canvas.width();
    let span = columns_of(chosen, width);
    let last = span.end - 1;
    canvas.part(0, 0, span.start, 1).fill("─", colour);
    canvas.part(last, 0, width - last, 1).fill("─", colour);
    canvas.put(0, 0, "╭", colour);
    canvas.put(width - 1, 0, "╮", colour);
    canvas.put(span.start, 0, if span.start == 0 { "│" } else { "╯" }, colour);
    let corner = match (last == span.start, last == 0, last == width - 1) {
        (true, true, _) => "├",
        (true, _, true) => "┤",
        (true, ..) => "┴",
        (false, _, true) => "│",
        (false, ..) => "╰",
    };
    canvas.put(last, 0, corner, colour);
    canvas.put(0, 1, "│", colour);
    canvas.put(width - 1, 1, "│", colour);
}
