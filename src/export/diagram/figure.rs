//! Intervals, plots and grids as lines, boxes and captions.

use super::drawing::{Drawing, PageInk};
use super::placement::{LARGE, SMALL, text_width};
use crate::codec::exhibit::{self, Grid, Intervals, Marking, Plot, Share};
use crate::export::report::Report;

const BAR_WIDTH: i32 = 640;
const BAR_HEIGHT: i32 = 30;
const ROW_PITCH: i32 = 70;
/// More intervals do not fit a slide.
const MAX_INTERVALS: usize = 12;
const PLOT: (i32, i32) = (640, 320);
const CELL: (i32, i32) = (44, 28);
const INKS: [PageInk; 4] = [PageInk::Symbol, PageInk::Marked, PageInk::Text, PageInk::Muted];

pub struct Illustration {
    pub title: String,
    pub drawing: Drawing,
    pub omission: Option<String>,
}

/// The figure of the stage that the report names, or else of the first stage that has one.
pub fn of_report(report: Report) -> Option<Illustration> {
    let stages = 0..report.analysis.stages().len();
    stages
        .filter(|&stage| report.stage.is_none_or(|named| named == stage))
        .find_map(|stage| of_stage(report, stage))
}

pub fn of_stage(report: Report, stage: usize) -> Option<Illustration> {
    let view = report.view();
    let exhibit = report.analysis.stages()[stage].exhibit(&view)?;
    let (drawing, omission) = match exhibit.shapes.first()? {
        exhibit::Shape::Intervals(intervals) => draw_intervals(intervals, report.most(MAX_INTERVALS)),
        exhibit::Shape::Plot(plot) => (draw_plot(plot), None),
        exhibit::Shape::Grids(grids) => (draw_grids(grids), None),
        _ => return None,
    };
    Some(Illustration { title: exhibit.title.clone(), drawing, omission })
}

/// Also returns a remark if some are left out.
fn draw_intervals(intervals: &Intervals, most: usize) -> (Drawing, Option<String>) {
    let end = intervals.focus.map_or(intervals.row_count, |focus| intervals.row_count.min(focus + 2));
    let first = intervals.focus.map_or(0, |_| end.saturating_sub(most));
    let rows: Vec<_> = (first..end).take(most).map(&intervals.row).collect();
    let ends = rows.iter().flat_map(|row| [&row.low, &row.high]);
    let left = ends.map(|end| text_width(end, LARGE)).fold(0, i32::max) + 12;
    let (width, height) = (2 * left + BAR_WIDTH, rows.len() as i32 * ROW_PITCH);
    let mut drawing = Drawing { width, height, shapes: Vec::new() };
    let x_of = |share: f64| left + (share * f64::from(BAR_WIDTH)).round() as i32;
    for (index, row) in (0..).zip(&rows) {
        let top = 2 + index * ROW_PITCH;
        let middle = top + BAR_HEIGHT / 2;
        let bottom = top + BAR_HEIGHT;
        drawing.rectangle((left, top), (BAR_WIDTH, BAR_HEIGHT), PageInk::Muted, PageInk::Paper);
        drawing.text_before((left - 10, middle), &row.low, LARGE, PageInk::Text);
        drawing.text_after((x_of(1.0) + 10, middle), &row.high, LARGE, PageInk::Text);
        if let Some(chosen) = &row.chosen {
            let mut draw = |share: &Share, [rim, fill, ink]: [PageInk; 3]| {
                let width = (x_of(share.to) - x_of(share.from)).max(1);
                drawing.rectangle((x_of(share.from), top), (width, BAR_HEIGHT), rim, fill);
                if text_width(&share.name, LARGE) < width || ink == PageInk::Text {
                    drawing.text((x_of(share.from) + width / 2, middle), &share.name, LARGE, ink);
                }
            };
            for share in intervals.shares.iter().filter(|share| share.symbol != chosen.symbol) {
                draw(share, [PageInk::Muted, PageInk::Paper, PageInk::Muted]);
            }
            draw(chosen, [PageInk::Symbol, PageInk::SymbolFill, PageInk::Text]);
            if index + 1 < rows.len() as i32 {
                for (from, to) in [(chosen.from, 0.0), (chosen.to, 1.0)] {
                    let ends = vec![(x_of(from), bottom), (x_of(to), top + ROW_PITCH)];
                    drawing.line(ends, PageInk::Symbol, 1.3);
                }
            }
        }
        if let Some((share, name)) = &row.mark {
            let x = x_of(*share);
            let half = text_width(name, LARGE) / 2;
            drawing.line(vec![(x, top), (x, bottom + 8)], PageInk::Marked, 2.6);
            drawing.text((x.min(width - half).max(half), bottom + 22), name, LARGE, PageInk::Marked);
        }
    }
    let count = rows.len();
    (drawing, (count < end).then(|| format!("{count} of {end} intervals are drawn; --full draws all.")))
}

