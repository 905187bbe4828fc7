//! Blocks as people paste them: in zigzag order up to `EOB`, or as they lie, in eight rows of eight.

use crate::algorithms::dct::ZIGZAG;
use crate::base::{Error, Result};
use crate::codec::{Rewritten, TypedNumbers};
use crate::source::Raster;
use crate::source::numbers::RowUse;

pub fn tidy(typed: &str) -> Result<Option<Rewritten>> {
    let numbers = TypedNumbers::read(typed, false);
    let mut notes = numbers.notes(RowUse::Uneven);
    if numbers.grid().is_some_and(lies_in_blocks) {
        notes.push("Without EOB, eight rows of eight are a block as it lies, not in zigzag order.".into());
    } else if numbers.are_all_numbers
        && let Some(odd) = numbers.rows.odd_row()
    {
        if !numbers.rows.cells().is_multiple_of(64) {
            return Err(Error::data(format!("row {odd}; a block is eight rows of eight, or ends in EOB")));
        }
        notes.push(format!("The numbers are read in zigzag order, since row {odd}."));
    }
    Ok(numbers.rewritten(notes))
}

/// Whether a grid is made of whole blocks. A row of 64 is one block in zigzag order.
pub fn lies_in_blocks(grid: Raster) -> bool {
    grid.width.is_multiple_of(8) && grid.height.is_multiple_of(8) && grid.width != 64
}

/// The blocks of a grid, row by row, each in zigzag order.
pub fn blocks_in(numbers: &[i16], grid: Raster) -> Vec<[i16; 64]> {
    let mut blocks = Vec::new();
    for top in (0..grid.height).step_by(8) {
        for left in (0..grid.width).step_by(8) {
            blocks.push(ZIGZAG.map(|index| numbers[grid.position(left + index % 8, top + index / 8)]));
        }
    }
    blocks
}
