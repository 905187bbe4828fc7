//! Intervals, plots and grids as lines, boxes and captions.

use super::drawing::{Drawing, Ink, Shape};
use super::placement::{LARGE, Point, SMALL, text_width};
use crate::codec::exhibit::{self, Grid, Intervals, Marking, Plot, Share};
use crate::export::report::Report;

const BAR_WIDTH: i32 = 640;
const BAR_HEIGHT: i32 = 30;
const ROW_PITCH: i32 = 70;
/// More intervals do not fit a slide.
const MAX_INTERVALS: usize = 12;
const PLOT: (i32, i32) = (640, 320);
const CELL: (i32, i32) = (44, 28);
const INKS: [Ink; 4] = [Ink::Symbol, Ink::Marked, Ink::Text, Ink::Muted];

pub struct Figure {
    pub title: String,
    pub drawing: Drawing,
    pub omission: Option<String>,
}

/// The figure of the stage that the report names, or else of the first stage that has one.
pub fn of_report(report: Report) -> Option<Figure> {
    let stages = 0..report.analysis.stages().len();
    stages
        .filter(|&stage| report.stage.is_none_or(|named| named == stage))
        .find_map(|stage| of_stage(report, stage))
}

pub fn of_stage(report: Report, stage: usize) -> Option<Figure> {
    let view = report.view();
    let exhibit = report.analysis.stages()[stage].exhibit(&view)?;
    let mut figure = Figure::titled(&exhibit.title);
    match exhibit.shapes.first()? {
        exhibit::Shape::Intervals(intervals) => figure.intervals(intervals, report.most(MAX_INTERVALS)),
        exhibit::Shape::Plot(plot) => figure.plot(plot),
        exhibit::Shape::Grids(grids) => figure.grids(grids),
        _ => return None,
    }
    Some(figure)
}

pub fn of_plot(title: &str, plot: &Plot) -> Figure {
    let mut figure = Figure::titled(title);
    figure.plot(plot);
    figure
}

impl Figure {
    fn titled(title: &str) -> Self {
        Self {
            title: title.into(),
            drawing: Drawing { width: 0, height: 0, shapes: Vec::new() },
            omission: None,
        }
    }

    fn line(&mut self, points: Vec<Point>, ink: Ink, thickness: f64) {
        self.drawing.shapes.push(Shape::Line { points, ink, thickness });
    }

    fn rectangle(&mut self, (left, top): Point, (width, height): Point, rim: Ink, fill: Ink) {
        self.drawing.shapes.push(Shape::Box {
            centre: (left + width / 2, top + height / 2),
            width,
            height,
            radius: 0,
            rim,
            fill,
        });
    }

    /// `side` is −1 for text that ends at the point, 0 for text around it, and 1 for text that starts there.
    fn text(&mut self, (x, y): Point, side: i32, text: &str, size: i32, ink: Ink) {
        self.drawing.shapes.push(Shape::Text {
            centre: (x + side * text_width(text, size) / 2, y),
            text: text.into(),
            size,
            ink,
        });
    }

    fn intervals(&mut self, intervals: &Intervals, most: usize) {
        let end = intervals.focus.map_or(intervals.row_count, |focus| intervals.row_count.min(focus + 2));
        let first = intervals.focus.map_or(0, |_| end.saturating_sub(most));
        let rows: Vec<_> = (first..end).take(most).map(&intervals.row).collect();
        self.omission = (rows.len() < end)
            .then(|| format!("{} of {end} intervals are drawn; --full draws all.", rows.len()));
        let left = rows
            .iter()
            .flat_map(|row| [&row.low, &row.high])
            .map(|end| text_width(end, LARGE))
            .fold(0, i32::max)
            + 12;
        let x_of = |place: f64| left + (place * f64::from(BAR_WIDTH)).round() as i32;
        for (index, row) in (0..).zip(&rows) {
            let top = 2 + index * ROW_PITCH;
            let middle = top + BAR_HEIGHT / 2;
            self.rectangle((left, top), (BAR_WIDTH, BAR_HEIGHT), Ink::Muted, Ink::Paper);
            self.text((left - 10, middle), -1, &row.low, LARGE, Ink::Text);
            self.text((x_of(1.0) + 10, middle), 1, &row.high, LARGE, Ink::Text);
            if let Some(chosen) = &row.chosen {
                let mut draw = |share: &Share, [rim, fill, ink]: [Ink; 3]| {
                    let width = (x_of(share.to) - x_of(share.from)).max(1);
                    self.rectangle((x_of(share.from), top), (width, BAR_HEIGHT), rim, fill);
                    if text_width(&share.name, LARGE) < width || ink == Ink::Text {
                        self.text((x_of(share.from) + width / 2, middle), 0, &share.name, LARGE, ink);
                    }
                };
                for share in intervals.shares.iter().filter(|share| share.symbol != chosen.symbol) {
                    draw(share, [Ink::Muted, Ink::Paper, Ink::Muted]);
                }
                draw(chosen, [Ink::Symbol, Ink::SymbolFill, Ink::Text]);
                for (from, to) in [(chosen.from, 0.0), (chosen.to, 1.0)]
                    .into_iter()
                    .filter(|_| index + 1 < rows.len() as i32)
                {
                    self.line(
                        vec![(x_of(from), top + BAR_HEIGHT), (x_of(to), top + ROW_PITCH)],
                        Ink::Symbol,
                        1.3,
                    );
                }
            }
            if let Some((place, name)) = &row.mark {
                let half = text_width(name, LARGE) / 2;
                self.line(vec![(x_of(*place), top), (x_of(*place), top + BAR_HEIGHT + 8)], Ink::Marked, 2.6);
                self.text(
                    (x_of(*place).min(2 * left + BAR_WIDTH - half).max(half), top + BAR_HEIGHT + 22),
                    0,
                    name,
                    LARGE,
                    Ink::Marked,
                );
            }
        }
        self.drawing.width = 2 * left + BAR_WIDTH;
        self.drawing.height = rows.len() as i32 * ROW_PITCH;
    }

