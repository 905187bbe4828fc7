//! A plot with its axes and its legend.

use crate::codec::exhibit::{Marking, Plot};
use crate::export::diagram::board::Board;
use crate::export::diagram::drawing::{
    Drawing, HAIRLINE, LARGE, PageInk, PagePoint, SMALL, THIN, text_width,
};
use crate::export::diagram::look::PageColours;

const WIDTH: i32 = 720;
const HEIGHT: i32 = 300;
const LEFT: i32 = 60;
const TOP: i32 = 36;

pub fn draw(board: &mut Board, plot: &Plot) -> Drawing {
    let [across, up] = plot.bounds();
    let bounds = [board.steady_range("x", across), board.steady_range("y", up)];
    let height = if board.has_picture_above { HEIGHT / 2 } else { HEIGHT };
    draw_sized(plot, bounds, height, board.colours)
}

/// `bounds` are the ends of the x axis and of the y axis.
pub fn draw_within(plot: &Plot, bounds: [[f64; 2]; 2], colours: PageColours) -> Drawing {
    draw_sized(plot, bounds, HEIGHT, colours)
}

fn draw_sized(plot: &Plot, [across, up]: [[f64; 2]; 2], height: i32, colours: PageColours) -> Drawing {
    let (right, bottom) = (LEFT + WIDTH, TOP + height);
    let mut drawing = Drawing { width: right + 30, height: bottom + 46, shapes: Vec::new() };
    let scaled = |value: f64, [least, greatest]: [f64; 2], size: i32| {
        ((value - least) / (greatest - least) * f64::from(size)).round() as i32
    };
    let place = |&(x, y): &(f64, f64)| (LEFT + scaled(x, across, WIDTH), bottom - scaled(y, up, height));
    for value in ticks(up) {
        let (_, y) = place(&(across[0], value));
        drawing.line(vec![(LEFT - 4, y), (right, y)], PageInk::RULE, HAIRLINE);
        drawing.text_before((LEFT - 8, y), &Plot::tick(value), SMALL, PageInk::Muted);
    }
    for value in ticks(across) {
        let (x, _) = place(&(value, up[0]));
        drawing.line(vec![(x, bottom), (x, bottom + 4)], PageInk::Muted, THIN);
        drawing.text((x, bottom + 16), &Plot::tick(value), SMALL, PageInk::Muted);
    }
    drawing.line(vec![(LEFT, TOP), (LEFT, bottom), (right, bottom)], PageInk::Muted, THIN);
    drawing.text_before((right, bottom + 36), &plot.x_name, SMALL, PageInk::Muted);

    let mut legend = LEFT;
    for series in &plot.series {
        let ink = colours.ink(series.ink);
        if !series.name.is_empty() {
            draw_key(&mut drawing, (legend, 10), series.marking, ink);
            drawing.text_after((legend + 26, 10), &series.name, LARGE, ink);
            legend += text_width(&series.name, LARGE) + 52;
        }
        let count = series.points.len();
        match series.marking {
            Marking::Unseen => {}
            Marking::Line => drawing.line(series.points.iter().map(place).collect(), ink, 2.0),
            Marking::Dots => {
                let side = if count > 64 { 3 } else { 8 };
                for point in &series.points {
                    drawing.rounded_box(place(point), (side, side), side / 2, (ink, ink));
                }
            }
            Marking::Bars => {
                let thickness = (300.0 / count as f64).clamp(1.0, 10.0).round();
                for point in &series.points {
                    drawing.line(vec![place(&(point.0, 0.0)), place(point)], ink, thickness);
                }
            }
        }
    }
    drawing
}

/// Round numbers within these ends.
fn ticks([least, greatest]: [f64; 2]) -> Vec<f64> {
    let span = greatest - least;
    let power = 10_f64.powi((span / 8.0).log10().floor() as i32);
    let steps = [1.0, 2.0, 5.0].map(|digit| digit * power);
    let step = steps.into_iter().find(|step| span / step <= 8.0).unwrap_or(10.0 * power);
    let first = (least / step - 1e-9).ceil();
    // Adding 0 turns −0 into 0.
    let values = (0..=8).map(|index| (first + f64::from(index)) * step + 0.0);
    values.filter(|&value| value <= greatest + step * 1e-9).collect()
}

/// A small sample of how a series is marked.
fn draw_key(drawing: &mut Drawing, (x, y): PagePoint, marking: Marking, ink: PageInk) {
    match marking {
        Marking::Unseen => {}
        Marking::Line => drawing.line(vec![(x, y), (x + 20, y)], ink, 2.0),
        Marking::Dots => drawing.rounded_box((x + 14, y), (8, 8), 4, (ink, ink)),
        Marking::Bars => drawing.line(vec![(x + 14, y - 7), (x + 14, y + 7)], ink, 5.0),
    }
}
