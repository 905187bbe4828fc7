//! Nested intervals: a bar for each, and lines from the chosen part to the ends of the next.

use std::ops::Range;

use crate::codec::exhibit::{IntervalRow, Intervals, Selection, Share, Span};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, ListWindow, columns, fitted, spans};

/// With less room for the bar, the ends stand above it and not beside it.
const MIN_BAR_WIDTH: i32 = 22;

/// Returns the rows in view.
pub fn draw(
    canvas: &mut Canvas,
    scene: &Scene,
    intervals: &Intervals,
    window: &mut ListWindow,
    follow: bool,
) -> Range<usize> {
    // The row after the focus shows what the focus leads to, so it is kept in view too.
    let room = canvas.height() / 2;
    if follow {
        let next = intervals.focus.map_or(0, |focus| focus + 1);
        window.rows(intervals.row_count, room, Some(next.min(intervals.row_count.saturating_sub(1))));
    }
    let shown = window.rows(intervals.row_count, room, intervals.focus.filter(|_| follow));
    let rows: Vec<IntervalRow> = shown.clone().map(&intervals.row).collect();
    let margin = rows.iter().flat_map(|row| [columns(&row.low), columns(&row.high)]).fold(1, i32::max) + 2;
    let has_margins = canvas.width() - 2 * margin >= MIN_BAR_WIDTH;
    let bar = if has_margins { margin..canvas.width() - margin } else { 1..canvas.width() - 1 };
    for (index, row) in (0..).zip(&rows) {
        let y = 2 * index + i32::from(!has_margins);
        let is_current = intervals.focus == Some(shown.start + index as usize);
        let style = if is_current { scene.theme.accent() } else { scene.theme.plain() };
        if has_margins {
            canvas.put_right(bar.start - 1, y, &row.low, style);
            canvas.put(bar.end + 1, y, &row.high, style);
        } else {
            canvas.put(bar.start, y - 1, &fitted(&row.low, bar.len() as i32 / 2 - 1), style);
            canvas.put_right(bar.end, y - 1, &fitted(&row.high, bar.len() as i32 / 2 - 1), style);
        }
        let area = &mut canvas.part(bar.start, y, bar.len() as i32, if has_margins { 2 } else { 1 });
        draw_bar(area, scene, intervals.shares, row);
        canvas.on_click(0, y, canvas.width(), canvas.selecting(Selection::Token(row.token)));
    }
    shown
}

/// The columns of a share. Even the thinnest has one.
fn columns_of(share: &Share, width: i32) -> Range<i32> {
    let [from, to] = [share.from, share.to].map(|end| (end * f64::from(width)).round() as i32);
    let from = from.min(width - 1);
    from..to.max(from + 1)
}

fn draw_bar(canvas: &mut Canvas, scene: &Scene, shares: &[Share], row: &IntervalRow) {
    let width = canvas.width();
    let muted = scene.theme.muted();
    canvas.part(0, 0, width, 1).fill("─", muted);
    canvas.put(0, 0, "├", muted);
    canvas.put(width - 1, 0, "┤", muted);
    if let Some((place, name)) = &row.mark {
        let x = ((place * f64::from(width)) as i32).min(width - 1);
        canvas.put(x, 0, "●", scene.theme.accent());
        let y = canvas.height() - 1;
        // Beside its point, the name has only the longer side of the bar.
        let name = fitted(name, if y == 0 { x.max(width - 1 - x) - 1 } else { width });
        let beside = if x < width / 2 { x + 2 } else { x - 1 - columns(&name) };
        let start = if y == 0 { beside } else { x - columns(&name) / 2 };
        spans::put(canvas, scene, start.min(width - columns(&name)).max(0), y, &Span::accent(name));
    }
    let Some(chosen) = &row.chosen else { return };
    for share in shares.iter().filter(|share| (share.to - share.from) * f64::from(width) >= 1.5) {
        let span = columns_of(share, width);
        canvas.put(span.start, 0, if span.start == 0 { "├" } else { "┼" }, muted);
        if columns(&share.name) < span.len() as i32 {
            let x = span.start + (span.len() as i32 + 1 - columns(&share.name)) / 2;
            canvas.put(x, 0, &share.name, scene.colour(share.symbol));
        }
    }
    let span = columns_of(chosen, width);
    let colour = scene.colour(chosen.symbol);
    canvas.part(span.start, 0, span.len() as i32, 1).fill(" ", colour.reversed());
    let name_start = span.start + (span.len() as i32 - columns(&chosen.name)).max(0) / 2;
    canvas.put(name_start.min(width - columns(&chosen.name)), 0, &chosen.name, colour.reversed().bold());
    // Each end of the chosen part leads out to an end of the next bar.
    let last = span.end - 1;
    canvas.part(0, 1, span.start, 1).fill("─", colour);
    canvas.part(last, 1, width - last, 1).fill("─", colour);
    canvas.put(0, 1, "╭", colour);
    canvas.put(width - 1, 1, "╮", colour);
    canvas.put(span.start, 1, if span.start == 0 { "│" } else { "╯" }, colour);
    let corner = match (last == span.start, last == 0, last == width - 1) {
        (true, true, _) => "├",
        (true, _, true) => "┤",
        (true, ..) => "┴",
        (false, _, true) => "│",
        (false, ..) => "╰",
    };
    canvas.put(last, 1, corner, colour);
}
