//! A window on a text: cells as boxes, brackets above them, and a ruler, an arrow and the echoes below.
//!
//! If all cells fit, they stay where they are and the window moves. Otherwise it is the other way round.

use super::lines::{put_in_box, put_line};
use crate::codec::exhibit::{Bracket, Echo, Ink, WindowFigure};
use crate::export::diagram::board::Board;
use crate::export::diagram::drawing::{
    Drawing, Font, HUGE, Justify, LARGE, PageInk, SMALL, THICK, THIN, text_width,
};
use crate::layout::window::{WindowCell, WindowLayout};

/// The layout counts in columns of this width.
const COLUMN: i32 = 11;
const COLUMNS: i32 = 92;
const CELL_TOP: i32 = 38;
const CELL_BOTTOM: i32 = CELL_TOP + 36;
const RULER: i32 = CELL_BOTTOM + 12;
const COPY_LINE: i32 = CELL_BOTTOM + 8;
const SOURCE_LINE: i32 = CELL_BOTTOM + 28;
const ARROW_LINE: i32 = SOURCE_LINE + 18;
const FIRST_ECHO: i32 = ARROW_LINE + 46;
const ECHO_PITCH: i32 = 26;
const MAX_ECHO_ROWS: usize = 5;
/// The room between each name and the rule that parts them.
const NAME_GAP: i32 = 14;
const UNDERLINE: f64 = 4.0;

pub fn draw(board: &mut Board, figure: &WindowFigure) -> Drawing {
    let (layout, columns) = lay_out(figure);
    let mut painter = PageWindow { board, figure, layout: &layout, drawing: Drawing::default() };
    painter.cells();
    painter.brackets();
    painter.ruler();
    painter.arrow();
    let (echoes, more) = figure.echoes.within(MAX_ECHO_ROWS);
    for (row, echo) in (0..).zip(echoes.iter().chain(&more)) {
        painter.echo(FIRST_ECHO + row * ECHO_PITCH, echo);
    }
    painter.drawing.reach((x_of(columns), FIRST_ECHO));
    painter.drawing
}

/// Also returns the columns that it takes.
fn lay_out(figure: &WindowFigure) -> (WindowLayout, i32) {
    if figure.places.len() <= COLUMNS as usize {
        for pitch in [3, 2] {
            let width = |end: isize| -> i32 {
                (figure.places.start..end).map(|place| WindowCell::new(figure, place, pitch).width()).sum()
            };
            let whole = width(figure.places.end);
            if whole <= COLUMNS {
                return (WindowLayout::new(figure, pitch, 0..whole, width(figure.divided())), whole);
            }
        }
    }
    (WindowLayout::new(figure, 3, 2..COLUMNS - 2, COLUMNS * 3 / 5), COLUMNS)
}

fn x_of(column: i32) -> i32 {
    2 + column * COLUMN
}

fn middle(cell: &WindowCell) -> i32 {
    x_of(cell.columns.start).midpoint(x_of(cell.columns.end))
}

/// The left and the right edge of some cells, drawn in a little.
fn edges(cells: &[WindowCell]) -> Option<(i32, i32)> {
    Some((x_of(cells.first()?.columns.start) + 3, x_of(cells.last()?.columns.end) - 3))
}

struct PageWindow<'a, 'b> {
    board: &'a Board<'b>,
    figure: &'a WindowFigure<'a>,
    layout: &'a WindowLayout,
    drawing: Drawing,
}

impl PageWindow<'_, '_> {
    fn cells(&mut self) {
        let Self { board, figure, layout, drawing } = self;
        for cell in &layout.cells {
            let size = (cell.width() * COLUMN, CELL_BOTTOM - CELL_TOP);
            let font_size = if text_width(&cell.span.text, HUGE) + 10 <= size.0 { HUGE } else { LARGE };
            put_in_box(board, drawing, (x_of(cell.columns.start), CELL_TOP), size, &cell.span, font_size);
        }
        let before = layout.cells.first().filter(|first| first.place > figure.places.start);
        let after = layout.cells.last().filter(|last| last.place + 1 < figure.known);
        let gaps = [
            before.map(|cell| cell.columns.start - 1),
            layout.fold.map(|fold| fold + 1),
            after.map(|cell| cell.columns.end + 1),
        ];
        for column in gaps.into_iter().flatten() {
            drawing.text((x_of(column), CELL_TOP.midpoint(CELL_BOTTOM)), "…", LARGE, PageInk::Muted);
        }
        let divider = x_of(layout.divider);
        drawing.line(vec![(divider, CELL_TOP - 12), (divider, CELL_BOTTOM + 4)], PageInk::Text, THICK);
    }

