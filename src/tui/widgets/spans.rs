//! Draws styled text, and lays it out in lines.

use super::canvas::{Canvas, columns, fitted, wrapped};
use crate::codec::exhibit::{Line, Span, Tone};
use crate::tui::scene::Scene;

/// Draws as much as fits before the right edge, and returns the column after it.
pub fn put(canvas: &mut Canvas, scene: &Scene, x: i32, y: i32, span: &Span) -> i32 {
    let end = canvas.put(x, y, &fitted(&span.text, canvas.width() - x), scene.style(span.tone));
    if let Some(target) = span.target {
        canvas.on_click(x, y, end - x, canvas.selecting(target));
    }
    end
}

/// As [`put`], for spans in a row.
pub fn put_line(canvas: &mut Canvas, scene: &Scene, mut x: i32, y: i32, line: &[Span]) -> i32 {
    for span in line.iter().filter(|span| !span.text.is_empty()) {
        if x >= canvas.width() {
            canvas.put_right(canvas.width(), y, "…", scene.theme.muted());
            break;
        }
        x = put(canvas, scene, x, y, span);
    }
    x
}

pub fn draw_lines(canvas: &mut Canvas, scene: &Scene, lines: &[Line]) {
    for (y, line) in (0..).zip(lines) {
        put_line(canvas, scene, 0, y, line);
    }
}

pub fn width(line: &[Span]) -> i32 {
    line.iter().map(|span| columns(&span.text)).sum()
}

/// The line with blanks after it, up to this column.
pub fn padded(mut line: Line, column: i32) -> Line {
    line.push(Span::plain(" ".repeat((column - width(&line)).max(0) as usize)));
    line
}

/// The text wrapped to `room` columns. It starts after `lead`, and so do its later lines.
pub fn paragraph(mut lead: Line, text: &str, tone: Tone, room: i32) -> Vec<Line> {
    let indent = width(&lead);
    let mut lines = Vec::new();
    for part in wrapped(text, room - indent) {
        let mut line = padded(std::mem::take(&mut lead), indent);
        line.push(Span::new(part, tone));
        lines.push(line);
    }
    lines
}
