//! A window on a text: its brackets, the cells, a ruler, the arrow of a copy, and the echoes.

use std::ops::Range;

use crate::codec::exhibit::{Echo, Span, Tone, WindowFigure};
use crate::layout::window::{FOLD, WindowCell, WindowLayout};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, columns, spans};

const BRACKET_ROW: i32 = 0;
const TEXT_ROW: i32 = 1;
/// The ruler stands left of the divider, and the line under the copy right of it.
const RULER_ROW: i32 = 2;
/// The source's line has a row of its own, so that an overlap shows as one line below the other.
const SOURCE_ROW: i32 = 3;
const ARROW_ROW: i32 = 4;
const FIRST_ECHO_ROW: i32 = 5;
pub const MOST_ROWS: i32 = FIRST_ECHO_ROW + 6;
pub const BARE_ROWS: i32 = RULER_ROW + 1;

/// Returns the rows that it takes, which do not depend on the step.
pub fn draw(canvas: &mut Canvas, scene: &Scene, figure: &WindowFigure) -> i32 {
    let rows = if figure.is_bare() { BARE_ROWS } else { MOST_ROWS };
    let (width, height) = (canvas.width(), canvas.height().min(rows));
    let divider = width * 3 / 5;
    // The cells stand apart if the whole buffer is in view even so. Each then has room for its number.
    let (before, after) = (divider as usize, (width - divider) as usize);
    let pitch = if 3 * figure.most_before < before && 3 * figure.most_after < after {
        3
    } else if 2 * figure.most_before < before {
        2
    } else {
        1
    };
    let layout = WindowLayout::new(figure, pitch, 1..width - 1, divider);
    let mut painter =
        WindowPainter { canvas: canvas.part(0, 0, width, height), scene, figure, layout: &layout };
    painter.brackets();
    painter.text();
    painter.ruler();
    painter.arrow();
    painter.echoes();
    height
}

struct WindowPainter<'a> {
    canvas: Canvas<'a>,
    scene: &'a Scene<'a>,
    figure: &'a WindowFigure<'a>,
    layout: &'a WindowLayout,
}

/// The columns from the first cell's text to the last one's.
fn extent(cells: &[WindowCell]) -> Option<Range<i32>> {
    Some(cells.first()?.text_start()..cells.last()?.columns.end)
}

