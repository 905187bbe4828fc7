//! Black and white pictures, PBM and 1-bit PNG, as pixels row by row: 0 is black and 1 is white.

use std::borrow::Cow;
use std::io::Cursor;
use std::ops::Range;

use crate::base::error::{Error, Result};
use crate::base::limits::MAX_BYTES;
use crate::base::wording::{counted, grouped, quoted, visible};

pub const PNG_SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";

#[derive(Debug)]
pub struct Bitmap<'a> {
    pub width: usize,
    height: usize,
    file: &'a [u8],
    /// Where the pixels start in the file.
    start: usize,
    raster: Raster<'a>,
}

#[derive(Debug)]
enum Raster<'a> {
    /// A digit for each pixel, among blanks and comments.
    Digits,
    /// Rows padded to whole bytes. `shades` are the pixels that a stored 0 and 1 stand for.
    Rows { bytes: Cow<'a, [u8]>, shades: [u8; 2] },
}

impl<'a> Bitmap<'a> {
    /// The picture in `file`, if it is one. A note says how it is read, or why it cannot be.
    pub fn find(file: &'a [u8], notes: &mut Vec<String>) -> Option<Self> {
        let (kind, read) = match file {
            _ if file.starts_with(PNG_SIGNATURE) => ("PNG", Self::png(file)),
            _ if starts_as_pbm(file) => ("PBM", Self::pbm(file)),
            _ => return None,
        };
        notes.push(match &read {
            Ok(bitmap) => format!(
                "The {kind} picture of {} × {} pixels is read row by row, 0 black and 1 white{}.",
                grouped(bitmap.width),
                grouped(bitmap.height),
                if kind == "PBM" { "; the file has them the other way round" } else { "" }
            ),
            Err(error) => format!("The {kind} picture is not read as pixels: {error}."),
        });
        read.ok()
    }

    /// The size of the file, in bytes.
    pub fn file_size(&self) -> usize {
        self.file.len()
    }

    /// Each pixel, with the byte of the file that holds it. In a compressed file that is an estimate.
    pub fn pixels(&self) -> Box<dyn Iterator<Item = (Range<usize>, u8)> + '_> {
        let Raster::Rows { bytes, shades } = &self.raster else {
            let digits = significant(self.file, self.start).take(self.width * self.height);
            return Box::new(digits.map(|(at, digit)| (at..at + 1, u8::from(digit == b'0'))));
        };
        let (stride, stored) = (self.width.div_ceil(8), (self.file.len() - self.start) as u64);
        let stored = stored.min(bytes.len() as u64);
        Box::new((0..self.height).flat_map(move |y| {
            (0..self.width).map(move |x| {
                let index = y * stride + x / 8;
                let at = self.start + (index as u64 * stored / bytes.len() as u64) as usize;
                (at..at + 1, shades[usize::from(bytes[index] >> (7 - x % 8) & 1)])
            })
        }))
    }

    fn pbm(file: &'a [u8]) -> Result<Self> {
        let (width, end) = header_number(file, 2, "width")?;
        let (height, end) = header_number(file, end, "height")?;
        let size = packed_size(width, height)?;
        if file[1] == b'1' {
            check_digits(file, end, width * height)?;
            return Ok(Self { width, height, file, start: end, raster: Raster::Digits });
        }
        // One blank ends the header, or a comment with its line end.
        let comment = if file.get(end) == Some(&b'#') { line_length(&file[end..]) } else { 0 };
        let start = file.len().min(end + comment + 1);
        let rows = file[start..].get(..size).ok_or_else(|| cut_short(file.len() - start, size, "byte"))?;
        Ok(Self { width, height, file, start, raster: Raster::Rows { bytes: rows.into(), shades: [1, 0] } })
    }

    fn png(file: &'a [u8]) -> Result<Self> {
        let damaged = |error: png::DecodingError| match error {
            png::DecodingError::IoError(_) => Error::data("it is cut short"),
            other => {
                Error::data(format!("it is damaged ({})", visible(other.to_string().trim_end_matches('.'))))
            }
        };
        let mut decoder = png::Decoder::new_with_limits(Cursor::new(file), png::Limits { bytes: MAX_BYTES });
        decoder.set_ignore_text_chunk(true);
        decoder.set_ignore_iccp_chunk(true);
        let header = decoder.read_header_info().map_err(damaged)?;
        let (width, height, depth) = (header.width as usize, header.height as usize, header.bits_per_pixel());
        if depth != 1 {
            return Err(Error::data(format!("it has {depth} bits a pixel, not 1")));
        }
        let size = packed_size(width, height)?;
        let mut reader = decoder.read_info().map_err(damaged)?;
        let shades = match reader.info() {
            png::Info { color_type: png::ColorType::Indexed, palette, .. } => {
                palette_shades(palette.as_deref().ok_or_else(|| Error::data("its palette is missing"))?)
            }
            _ => [0, 1],
        };
        let mut rows = vec![0; size];
        let frame = reader.next_frame(&mut rows).map_err(damaged)?;
        if (frame.width as usize, frame.height as usize) != (width, height) {
            return Err(Error::data("its first frame is smaller than the picture"));
        }
        Ok(Self { width, height, file, start: 0, raster: Raster::Rows { bytes: rows.into(), shades } })
    }
}

