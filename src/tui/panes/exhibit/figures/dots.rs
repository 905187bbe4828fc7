//! Scales a picture to dots, and draws those as half blocks: a cell holds two, one above the other.

use ratatui::style::Style;

use crate::codec::exhibit::{Emphasis, Selection};
use crate::tui::theme::Theme;
use crate::tui::widgets::Canvas;

/// How many pixels are looked at along each side of a dot that stands for many.
const SAMPLES: usize = 4;

/// The part of a picture that is in view.
#[derive(Clone, Copy)]
pub struct Viewport {
    /// The pixel in the top left corner.
    pub left: f64,
    pub top: f64,
    /// The pixels along each side of a dot.
    pub scale: f64,
    /// The size in dots.
    pub across: usize,
    pub down: usize,
}

#[derive(Clone, Copy)]
pub struct Dot {
    pub colour: [u8; 3],
    /// From 0 to 255, for a terminal without colour.
    pub lightness: u8,
    pub emphasis: Emphasis,
    /// What a click on it selects.
    pub target: Selection,
}

impl Viewport {
    /// The pixel at a point that is given in dots.
    pub fn pixel(self, column: f64, row: f64) -> (usize, usize) {
        ((self.left + column * self.scale) as usize, (self.top + row * self.scale) as usize)
    }

    /// The mean colour of the pixels in a dot. `None` if `colour` has none of them.
    pub fn mean(
        self,
        column: usize,
        row: usize,
        colour: impl Fn(usize, usize) -> Option<[u8; 3]>,
    ) -> Option<[u8; 3]> {
        let samples = (self.scale.ceil() as usize).min(SAMPLES);
        let offset = |step: usize| (step as f64 + 0.5) / samples as f64;
        let mut sums = [0; 3];
        let mut count = 0;
        for sample in 0..samples * samples {
            let (x, y) =
                self.pixel(column as f64 + offset(sample % samples), row as f64 + offset(sample / samples));
            let Some(colour) = colour(x, y) else { continue };
            count += 1;
            for (sum, value) in sums.iter_mut().zip(colour) {
                *sum += usize::from(value);
            }
        }
        (count > 0).then(|| sums.map(|sum| (sum / count) as u8))
    }

    /// `dot` makes the dot in a column and a row, and `without_colour` a cell from its two dots.
    pub fn draw(
        self,
        canvas: &mut Canvas,
        theme: Theme,
        dot: impl Fn(usize, usize) -> Option<Dot>,
        without_colour: fn(Dot, Option<Dot>) -> (&'static str, Style),
    ) {
        for (y, row) in (0..).zip((0..self.down).step_by(2)) {
            for (x, column) in (0..).zip(0..self.across) {
                let Some(upper) = dot(column, row) else { continue };
                let lower = if row + 1 < self.down { dot(column, row + 1) } else { None };
                let (glyph, style) = if theme.coloured {
                    let style = Style::new().fg(theme.nearest(upper.colour));
                    ("▀", lower.map_or(style, |lower| style.bg(theme.nearest(lower.colour))))
                } else {
                    without_colour(upper, lower)
                };
                canvas.put(x, y, glyph, style);
                // A click cannot tell the halves apart, so a second one takes the lower.
                let clicked = lower.filter(|_| upper.emphasis == Emphasis::Lit).unwrap_or(upper);
                canvas.on_click(x, y, 1, canvas.selecting(clicked.target));
            }
        }
    }
}
