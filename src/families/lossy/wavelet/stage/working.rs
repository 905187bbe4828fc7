//! The working: a row for each level.

use super::record::Pyramid;
use crate::codec::exhibit::{Align, Tone, View};
use crate::codec::recording::{Value, Working, WorkingRow};
use crate::families::lossy::wavelet::transform::Band;
use crate::families::lossy::wording::{LISTED, cell};

/// The cells for the first coefficients of these bands: their values, their steps, and the numbers sent.
fn cells(pyramid: &Pyramid, is_wanted: impl Fn(Band) -> bool) -> [Value; 3] {
    let bands = pyramid.bands();
    let mut positions = Vec::new();
    let mut steps = Vec::new();
    for &band in bands.bands.iter().filter(|&&band| is_wanted(band)) {
        let at = |offset: usize| {
            bands.position_at(band.left + offset % band.width, band.top + offset / band.width)
        };
        positions.extend((0..band.len().min(LISTED + 1)).map(at));
        steps.extend(pyramid.sent(at(0)).1);
    }
    [
        cell(positions.iter().map(|&position| pyramid.bands().coefficient(position))).in_tone(Tone::ACCENT),
        cell(steps).in_tone(Tone::MUTED),
        cell(positions.iter().map(|&position| pyramid.sent(position).0)),
    ]
}

/// The encoder's working: the values, a row for each level, and one for the last averages.
pub fn splits<'a>(pyramid: &'a Pyramid, _: &'a View) -> Working<'a> {
    let averages = pyramid.averages();
    let columns = ["level", "averages", "differences", "step", "sent"].map(|key| (key, Align::Left));
    Working::new("Levels", &columns, averages.len() + 1, move |level| {
        let Some(own) = averages.get(level) else {
            let [averages, step, sent] = cells(pyramid, |band| band.orientation() == 0);
            return WorkingRow {
                values: vec![Value::text(level - 1), averages, Value::empty(), step, sent],
                token: None,
            };
        };
        let [differences, step, sent] = cells(pyramid, |band| band.orientation() > 0 && band.level == level);
        WorkingRow {
            values: vec![Value::text(level), cell(own.clone()), differences, step, sent],
            token: None,
        }
    })
}

/// The decoder's working: the coarsest averages, and then a row for each level that is undone.
pub fn joins<'a>(pyramid: &'a Pyramid, view: &'a View) -> Working<'a> {
    let bands = pyramid.bands();
    let averages = pyramid.averages();
    let coarsest = bands.bands[0].level;
    // A row is done when the last of its bands has been read.
    let is_done = |row: &usize| {
        let last = bands.bands.iter().rposition(|band| band.level + row > coarsest).unwrap_or(0);
        view.written >= if bands.is_grid { bands.raster.len() } else { bands.starts[last + 1] }
    };
    let columns = ["level", "sent", "step", "products", "inverse", "restored"].map(|key| (key, Align::Left));
    Working::new("Levels", &columns, (0..averages.len()).take_while(is_done).count(), move |row| {
        let level = coarsest - row.saturating_sub(1);
        let [products, step, sent] =
            cells(pyramid, |band| (band.orientation() > 0) == (row > 0) && band.level == level);
        let inverse = cell(averages[coarsest - row].clone());
        let mut values = vec![Value::text(level + bands.omitted_levels), sent, step, products, inverse];
        let restored = pyramid.run.restored.iter().map(|value| bands.raster.real(value));
        values.extend((row == coarsest).then(|| cell(restored)));
        WorkingRow { values, token: None }
    })
}