/// Whether this is a whole PBM with packed rows, which may pass for text but must not be converted.
pub fn is_packed_pbm(file: &[u8]) -> bool {
    file.starts_with(b"P4") && starts_as_pbm(file) && Bitmap::pbm(file).is_ok()
}

/// Prose may start with "P1" too, so a number has to follow.
fn starts_as_pbm(file: &[u8]) -> bool {
    matches!(file, [b'P', b'1' | b'4', gap, ..] if gap.is_ascii_whitespace() || *gap == b'#')
        && significant(file, 2).next().is_some_and(|(_, byte)| byte.is_ascii_digit())
}

fn line_length(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|byte| !matches!(byte, b'\n' | b'\r')).count()
}

/// The bytes from `at` on that are neither blank nor in a comment, with their places.
fn significant(file: &[u8], mut at: usize) -> impl Iterator<Item = (usize, u8)> {
    std::iter::from_fn(move || {
        loop {
            let (place, byte) = (at, *file.get(at)?);
            at += if byte == b'#' { line_length(&file[at..]) } else { 1 };
            if byte != b'#' && !byte.is_ascii_whitespace() {
                return Some((place, byte));
            }
        }
    })
}

/// The next number, and where it ends.
fn header_number(file: &[u8], from: usize, what: &str) -> Result<(usize, usize)> {
    let start = significant(file, from).next().map_or(file.len(), |(at, _)| at);
    let end = start + file[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let fault = if start == end { "missing" } else { "too large" };
    let number = String::from_utf8_lossy(&file[start..end]).parse();
    Ok((number.map_err(|_| Error::data(format!("its {what} is {fault}")))?, end))
}

/// The bytes that the rows take, if that is within the limit.
fn packed_size(width: usize, height: usize) -> Result<usize> {
    let refused = |why: &str| Error::data(format!("{} × {} pixels {why}", grouped(width), grouped(height)));
    match width.div_ceil(8).saturating_mul(height) {
        0 => Err(refused("are none at all")),
        size @ ..=MAX_BYTES => Ok(size),
        _ => Err(refused(&format!("are past the limit of {} MiB", MAX_BYTES >> 20))),
    }
}

fn check_digits(file: &[u8], start: usize, pixels: usize) -> Result<()> {
    let mut found = 0;
    for (at, byte) in significant(file, start) {
        if !matches!(byte, b'0' | b'1') {
            let shown = quoted(&byte.escape_ascii().to_string());
            return Err(Error::data(format!("{shown} at offset {} is not 0 or 1", grouped(at))));
        }
        found += 1;
    }
    match found.cmp(&pixels) {
        std::cmp::Ordering::Less => Err(cut_short(found, pixels, "pixel")),
        std::cmp::Ordering::Equal => Ok(()),
        std::cmp::Ordering::Greater => Err(Error::data(format!(
            "it has {} pixels, but its size makes {}",
            grouped(found),
            grouped(pixels)
        ))),
    }
}

fn cut_short(found: usize, needed: usize, noun: &str) -> Error {
    Error::data(format!("it ends after {} of {}", grouped(found), counted(needed, noun)))
}

/// The darker of two colours is black. A colour that has no other goes by its own brightness.
fn palette_shades(palette: &[u8]) -> [u8; 2] {
    const WEIGHTS: [u32; 3] = [299, 587, 114];
    let brightness =
        |rgb: &[u8]| rgb.iter().zip(WEIGHTS).map(|(&part, weight)| u32::from(part) * weight).sum();
    let mut colours = palette.chunks(3).map(brightness);
    let first: u32 = colours.next().unwrap_or(0);
    match colours.next().filter(|&second| second != first) {
        Some(second) => [u8::from(first > second), u8::from(second > first)],
        None => [u8::from(first >= brightness(&[128; 3])); 2],
    }
}
