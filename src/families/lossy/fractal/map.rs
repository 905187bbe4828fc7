//! Jacquin's map from a picture to itself: each square is a turned, dimmed copy of a square twice its size.
//!
//! The copy's own mean is taken off, and the square's mean is sent, so the passes settle quickly.

use std::ops::Range;

use crate::base::{Error, Monitor, Result, index_width, parallel};
use crate::families::lossy::number_coder::{BitProbability, MagnitudeModel, NumberCoder};
use crate::source::Raster;

/// Contrast is counted in sixteenths, and stays below 1.
pub const CONTRAST_UNIT: i32 = 16;
pub const MAX_CONTRAST: i32 = 15;
pub const MEAN_STEP: i32 = 2;
pub const PASSES: usize = 8;
/// A square chooses among so many sources along each axis, which bounds the search in a large picture.
const WINDOW: usize = 64;
/// The search takes a few milliseconds for so many pixels. They are a multiple of 8 squares.
const PIXELS_A_JOB: usize = 1 << 14;

/// What is sent for one square. Its source is also called its domain block.
#[derive(Debug, Clone, Copy, Default)]
pub struct RangeBlock {
    /// The source's column and row, in sides of a square.
    pub source: [usize; 2],
    /// Bit 0 mirrors across, bit 1 mirrors down, and bit 2 exchanges the axes.
    pub turn: u8,
    /// 0 makes a flat square, which has no source.
    pub contrast: i32,
    pub mean: i32,
}

#[derive(Debug, Clone, Copy)]
pub struct FractalOptions {
    pub side: usize,
}

#[derive(Debug)]
pub struct FractalMap {
    pub raster: Raster,
    pub side: usize,
    /// The squares along each axis. The picture is extended to at least two.
    pub counts: [usize; 2],
    /// Those of the whole picture, where the map is only its corner.
    pub whole_counts: [usize; 2],
    pub copies: Vec<RangeBlock>,
}

/// The pixel of the halved source that a pixel of the square is copied from.
#[inline]
pub fn turned(turn: u8, x: usize, y: usize, side: usize) -> (usize, usize) {
    let x = if turn & 1 == 1 { side - 1 - x } else { x };
    let y = if turn & 2 == 2 { side - 1 - y } else { y };
    if turn & 4 == 4 { (y, x) } else { (x, y) }
}

impl FractalMap {
    pub fn flat(raster: Raster, side: usize) -> Result<Self> {
        let counts = [raster.width, raster.height].map(|size| size.div_ceil(side).max(2));
        Raster::checked(counts[0] * side, counts[1] * side, 1)?;
        if raster.channels > 1 {
            return Err(Error::data("the table gives colour, and this codec codes grey"));
        }
        Ok(Self {
            raster,
            side,
            counts,
            whole_counts: counts,
            copies: vec![RangeBlock::default(); counts[0] * counts[1]],
        })
    }

    pub fn position(&self, index: usize) -> [usize; 2] {
        [index % self.counts[0], index / self.counts[0]]
    }

    /// A square as it is written: the source's x and y, the turn, the contrast and the mean.
    pub fn fields(&self, index: usize) -> [i32; 5] {
        let RangeBlock { source, turn, contrast, mean } = self.copies[index];
        let [x, y] = source.map(|squares| (squares * self.side) as i32);
        [x, y, turn.into(), contrast, mean]
    }

    /// The sources that a square may take, along each axis.
    pub fn window(&self, index: usize) -> [Range<usize>; 2] {
        [0, 1].map(|axis| {
            let sources = self.whole_counts[axis] - 1;
            let first =
                self.position(index)[axis].saturating_sub(WINDOW / 2).min(sources.saturating_sub(WINDOW));
            first..sources.min(first + WINDOW)
        })
    }

    /// Writes or reads all copies.
    pub fn code(&mut self, mut coder: NumberCoder, monitor: &Monitor) -> Result<()> {
        let mut magnitudes = [MagnitudeModel::default(); 4];
        let mut signs = [BitProbability::default(); 2];
        let mut last = RangeBlock::default();
        for _ in 0..PASSES {
            coder.end_token();
        }
        for index in 0..self.copies.len() {
            monitor.check_sometimes(index)?;
            let mut copy = self.copies[index];
            let contrast = coder.number(
                &mut magnitudes[usize::from(last.contrast == 0)],
                &mut signs[0],
                copy.contrast.into(),
            )?;
            let change = coder.number(
                &mut magnitudes[2 + usize::from(contrast == 0)],
                &mut signs[1],
                ((copy.mean - last.mean) / MEAN_STEP).into(),
            )?;
            if contrast.abs() > MAX_CONTRAST.into() || change.abs() > 256 {
                return Err(Error::data("a square's contrast or mean is out of range"));
            }
            copy.contrast = contrast as i32;
            copy.mean = (last.mean + MEAN_STEP * change as i32).clamp(0, 256);
            if contrast != 0 {
                copy.turn = coder.plain(copy.turn.into(), 3)? as u8;
                for (coordinate, window) in copy.source.iter_mut().zip(self.window(index)) {
                    *coordinate = window.start
                        + coder.plain(
                            coordinate.saturating_sub(window.start) as u64,
                            index_width(window.len() as u64),
                        )? as usize;
                    if !window.contains(coordinate) {
                        return Err(Error::data("a square copies from outside the picture"));
                    }
                }
            }
            self.copies[index] = copy;
            last = copy;
            coder.end_token();
        }
        coder.finish();
        Ok(())
    }

    /// Does `work` for a few squares at a time, and hands the results to `take` in the order of the squares.
    pub fn on_all_cores<Done: Send>(
        &self,
        work: impl Fn(Range<usize>) -> Done + Sync,
        take: impl FnMut(Done) -> Result<()>,
    ) -> Result<()> {
        let count = self.copies.len();
        let size = PIXELS_A_JOB / (self.side * self.side);
        let mut jobs = (0..count).step_by(size).map(|first| first..count.min(first + size));
        let threads = parallel::threads().min(jobs.len());
        parallel::in_order_on(threads, || Ok(jobs.next()), || &work, take)
    }
}
