//! A black and white picture in half blocks. A cell holds two dots, one above the other.

use std::ops::Range;

use ratatui::style::{Color, Style};

use crate::base::grouped;
use crate::codec::exhibit::Selection;
use crate::source::Input;
use crate::tui::model::{Action, PaneId};
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::Canvas;

/// Shades from black to white. None is among the 16 colours that a terminal's theme may change.
const PLAIN: [u8; 5] = [16, 240, 245, 250, 231];
const LIT: [u8; 5] = [26, 32, 33, 39, 81];
const PENDING: [u8; 5] = [242, 243, 245, 247, 248];
/// How many pixels are looked at along each side of a dot that stands for many.
const SAMPLES: usize = 4;
const LARGEST_ZOOM: usize = 6;

pub struct Pixels<'a> {
    input: Input<'a>,
    width: usize,
    height: usize,
    /// Dots to a pixel along each side, or pixels to a dot. At least one of the two is 1.
    zoom: usize,
    shrink: usize,
}

#[derive(Clone, Copy)]
struct Dot {
    /// Its first pixel.
    position: usize,
    /// An index into the shades.
    lightness: usize,
    is_lit: bool,
    is_pending: bool,
}

impl<'a> Pixels<'a> {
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
        let first_pending = Some(scene.written()).filter(|&written| written < scene.analysis.token_count());
        let reached = first_pending.and_then(|index| scene.analysis.token(index));
        let reached = reached.map_or(usize::MAX, |token| token.input.start);
        let across = self.dots(self.width);
        let left = (canvas.width() - across as i32) / 2;
        for (y, row) in (0..).zip(rows) {
            for (x, column) in (left..).zip(0..across) {
                let [upper, lower] = [0, 1].map(|half| self.dot(column, 2 * row + half, &lit, reached));
                let Some(upper) = upper else { continue };
                let (glyph, style) = cell(upper, lower, scene.theme);
                canvas.put(x, y, glyph, style);
                // A click cannot tell the halves apart, so a second one takes the lower.
                let target = lower.filter(|_| upper.is_lit).unwrap_or(upper).position;
                let token = scene.analysis.token_at_position(target);
                let selection = token.map_or(Selection::Position(target), Selection::Token);
                canvas.on_click(x, y, 1, Action::Select(PaneId::Model, selection));
            }
        }
    }

    fn dot(&self, column: usize, row: usize, lit: &Range<usize>, reached: usize) -> Option<Dot> {
        let covered = |dot: usize, size: usize| {
            let start = dot / self.zoom * self.shrink;
            start..size.min(start + self.shrink)
        };
        let (xs, ys) = (covered(column, self.width), covered(row, self.height));
        let step = self.shrink.div_ceil(SAMPLES);
        let lines = ys.clone().step_by(step);
        let sampled = lines.flat_map(|y| xs.clone().step_by(step).map(move |x| y * self.width + x));
        let (count, white) =
            sampled.filter(|&at| at < self.input.message.len()).fold((0, 0), |(count, white), at| {
                (count + 1, white + usize::from(self.input.value(self.input.message.get(at))))
            });
        let lightness = (white * (PLAIN.len() - 1) + count / 2).checked_div(count)?;
        // The run meets the dot in the row where it starts, or else in the dot's first row after that.
        let first_row = (lit.start / self.width).max(ys.start);
        let is_lit = (first_row..ys.end.min(first_row + 2))
            .any(|y| lit.start.max(y * self.width + xs.start) < lit.end.min(y * self.width + xs.end));
        let position = ys.start * self.width + xs.start;
        Some(Dot { position, lightness, is_lit, is_pending: position >= reached })
    }
}

impl Dot {
    fn colour(self) -> Color {
        let shades = match self {
            Self { is_lit: true, .. } => LIT,
            Self { is_pending: true, .. } => PENDING,
            _ => PLAIN,
        };
        Color::Indexed(shades[self.lightness])
    }

    fn is_dark(self) -> bool {
        self.lightness <= PLAIN.len() / 2
    }
}

/// Without colour, black is the terminal's ink, as in print, and the lit run is hatched.
fn cell(upper: Dot, lower: Option<Dot>, theme: Theme) -> (&'static str, Style) {
    if theme.coloured {
        let style = Style::new().fg(upper.colour());
        return ("▀", lower.map_or(style, |lower| style.bg(lower.colour())));
    }
    let lit = [Some(upper), lower].into_iter().flatten().find(|dot| dot.is_lit);
    let glyph = match (lit, upper.is_dark(), lower.is_some_and(Dot::is_dark)) {
        (Some(dot), ..) if dot.is_dark() => "▒",
        (Some(_), ..) => "░",
        (None, true, true) => "█",
        (None, true, false) => "▀",
        (None, false, true) => "▄",
        (None, false, false) => " ",
    };
    (glyph, if upper.is_pending { Style::new().dim() } else { Style::new() })
}
