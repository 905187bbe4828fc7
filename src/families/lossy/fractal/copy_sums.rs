//! One square's copy as the textbooks write it: each pixel is s × domain + o.

use super::map::{CONTRAST_UNIT, FractalMap, turned};
use crate::families::lossy::wording::{added, equals, shown, term};
use crate::source::Signal;

pub struct CopySums {
    /// The source's pixels, halved and turned, row by row.
    pub domain: Vec<f64>,
    pub domain_mean: f64,
    pub contrast: i32,
    /// The offset that gives the copy the square's own mean.
    pub offset: f64,
}

impl CopySums {
    /// The source is taken from `picture`, or else from flat grey. `None` for a flat square.
    pub fn new(map: &FractalMap, index: usize, picture: Option<&Signal>) -> Option<Self> {
        let copy = map.copies[index];
        if copy.contrast == 0 || (0..2).any(|axis| copy.source[axis] + 2 > map.counts[axis]) {
            return None;
        }
        let [left, top] = copy.source.map(|squares| squares * map.side);
        let pixel = |x, y| picture.map_or(128.0, |picture| picture.colour(left + x, top + y)[0].into());
        let mut domain = Vec::new();
        for place in 0..map.side * map.side {
            let (x, y) = turned(copy.turn, place % map.side, place / map.side, map.side);
            let (x, y) = (2 * x, 2 * y);
            domain.push((pixel(x, y) + pixel(x + 1, y) + pixel(x, y + 1) + pixel(x + 1, y + 1)) / 4.0);
        }
        let domain_mean = domain.iter().sum::<f64>() / domain.len() as f64;
        let offset = f64::from(copy.mean) - f64::from(copy.contrast) / f64::from(CONTRAST_UNIT) * domain_mean;
        Some(Self { domain, domain_mean, contrast: copy.contrast, offset })
    }

    pub fn copied(&self, place: usize) -> f64 {
        f64::from(self.contrast) / f64::from(CONTRAST_UNIT) * self.domain[place] + self.offset
    }

    /// Such as `−3/16`.
    pub fn scale(&self) -> String {
        format!("{}/{CONTRAST_UNIT}", shown(self.contrast))
    }

    /// Such as `15/16 × 128 + 86 = 206`.
    pub fn sum(&self, place: usize) -> String {
        let result = self.copied(place);
        let sign = equals(&[self.offset, result]);
        format!(
            "{} × {} {} {sign} {}",
            self.scale(),
            term(self.domain[place]),
            added(self.offset),
            shown(result)
        )
    }
}
