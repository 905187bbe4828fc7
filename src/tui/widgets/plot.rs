//! A plot in quarter blocks, with its legend above it. The labels of the x axis stand in the axis itself.

use ratatui::symbols::Marker;
use ratatui::widgets::{Axis, Chart, Dataset, GraphType};

use super::canvas::{Canvas, columns};
use crate::codec::exhibit::{Marking, Plot, Tone};
use crate::tui::scene::Scene;

/// Without colour, only their marks tell the series apart.
const PLAIN_MARKS: [(Marker, &str); 4] =
    [(Marker::Quadrant, "▄"), (Marker::Dot, "•"), (Marker::Custom('+'), "+"), (Marker::Custom('x'), "x")];
/// With an even number of rows, none is the middle one. From so many on, the nearest is close enough.
const ROWS_FOR_MIDDLE: i32 = 8;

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
    if canvas.height() <= 3 || canvas.width() <= 12 {
        return;
    }
    let [across, up] = plot.bounds();
    let rows = canvas.height() - 2;
    let left = draw_y_axis(&mut canvas.part(0, 1, canvas.width(), rows), scene, up);
    let width = canvas.width() - 1 - left;
    canvas.put(left - 1, rows + 1, "└", theme.muted());
    draw_x_axis(&mut canvas.part(left, rows + 1, width, 1), scene, across);
    let chart =
        Chart::new(datasets).x_axis(Axis::default().bounds(across)).y_axis(Axis::default().bounds(up));
    canvas.part(left, 1, width, rows).render(chart);
}

fn labels([least, greatest]: [f64; 2]) -> [String; 3] {
    [least, least.midpoint(greatest), greatest].map(Plot::tick)
}

/// Returns the column after it.
fn draw_y_axis(canvas: &mut Canvas, scene: &Scene, bounds: [f64; 2]) -> i32 {
    let rows = canvas.height();
    let labels = labels(bounds);
    let x = 1 + labels.iter().map(|label| columns(label)).fold(0, i32::max);
    for y in 0..rows {
        canvas.put(x, y, "│", scene.theme.muted());
    }
    let middle = (rows % 2 == 1 || rows >= ROWS_FOR_MIDDLE).then_some(rows / 2);
    for (label, y) in labels.iter().zip([Some(rows - 1), middle, Some(0)]) {
        if let Some(y) = y {
            canvas.put_right(x + 1, y, &format!("{label}┤"), scene.theme.muted());
        }
    }
    x + 1
}

fn draw_x_axis(canvas: &mut Canvas, scene: &Scene, bounds: [f64; 2]) {
    let style = scene.theme.muted();
    let width = canvas.width();
    let [least, middle, greatest] = labels(bounds);
    canvas.fill("─", style);
    let first_end = canvas.put(0, 0, &format!("{least} "), style);
    let last_start = canvas.put_right(width, 0, &format!(" {greatest}"), style);
    let middle = format!(" {middle} ");
    let x = (width - columns(&middle)) / 2;
    if first_end <= x && x + columns(&middle) <= last_start {
        canvas.put(x, 0, &middle, style);
    }
}
