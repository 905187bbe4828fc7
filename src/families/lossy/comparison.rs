//! The exhibit that every lossy codec has: what is restored, beside the original if there is one.

use std::sync::Arc;

use super::wording::shown;
use crate::codec::exhibit::{Exhibit, Ink, Marking, Panel, Pictures, Plot, Series, Shape, Square, View};
use crate::source::Signal;

/// A longer list is plotted around the selection.
const PLOTTED: usize = 256;
/// Errors are magnified so often, around middle grey.
const ERROR_GAIN: i32 = 4;

pub struct Comparison<'a> {
    pub original: Option<&'a Signal>,
    pub restored: Arc<Signal>,
    /// The values that the axes of a plot make room for, if those are not the restored ones.
    pub extent: Option<Arc<Signal>>,
    /// What the restored values are called.
    pub name: String,
    pub outlines: Vec<Square>,
    /// Whether the steps have come to the value at this position.
    pub is_done: Box<dyn Fn(usize) -> bool + 'a>,
}

/// The outline of the selected pixel.
pub fn selected_pixel(view: &View, picture: &Signal) -> Vec<Square> {
    let outline = |(x, y)| Square { x, y, side: 1, is_source: false };
    view.position.map(|position| outline(picture.raster.place(position))).into_iter().collect()
}

/// Whether some tokens are still to come.
pub fn is_stepping(view: &View) -> bool {
    view.written < view.trace.len()
}

impl<'a> Comparison<'a> {
    pub fn new(original: Option<&'a Signal>, restored: &Arc<Signal>, outlines: Vec<Square>) -> Self {
        let restored = Arc::clone(restored);
        Self {
            original,
            restored,
            extent: None,
            name: "restored".into(),
            outlines,
            is_done: Box::new(|_| true),
        }
    }

    pub fn exhibit(self, view: &View) -> Exhibit<'a> {
        let raster = self.restored.raster;
        let footer = self.footer(view).unwrap_or_default();
        let title = match self.original {
            None => "Restored",
            Some(_) if view.shows_difference => "Difference",
            Some(_) => "Before and after",
        };
        let shape = if raster.height > 1 && raster.is_clamped {
            Shape::Pictures(self.pictures(view))
        } else {
            Shape::Plot(self.plot(view))
        };
        Exhibit::new(title, vec![shape]).footer(footer)
    }

    fn pictures(self, view: &View) -> Pictures<'a> {
        let Self { original, restored, name, outlines, is_done, .. } = self;
        let raster = restored.raster;
        let compared = original.filter(|_| view.shows_difference);
        let colour = move |x, y| match compared {
            _ if !is_done(raster.position(x, y)) => [128; 3],
            Some(original) => [0, 1, 2].map(|channel| {
                let position = raster.position(x, y) + channel % raster.channels;
                let error = restored.get(position).saturating_sub(original.get(position));
                (128 + ERROR_GAIN * error.clamp(-255, 255)).clamp(0, 255) as u8
            }),
            None => restored.colour(x, y),
        };
        let mut panels = Vec::new();
        panels.extend(original.map(|original| Panel::new("original", |x, y| original.colour(x, y))));
        panels.push(Panel::new(compared.map_or(name, |_| format!("difference × {ERROR_GAIN}")), colour));
        for panel in &mut panels {
            panel.outlines = outlines.clone();
        }
        Pictures { raster, panels }
    }

    fn plot(&self, view: &View) -> Plot {
        let restored = &self.restored;
        let count = restored.raster.len();
        let first = view.position.unwrap_or(0).saturating_sub(PLOTTED / 2).min(count.saturating_sub(PLOTTED));
        let all = first..count.min(first + PLOTTED);
        let done = || all.clone().filter(|&position| (self.is_done)(position));
        let point = |position: usize, value: i32| (position as f64 + 1.0, restored.raster.real(value));
        let compared = self.original.filter(|_| view.shows_difference);
        let result = |position: usize| match compared {
            Some(original) => point(position, restored.get(position).saturating_sub(original.get(position))),
            None => point(position, restored.get(position)),
        };

        let mut series = Vec::new();
        if compared.is_some() {
            series.push(Series::new("difference", Ink::Warning, Marking::Bars, done().map(result)));
        } else {
            series.push(match self.original {
                Some(original) => {
                    let points = all.clone().map(|position| point(position, original.get(position)));
                    Series::new("original", Ink::Accent, Marking::Line, points)
                }
                None => Series::new("", Ink::Muted, Marking::Line, done().map(result)),
            });
            series.push(Series::new(&self.name, Ink::Warning, Marking::Dots, done().map(result)));
        }
        let room = |position: usize| match &self.extent {
            Some(extent) if compared.is_none() => point(position, extent.get(position)),
            _ => result(position),
        };
        series.push(Series::new("", Ink::Plain, Marking::Unseen, all.clone().map(room)));
        Plot { series, x_name: String::new() }
    }

    fn footer(&self, view: &View) -> Option<String> {
        let raster = self.restored.raster;
        let position =
            view.position.filter(|&position| position < raster.len() && (self.is_done)(position))?;
        let (x, y) = raster.place(position);
        let name = if raster.height > 1 { format!("({x}, {y})") } else { format!("value {}", x + 1) };
        let value = |signal: &Signal| raster.real(signal.get(position));
        let before = self.original.map(|original| format!("{} → ", shown(value(original))));
        Some(format!("{name}: {}{}", before.unwrap_or_default(), shown(value(&self.restored))))
    }
}
