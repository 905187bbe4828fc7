//! The middle pane: the result, and the coefficients as grids, plots or pictures, as their number allows.

use std::sync::Arc;

use super::record::Pyramid;
use super::spans::{AVERAGE, DIFFERENCE, number_span};
use crate::base::{Monitor, NarrowList, counted};
use crate::codec::exhibit::{
    Exhibit, Grid, Ink, Marking, Panel, Pictures, Plot, Selection, Series, Shape, Span, Square, Tone, View,
};
use crate::families::lossy::comparison::{Comparison, is_stepping, selected_pixel};
use crate::families::lossy::notation::MAX_VIEWED_NUMBERS;
use crate::families::lossy::wavelet::bands::BandPosition;
use crate::families::lossy::wording::shown;
use crate::source::Signal;

/// Of a longer list, so many coefficients around the selected one are plotted.
const PLOTTED: usize = 256;
/// A coefficient that the steps have not come to.
const PENDING: [u8; 3] = [60, 70, 110];

/// In mid-step it is what the numbers so far give, which gains detail with each.
pub fn result<'a>(pyramid: &'a Pyramid, view: &'a View) -> Option<Exhibit<'a>> {
    let restored = &pyramid.run.restored;
    let mut comparison = Comparison::new(pyramid.run.original(), restored, selected_pixel(view, restored));
    if let Some(so_far) = restored_so_far(pyramid, view) {
        comparison.extent = Some(std::mem::replace(&mut comparison.restored, Arc::new(so_far)));
        comparison.name = format!("from {}", counted(view.written, "number"));
        if view.written == 0 {
            comparison.name = "restored".into();
            comparison.is_done = Box::new(|_| false);
        }
    } else if is_stepping(view) && view.is_decoding {
        comparison.is_done = Box::new(|_| false);
    }
    Some(comparison.exhibit(view))
}

/// The numbers that are still to come count as 0. `None` when all are done, and for a large picture.
fn restored_so_far(pyramid: &Pyramid, view: &View) -> Option<Signal> {
    let bands = pyramid.bands();
    let raster = bands.raster;
    if !is_stepping(view) || raster.len() > MAX_VIEWED_NUMBERS {
        return None;
    }
    let product = |band: usize, offset: usize| {
        let own = bands.bands[band];
        let token = match bands.is_grid {
            true => pyramid.token_at(own.left + offset % own.width, own.top + offset / own.width),
            false => bands.starts[band] + offset,
        };
        if token < view.written { bands.product(band, offset) } else { 0.0 }
    };
    let mut values = NarrowList::zeros(raster.len());
    let put = |position, value: f64| values.set(position, raster.clamp(value.round() as i32).into());
    bands.wavelet.inverse(raster, product, put, &Monitor::default()).ok()?;
    Some(Signal { raster, values })
}

fn is_done(view: &View, token: usize) -> bool {
    !is_stepping(view) || token < view.written
}

pub fn bands<'a>(pyramid: &'a Pyramid, view: &'a View) -> Option<Exhibit<'a>> {
    let shape = match pyramid.run.original() {
        Some(original) if pyramid.is_small() => {
            Shape::Grids(vec![value_grid("values", original), coefficient_grid(pyramid, view)])
        }
        None if pyramid.is_small() => {
            let so_far = restored_so_far(pyramid, view);
            let title = if so_far.is_some() { "values so far" } else { "values" };
            Shape::Grids(vec![
                coefficient_grid(pyramid, view),
                value_grid(title, so_far.as_ref().unwrap_or(&pyramid.run.restored)),
            ])
        }
        _ => {
            let title = if view.is_decoding { "products; black is 0" } else { "coefficients; black is 0" };
            let shade = |position: BandPosition| {
                let value = pyramid.bands().coefficient(position);
                // The root keeps small differences in sight.
                (if position.band == 0 { value } else { 48.0 * value.abs().sqrt() }) as u8
            };
            picture(pyramid, view, title, view.is_decoding, shade)
        }
    };
    Some(Exhibit::new("Bands", vec![shape]).detail(counted(pyramid.depth(), "level")))
}

/// What the rounding leaves of the coefficients.
pub fn rounding<'a>(pyramid: &'a Pyramid, view: &'a View) -> Option<Exhibit<'a>> {
    let shape = if pyramid.is_list() {
        Shape::Plot(plot(pyramid, view, true))
    } else if pyramid.is_small() {
        let mut grids = vec![
            coefficient_grid(pyramid, view),
            band_grid("numbers sent", pyramid, view, true, |at| pyramid.sent(at).0),
        ];
        if view.is_decoding {
            grids.reverse();
        }
        Shape::Grids(grids)
    } else {
        let shade = |position| if pyramid.bands().number(position) == 0 { 0 } else { 255 };
        picture(pyramid, view, "white is not 0", true, shade)
    };
    Some(Exhibit::new(if view.is_decoding { "Products" } else { "Rounding" }, vec![shape]))
}

