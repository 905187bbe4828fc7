//! Two columns of symbols, with arrows that lead from a row of the first to a row of the last.

use std::ops::Range;

use crate::codec::exhibit::{ColumnWalk, WalkRow};
use crate::layout::lines::Lines;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, ListWindow, columns, spans};

/// The columns from one arrow's upright part to the next, at least and at most.
const LANE: Range<i32> = 2..5;
/// The room of a lone arrow.
const ARROW_ROOM: Range<i32> = 4..12;
/// The rows that an arrow needs to show both its ends with a break between them.
const LEAST_BROKEN: usize = 3;

/// Where the parts of a row stand.
struct WalkLayout {
    /// The end of the turns, which are shown where all rows are in view.
    turn_end: i32,
    number_end: i32,
    first: i32,
    /// The columns that the arrows cross.
    gap: Range<i32>,
    last: i32,
    /// The end of the next rows, which are shown where not all rows are in view.
    next_end: i32,
    /// From one arrow's upright part to the next, if the whole path has room.
    lane: Option<i32>,
}

impl WalkLayout {
    fn new(walk: &ColumnWalk, rows: &[Option<(usize, WalkRow)>], is_whole: bool, width: i32) -> Self {
        let cells = rows.iter().flatten().flat_map(|(_, row)| [&row.first, &row.last]);
        let symbol = cells.map(|span| columns(&span.text)).fold(3, i32::max).min(width / 4);
        let digits = (walk.first_number + walk.row_count).to_string().len() as i32;
        let turn_end = if is_whole { 1 + columns(WalkRow::TURN_HEADING) } else { 0 };
        let number_end = turn_end + 1 + digits.max(3);
        let first_width = symbol.max(5);
        let last_width = symbol.max(4) + if is_whole { 0 } else { 1 + digits.max(4) };
        let room = width - number_end - 1 - first_width - 1 - last_width;
        let arrows = walk.row_count as i32 - 1;
        let lane = ((room - 2) / (arrows + 1).max(1)).min(LANE.end - 1);
        let lane = Some(lane).filter(|lane| LANE.contains(lane) && is_whole);
        let gap = lane.map_or(room.min(ARROW_ROOM.end), |lane| (arrows + 1) * lane + 2).max(ARROW_ROOM.start);
        let left = ((room - gap) / 2).max(0);
        let first = left + number_end + 1 + first_width;
        let last = first + gap + 1;
        Self {
            turn_end: left + turn_end,
            number_end: left + number_end,
            first: first - symbol,
            gap: first..last - 1,
            last,
            next_end: last + last_width,
            lane,
        }
    }
}

