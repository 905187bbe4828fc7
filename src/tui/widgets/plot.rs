//! A plot in quarter blocks, with its legend above it.

use ratatui::symbols::Marker;
use ratatui::widgets::{Axis, Chart, Dataset, GraphType};

use super::canvas::{Canvas, columns};
use crate::codec::exhibit::{Marking, Plot, Tone};
use crate::tui::scene::Scene;

/// Without colour, only their marks tell the series apart.
const PLAIN_MARKS: [(Marker, &str); 4] =
    [(Marker::Quadrant, "▄"), (Marker::Dot, "•"), (Marker::Custom('+'), "+"), (Marker::Custom('x'), "x")];

pub fn draw(canvas: &mut Canvas, scene: &Scene, plot: &Plot) {
    let theme = scene.theme;
    let mut x = 1;
    let mut datasets = Vec::new();
    for (index, series) in plot.series.iter().enumerate() {
        let (kind, mark) = match series.marking {
            Marking::Line => (GraphType::Line, PLAIN_MARKS[0]),
            Marking::Bars => (GraphType::Bar, PLAIN_MARKS[0]),
            Marking::Dots => (GraphType::Scatter, PLAIN_MARKS[1]),
            Marking::Unseen => continue,
        };
        let (marker, sample) = if theme.coloured { mark } else { PLAIN_MARKS[index % PLAIN_MARKS.len()] };
        let style = scene.style(Tone::of(series.ink));
        if !series.name.is_empty() {
            x = canvas.put(x, 0, &format!("{sample} {}  ", series.name), style);
        }
        datasets.push(Dataset::default().data(&series.points).graph_type(kind).marker(marker).style(style));
    }
    if x + columns(&plot.x_name) < canvas.width() {
        canvas.put_right(canvas.width() - 1, 0, &plot.x_name, theme.muted());
    }
    let [x_axis, y_axis] = plot.bounds().map(|[least, greatest]| {
        let labels = [least, least.midpoint(greatest), greatest]
            .map(|value| ratatui::text::Span::styled(Plot::tick(value), theme.muted()));
        Axis::default().bounds([least, greatest]).labels(labels).style(theme.muted())
    });
    if canvas.height() > 3 && canvas.width() > 12 {
        canvas
            .part(1, 1, canvas.width() - 2, canvas.height() - 1)
            .render(Chart::new(datasets).x_axis(x_axis).y_axis(y_axis));
    }
}
