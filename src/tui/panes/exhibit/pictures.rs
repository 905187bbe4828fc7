//! Pictures side by side: in half blocks, in shades of characters without colour, and in real pixels too
//! where the terminal shows them. A cell holds two dots, one above the other.

use ratatui::style::Style;

use crate::codec::exhibit::{Panel, Pictures, Selection};
use crate::source::picture::luma;
use crate::source::{Picture, Raster};
use crate::tui::model::action::{Action, Move};
use crate::tui::model::ids::PaneId;
use crate::tui::scene::Scene;
use crate::tui::widgets::canvas::{Canvas, columns, fitted};

/// From black to white, on a dark terminal.
const SHADES: [&str; 10] = [" ", ".", ":", "-", "=", "+", "*", "#", "%", "@"];
const SELECTED: [u8; 3] = [255, 135, 0];
const SOURCE: [u8; 3] = [0, 175, 255];
/// How many pixels are looked at along each side of a dot that stands for many.
const SAMPLES: usize = 4;
/// The real pixels that are sent along each side of a dot.
const PIXELS_A_DOT: usize = 8;

/// The part of a picture that is in view.
#[derive(Clone, Copy)]
struct Window {
    raster: Raster,
    left: f64,
    top: f64,
    /// The pixels along each side of a dot.
    scale: f64,
    across: usize,
    down: usize,
}

impl Window {
    fn new(raster: Raster, across: usize, down: usize, scene: &Scene) -> Self {
        let fitting = (raster.width as f64 / across as f64).max(raster.height as f64 / down as f64);
        // A small picture is enlarged by a whole factor, so that its pixels are alike.
        let fitting = if fitting < 1.0 { 1.0 / (1.0 / fitting).floor() } else { fitting };
        let scale = fitting / f64::from(1 << scene.state.picture_zoom);
        let centre = scene
            .lit
            .position
            .map_or((raster.width / 2, raster.height / 2), |position| raster.place(position));
        let axis = |size: usize, room: usize, centre: usize| {
            let dots = ((size as f64 / scale).round() as usize).clamp(1, room);
            let shown = dots as f64 * scale;
            (dots, (centre as f64 - shown / 2.0).min(size as f64 - shown).max(0.0).floor())
        };
        let (across, left) = axis(raster.width, across, centre.0);
        let (down, top) = axis(raster.height, down, centre.1);
        Self { raster, left, top, scale, across, down }
    }

    fn finer(self, factor: usize) -> Self {
        Self {
            scale: self.scale / factor as f64,
            across: self.across * factor,
            down: self.down.next_multiple_of(2) * factor,
            ..self
        }
    }

    fn pixel(self, column: f64, row: f64) -> (usize, usize) {
        let x = (self.left + column * self.scale) as usize;
        let y = (self.top + row * self.scale) as usize;
        (x.min(self.raster.width - 1), y.min(self.raster.height - 1))
    }

    /// The colour of an outline that passes through a dot.
    fn outline(self, panel: &Panel, column: usize, row: usize) -> Option<[u8; 3]> {
        // An outline runs just outside its square, unless the picture ends there.
        let span = |start: usize, side: usize, origin: f64, dots: usize| {
            let [first, end] = [start, start + side].map(|pixel| (pixel as f64 - origin) / self.scale);
            let last = end.ceil() as isize;
            let first = first.floor() as isize - 1;
            (first + isize::from(first == -1))..=(last - isize::from(last == dots as isize))
        };
        let crossed = panel.outlines.iter().find(|square| {
            let columns = span(square.x, square.side, self.left, self.across);
            let rows = span(square.y, square.side, self.top, self.down);
            let is_edge = [columns.start(), columns.end()].contains(&&(column as isize))
                || [rows.start(), rows.end()].contains(&&(row as isize));
            is_edge && columns.contains(&(column as isize)) && rows.contains(&(row as isize))
        });
        crossed.map(|square| if square.is_source { SOURCE } else { SELECTED })
    }

    fn dot(self, panel: &Panel, column: usize, row: usize) -> [u8; 3] {
        if let Some(colour) = self.outline(panel, column, row) {
            return colour;
        }
        let samples = (self.scale.ceil() as usize).min(SAMPLES);
        let mut sums = [0; 3];
        for sample in 0..samples * samples {
            let offset = |step: usize| (step as f64 + 0.5) / samples as f64;
            let (x, y) =
                self.pixel(column as f64 + offset(sample % samples), row as f64 + offset(sample / samples));
            for (sum, value) in sums.iter_mut().zip((panel.colour)(x, y)) {
                *sum += usize::from(value);
            }
        }
        sums.map(|sum| (sum / (samples * samples)) as u8)
    }