    fn plot(&mut self, plot: &Plot) {
        let [across, up] = plot.bounds();
        let (left, top) = (70, 34);
        let share = |value: f64, [least, greatest]: [f64; 2], size: i32| {
            ((value - least) / (greatest - least) * f64::from(size)).round() as i32
        };
        let place =
            |(x, y): (f64, f64)| (left + share(x, across, PLOT.0), top + PLOT.1 - share(y, up, PLOT.1));
        self.line(vec![(left, top), (left, top + PLOT.1), (left + PLOT.0, top + PLOT.1)], Ink::Muted, 1.3);
        for half in 0..=2 {
            let [x, y] =
                [across, up].map(|[least, greatest]| least + (greatest - least) * f64::from(half) / 2.0);
            self.text((place((x, y)).0, top + PLOT.1 + 16), 0, &Plot::tick(x), SMALL, Ink::Muted);
            self.text((left - 8, place((x, y)).1), -1, &Plot::tick(y), SMALL, Ink::Muted);
        }
        self.text((left + PLOT.0, top + PLOT.1 + 36), -1, &plot.x_name, SMALL, Ink::Muted);
        let mut legend = left;
        for (series, ink) in plot.series.iter().zip(INKS.into_iter().cycle()) {
            self.text((legend, 10), 1, &series.name, LARGE, ink);
            legend += text_width(&series.name, LARGE) + 24;
            match series.marking {
                Marking::Line => self.line(series.points.iter().copied().map(place).collect(), ink, 2.0),
                Marking::Dots => {
                    let side = if series.points.len() > 64 { 3 } else { 8 };
                    let dot = |&point| Shape::Box {
                        centre: place(point),
                        width: side,
                        height: side,
                        radius: side / 2,
                        rim: ink,
                        fill: ink,
                    };
                    self.drawing.shapes.extend(series.points.iter().map(dot));
                }
                Marking::Bars => {
                    for &(x, y) in &series.points {
                        self.line(
                            vec![place((x, 0.0)), place((x, y))],
                            ink,
                            (240.0 / series.points.len() as f64).clamp(1.0, 5.0),
                        );
                    }
                }
            }
        }
        self.drawing.width = left + PLOT.0 + 30;
        self.drawing.height = top + PLOT.1 + 46;
    }

    /// Two in a row.
    fn grids(&mut self, grids: &[Grid]) {
        let side = Grid::COLUMNS as i32;
        for (index, grid) in (0..).zip(grids) {
            let left = 2 + index % 2 * (side + 1) * CELL.0;
            let top = 30 + index / 2 * (side + 2) * CELL.1;
            self.text((left + side * CELL.0 / 2, top - 16), 0, &grid.title, LARGE, Ink::Text);
            for (cell, span) in (0..).zip(&grid.cells) {
                let corner = (left + cell % side * CELL.0, top + cell / side * CELL.1);
                let is_muted = span.tone.ink == exhibit::Ink::Muted;
                self.rectangle(corner, CELL, Ink::Muted, if is_muted { Ink::Paper } else { Ink::SymbolFill });
                self.text(
                    (corner.0 + CELL.0 / 2, corner.1 + CELL.1 / 2),
                    0,
                    &span.text,
                    SMALL,
                    if is_muted { Ink::Muted } else { Ink::Text },
                );
            }
            self.drawing.width = self.drawing.width.max(left + side * CELL.0 + 2);
            self.drawing.height = top + side * CELL.1 + 2;
        }
    }
}
