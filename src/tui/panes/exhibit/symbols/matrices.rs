//! Squares of symbols side by side. A row is whole if it fits, and else cut before its last symbol.

use std::ops::Range;

use crate::codec::exhibit::{Span, SymbolMatrix, in_a_row};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, ListWindow, columns, spans};

/// No row of a pane holds more symbols.
const MEASURED: usize = 256;
const ARROW: &str = " → ";
const MARK: &str = " ◂";

/// The columns of a matrix's parts, from left to right.
#[derive(Clone, Copy)]
struct MatrixLayout {
    /// The pointer and the row's number.
    margin: i32,
    /// All symbols but a last one that is set apart.
    body: i32,
    divider: &'static str,
    last: i32,
    /// The mark of the row that has a note.
    mark: i32,
    /// The columns from one symbol to the next, if they stand under each other with gaps.
    pitch: Option<i32>,
}

impl MatrixLayout {
    fn new(matrix: &SymbolMatrix, is_spaced: bool) -> Self {
        let symbols: Vec<Span> =
            (0..matrix.size.min(MEASURED)).map(|column| (matrix.cell)(0, column)).collect();
        let widest = symbols.iter().map(|symbol| columns(&symbol.text)).fold(1, i32::max);
        let has_last = matrix.last_heading.is_some();
        let body = match is_spaced {
            true => (symbols.len() as i32 - i32::from(has_last)) * (widest + 1) - 1,
            // A long symbol at an end of the measured row needs one gap more elsewhere.
            false => {
                spans::width(&in_a_row(symbols, matrix.are_apart)) + i32::from(widest > 1)
                    - i32::from(has_last)
            }
        };
        let digits =
            matrix.first_number.map_or(0, |first| (first + matrix.size - 1).to_string().len() as i32 + 1);
        Self {
            margin: 1 + digits,
            body: if has_last { body.max(0) } else { body.max(columns(matrix.title)) },
            divider: match (has_last, is_spaced) {
                (false, _) => "",
                (true, true) => " │ ",
                (true, false) => "│",
            },
            last: if has_last { widest } else { 0 },
            mark: if matrix.note.is_some() && is_spaced { columns(MARK) } else { 0 },
            pitch: is_spaced.then_some(widest + 1),
        }
    }

    fn last_x(self) -> i32 {
        self.margin + self.body + columns(self.divider)
    }

    fn width(self) -> i32 {
        self.last_x() + self.last + self.mark
    }
}

/// Returns the rows of the last matrix that are in view, and how many rows of the canvas are used.
pub fn draw(
    canvas: &mut Canvas,
    scene: &Scene,
    matrices: &[SymbolMatrix],
    window: &mut ListWindow,
    follow: bool,
) -> Option<(Range<usize>, i32)> {
    let (subject, earlier) = matrices.split_last()?;
    let width = canvas.width();
    let room = canvas.height() - 1;
    let shown = window.rows(subject.size, room, follow.then_some(subject.focus.unwrap_or(0)));
    let mut layout = MatrixLayout::new(subject, true);
    if layout.width() > width {
        layout = MatrixLayout::new(subject, false);
        layout.body = (layout.body - (layout.width() - width).max(0)).max(1);
    }
    let note = subject.note.map_or(0, |(_, note)| columns(note) + 1);
    let row_pitch = if 2 * subject.size as i32 <= room && layout.pitch.is_some() { 2 } else { 1 };

    // The one before is shown only if both are whole.
    let fitting = |before: &SymbolMatrix| {
        let layouts = [true, false].map(|is_spaced| MatrixLayout::new(before, is_spaced));
        layouts.into_iter().find(|own| own.width() + columns(ARROW) + layout.width() < width)
    };
    let before = earlier.last().filter(|_| shown.len() == subject.size);
    let before = before.and_then(|before| Some((before, fitting(before)?)));
    let lead = before.map_or(0, |(_, own)| own.width() + columns(ARROW));
    let left = ((width - lead - layout.width() - note) / 2).max(0);
    let height = 1 + shown.len() as i32 * row_pitch;
    if let Some((before, own)) = before {
        draw_one(
            &mut canvas.part(left, 0, own.width(), height),
            scene,
            before,
            own,
            shown.clone(),
            row_pitch,
        );
        canvas.put(left + own.width(), (height + row_pitch - 1) / 2, ARROW, scene.theme.muted());
    }
    draw_one(
        &mut canvas.part(left + lead, 0, width, height),
        scene,
        subject,
        layout,
        shown.clone(),
        row_pitch,
    );
    Some((shown, height))
}

fn draw_one(
    canvas: &mut Canvas,
    scene: &Scene,
    matrix: &SymbolMatrix,
    layout: MatrixLayout,
    rows: Range<usize>,
    row_pitch: i32,
) {
    let theme = scene.theme;
    let mut title_room = layout.body;
    if let Some(heading) = matrix.last_heading {
        let x = layout.last_x().min(canvas.width() - columns(heading));
        canvas.put(x, 0, heading, theme.muted());
        title_room = x - layout.margin - 1;
    }
    if columns(matrix.title) <= title_room {
        canvas.put(layout.margin, 0, matrix.title, theme.muted());
    }
    for (line, row) in (1..).zip(rows) {
        let y = line * row_pitch;
        let is_current = matrix.focus == Some(row);
        if is_current {
            canvas.put(0, y, "▸", theme.accent());
        }
        if let Some(first) = matrix.first_number {
            let style = if is_current { theme.accent() } else { theme.muted() };
            canvas.put_right(layout.margin - 1, y, &(first + row).to_string(), style);
        }
        draw_body(&mut canvas.part(layout.margin, y, layout.body, 1), scene, matrix, layout, row);
        if matrix.last_heading.is_some() {
            for divider_y in y + 1 - row_pitch..=y {
                canvas.put(layout.margin + layout.body, divider_y, layout.divider, theme.muted());
            }
            spans::put(canvas, scene, layout.last_x(), y, &(matrix.cell)(row, matrix.size - 1));
        }
        if let Some((_, note)) = matrix.note.filter(|&(noted, _)| noted == row) {
            let end = canvas.put(layout.last_x() + layout.last, y, MARK, theme.accent());
            if end + 1 + columns(note) <= canvas.width() {
                canvas.put(end + 1, y, note, theme.accent());
            }
        }
        canvas.on_click(0, y, canvas.width(), canvas.selecting((matrix.target)(row)));
    }
}

fn draw_body(canvas: &mut Canvas, scene: &Scene, matrix: &SymbolMatrix, layout: MatrixLayout, row: usize) {
    let count = matrix.size - usize::from(matrix.last_heading.is_some());
    let symbol = |column| {
        let mut span = (matrix.cell)(row, column);
        if matrix.focus == Some(row) {
            span.tone = span.tone.bold().underlined();
        }
        span
    };
    let symbols = (0..count.min(canvas.width() as usize + 1)).map(symbol);
    if let Some(pitch) = layout.pitch {
        for (column, symbol) in (0..).zip(symbols) {
            spans::put(canvas, scene, column * pitch, 0, &symbol);
        }
        return;
    }
    let line = in_a_row(symbols, matrix.are_apart);
    let room = if spans::width(&line) > canvas.width() { canvas.width() - 1 } else { canvas.width() };
    let mut x = 0;
    for symbol in &line {
        if x + columns(&symbol.text) > room {
            canvas.put(x, 0, "…", scene.theme.muted());
            break;
        }
        x = spans::put(canvas, scene, x, 0, symbol);
    }
}
