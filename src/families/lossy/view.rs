//! The exhibit that every lossy codec opens with: the original beside what is restored.

use crate::codec::Loss;
use crate::codec::exhibit::{Exhibit, Ink, Marking, Panel, Pictures, Plot, Series, Shape, Square, View};
use crate::source::Picture;

/// A longer list is plotted around the selection.
const PLOTTED: usize = 256;
/// Errors are magnified so often, around middle grey.
const ERROR_GAIN: i32 = 4;

/// A list of values near the selection, as points counted from 1.
pub fn points(view: &View, length: usize, value: impl Fn(usize) -> f64) -> Vec<(f64, f64)> {
    let first = view.position.unwrap_or(0).saturating_sub(PLOTTED / 2).min(length.saturating_sub(PLOTTED));
    (first..length.min(first + PLOTTED)).map(|position| (position as f64 + 1.0, value(position))).collect()
}

/// The square of this side that holds the selected pixel.
pub fn selected_square(view: &View, loss: &Loss, side: usize) -> Option<Square> {
    let (x, y) = loss.original.raster.place(view.position?);
    Some(Square { x: x - x % side, y: y - y % side, side, is_source: false })
}

pub fn comparison<'a>(view: &View, loss: &'a Loss, outlines: Vec<Square>) -> Exhibit<'a> {
    comparison_with(view, &loss.original, &loss.restored, "restored", outlines)
}

pub fn comparison_with<'a>(
    view: &View,
    original: &'a Picture,
    restored: &'a Picture,
    name: &str,
    outlines: Vec<Square>,
) -> Exhibit<'a> {
    let raster = original.raster;
    let error = move |position: usize| restored.values[position].saturating_sub(original.values[position]);
    let footer = view.position.filter(|&position| position < raster.len()).map(|position| {
        let (x, y) = raster.place(position);
        let place = if raster.height > 1 { format!("({x}, {y})") } else { format!("value {}", x + 1) };
        format!("{place}: {} → {}", original.values[position], restored.values[position])
    });
    let shape = if raster.height > 1 && raster.is_clamped {
        let grey = move |position: usize| (128 + ERROR_GAIN * error(position)).clamp(0, 255) as u8;
        let second = match view.shows_difference {
            true => Panel::new(format!("difference × {ERROR_GAIN}"), move |x, y| {
                [0, 1, 2].map(|channel| grey(raster.position(x, y) + channel % raster.channels))
            }),
            false => Panel::new(name, |x, y| restored.colour(x, y)),
        };
        let panels = [Panel::new("original", |x, y| original.colour(x, y)), second];
        Shape::Pictures(Pictures {
            raster,
            panels: panels.map(|panel| Panel { outlines: outlines.clone(), ..panel }).into(),
        })
    } else {
        let line = |name: &str, ink, marking, picture: &Picture| {
            Series::new(
                name,
                ink,
                marking,
                points(view, raster.len(), |position| picture.values[position].into()),
            )
        };
        let series = match view.shows_difference {
            true => vec![Series::new(
                "difference",
                Ink::Warning,
                Marking::Bars,
                points(view, raster.len(), |position| error(position).into()),
            )],
            false => vec![
                line("original", Ink::Accent, Marking::Line, original),
                line(name, Ink::Warning, Marking::Dots, restored),
            ],
        };
        Shape::Plot(Plot { series, x_name: String::new() })
    };
    let title = if view.shows_difference { "Difference" } else { "Before and after" };
    Exhibit::new(title, vec![shape]).footer(footer.unwrap_or_default())
}

/// A number with at most two decimals.
pub fn brief(value: f64) -> String {
    let text = format!("{:.2}", (value * 100.0).round() / 100.0 + 0.0);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// For a codec that takes only pixels.
pub fn clamping_note(picture: &Picture) -> Option<String> {
    let is_outside = picture.values.iter().any(|value| !(0..=255).contains(value));
    is_outside.then(|| "This codec takes pixels, so values outside 0 to 255 are cut to that range.".into())
}