impl WindowPainter<'_> {
    /// A bracket is closed where its end is in sight, and runs off the edge otherwise.
    fn brackets(&mut self) {
        let Self { canvas, scene, figure, layout } = self;
        let (before, after, divider) = (&figure.before, &figure.after, layout.divider);
        let style = scene.theme.muted();
        let start = layout.cell(before.places.start).filter(|_| !before.places.is_empty());
        let end = layout.cell(after.places.end - 1).filter(|_| !after.places.is_empty());
        let left = if before.places.is_empty() { divider } else { start.map_or(0, WindowCell::text_start) };
        let right = match end {
            _ if after.places.is_empty() => divider,
            Some(cell) => cell.columns.end - 1,
            None => canvas.width() - 1,
        };
        canvas.part(left, BRACKET_ROW, right - left + 1, 1).fill("─", style);
        canvas.put(left, BRACKET_ROW, if start.is_some() { "╭" } else { "" }, style);
        canvas.put(right, BRACKET_ROW, if end.is_some() { "╮" } else { "" }, style);
        let joint = match (left < divider, right > divider) {
            (true, true) => "┬",
            (true, false) => "╮",
            (false, _) => "╭",
        };
        canvas.put(divider, BRACKET_ROW, joint, style);

        // A name stands inside its bracket if there is room, or else beside it, or else over its end.
        let within = |names: &[String; 2], room: i32| {
            names.iter().map(|name| format!(" {name} ")).find(|name| columns(name) <= room)
        };
        for (end, room) in [(divider, divider - left - 1), (left, left), (divider, divider)] {
            if let Some(name) = within(&before.names, room) {
                canvas.put_right(end, BRACKET_ROW, &name, style);
                break;
            }
        }
        let width = canvas.width();
        let inside = divider + 1;
        for (start, room) in
            [(inside, right - inside), (right + 1, width - right - 1), (inside, width - inside)]
        {
            if let Some(name) = within(&after.names, room).filter(|_| !after.places.is_empty()) {
                canvas.put(start, BRACKET_ROW, &name, style);
                break;
            }
        }
    }

    fn text(&mut self) {
        let Self { canvas, scene, figure, layout } = self;
        let muted = scene.theme.muted();
        for cell in &layout.cells {
            spans::put(canvas, scene, cell.text_start(), TEXT_ROW, &cell.span);
        }
        canvas.put(layout.divider, TEXT_ROW, "│", muted);
        if let Some(fold) = layout.fold {
            canvas.put(fold, TEXT_ROW, FOLD, muted);
        }
        if let Some(first) = layout.cells.first().filter(|first| first.place > figure.places.start) {
            canvas.put(first.text_start() - 1, TEXT_ROW, "…", muted);
        }
        if let Some(last) = layout.cells.last().filter(|last| last.place + 1 < figure.known) {
            canvas.put(last.columns.end.max(layout.divider + 1), TEXT_ROW, "…", muted);
        }
    }

    fn ruler(&mut self) {
        let Self { canvas, scene, figure, layout } = self;
        let source = figure.arrow.as_ref().map(|arrow| arrow.from.start);
        let style = |cell: &WindowCell| match source == Some(cell.place) {
            true => scene.theme.success(),
            false => scene.theme.muted(),
        };
        let cells = layout.cells_of(&figure.before.places);
        let numbers = layout.ruler(figure);
        let Some(first) = cells.first() else { return };
        // Dots before a lone number would read as a decimal point.
        if numbers.len() > 1 {
            for cell in cells.iter().filter(|cell| cell.width() == 1) {
                canvas.put(cell.columns.start, RULER_ROW, "·", style(cell));
            }
        }
        let mut start = first.text_start();
        for (cell, number) in numbers {
            start = start.min(canvas.put_right(cell.columns.end, RULER_ROW, &number, style(cell)));
        }
        let name = format!("{}: ", figure.number_name);
        if columns(&name) < start {
            canvas.put_right(start, RULER_ROW, &name, scene.theme.muted());
        }
    }

    fn arrow(&mut self) {
        let Self { canvas, scene, figure, layout } = self;
        let theme = scene.theme;
        if let Some(cell) = figure.pointer.and_then(|place| layout.cell(place)) {
            canvas.put(cell.text_start(), RULER_ROW, "↑", theme.strong());
        }
        let head = layout.cell(figure.divided()).map_or(layout.divider + 1, WindowCell::text_start);
        let result_start = (head + 2).min(canvas.width() - columns(&figure.result.text)).max(head + 1);
        spans::put(canvas, scene, result_start, ARROW_ROW, &figure.result);
        let Some(arrow) = &figure.arrow else { return };
        let source = extent(layout.cells_of(&arrow.from)).unwrap_or(0..1);
        if let Some(copy) = extent(layout.cells_of(&figure.copy())) {
            canvas.part(copy.start, RULER_ROW, copy.end - copy.start, 1).fill("━", theme.accent());
        }
        let style = theme.success();
        canvas.part(source.start, SOURCE_ROW, source.end - source.start, 1).fill("━", style);
        canvas.put(source.start, SOURCE_ROW, "┍", style);
        canvas.put(source.start, ARROW_ROW, "╰", style);
        canvas.part(source.start + 1, ARROW_ROW, head - source.start, 1).fill("─", style);
        canvas.put(head, ARROW_ROW, "╯", style);
        let crossing = match source.end - head {
            2.. => "┿",
            1 => "┥",
            _ => "│",
        };
        canvas.put(head, SOURCE_ROW, crossing, style);
        canvas.put(head, RULER_ROW, "▲", style);
        let label = format!(" {} ", arrow.label);
        match head - source.start - columns(&label) {
            spare @ 1.. => canvas.put(source.start + spare / 2 + 1, ARROW_ROW, &label, style),
            _ => canvas.put_right(source.start, ARROW_ROW, &label, style),
        };
    }

    fn echoes(&mut self) {
        let rows = (self.canvas.height() - FIRST_ECHO_ROW).max(0) as usize;
        let (shown, more) = self.figure.echoes.within(rows);
        let mut is_before = None;
        for (y, echo) in (FIRST_ECHO_ROW..).zip(shown.iter().chain(&more)) {
            let taken = self.echo(y, echo);
            let has_room_before = taken.start > columns(&echo.remark.text);
            // The remarks on a copy all stand on one side, as the first has room.
            let is_before = *is_before.get_or_insert(echo.to.is_some() && has_room_before);
            self.remark(y, &echo.remark, taken, is_before);
        }
    }

    /// Returns the columns that it takes.
    fn echo(&mut self, y: i32, echo: &Echo) -> Range<i32> {
        let Self { canvas, scene, layout, .. } = self;
        let from = layout.cells_of(&echo.from);
        let to = echo.to.and_then(|place| layout.cell(place));
        let mut drawn = extent(from).unwrap_or(0..0);
        if echo.to.is_some() {
            let end = to.map_or(canvas.width(), WindowCell::text_start);
            if end > drawn.end {
                canvas.part(drawn.end, y, end - drawn.end, 1).fill("─", scene.theme.muted());
                canvas.put(end - 1, y, "▸", scene.theme.muted());
            }
            drawn.end = to.map_or(end, |cell| cell.columns.end);
        }
        for cell in from.iter().chain(to) {
            canvas.put(cell.text_start(), y, &cell.span.text, scene.style(Tone::of(cell.span.tone.ink)));
        }
        drawn
    }

    /// Remarks line up after the divider where they can, and keep clear of the columns that are `taken`.
    fn remark(&mut self, y: i32, remark: &Span, taken: Range<i32>, is_before: bool) {
        let length = columns(&remark.text);
        let last_start = self.canvas.width() - length;
        let mut start = (self.layout.divider + 1).min(last_start).max(taken.end + 1);
        if (start > last_start || is_before) && taken.start > length {
            start = taken.start - length - 1;
        }
        spans::put(&mut self.canvas, self.scene, start, y, remark);
    }
}
