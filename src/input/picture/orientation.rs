//! Exif's orientation: a camera stores the pixels as its sensor lay, and says how a viewer should turn them.

use std::ops::Range;

use crate::source::{Picture, Raster};

const ORIENTATION_TAG: usize = 0x0112;

/// A number from 1 to 8. With 1, and with any other, the pixels are upright as they are stored.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct ExifOrientation(pub u16);

impl ExifOrientation {
    /// Finds it in Exif's TIFF data: a JPEG segment after `Exif\0\0`, or a PNG file's `eXIf` chunk.
    ///
    /// Only the first directory is read, up to the tag, so damage elsewhere does not matter.
    pub fn of_exif(tiff: &[u8]) -> Option<Self> {
        let is_big_endian = match tiff.first_chunk()? {
            b"MM" => true,
            b"II" => false,
            _ => return None,
        };
        let number = |at: usize, width: usize| {
            let mut bytes = tiff.get(at..)?.get(..width)?.to_vec();
            if !is_big_endian {
                bytes.reverse();
            }
            Some(bytes.into_iter().fold(0, |number, byte| number << 8 | usize::from(byte)))
        };
        let directory = number(4, 4)?;
        // An entry has a tag, a type, a count and a value.
        for index in 0..number(directory, 2)? {
            let entry = directory + 2 + 12 * index;
            if number(entry, 2)? == ORIENTATION_TAG {
                let width = match number(entry + 2, 2)? {
                    1 => 1,
                    3 | 8 => 2,
                    4 | 9 => 4,
                    _ => return None,
                };
                return number(entry + 8, width)?.try_into().ok().map(Self);
            }
        }
        None
    }

    /// Finds XMP's copy of it, as an attribute or as an element.
    pub fn of_xmp(xmp: &[u8]) -> Option<Self> {
        let text = String::from_utf8_lossy(xmp);
        let (_, after) = text.split_once("tiff:Orientation")?;
        let digit = after.trim_start_matches(['=', '"', '\'', '>', ' ']).chars().next()?.to_digit(10)?;
        Some(Self(digit as u16))
    }

    /// What it asks a viewer to do with the picture. `None` if nothing.
    pub fn request(self) -> Option<&'static str> {
        match self.0 {
            2 => Some("mirror it"),
            3 => Some("turn it half round"),
            4 => Some("flip it"),
            5 => Some("mirror it in its diagonal"),
            6 => Some("turn it right"),
            7 => Some("mirror it in its other diagonal"),
            8 => Some("turn it left"),
            _ => None,
        }
    }

    /// Every turn is this, or not, after mirroring the columns, the rows, both or neither.
    fn swaps_axes(self) -> bool {
        matches!(self.0, 5..=8)
    }

    fn mirrors_columns(self) -> bool {
        matches!(self.0, 2 | 3 | 7 | 8)
    }

    fn mirrors_rows(self) -> bool {
        matches!(self.0, 3 | 4 | 6 | 7)
    }

    pub fn upright_raster(self, stored: Raster) -> Raster {
        if self.swaps_axes() {
            Raster { width: stored.height, height: stored.width, ..stored }
        } else {
            stored
        }
    }

    /// Where a pixel of the upright picture is stored.
    #[inline]
    pub fn stored_place(self, stored: Raster, x: usize, y: usize) -> (usize, usize) {
        let (column, row) = if self.swaps_axes() { (y, x) } else { (x, y) };
        let column = if self.mirrors_columns() { stored.width - 1 - column } else { column };
        let row = if self.mirrors_rows() { stored.height - 1 - row } else { row };
        (column, row)
    }

    /// The columns and the rows that stored ones become. What is mirrored past the top or the left is cut off.
    pub fn upright_ranges(
        self,
        stored: Raster,
        columns: Range<usize>,
        rows: Range<usize>,
    ) -> [Range<usize>; 2] {
        let mirrored = |range: Range<usize>, size: usize| {
            size.saturating_sub(range.end)..size.saturating_sub(range.start)
        };
        let columns = if self.mirrors_columns() { mirrored(columns, stored.width) } else { columns };
        let rows = if self.mirrors_rows() { mirrored(rows, stored.height) } else { rows };
        if self.swaps_axes() { [rows, columns] } else { [columns, rows] }
    }

    pub fn upright(self, stored: Picture<u8>) -> Picture<u8> {
        if self.request().is_none() {
            return stored;
        }
        let raster = self.upright_raster(stored.raster);
        let mut values = Vec::with_capacity(raster.len());
        for y in 0..raster.height {
            for x in 0..raster.width {
                let (column, row) = self.stored_place(stored.raster, x, y);
                let first = stored.raster.position(column, row);
                for channel in 0..raster.channels {
                    values.push(stored.values[first + channel]);
                }
            }
        }
        Picture { raster, values }
    }

    /// Turns a picture that is read for its pixels, with a note if that changes it.
    pub fn apply(self, stored: Picture<u8>, notes: &mut Vec<String>) -> Picture<u8> {
        if let Some(request) = self.request() {
            notes.push(format!("The picture is taken upright: Exif asks a viewer to {request}."));
        }
        self.upright(stored)
    }
}
