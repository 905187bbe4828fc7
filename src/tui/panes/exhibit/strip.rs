//! A row of cells, with an ellipsis at each end that is out of view.

use crate::codec::exhibit::Strip;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, columns, fitted, spans};

/// A cell may take so many columns, however narrow the pane.
const CELL_ROOM: i32 = 11;

pub fn draw(canvas: &mut Canvas, scene: &Scene, strip: &Strip) {
    let width = canvas.width();
    let cell = |place: isize| {
        let mut span = (strip.cell)(place);
        span.text = fitted(&span.text, CELL_ROOM.max(width / 2));
        span
    };
    // The cells before the anchor may fill three quarters of the row.
    let mut first = strip.anchor;
    let mut used = 0;
    while first > strip.places.start {
        used += columns(&cell(first - 1).text);
        if used > width * 3 / 4 && first < strip.anchor {
            canvas.put(0, 0, "…", scene.theme.muted());
            break;
        }
        first -= 1;
    }
    let mut x = 1;
    for span in (first..strip.places.end).map(cell) {
        if x + columns(&span.text) >= width {
            canvas.put(x, 0, "…", scene.theme.muted());
            break;
        }
        x = spans::put(canvas, scene, x, 0, &span);
    }
}
