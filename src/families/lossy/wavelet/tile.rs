//! A level is transformed in tiles, so that only a small part of a large picture is ever held as floats.
//!
//! A filter looks at most one pair to each side. With that margin, a tile gives what the whole picture would.

use std::ops::Range;

/// About so many values make a tile.
const AREA: usize = 1 << 14;
const MARGIN: usize = 2;

/// Columns and rows. Both start at an even one.
type Rectangle = [Range<usize>; 2];

pub struct Tile {
    /// The width and height of the whole level.
    size: [usize; 2],
    /// What the tile works out, and that with its margin.
    pub inner: Rectangle,
    pub outer: Rectangle,
}

/// The tiles that cover a level. A narrow level gets long ones.
pub fn tiles(size: [usize; 2]) -> impl Iterator<Item = Tile> {
    let sides = [size[1], size[0]].map(|other| (AREA / other).max(AREA.isqrt()).next_multiple_of(2));
    let starts = move |axis: usize| (0..size[axis]).step_by(sides[axis]);
    let corners = starts(1).flat_map(move |top| starts(0).map(move |left| [left, top]));
    corners.map(move |corner| {
        let with_margin = |margin: usize| {
            [0, 1].map(|axis| {
                corner[axis].saturating_sub(margin)..size[axis].min(corner[axis] + sides[axis] + margin)
            })
        };
        Tile { size, inner: with_margin(0), outer: with_margin(MARGIN) }
    })
}

impl Tile {
    /// The width and height of the buffer that holds the tile with its margin.
    pub fn buffer_size(&self) -> [usize; 2] {
        [self.outer[0].len(), self.outer[1].len()]
    }

    /// Visits the values in a part of the tile, with their offsets in the buffer and in the level.
    #[inline]
    pub fn for_each_value(&self, part: &Rectangle, mut visit: impl FnMut(usize, usize)) {
        let [columns, rows] = &self.outer;
        for y in part[1].clone() {
            for x in part[0].clone() {
                visit((y - rows.start) * columns.len() + x - columns.start, y * self.size[0] + x);
            }
        }
    }

    /// Visits one band's coefficients for a part of the tile, with their offsets in the split buffer and in
    /// the band.
    #[inline]
    pub fn for_each_coefficient(
        &self,
        part: &Rectangle,
        orientation: usize,
        mut visit: impl FnMut(usize, usize),
    ) {
        let [across, down] = [orientation % 2, orientation / 2];
        let [width, height] = self.buffer_size();
        // Differences stand after the averages, and an odd line has one fewer of them.
        let left = across * width.div_ceil(2);
        let top = down * height.div_ceil(2);
        let band_width = (self.size[0] + 1 - across) / 2;
        for y in part[1].start / 2..(part[1].end + 1 - down) / 2 {
            let row = top + y - self.outer[1].start / 2;
            for x in part[0].start / 2..(part[0].end + 1 - across) / 2 {
                visit(row * width + left + x - self.outer[0].start / 2, y * band_width + x);
            }
        }
    }
}
