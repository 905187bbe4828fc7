//! The shapes that are drawn to scale: intervals, plots and pictures.

use super::span::Ink;
use crate::base::{SymbolId, trimmed_decimal};
use crate::source::Raster;

/// Nested intervals. Each row magnifies the part that is chosen in the row above.
pub struct Intervals<'a> {
    /// The parts that every row is cut into. Those too thin to be seen are left out.
    pub shares: &'a [Share],
    pub row_count: usize,
    /// How many rows there are once all steps are done. They have their room from the start.
    pub final_row_count: usize,
    /// The room that is kept for an end's number.
    pub end_columns: usize,
    pub row: Box<dyn Fn(usize) -> IntervalRow + 'a>,
    pub focus: Option<usize>,
}

/// A symbol's part of an interval, which runs from 0 to 1.
#[derive(Debug, Clone)]
pub struct Share {
    pub symbol: SymbolId,
    pub name: String,
    pub from: f64,
    pub to: f64,
}

#[derive(Default)]
pub struct IntervalRow {
    pub low: String,
    pub high: String,
    /// Whether it is cut into the shares.
    pub is_cut: bool,
    /// The places at which it is cut, with their numbers, if those are worth showing.
    pub cuts: Vec<(f64, String)>,
    /// `None` in the last row.
    pub chosen: Option<Share>,
    /// A point within the row, and its name.
    pub mark: Option<(f64, String)>,
    pub token: usize,
}

#[derive(Debug, Clone, Default)]
pub struct Plot {
    pub series: Vec<Series>,
    pub x_name: String,
}

#[derive(Debug, Clone)]
pub struct Series {
    /// A series without a name is left out of the legend.
    pub name: String,
    pub ink: Ink,
    pub marking: Marking,
    pub points: Vec<(f64, f64)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Marking {
    Line,
    Dots,
    /// A bar from 0 to each point.
    Bars,
    /// Not drawn. The axes make room for these points, and so hold still while others are added.
    Unseen,
}

impl Series {
    pub fn new(
        name: impl Into<String>,
        ink: Ink,
        marking: Marking,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        Self { name: name.into(), ink, marking, points: points.into_iter().collect() }
    }
}

impl Plot {
    /// The ends of the x axis, and of the y axis. No range is empty.
    pub fn bounds(&self) -> [[f64; 2]; 2] {
        let range = |values: Vec<f64>| {
            let least = values.iter().copied().reduce(f64::min).unwrap_or(0.0);
            let is_whole = values.iter().all(|value| value.fract() == 0.0);
            let greatest = values.into_iter().fold(least, f64::max);
            // The ends are rounded outwards, an even number of round steps apart.
            let span = if greatest > least { greatest - least } else { 1.0 };
            let power = 10_f64.powi((span / 8.0).log10().floor() as i32);
            let step = [1.0, 2.0, 5.0]
                .map(|digit| digit * power)
                .into_iter()
                .find(|step| 12.0 * step >= span)
                .unwrap_or(10.0 * power);
            // An axis of whole numbers has no label between two.
            let step = if is_whole { step.max(1.0) } else { step };
            let first = (least / step).floor() * step;
            [first, first + 2.0 * step * ((greatest - first) / (2.0 * step) - 1e-9).ceil().max(1.0)]
        };
        let points = || self.series.iter().flat_map(|series| &series.points);
        let floor = self.series.iter().any(|series| series.marking == Marking::Bars).then_some(0.0);
        [
            range(points().map(|point| point.0).collect()),
            range(points().map(|point| point.1).chain(floor).collect()),
        ]
    }

    /// A number on an axis.
    pub fn tick(value: f64) -> String {
        let decimals = if value.abs() < 10.0 { 2 } else { usize::from(value.abs() < 100.0) };
        let text = format!("{value:.decimals$}");
        if decimals > 0 { trimmed_decimal(&text).to_owned() } else { text }
    }
}

/// Pictures of one size, side by side.
pub struct Pictures<'a> {
    pub raster: Raster,
    pub panels: Vec<Panel<'a>>,
}

pub struct Panel<'a> {
    pub title: String,
    /// The colour of the pixel in a column and a row.
    pub colour: Box<dyn Fn(usize, usize) -> [u8; 3] + 'a>,
    pub outlines: Vec<Square>,
}

impl<'a> Panel<'a> {
    pub fn new(title: impl Into<String>, colour: impl Fn(usize, usize) -> [u8; 3] + 'a) -> Self {
        Self { title: title.into(), colour: Box::new(colour), outlines: Vec::new() }
    }
}

/// An outline on a picture, in pixels.
#[derive(Debug, Clone, Copy)]
pub struct Square {
    pub x: usize,
    pub y: usize,
    pub side: usize,
    /// It is what the selected square copies, and not that square.
    pub is_source: bool,
}
