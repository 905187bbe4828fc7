//! Fits a picture into its room on a slide.

use crate::export::diagram::board::{Board, Purpose};
use crate::export::diagram::drawing::{Drawing, PageInk, PagePoint, THIN};
use crate::source::{Picture, Raster};

/// The most pixels along a side that are put into the file.
const FINEST: usize = 768;
/// A small picture is enlarged up to this many.
const ENLARGED: usize = 400;
/// How many pixels are looked at along each side of one that stands for many.
const SAMPLES: usize = 3;

#[derive(Clone, Copy)]
pub struct Scaling {
    /// The picture's size in its own pixels.
    width: usize,
    height: usize,
    /// The side of one of those on the slide.
    pub zoom: f64,
}

impl Scaling {
    /// A small picture is enlarged by a whole factor, so that its pixels are alike.
    pub fn new(width: usize, height: usize, room: PagePoint, largest_zoom: f64) -> Self {
        let (width, height) = (width.max(1), height.max(1));
        let zoom = (f64::from(room.0) / width as f64).min(f64::from(room.1) / height as f64);
        Self { width, height, zoom: if zoom >= 2.0 { zoom.floor().min(largest_zoom) } else { zoom } }
    }

    /// The length of so many pixels.
    pub fn length(self, pixels: usize) -> i32 {
        (pixels as f64 * self.zoom).round() as i32
    }

    pub fn size(self) -> PagePoint {
        (self.length(self.width).max(1), self.length(self.height).max(1))
    }

    /// The picture in a thin frame.
    pub fn draw(self, board: &Board, colour: &dyn Fn(usize, usize) -> [u8; 3]) -> Drawing {
        let mut drawing = Drawing::default();
        if board.purpose == Purpose::Slide {
            drawing.image((0, 0), self.size(), self.sampled(colour));
        }
        drawing.frame((0, 0), self.size(), PageInk::RULE, THIN);
        drawing
    }

    /// Slide programs blur a picture that they enlarge, so a small one is enlarged here.
    fn sampled(self, colour: &dyn Fn(usize, usize) -> [u8; 3]) -> Picture<u8> {
        let longer = self.width.max(self.height);
        let repeats = (ENLARGED / longer).max(1);
        let shrink = longer.div_ceil(FINEST);
        let (across, down) = (self.width.div_ceil(shrink), self.height.div_ceil(shrink));
        let mut values = Vec::new();
        for y in 0..down {
            let mut row = Vec::new();
            for x in 0..across {
                row.extend(self.mean(colour, x * shrink, y * shrink, shrink).repeat(repeats));
            }
            values.extend(row.repeat(repeats));
        }
        let (width, height) = (across * repeats, down * repeats);
        Picture { raster: Raster { width, height, channels: 3, is_clamped: true, decimals: 0 }, values }
    }

    /// The mean colour of a square of pixels.
    fn mean(self, colour: &dyn Fn(usize, usize) -> [u8; 3], left: usize, top: usize, side: usize) -> [u8; 3] {
        let samples = side.min(SAMPLES);
        let mut sums = [0; 3];
        for sample in 0..samples * samples {
            let x = (left + sample % samples * side / samples).min(self.width - 1);
            let y = (top + sample / samples * side / samples).min(self.height - 1);
            for (sum, value) in sums.iter_mut().zip(colour(x, y)) {
                *sum += usize::from(value);
            }
        }
        sums.map(|sum| (sum / (samples * samples)) as u8)
    }
}
