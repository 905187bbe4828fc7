//! Rows of one bit a pixel, each padded to whole bytes, as PBM and PNG store them.

use std::borrow::Cow;
use std::ops::Range;

use crate::base::{Error, MAX_BYTES, Result, grouped};
use crate::source::Bitmap;

/// The size of the rows in bytes. It is an error if that is 0 or past the limit.
pub fn size(width: usize, height: usize) -> Result<usize> {
    let pixels = format!("{} × {} pixels", grouped(width), grouped(height));
    match width.div_ceil(8).saturating_mul(height) {
        0 => Err(Error::data(format!("it is empty, with {pixels}"))),
        size @ ..=MAX_BYTES => Ok(size),
        _ => Err(Error::data(format!("{pixels} are past the limit of {} MiB", MAX_BYTES >> 20))),
    }
}

/// `palette` has the pixels that a stored 0 and 1 stand for. `in_file` is where the rows are stored;
/// if they are compressed there, a pixel's offset is an estimate.
pub fn unpack(rows: Cow<'_, [u8]>, width: usize, palette: [u8; 2], in_file: Range<usize>) -> Bitmap<'_> {
    let row_size = width.div_ceil(8);
    let height = rows.len() / row_size;
    let stored_size = in_file.len().min(rows.len()) as u64;
    let pixels = (0..height).flat_map(move |y| (0..width).map(move |x| (x, y))).map(move |(x, y)| {
        let index = y * row_size + x / 8;
        let offset = in_file.start + (index as u64 * stored_size / rows.len() as u64) as usize;
        (offset, palette[usize::from(rows[index] >> (7 - x % 8) & 1)])
    });
    Bitmap { width, height, pixels: Box::new(pixels) }
}
