//! A tree drawn as in a textbook, root on top.

use super::painter::Painter;
use crate::layout::top_down::{TopDown, label_start};
use crate::tui::widgets::{Canvas, Lines, columns};

/// Gaps between subtrees, the roomiest first.
const GAPS: [i32; 4] = [7, 5, 3, 1];

/// Draws the tree if all of it fits, and says whether it did.
pub fn draw(canvas: &mut Canvas, painter: &Painter, full_depth: usize) -> bool {
    let entries = &painter.outline.entries;
    let lines_to_tips = 2 * full_depth as i32 + 1;
    if lines_to_tips > canvas.height() || painter.outline.rows as i32 * 2 > canvas.width() {
        return false;
    }
    // A tip's weight goes beneath its name, or beside it when the last line is missing.
    let is_stacked = 2 * painter.outline.depth as i32 + 1 < canvas.height();
    let labels: Vec<String> = (0..entries.len()).map(|index| painter.fork_label(index)).collect();
    let widths: Vec<Vec<i32>> = (0..entries.len())
        .map(|index| {
            match (columns(&labels[index]), entries[index].is_tip().then(|| columns(&painter.weight(index))))
            {
                (label, None) => vec![label],
                (name, Some(weight)) if is_stacked => vec![name, weight],
                (name, Some(weight)) => vec![name + 1 + weight],
            }
        })
        .collect();
    let mut layouts = GAPS
        .iter()
        .map(|&gap| (gap, TopDown::new(painter.tree, painter.outline, gap, |index| widths[index].clone())));
    let Some((_, layout)) = layouts.find(|(gap, layout)| layout.width + (gap - 1) <= canvas.width()) else {
        return false;
    };

    let left = (canvas.width() - layout.width) / 2;
    let top = (canvas.height() - lines_to_tips - 1).max(0) / 2;
    let place = |index: usize| (left + layout.centres[index], top + 2 * entries[index].depth as i32);
    let edges = || entries.iter().enumerate().filter_map(|(index, entry)| Some((index, entry.parent?)));
    let mut lines = Lines::over(canvas);
    for (child, parent) in edges() {
        let ((x, y), (from, _), pen) = (place(child), place(parent), painter.pen(child));
        lines.vertical(from, y - 2, y - 1, pen);
        lines.horizontal(y - 1, from, x, pen);
        lines.vertical(x, y - 1, y, pen);
    }
    lines.draw(canvas);
    let is_binary = painter.scene.analysis.table().is_none_or(|code| code.radix == 2);
    for (child, parent) in edges() {
        let ((x, y), (from, _)) = (place(child), place(parent));
        // Many children share one line, so each digit takes the place of its own corner.
        let column = if is_binary { from + (x - from) / 2 } else { x };
        painter.draw_digit(canvas, column, y - 1, child);
    }
    for (index, entry) in entries.iter().enumerate() {
        let (x, y) = place(index);
        canvas.put(x, y, " ", painter.scene.theme.plain());
        let end = painter.draw_label(canvas, label_start(x, widths[index][0]), y, index, &labels[index]);
        match widths[index].get(1) {
            Some(&width) => painter.draw_tip_weight(canvas, label_start(x, width), y + 1, index),
            None if entry.is_tip() => {
                canvas.put(end, y, ":", painter.scene.theme.muted());
                painter.draw_tip_weight(canvas, end + 1, y, index);
            }
            None => {}
        }
    }
    true
}