    /// A rule and their colours part the names. It stands over the divider, unless the first has no room left of it.
    fn brackets(&mut self) {
        let Self { figure, layout, .. } = *self;
        self.bracket(&figure.before);
        self.bracket(&figure.after);
        let divider = x_of(layout.divider);
        let [full, short] = &figure.before.names;
        let name = if text_width(full, LARGE) + NAME_GAP <= divider { full } else { short };
        let end = (divider - NAME_GAP).max(text_width(name, LARGE));
        let y = CELL_TOP - 26;
        if !figure.before.places.is_empty() {
            self.drawing.text_before((end, y), name, LARGE, PageInk::Muted);
        }
        if !figure.after.places.is_empty() {
            let rule = if figure.before.places.is_empty() { divider } else { end + NAME_GAP };
            self.drawing.line(vec![(rule, y - 11), (rule, y + 11)], PageInk::Text, THIN);
            self.drawing.text_after((rule + NAME_GAP, y), &figure.after.names[0], LARGE, PageInk::Symbol);
        }
    }

    /// A bracket is closed where its end is in sight.
    fn bracket(&mut self, bracket: &Bracket) {
        let Some((left, right)) = edges(self.layout.cells_of(&bracket.places)) else { return };
        let (high, low) = (CELL_TOP - 12, CELL_TOP - 5);
        let mut points = vec![(left, high), (right, high)];
        if self.layout.cell(bracket.places.start).is_some() {
            points.insert(0, (left, low));
        }
        if self.layout.cell(bracket.places.end - 1).is_some() {
            points.push((right, low));
        }
        self.drawing.line(points, PageInk::Muted, THIN);
    }

    /// Small type lets more numbers fit than on screen.
    fn ruler(&mut self) {
        let Self { board, figure, layout, drawing } = self;
        let source = figure.arrow.as_ref().map(|arrow| arrow.from.start);
        for cell in layout.cells_of(&figure.before.places) {
            let number = (figure.number)((figure.divided() - cell.place) as usize);
            let font = match source == Some(cell.place) {
                true => Font::new(SMALL, board.colours.ink(Ink::Success)).bold(),
                false => Font::new(SMALL, PageInk::Muted),
            };
            let digits = number.to_string();
            if text_width(&digits, SMALL) + 4 <= cell.width() * COLUMN || number.is_multiple_of(5) {
                drawing.write((middle(cell), RULER), Justify::Middle, &digits, font);
            }
        }
    }

    fn arrow(&mut self) {
        let Self { board, figure, layout, drawing } = self;
        if let Some(cell) = figure.pointer.and_then(|place| layout.cell(place)) {
            drawing.arrow(
                vec![(middle(cell), COPY_LINE + 14), (middle(cell), COPY_LINE - 4)],
                PageInk::Text,
                2.0,
            );
        }
        let head = layout.cell(figure.divided()).map_or(x_of(layout.divider), middle);
        put_line(board, drawing, (head + 18, ARROW_LINE), std::slice::from_ref(&figure.result), HUGE);
        let Some(arrow) = &figure.arrow else { return };
        let ink = board.colours.ink(Ink::Success);
        let source = layout.cells_of(&arrow.from);
        let copy = layout.cells_of(&figure.copy());
        for (cells, y, ink) in [(source, SOURCE_LINE, ink), (copy, COPY_LINE, PageInk::Symbol)] {
            if let Some((left, right)) = edges(cells) {
                drawing.line(vec![(left, y), (right, y)], ink, UNDERLINE);
            }
        }
        let tail = source.first().map_or(0, middle);
        let points = vec![(tail, SOURCE_LINE), (tail, ARROW_LINE), (head, ARROW_LINE), (head, COPY_LINE + 3)];
        drawing.arrow(points, ink, 2.0);
        let centre = tail.midpoint(head).max(text_width(&arrow.label, LARGE) / 2);
        drawing.write((centre, ARROW_LINE + 18), Justify::Middle, &arrow.label, Font::new(LARGE, ink).bold());
    }

    fn echo(&mut self, y: i32, echo: &Echo) {
        let Self { board, layout, drawing, .. } = self;
        let from = layout.cells_of(&echo.from);
        let to = echo.to.and_then(|place| layout.cell(place));
        let mut end = x_of(layout.divider);
        for cell in from.iter().chain(to) {
            let font = Font::new(LARGE, board.colours.ink(cell.span.tone.ink));
            drawing.write((middle(cell), y), Justify::Middle, &cell.span.text, font);
            end = end.max(x_of(cell.columns.end));
        }
        match (edges(from), to) {
            (Some((_, right)), Some(to)) => {
                let tip = x_of(to.columns.start) + 6;
                drawing.arrow(vec![((right - 3).min(tip - 11), y), (tip, y)], PageInk::Muted, THIN);
            }
            (Some((left, right)), None) => {
                drawing.dashed_line(vec![(left, y + 11), (right, y + 11)], PageInk::Muted, THIN)
            }
            (None, _) => {}
        }
        put_line(board, drawing, (end + 10, y), std::slice::from_ref(&echo.remark), LARGE);
    }
}
