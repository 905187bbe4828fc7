//! The text under the search buffer and the look-ahead, with an arrow from the source to the match.
//!
//! Source and match have a row each, so that an overlap shows as one bar above the other.

use std::ops::Range;

use ratatui::style::Style;

use super::focus::{Cell, Focus, copied_places};
use crate::base::wording::grouped;
use crate::tui::model::action::Action;
use crate::tui::model::ids::PaneId;
use crate::tui::model::selection::Selection;
use crate::tui::theme::Emphasis;
use crate::tui::widgets::canvas::{Canvas, columns};

pub const ROWS: i32 = 4;
pub const RIVAL: &str = "┄";

const BRACKET_ROW: i32 = 0;
const TEXT_ROW: i32 = 1;
const SOURCE_ROW: i32 = 2;
const MATCH_ROW: i32 = 3;

/// The symbols shown before a distant source.
const CONTEXT: isize = 2;
const FOLD: &str = " … ";

pub fn draw(canvas: &mut Canvas, focus: &Focus, divider: i32) {
    let (model, theme, token) = (focus.model, focus.scene.theme, &focus.token);
    let (here, end) = (token.input.start as isize, focus.scene.known_symbols() as isize);
    let buffer = model.buffer_start(token.input.start)..here;
    let look_ahead = here..focus.look_ahead_end(token);
    let (matched, source) = copied_places(token);
    let behind = cells_behind(canvas, focus, &source, divider);
    let ahead = focus.cells_from(here..end, divider + 1..canvas.width() - 1);
    let is_rival = |place: isize| {
        focus.rivals.offsets.iter().any(|&offset| matched.contains(&(place + offset as isize)))
    };
    canvas.put(divider, TEXT_ROW, "│", theme.muted());
    if ahead.last().is_some_and(|last| last.place + 1 < end) {
        canvas.put(canvas.width() - 1, TEXT_ROW, "…", theme.muted());
    }
    for cell in behind.iter().chain(&ahead) {
        let place = cell.place;
        let is_sent = (matched.end..token.input.end as isize).contains(&place);
        let style = match place {
            _ if matched.contains(&place) => theme.emphasised(focus.match_style(), Emphasis::Lit),
            _ if is_sent => theme.emphasised(theme.plain(), Emphasis::Selected),
            _ if source.contains(&place) => theme.emphasised(focus.source_style(), Emphasis::Lit),
            _ if is_rival(place) => focus.rival_style(),
            _ if (buffer.start..look_ahead.end).contains(&place) => theme.plain(),
            _ => theme.emphasised(theme.plain(), Emphasis::Pending),
        };
        canvas.put(cell.x, TEXT_ROW, &cell.label, style);
        let mut underline = |y, glyph, style| canvas.part(cell.x, y, cell.width(), 1).fill(glyph, style);
        if source.contains(&place) {
            underline(SOURCE_ROW, "━", focus.source_style());
        } else if is_rival(place) {
            underline(SOURCE_ROW, RIVAL, focus.rival_style());
        }
        if matched.contains(&place) {
            underline(MATCH_ROW, "━", focus.match_style());
        } else if is_sent {
            canvas.put(
                cell.x,
                if focus.copy.is_some() { MATCH_ROW } else { SOURCE_ROW },
                "↑",
                theme.strong(),
            );
        }
        if let Ok(position) = usize::try_from(place) {
            canvas.on_click(
                cell.x,
                TEXT_ROW,
                cell.width(),
                Action::Select(PaneId::Model, Selection::Position(position)),
            );
        }
    }
    if source.contains(&here) && source.start < here {
        canvas.put(divider, SOURCE_ROW, "━", focus.source_style());
    }
    if let Some(copy) = focus.copy {
        let from = behind.iter().find(|cell| cell.place == source.start).map_or(0, |cell| cell.x);
        draw_arrow(canvas, from..divider, &format!(" {} back ", grouped(copy.offset)), focus.source_style());
    }
    draw_brackets(canvas, focus, divider, (&behind, buffer), (&ahead, look_ahead));
}