/// Returns the rows in view, and how many rows of the canvas are used.
pub fn draw(
    canvas: &mut Canvas,
    scene: &Scene,
    walk: &ColumnWalk,
    window: &mut ListWindow,
    follow: bool,
) -> (Range<usize>, i32) {
    let theme = scene.theme;
    let room = canvas.height() - 1;
    let shown = window.rows(walk.row_count, room, follow.then_some(walk.focus.unwrap_or(0)));
    let indexes = with_both_ends(walk, shown.clone());
    let rows: Vec<_> = indexes.iter().map(|index| index.map(|index| (index, (walk.row)(index)))).collect();
    // Until the rows are linked, more of them may come.
    let is_linked = rows.iter().flatten().any(|(_, row)| row.next.is_some());
    let is_whole = is_linked && shown.len() == walk.row_count;
    let layout = WalkLayout::new(walk, &rows, is_whole, canvas.width());
    let pitch = if is_whole && 2 * walk.row_count as i32 <= room { 2 } else { 1 };

    canvas.put_right(layout.number_end, 0, "row", theme.muted());
    canvas.put_right(layout.gap.start, 0, "first", theme.muted());
    canvas.put(layout.last, 0, "last", theme.muted());
    if is_whole {
        canvas.put_right(layout.turn_end, 0, WalkRow::TURN_HEADING, theme.muted());
    } else if is_linked {
        canvas.put_right(layout.next_end, 0, "next", theme.muted());
    }
    for (line, row) in (1..).zip(&rows) {
        let y = line * pitch;
        let Some((index, row)) = row else {
            canvas.put_right(layout.number_end, y, "…", theme.muted());
            continue;
        };
        let is_current = walk.focus == Some(*index);
        let number = (walk.first_number + index).to_string();
        let style = if is_current { theme.accent() } else { theme.muted() };
        let start = canvas.put_right(layout.number_end, y, &number, style);
        if is_current {
            canvas.put(start - 1, y, "▸", style);
        }
        spans::put(&mut canvas.part(0, y, layout.gap.start, 1), scene, layout.first, 0, &row.first);
        spans::put(canvas, scene, layout.last, y, &row.last);
        if is_whole {
            canvas.put_right(layout.turn_end, y, &row.turn_name().unwrap_or_default(), style);
        } else if let Some(next) = row.next {
            canvas.put_right(layout.next_end, y, &(next + walk.first_number).to_string(), style);
        }
        if let Some(target) = row.target {
            canvas.on_click(0, y, canvas.width(), canvas.selecting(target));
        }
    }
    let y_of = |row: usize| Some((indexes.iter().position(|&index| index == Some(row))? as i32 + 1) * pitch);
    let height = canvas.height();
    draw_arrows(
        &mut canvas.part(layout.gap.start, 0, layout.gap.len() as i32, height),
        scene,
        walk,
        layout.lane,
        y_of,
    );
    (shown, 1 + rows.len() as i32 * pitch)
}

/// The rows to draw, `None` for a break. If the arrow starts in view, its end is brought in view too.
fn with_both_ends(walk: &ColumnWalk, shown: Range<usize>) -> Vec<Option<usize>> {
    let room = shown.len();
    let leaves =
        |(from, to): &(usize, usize)| shown.contains(from) && !shown.contains(to) && room >= LEAST_BROKEN;
    let Some((from, to)) = walk.arrow.filter(leaves) else { return shown.map(Some).collect() };
    let (upper, lower) = (from.min(to), from.max(to));
    // So many rows, with this one in their middle as far as the ends allow.
    let around = |row: usize, count: usize| {
        let top = row.saturating_sub((count - 1) / 2).min(walk.row_count - count);
        top..top + count
    };
    let together = around(upper.midpoint(lower), room);
    if together.contains(&upper) && together.contains(&lower) {
        return together.map(Some).collect();
    }
    let above = around(upper, (room - 1) / 2);
    let below = around(lower, room - 1 - above.len());
    above.map(Some).chain([None]).chain(below.map(Some)).collect()
}

/// Each arrow has its upright part to the left of the one before, so no two share a stretch of a row.
fn draw_arrows(
    canvas: &mut Canvas,
    scene: &Scene,
    walk: &ColumnWalk,
    lane: Option<i32>,
    y_of: impl Fn(usize) -> Option<i32>,
) {
    let width = canvas.width();
    let mut arrows: Vec<((usize, usize), i32)> = Vec::new();
    match lane.filter(|_| walk.arrow.is_none_or(|arrow| walk.path.contains(&arrow))) {
        Some(lane) => {
            arrows.extend((1..).zip(&walk.path).map(|(turn, &arrow)| (arrow, width - 2 - turn * lane)))
        }
        None => arrows.extend(walk.arrow.map(|arrow| (arrow, width / 2))),
    }
    let mut lines = Lines::new(width, canvas.height());
    let mut heads = Vec::new();
    for (arrow @ (from, to), x) in arrows {
        let Some((from, to)) = y_of(from).zip(y_of(to)) else { continue };
        let is_current = walk.arrow == Some(arrow);
        lines.horizontal(from, 0, x, is_current);
        lines.vertical(x, from, to, is_current);
        lines.horizontal(to, x, width - 1, is_current);
        heads.push((to, is_current));
    }
    let theme = scene.theme;
    canvas.put_lines(&lines, theme.muted(), theme.accent());
    for (y, is_current) in heads {
        canvas.put(width - 1, y, "▸", if is_current { theme.accent() } else { theme.muted() });
    }
}
