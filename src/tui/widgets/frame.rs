//! The border around a pane or a dialog, with its captions and scroll bar.

use std::ops::Range;

use super::canvas::{Canvas, columns, fitted};
use super::spans;
use crate::base::visible;
use crate::codec::exhibit::Line;
use crate::tui::scene::Scene;

/// What the content has to say on its border.
#[derive(Debug, Default)]
pub struct Border {
    pub title: String,
    /// Top right. Each is shown in turn if there is room left.
    pub details: Vec<String>,
    /// Bottom left.
    pub footer: String,
    /// Bottom right, if it fits beside the footer.
    pub legend: Line,
    /// The part of the whole that is visible, if not all is.
    pub visible: Option<Range<f64>>,
}

impl Border {
    pub fn titled(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    pub fn detail(mut self, detail: impl Into<String>) -> Self {
        self.details.push(detail.into());
        self
    }

    pub fn footer(self, footer: impl Into<String>) -> Self {
        Self { footer: footer.into(), ..self }
    }

    /// `other` is the footer if `footer` is empty, and a detail if it is not.
    pub fn footer_or_else(self, footer: String, other: String) -> Self {
        if footer.is_empty() { self.footer(other) } else { self.footer(footer).detail(other) }
    }

    pub fn showing(mut self, shown: Range<u64>, total: u64) -> Self {
        self.show(shown, total);
        self
    }

    /// Sets the scroll bar.
    pub fn show(&mut self, shown: Range<u64>, total: u64) {
        let share = |at: u64| at as f64 / total as f64;
        let is_partial = total > 0 && (shown.start > 0 || shown.end < total);
        self.visible = is_partial.then(|| share(shown.start)..share(shown.end));
    }

    pub fn draw(&self, canvas: &mut Canvas, scene: &Scene, focused: bool) {
        let theme = scene.theme;
        let (width, height) = (canvas.width(), canvas.height());
        let line = if focused { theme.accent() } else { theme.muted() };
        // Colour alone would not show the focus on a terminal without it.
        let glyphs = if focused && !theme.coloured {
            ["━", "┃", "┏", "┓", "┗", "┛"]
        } else {
            ["─", "│", "╭", "╮", "╰", "╯"]
        };
        for y in [0, height - 1] {
            canvas.part(0, y, width, 1).fill(glyphs[0], line.not_bold());
        }
        for x in [0, width - 1] {
            canvas.part(x, 1, 1, height - 2).fill(glyphs[1], line.not_bold());
        }
        for (glyph, (x, y)) in
            glyphs[2..].iter().zip([(0, 0), (width - 1, 0), (0, height - 1), (width - 1, height - 1)])
        {
            canvas.put(x, y, glyph, line.not_bold());
        }
        let padded = |text: &str, room: i32| format!(" {} ", fitted(&visible(text), room));
        let title_end =
            canvas.put(1, 0, &padded(&self.title, width - 4), if focused { line } else { theme.strong() });
        let mut details = String::new();
        for detail in self.details.iter().filter(|detail| !detail.is_empty()) {
            let longer =
                format!("{details}{} {} ", if details.is_empty() { "" } else { "·" }, visible(detail));
            if title_end + columns(&longer) + 1 < width {
                details = longer;
            }
        }
        canvas.put_right(width - 1, 0, &details, theme.muted());
        if !self.footer.is_empty() && height > 1 {
            canvas.put(1, height - 1, &padded(&self.footer, width - 4), theme.plain());
        }
        let legend_start = width - 2 - spans::width(&self.legend);
        if legend_start > columns(&self.footer) + 3 {
            spans::put_line(canvas, scene, legend_start, height - 1, &self.legend);
        }
        if let Some(visible) = self.visible.as_ref().filter(|_| height > 2) {
            let track = f64::from(height - 2);
            let length = ((visible.end - visible.start) * track).round().clamp(1.0, track);
            let start = if visible.end >= 1.0 { track } else { (visible.start * track).round() };
            canvas.part(width - 1, 1 + start.min(track - length) as i32, 1, length as i32).fill("▐", line);
        }
    }
}