pub fn coefficients<'a>(pyramid: &'a Pyramid, view: &'a View) -> Option<Exhibit<'a>> {
    let plot = Shape::Plot(plot(pyramid, view, false));
    Some(Exhibit::new("Levels", vec![plot]).detail(counted(pyramid.depth(), "level")))
}

fn value_grid(title: &str, signal: &Signal) -> Grid {
    let cells = signal.iter().map(|value| Span::plain(shown(signal.raster.real(value))));
    Grid::new(title, signal.raster.width, cells.collect())
}

fn coefficient_grid(pyramid: &Pyramid, view: &View) -> Grid {
    let title = if view.is_decoding { "products" } else { "coefficients" };
    band_grid(title, pyramid, view, view.is_decoding, |position| pyramid.bands().coefficient(position))
}

/// Neighbouring levels differ in colour. If it `waits`, only the tokens that are done are shown.
fn band_grid(
    title: &str,
    pyramid: &Pyramid,
    view: &View,
    waits: bool,
    number: impl Fn(BandPosition) -> f64,
) -> Grid {
    let bands = pyramid.bands();
    let mut cells = Vec::new();
    for place in 0..bands.raster.len() {
        let (x, y) = bands.raster.place(place);
        let (position, token) = (bands.position_at(x, y), pyramid.token_at(x, y));
        let tone = match bands.bands[position.band].level % 2 {
            _ if number(position) == 0.0 => Tone::MUTED,
            _ if position.band == 0 => AVERAGE,
            0 => Tone::PLAIN,
            _ => DIFFERENCE,
        };
        let span =
            number_span(number(position), tone.with(view.emphasis(token)), !waits || is_done(view, token));
        cells.push(span.selecting(Selection::Token(token)));
    }
    Grid::new(title, bands.raster.width, cells)
}

/// The bands as they lie. If it `waits`, only the tokens that are done are shown.
fn picture<'a>(
    pyramid: &'a Pyramid,
    view: &'a View,
    title: &str,
    waits: bool,
    shade: impl Fn(BandPosition) -> u8 + 'a,
) -> Shape<'a> {
    let bands = pyramid.bands();
    let waits = waits && is_stepping(view);
    let mut panel = Panel::new(title, move |x, y| match waits && pyramid.token_at(x, y) >= view.written {
        true => PENDING,
        false => [shade(bands.position_at(x, y)); 3],
    });
    panel.outlines.extend(view.selected.map(|token| {
        let BandPosition { band, x, y, .. } = bands.position_of(token);
        Square { x: bands.bands[band].left + x, y: bands.bands[band].top + y, side: 1, is_source: false }
    }));
    Shape::Pictures(Pictures { raster: bands.raster, panels: vec![panel] })
}

/// The coefficients of a list in the order in which they are sent: by their levels, or against their rounding.
fn plot(pyramid: &Pyramid, view: &View, shows_rounding: bool) -> Plot {
    let bands = pyramid.bands();
    let count = bands.raster.len();
    let first = view.selected.unwrap_or(0).saturating_sub(PLOTTED / 2).min(count.saturating_sub(PLOTTED));
    let all = first..count.min(first + PLOTTED);
    let done = || all.clone().filter(|&token| is_done(view, token));
    let known = || all.clone().filter(|&token| !view.is_decoding || is_done(view, token));
    let coefficient = |token: usize| (token as f64 + 1.0, bands.coefficient(bands.position_of(token)));
    let mut series = Vec::new();
    if !shows_rounding {
        // Neighbouring levels differ in colour.
        let band_of = |token: usize| bands.position_of(token).band;
        for (name, ink, parity) in [
            ("averages", Ink::Accent, None),
            ("differences", Ink::Warning, Some(1)),
            ("", Ink::Success, Some(0)),
        ] {
            let own = known().filter(|&token| (band_of(token) > 0).then_some(band_of(token) % 2) == parity);
            series.push(Series::new(name, ink, Marking::Bars, own.map(coefficient)));
        }
    } else if view.is_decoding {
        series.push(Series::new("sent × step", Ink::Accent, Marking::Bars, known().map(coefficient)));
    } else {
        let product = |token: usize| (token as f64 + 1.0, pyramid.product(bands.position_of(token)));
        series.push(Series::new("coefficients", Ink::Accent, Marking::Bars, known().map(coefficient)));
        series.push(Series::new("rounded", Ink::Warning, Marking::Dots, done().map(product)));
    }
    series.push(Series::new("", Ink::Plain, Marking::Unseen, all.clone().map(coefficient)));
    Plot { series, x_name: String::new() }
}
