//! Pictures side by side: in half blocks, in shades of characters without colour, and in real pixels too
//! where the terminal shows them.

use ratatui::style::Style;

use super::dots::{Dot, Viewport};
use crate::codec::exhibit::{Emphasis, Panel, Pictures, Selection};
use crate::source::picture::luma;
use crate::source::{Picture, Raster};
use crate::tui::model::Move;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, columns, fitted};

/// From black to white, on a dark terminal.
const SHADES: [&str; 10] = [" ", ".", ":", "-", "=", "+", "*", "#", "%", "@"];
const SELECTED: [u8; 3] = [255, 135, 0];
const SOURCE: [u8; 3] = [0, 175, 255];
/// The real pixels that are sent along each side of a dot.
const PIXELS_A_DOT: usize = 8;

/// Returns the scale, for the border.
pub fn draw(canvas: &mut Canvas, scene: &Scene, pictures: &Pictures) -> String {
    let count = pictures.panels.len() as i32;
    let room = (canvas.width() - 1) / count - 1;
    if room < 1 || canvas.height() < 2 {
        return String::new();
    }
    let raster = pictures.raster;
    let viewport = around_selection(scene, raster, room as usize, 2 * (canvas.height() as usize - 1));
    let fine = finer(viewport);
    let width = viewport.across as i32;
    let height = viewport.down.div_ceil(2) as i32;
    let pitch = (width.max(20) + 2).min(room + 1);
    let top = (canvas.height() - 1 - height) / 2;
    for (index, panel) in (0..).zip(&pictures.panels) {
        let start = (canvas.width() - count * pitch + 1) / 2 + index * pitch;
        let title = fitted(&panel.title, pitch - 1);
        canvas.put(start + (pitch - columns(&title)) / 2, top, &title, scene.theme.muted());
        let area = &mut canvas.part(start + (pitch - width) / 2, top + 1, width, height);
        viewport.draw(area, scene.theme, |column, row| dot(panel, raster, viewport, column, row), shaded);
        if scene.theme.has_pixels {
            area.overlay(real_pixels(panel, raster, fine));
        }
    }
    match if scene.theme.has_pixels { fine.scale } else { viewport.scale } {
        scale @ 1.0.. => format!("1:{scale:.1}").trim_end_matches(".0").to_owned(),
        scale => format!("{:.1}", 1.0 / scale).trim_end_matches(".0").to_owned() + ":1",
    }
}

/// As much of the picture as the zoom leaves in a room of so many dots.
fn around_selection(scene: &Scene, raster: Raster, across: usize, down: usize) -> Viewport {
    let fitting = (raster.width as f64 / across as f64).max(raster.height as f64 / down as f64);
    // A small picture is enlarged by a whole factor, so that its pixels are alike.
    let fitting = if fitting < 1.0 { 1.0 / (1.0 / fitting).floor() } else { fitting };
    let scale = fitting / f64::from(1 << scene.state.picture_zoom);
    let middle = (raster.width / 2, raster.height / 2);
    let centre = scene.lit.position.map_or(middle, |position| raster.place(position));
    let axis = |size: usize, room: usize, centre: usize| {
        let dots = ((size as f64 / scale).round() as usize).clamp(1, room);
        let shown = dots as f64 * scale;
        (dots, (centre as f64 - shown / 2.0).min(size as f64 - shown).max(0.0).floor())
    };
    let (across, left) = axis(raster.width, across, centre.0);
    let (down, top) = axis(raster.height, down, centre.1);
    Viewport { left, top, scale, across, down }
}

/// The same cells, with a dot for each real pixel.
fn finer(viewport: Viewport) -> Viewport {
    Viewport {
        scale: viewport.scale / PIXELS_A_DOT as f64,
        across: viewport.across * PIXELS_A_DOT,
        down: viewport.down.next_multiple_of(2) * PIXELS_A_DOT,
        ..viewport
    }
}

fn real_pixels(panel: &Panel, raster: Raster, viewport: Viewport) -> Picture<u8> {
    let mut values = Vec::new();
    for row in 0..viewport.down {
        for column in 0..viewport.across {
            values.extend(dot(panel, raster, viewport, column, row).map_or([0; 3], |dot| dot.colour));
        }
    }
    let raster =
        Raster { width: viewport.across, height: viewport.down, channels: 3, is_clamped: true, decimals: 0 };
    Picture { raster, values }
}

fn dot(panel: &Panel, raster: Raster, viewport: Viewport, column: usize, row: usize) -> Option<Dot> {
    let nearest =
        |x: usize, y: usize| Some((panel.colour)(x.min(raster.width - 1), y.min(raster.height - 1)));
    let (colour, emphasis) = match outline(panel, viewport, column as isize, row as isize) {
        Some(colour) => (colour, Emphasis::Selected),
        None => (viewport.mean(column, row, nearest)?, Emphasis::Plain),
    };
    let (x, y) = viewport.pixel(column as f64 + 0.5, row as f64 + 0.5);
    Some(Dot {
        colour,
        lightness: luma(colour),
        emphasis,
        target: Selection::Position(raster.position(x, y)),
    })
}

/// The colour of an outline that passes through a dot.
fn outline(panel: &Panel, viewport: Viewport, column: isize, row: isize) -> Option<[u8; 3]> {
    // An outline runs just outside its square, unless the picture ends there.
    let span = |start: usize, side: usize, origin: f64, dots: usize| {
        let [first, end] = [start, start + side].map(|pixel| (pixel as f64 - origin) / viewport.scale);
        let last = end.ceil() as isize;
        let first = first.floor() as isize - 1;
        [first + isize::from(first == -1), last - isize::from(last == dots as isize)]
    };
    let crossed = panel.outlines.iter().find(|square| {
        let [left, right] = span(square.x, square.side, viewport.left, viewport.across);
        let [top, bottom] = span(square.y, square.side, viewport.top, viewport.down);
        let is_within = (left..=right).contains(&column) && (top..=bottom).contains(&row);
        is_within && (column == left || column == right || row == top || row == bottom)
    });
    crossed.map(|square| if square.is_source { SOURCE } else { SELECTED })
}

/// Without colour, a cell is a character as light as its dots, and an outline is in reverse video.
fn shaded(upper: Dot, lower: Option<Dot>) -> (&'static str, Style) {
    let lower = lower.unwrap_or(upper);
    let light = usize::from(upper.lightness) + usize::from(lower.lightness);
    let is_outline = upper.emphasis.max(lower.emphasis) == Emphasis::Selected;
    (SHADES[light * SHADES.len() / 512], if is_outline { Style::new().reversed() } else { Style::new() })
}

/// Moves the selection over a picture, by one of the codec's squares. `None` if the message is no picture.
pub fn travel(scene: &Scene, direction: Move) -> Option<Selection> {
    let raster = scene.source.raster?;
    let Some(position) = scene.lit.position else {
        return Some(Selection::Position(raster.position(raster.width / 2, raster.height / 2)));
    };
    // Single pixels would make a large picture slow to cross.
    let area = scene.lit.token.as_ref().and_then(|(_, token)| token.area);
    let stride = match area.filter(|area| area.width == area.height && area.width >= 4) {
        Some(square) if square.width as usize >= raster.width.max(raster.height) => 1,
        Some(square) => square.width as usize,
        None => ((raster.width.max(raster.height) / 64) >> scene.state.picture_zoom).max(1),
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
