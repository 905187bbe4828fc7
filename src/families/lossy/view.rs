//! The exhibit that every lossy codec has: what is restored, beside the original if there is one.

use crate::base::shortened;
use crate::codec::exhibit::{
    Exhibit, Ink, Marking, Panel, Pictures, Plot, Series, Shape, Span, Square, View,
};
use crate::codec::recording::Value;
use crate::source::Signal;

/// A longer list is plotted around the selection.
const PLOTTED: usize = 256;
/// Errors are magnified so often, around middle grey.
const ERROR_GAIN: i32 = 4;
/// A cell of a working holds so many numbers, and shows so many characters.
pub const LISTED: usize = 64;
const SHOWN: usize = 32;

/// The outline of the selected pixel.
pub fn selected_pixel(view: &View, picture: &Signal) -> Vec<Square> {
    let outline = |(x, y)| Square { x, y, side: 1, is_source: false };
    view.position.map(|position| outline(picture.raster.place(position))).into_iter().collect()
}

pub fn result<'a>(
    view: &'a View,
    original: Option<&'a Signal>,
    restored: &'a Signal,
    name: &str,
    outlines: Vec<Square>,
) -> Exhibit<'a> {
    let raster = restored.raster;
    let compared = original.filter(|_| view.shows_difference);
    let error = move |original: &Signal, position: usize| {
        restored.get(position).saturating_sub(original.get(position))
    };
    let shape = if raster.height > 1 && raster.is_clamped {
        let mut panels = Vec::new();
        panels.extend(original.map(|original| Panel::new("original", |x, y| original.colour(x, y))));
        panels.push(match compared {
            Some(original) => Panel::new(format!("difference × {ERROR_GAIN}"), move |x, y| {
                let error =
                    |channel: usize| error(original, raster.position(x, y) + channel % raster.channels);
                [0, 1, 2]
                    .map(|channel| (128 + ERROR_GAIN * error(channel).clamp(-255, 255)).clamp(0, 255) as u8)
            }),
            None => Panel::new(name, move |x, y| match is_known(view, raster.position(x, y)) {
                true => restored.colour(x, y),
                false => [128; 3],
            }),
        });
        for panel in &mut panels {
            panel.outlines = outlines.clone();
        }
        Shape::Pictures(Pictures { raster, panels })
    } else {
        let first =
            view.position.unwrap_or(0).saturating_sub(PLOTTED / 2).min(raster.len().saturating_sub(PLOTTED));
        let line = |name: &str, ink, marking, value: &dyn Fn(usize) -> i32| {
            let known =
                (first..raster.len().min(first + PLOTTED)).filter(|&position| is_known(view, position));
            Series::new(
                name,
                ink,
                marking,
                known.map(|position| (position as f64 + 1.0, raster.real(value(position)))),
            )
        };
        let mut series = Vec::new();
        if let Some(original) = compared {
            series.push(line("difference", Ink::Warning, Marking::Bars, &|at| error(original, at)));
        } else {
            series.extend(
                original.map(|original| line("original", Ink::Accent, Marking::Line, &|at| original.get(at))),
            );
            series.push(line(name, Ink::Warning, Marking::Dots, &|at| restored.get(at)));
        }
        Shape::Plot(Plot { series, x_name: String::new() })
    };
    let selected = view.position.filter(|&position| position < raster.len() && is_known(view, position));
    let footer = selected.map(|position| {
        let (x, y) = raster.place(position);
        let name = if raster.height > 1 { format!("({x}, {y})") } else { format!("value {}", x + 1) };
        let before = original.map(|original| format!("{} → ", raster.real(original.get(position))));
        format!("{name}: {}{}", before.unwrap_or_default(), raster.real(restored.get(position)))
    });
    let title = match (original, compared) {
        (None, _) => "Restored",
        (_, None) => "Before and after",
        _ => "Difference",
    };
    Exhibit::new(title, vec![shape]).footer(footer.unwrap_or_default())
}

/// A decoder shows no value before it has read all its tokens, unless it opens with passes over all of them.
fn is_known(view: &View, position: usize) -> bool {
    let is_stepping = view.is_decoding && view.written < view.trace.len();
    let has_passes = || view.trace.get(0).is_some_and(|first| first.input.is_empty());
    !is_stepping
        || has_passes()
        || view.trace.last_index_at_position(position).is_none_or(|token| view.is_done(token))
}

/// A number with at most two decimals.
pub fn brief(value: f64) -> String {
    with_decimals((value * 100.0).round() / 100.0, 2)
}

/// The sign for a sum in these numbers: `≈` if [`brief`] rounds any of them.
pub fn equals(numbers: &[f64]) -> char {
    if numbers.iter().all(|number| (number * 100.0).fract() == 0.0) { '=' } else { '≈' }
}

/// Exact for the binary fractions of Haar's transform. Roots and cosines get six decimals.
fn precise(value: f64) -> String {
    let is_binary = (value * f64::from(1 << 20)).fract() == 0.0;
    if is_binary { with_decimals(value, 20) } else { with_decimals((value * 1e6).round() / 1e6, 6) }
}

fn with_decimals(value: f64, decimals: usize) -> String {
    // Adding 0 turns −0 into 0.
    format!("{:.decimals$}", value + 0.0).trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// A cell of a working. An ellipsis stands for the numbers after the first [`LISTED`].
pub fn cell<T: Into<f64>>(numbers: impl IntoIterator<Item = T>) -> Value {
    let numbers: Vec<f64> = numbers.into_iter().take(LISTED + 1).map(T::into).collect();
    let list = |write: fn(f64) -> String| {
        let mut words: Vec<String> = numbers.iter().take(LISTED).copied().map(write).collect();
        words.extend((numbers.len() > LISTED).then(|| "…".into()));
        words.join(" ")
    };
    Value::text(list(precise)).shown_as(Span::plain(shortened(&list(brief), SHOWN)))
}

/// For a codec that takes only pixels.
pub fn clamping_note(picture: &Signal) -> Option<String> {
    let is_outside = !picture.raster.is_clamped && picture.iter().any(|value| !(0..=255).contains(&value));
    is_outside.then(|| "This codec takes pixels, so values outside 0 to 255 are cut to that range.".into())
}
