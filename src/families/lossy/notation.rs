//! Typed numbers, and the parts of a large picture that the decode view takes.

use crate::base::{Error, Result, grouped};
use crate::codec::Scanner;
use crate::source::Raster;

/// The most numbers for the decode view, where each value has one.
pub const MAX_VIEWED_NUMBERS: usize = 256 * 256;
/// The side of the largest square for the decode view, where a token is a block.
const MAX_VIEWED_SIDE: usize = 512;
/// The side of the largest block. All others divide it.
const GRID: usize = 16;

/// Reads a number that may have a sign and a decimal point.
pub fn read_number(notation: &mut Scanner) -> Result<f64> {
    let sign = if notation.eat('-') || notation.eat('−') { -1.0 } else { 1.0 };
    match notation.take_while(|c| c.is_ascii_digit() || c == '.').parse::<f64>() {
        Ok(size) if size < 1e12 => Ok(sign * size + 0.0),
        Ok(_) => Err(Error::data("the number is too large")),
        Err(_) => Err(notation.expected("a number")),
    }
}

pub fn read_whole_number(notation: &mut Scanner) -> Result<i64> {
    let number = read_number(notation)?;
    if number.fract() != 0.0 {
        return Err(Error::data(format!("{number} is not a whole number")));
    }
    Ok(number as i64)
}

/// The shapes that typed numbers may have, the likeliest first. A picture at hand comes before the shape in which
/// they were typed, since long lines get wrapped. A list at hand comes after it.
pub fn shapes(likely: Option<Raster>, grid: Option<Raster>) -> impl Iterator<Item = Raster> {
    let picture = likely.filter(|raster| raster.height > 1);
    [picture, grid, likely].into_iter().flatten()
}

/// As many rows from the top as have [`MAX_VIEWED_NUMBERS`] values, or the start of the first.
pub fn top_rows(raster: Raster) -> Raster {
    let width = raster.width.min(MAX_VIEWED_NUMBERS);
    Raster { width, height: raster.height.min(MAX_VIEWED_NUMBERS / width), ..raster }
}

/// The top left corner, cut between blocks. A narrow picture gives a longer strip.
pub fn corner(raster: Raster) -> Raster {
    let beside = |side: usize| MAX_VIEWED_SIDE.pow(2) / side.next_multiple_of(GRID) / GRID * GRID;
    let height = raster.height.min(beside(raster.width.min(MAX_VIEWED_SIDE)));
    Raster { width: raster.width.min(beside(height)), height, ..raster }
}

/// Such as "the top left 512 × 512 pixels".
pub fn name_of_part(part: Raster) -> String {
    match part.height {
        1 => format!("the first {} values", grouped(part.width)),
        height => format!("the top left {} × {} pixels", grouped(part.width), grouped(height)),
    }
}