pub fn draw_plot(plot: &Plot) -> Drawing {
    let [across, up] = plot.bounds();
    let (left, top) = (70, 34);
    let (right, bottom) = (left + PLOT.0, top + PLOT.1);
    let mut drawing = Drawing { width: right + 30, height: bottom + 46, shapes: Vec::new() };
    let scaled = |value: f64, [least, greatest]: [f64; 2], size: i32| {
        ((value - least) / (greatest - least) * f64::from(size)).round() as i32
    };
    let place = |&(x, y): &(f64, f64)| (left + scaled(x, across, PLOT.0), bottom - scaled(y, up, PLOT.1));
    drawing.line(vec![(left, top), (left, bottom), (right, bottom)], PageInk::Muted, 1.3);
    for share in [0.0, 0.5, 1.0] {
        let [x, y] = [across, up].map(|[least, greatest]| least + (greatest - least) * share);
        drawing.text((place(&(x, y)).0, bottom + 16), &Plot::tick(x), SMALL, PageInk::Muted);
        drawing.text_before((left - 8, place(&(x, y)).1), &Plot::tick(y), SMALL, PageInk::Muted);
    }
    drawing.text_before((right, bottom + 36), &plot.x_name, SMALL, PageInk::Muted);
    let mut legend = left;
    for (series, ink) in plot.series.iter().zip(INKS.into_iter().cycle()) {
        drawing.text_after((legend, 10), &series.name, LARGE, ink);
        legend += text_width(&series.name, LARGE) + 24;
        match series.marking {
            Marking::Unseen => {}
            Marking::Line => drawing.line(series.points.iter().map(place).collect(), ink, 2.0),
            Marking::Dots => {
                let side = if series.points.len() > 64 { 3 } else { 8 };
                for point in &series.points {
                    drawing.rounded_box(place(point), (side, side), side / 2, (ink, ink));
                }
            }
            Marking::Bars => {
                let thickness = (240.0 / series.points.len() as f64).clamp(1.0, 5.0);
                for point in &series.points {
                    drawing.line(vec![place(&(point.0, 0.0)), place(point)], ink, thickness);
                }
            }
        }
    }
    drawing
}

/// Two grids stand in each row.
fn draw_grids(grids: &[Grid]) -> Drawing {
    let mut drawing = Drawing::default();
    for (index, grid) in (0..).zip(grids) {
        let side = grid.columns as i32;
        let left = 2 + index % 2 * (side + 1) * CELL.0;
        let top = 30 + index / 2 * (side + 2) * CELL.1;
        drawing.text((left + side * CELL.0 / 2, top - 16), &grid.title, LARGE, PageInk::Text);
        for (cell, span) in (0..).zip(&grid.cells) {
            let (x, y) = (left + cell % side * CELL.0, top + cell / side * CELL.1);
            let is_muted = span.tone.ink == exhibit::Ink::Muted;
            let (fill, ink) = if is_muted {
                (PageInk::Paper, PageInk::Muted)
            } else {
                (PageInk::SymbolFill, PageInk::Text)
            };
            drawing.rectangle((x, y), CELL, PageInk::Muted, fill);
            drawing.text((x + CELL.0 / 2, y + CELL.1 / 2), &span.text, SMALL, ink);
        }
        drawing.width = drawing.width.max(left + side * CELL.0 + 2);
        drawing.height = top + side * CELL.1 + 2;
    }
    drawing
}
