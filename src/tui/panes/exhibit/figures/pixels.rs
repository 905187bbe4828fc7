//! A message of bits as a black and white picture, with the selected run lit.

use std::ops::Range;

use ratatui::style::Style;

use super::dots::{Dot, Viewport};
use crate::base::grouped;
use crate::codec::exhibit::{Emphasis, Selection};
use crate::source::Input;
use crate::tui::scene::Scene;
use crate::tui::widgets::Canvas;

/// What black and white become in the selected run, and where the steps have not come yet.
const LIT: [[u8; 3]; 2] = [[0, 95, 215], [95, 215, 255]];
const PENDING: [[u8; 3]; 2] = [[108; 3], [168; 3]];
const LARGEST_ZOOM: usize = 6;

pub struct BitPicture<'a> {
    input: Input<'a>,
    width: usize,
    height: usize,
    /// Dots to a pixel along each side, or pixels to a dot. At least one of the two is 1.
    zoom: usize,
    shrink: usize,
}

impl<'a> BitPicture<'a> {
    /// Scales the picture so that its width fits. A tall one scrolls.
    pub fn new(input: Input<'a>, width: usize, columns: i32, rows: i32) -> Self {
        let columns = columns.max(1) as usize;
        let height = input.message.len().div_ceil(width).max(1);
        let zoom = (columns / width).min(2 * rows.max(0) as usize / height).clamp(1, LARGEST_ZOOM);
        Self { input, width, height, zoom, shrink: width.div_ceil(columns) }
    }

    pub fn description(&self) -> String {
        let scale = if self.shrink > 1 { format!(" at 1:{}", self.shrink) } else { String::new() };
        format!("{}×{}{scale}", grouped(self.width), grouped(self.height))
    }

    fn dots(&self, pixels: usize) -> usize {
        (pixels * self.zoom).div_ceil(self.shrink)
    }

    pub fn row_count(&self) -> usize {
        self.dots(self.height).div_ceil(2)
    }

    pub fn row_of(&self, position: usize) -> usize {
        position / self.width * self.zoom / self.shrink / 2
    }

    pub fn pixel_rows_in(&self, rows: usize) -> usize {
        2 * rows * self.shrink / self.zoom
    }

    pub fn draw(&self, canvas: &mut Canvas, scene: &Scene, rows: Range<usize>) {
        let lit = match (&scene.lit.token, scene.lit.position) {
            (Some((_, token)), _) => token.input.clone(),
            (None, position) => position.map_or(0..0, |at| at..at + 1),
        };
        let reached = scene.analysis.token(scene.written()).map_or(usize::MAX, |token| token.input.start);
        let known = scene.known_symbols();
        let scale = self.shrink as f64 / self.zoom as f64;
        let top = (2 * rows.start) as f64 * scale;
        let viewport =
            Viewport { left: 0.0, top, scale, across: self.dots(self.width), down: 2 * rows.len() };
        let dot = |column: usize, row: usize| {
            let [lightness, ..] = viewport.mean(column, row, |x, y| self.colour(x, y))?;
            let xs = self.covered(column, self.width);
            let ys = self.covered(2 * rows.start + row, self.height);
            let position = ys.start * self.width + xs.start;
            // A decoder knows nothing of the pixels that it has not come to.
            let is_unknown = position >= known;
            let lightness = if is_unknown { u8::MAX } else { lightness };
            let (emphasis, colour) = if self.meets(&lit, xs, ys) {
                (Emphasis::Lit, mixed(LIT, lightness))
            } else if position >= reached {
                (Emphasis::Pending, mixed(PENDING, lightness))
            } else {
                (Emphasis::Plain, [lightness; 3])
            };
            let token = scene.analysis.token_at_position(position);
            let target = token.map_or(Selection::Position(position), Selection::Token);
            Some(Dot { colour, lightness, emphasis, target })
        };
        let left = (canvas.width() - viewport.across as i32) / 2;
        let area = &mut canvas.part(left, 0, canvas.width(), canvas.height());
        viewport.draw(area, scene.theme, dot, in_print);
    }

    /// `None` outside the picture, whose last row may be short.
    fn colour(&self, x: usize, y: usize) -> Option<[u8; 3]> {
        let position = y * self.width + x;
        let is_inside = x < self.width && position < self.input.message.len();
        is_inside.then(|| [255 * self.input.value(self.input.message.get(position)); 3])
    }

    /// The pixels that a dot stands for, along a side of `size` pixels.
    fn covered(&self, dot: usize, size: usize) -> Range<usize> {
        let start = dot / self.zoom * self.shrink;
        start..size.min(start + self.shrink)
    }

    /// Whether the run has a pixel in these columns and rows.
    fn meets(&self, run: &Range<usize>, xs: Range<usize>, ys: Range<usize>) -> bool {
        // If it has any, it has one in the first or the second of the rows that they share.
        let first_row = (run.start / self.width).max(ys.start);
        (first_row..ys.end.min(first_row + 2))
            .any(|y| run.start.max(y * self.width + xs.start) < run.end.min(y * self.width + xs.end))
    }
}

fn mixed([dark, light]: [[u8; 3]; 2], lightness: u8) -> [u8; 3] {
    let share = |span: u8| (u16::from(span) * u16::from(lightness) / 255) as u8;
    std::array::from_fn(|channel| dark[channel] + share(light[channel] - dark[channel]))
}

/// Without colour, black is the terminal's ink, and the lit run is hatched.
fn in_print(upper: Dot, lower: Option<Dot>) -> (&'static str, Style) {
    // Thin black lines should survive shrinking, so a middle grey counts as black.
    let is_dark = |dot: Dot| dot.lightness < 159;
    let lit = [Some(upper), lower].into_iter().flatten().find(|dot| dot.emphasis == Emphasis::Lit);
    let glyph = match (lit, is_dark(upper), lower.is_some_and(is_dark)) {
        (Some(dot), ..) if is_dark(dot) => "▒",
        (Some(_), ..) => "░",
        (None, true, true) => "█",
        (None, true, false) => "▀",
        (None, false, true) => "▄",
        (None, false, false) => " ",
    };
    (glyph, if upper.emphasis == Emphasis::Pending { Style::new().dim() } else { Style::new() })
}