    fn picture(self, panel: &Panel) -> Picture<u8> {
        let values = (0..self.down)
            .flat_map(|row| (0..self.across).flat_map(move |column| self.dot(panel, column, row)))
            .collect();
        Picture {
            raster: Raster { width: self.across, height: self.down, channels: 3, is_clamped: true },
            values,
        }
    }
}

/// Returns the scale, for the border.
pub fn draw(canvas: &mut Canvas, scene: &Scene, pictures: &Pictures) -> String {
    let count = pictures.panels.len() as i32;
    let room = (canvas.width() - 1) / count - 1;
    if room < 1 || canvas.height() < 2 {
        return String::new();
    }
    let window = Window::new(pictures.raster, room as usize, 2 * (canvas.height() as usize - 1), scene);
    let width = window.across as i32;
    let height = window.down.div_ceil(2) as i32;
    let pitch = (width.max(20) + 2).min(room + 1);
    let top = (canvas.height() - 1 - height) / 2;
    for (index, panel) in (0..).zip(&pictures.panels) {
        let start = (canvas.width() - count * pitch + 1) / 2 + index * pitch;
        let title = fitted(&panel.title, pitch - 1);
        canvas.put(start + (pitch - columns(&title)) / 2, top, &title, scene.theme.muted());
        draw_panel(
            &mut canvas.part(start + (pitch - width) / 2, top + 1, width, height),
            scene,
            panel,
            window,
        );
    }
    let shown = if scene.theme.has_pixels { window.finer(PIXELS_A_DOT) } else { window };
    match shown.scale {
        scale @ 1.0.. => format!("1:{scale:.1}").trim_end_matches(".0").to_owned(),
        scale => format!("{:.1}", 1.0 / scale).trim_end_matches(".0").to_owned() + ":1",
    }
}

fn draw_panel(canvas: &mut Canvas, scene: &Scene, panel: &Panel, window: Window) {
    let theme = scene.theme;
    for row in (0..window.down).step_by(2) {
        for column in 0..window.across {
            let upper = window.dot(panel, column, row);
            let lower = (row + 1 < window.down).then(|| window.dot(panel, column, row + 1));
            let (glyph, style) = if theme.coloured {
                let style = Style::new().fg(theme.nearest(upper));
                ("▀", lower.map_or(style, |lower| style.bg(theme.nearest(lower))))
            } else {
                let is_outline = (row..row + 2).any(|row| window.outline(panel, column, row).is_some());
                let light = usize::from(luma(upper)) + usize::from(luma(lower.unwrap_or(upper)));
                (
                    SHADES[light * SHADES.len() / 512],
                    if is_outline { Style::new().reversed() } else { Style::new() },
                )
            };
            canvas.put(column as i32, row as i32 / 2, glyph, style);
            let (x, y) = window.pixel(column as f64 + 0.5, row as f64 + 1.0);
            canvas.on_click(
                column as i32,
                row as i32 / 2,
                1,
                Action::Select(PaneId::Model, Selection::Position(window.raster.position(x, y))),
            );
        }
    }
    if theme.has_pixels {
        canvas.overlay(window.finer(PIXELS_A_DOT).picture(panel));
    }
}

/// Moves the selection over a picture, by one of the codec's squares. `None` if the message is no picture.
pub fn travel(scene: &Scene, direction: Move) -> Option<Selection> {
    let raster = scene.source.raster?;
    let Some(position) = scene.lit.position else {
        return Some(Selection::Position(raster.position(raster.width / 2, raster.height / 2)));
    };
    // Single pixels would make a large picture slow to cross.
    let stride = match scene.stage(0)?.square() {
        1 => ((raster.width.max(raster.height) / 64) >> scene.state.picture_zoom).max(1),
        side => side,
    };
    let (x, y) = raster.place(position);
    let (x, y) = match direction {
        Move::Left => (x.saturating_sub(stride), y),
        Move::Right => (x + stride, y),
        Move::WordLeft => (x.saturating_sub(8 * stride), y),
        Move::WordRight => (x + 8 * stride, y),
        Move::RowStart => (0, y),
        Move::RowEnd => (raster.width, y),
        Move::First => (0, 0),
        Move::Last => (raster.width, raster.height),
        vertical => (x, y.saturating_add_signed(vertical.rows(8)? * stride as isize)),
    };
    Some(Selection::Position(raster.position(x, y)))
}