/// The text before the divider. If the source lies too far back, the text between is left out.
fn cells_behind(canvas: &mut Canvas, focus: &Focus, source: &Range<isize>, divider: i32) -> Vec<Cell> {
    let (first, here, muted) =
        (focus.model.first_place(), focus.token.input.start as isize, focus.scene.theme.muted());
    let mut cells = focus.cells_before(first..here, 1..divider);
    let shown_from = cells.first().map_or(here, |cell| cell.place);
    if !source.is_empty() && source.start < shown_from {
        let recent = focus.cells_before(first..here, divider - divider / 4..divider);
        let (resume, x) = recent.first().map_or((here, divider), |cell| (cell.place, cell.x));
        let room = 1..x - columns(FOLD);
        let around =
            |context: isize| focus.cells_from((source.start - context).max(first)..resume, room.clone());
        cells = around(CONTEXT);
        if cells.last().is_none_or(|last| last.place + 1 < source.end) {
            cells = around(0);
        }
        canvas.put(room.end, TEXT_ROW, FOLD, muted);
        cells.extend(recent);
    }
    if let Some(cell) = cells.first().filter(|cell| cell.place > first) {
        canvas.put(cell.x - 1, TEXT_ROW, "…", muted);
    }
    cells
}

fn draw_arrow(canvas: &mut Canvas, span: Range<i32>, label: &str, style: Style) {
    canvas.part(span.start, MATCH_ROW, span.end - span.start, 1).fill("─", style);
    canvas.put(span.start, SOURCE_ROW, "┍", style);
    canvas.put(span.start, MATCH_ROW, "╰", style);
    canvas.put(span.end, MATCH_ROW, "▸", style);
    match span.end - span.start - columns(label) {
        spare @ 2.. => canvas.put(span.start + (spare + 1) / 2, MATCH_ROW, label, style),
        _ => canvas.put_right(span.start, MATCH_ROW, label, style),
    };
}

/// A bracket is closed where its end is in sight, and runs off the edge otherwise.
fn draw_brackets(
    canvas: &mut Canvas,
    focus: &Focus,
    divider: i32,
    (behind, buffer): (&[Cell], Range<isize>),
    (ahead, look_ahead): (&[Cell], Range<isize>),
) {
    let (style, width) = (focus.scene.theme.muted(), canvas.width());
    let start = behind.iter().find(|cell| cell.place == buffer.start).map(|cell| cell.x);
    let start = start.or(buffer.is_empty().then_some(divider));
    let last =
        ahead.iter().find(|cell| cell.place + 1 == look_ahead.end).map(|cell| cell.x + cell.width() - 1);
    let (left, right) = (start.unwrap_or(0), last.unwrap_or(width - 1));
    canvas.part(left, BRACKET_ROW, right - left + 1, 1).fill("─", style);
    start.map(|x| canvas.put(x, BRACKET_ROW, "╭", style));
    last.map(|x| canvas.put(x, BRACKET_ROW, "╮", style));
    canvas.put(divider, BRACKET_ROW, if buffer.is_empty() { "╭" } else { "┬" }, style);
    // A name stands inside its bracket if there is room, and beside it if not.
    let placed = |names: [&'static str; 2], inside: i32, beside: i32| {
        let within = |room: i32| names.into_iter().find(|name| columns(name) <= room);
        within(inside).map(|name| (name, true)).or(within(beside).map(|name| (name, false)))
    };
    if let Some((name, is_inside)) = placed([" search buffer ", " buffer "], divider - left - 2, left) {
        canvas.put_right(if is_inside { divider - 1 } else { left }, BRACKET_ROW, name, style);
    }
    let names = if focus.scene.state.is_decoding() {
        [" written now ", " new "]
    } else {
        [" look-ahead ", " ahead "]
    };
    if let Some((name, is_inside)) = placed(names, right - divider - 1, width - right - 1) {
        canvas.put(1 + if is_inside { divider } else { right }, BRACKET_ROW, name, style);
    }
}
