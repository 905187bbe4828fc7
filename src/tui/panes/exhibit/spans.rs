//! Text with its look and its click.

use crate::codec::exhibit::{Line, Span};
use crate::tui::model::{Action, PaneId};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, fitted};

/// Draws as much as fits before the right edge, and returns the column after it.
pub fn put(canvas: &mut Canvas, scene: &Scene, x: i32, y: i32, span: &Span) -> i32 {
    let end = canvas.put(x, y, &fitted(&span.text, canvas.width() - x), scene.style(span.tone));
    if let Some(target) = span.target {
        canvas.on_click(x, y, end - x, Action::Select(PaneId::Model, target));
    }
    end
}

pub fn draw_lines(canvas: &mut Canvas, scene: &Scene, lines: &[Line]) {
    let canvas = &mut canvas.part(1, 0, canvas.width() - 2, canvas.height());
    for (y, line) in (0..).zip(lines) {
        let mut x = 0;
        for span in line {
            if x >= canvas.width() {
                canvas.put_right(canvas.width(), y, "…", scene.theme.muted());
                break;
            }
            x = put(canvas, scene, x, y, span);
        }
    }
}
