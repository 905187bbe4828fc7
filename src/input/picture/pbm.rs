//! Netpbm's bitmaps: P1 has a digit for each pixel, and P4 has packed rows. In both, 1 is black.

use super::raster;
use crate::base::{Error, Result, counted, grouped, quoted};
use crate::source::Bitmap;

/// Prose may start with "P1" too, so a number has to follow.
pub fn has_signature(file: &[u8]) -> bool {
    matches!(file, [b'P', b'1' | b'4', gap, ..] if gap.is_ascii_whitespace() || *gap == b'#')
        && significant_bytes(file, 2).next().is_some_and(|(_, byte)| byte.is_ascii_digit())
}

/// Whether this is a valid P4 file. One may look like text, but must not be converted as text is.
pub fn is_packed(file: &[u8]) -> bool {
    file.starts_with(b"P4") && has_signature(file) && read(file).is_ok()
}

pub fn read(file: &[u8]) -> Result<Bitmap<'_>> {
    let mut position = 2;
    let width = read_number(file, &mut position, "width")?;
    let height = read_number(file, &mut position, "height")?;
    let size = raster::size(width, height)?;
    if file.starts_with(b"P1") {
        check_digits(file, position, width * height)?;
        let pixels = significant_bytes(file, position).map(|(at, digit)| (at, u8::from(digit == b'0')));
        return Ok(Bitmap { width, height, pixels: Box::new(pixels) });
    }
    // The header ends with one blank, or with a comment and its line end.
    let start = file.len().min(position + comment_length(&file[position..]) + 1);
    let rows = file[start..].get(..size).ok_or_else(|| cut_short(file.len() - start, size, "byte"))?;
    Ok(raster::unpack(rows.into(), width, [1, 0], start..file.len()))
}

/// The length of the comment that `bytes` start with; 0 if there is none.
pub(super) fn comment_length(bytes: &[u8]) -> usize {
    let line = bytes.iter().take_while(|byte| !matches!(byte, b'\n' | b'\r'));
    if bytes.starts_with(b"#") { line.count() } else { 0 }
}

/// The bytes from `position` on that are neither blank nor in a comment, with their offsets.
pub(super) fn significant_bytes(file: &[u8], mut position: usize) -> impl Iterator<Item = (usize, u8)> {
    std::iter::from_fn(move || {
        while file.get(position)?.is_ascii_whitespace() || file[position] == b'#' {
            position += comment_length(&file[position..]).max(1);
        }
        position += 1;
        Some((position - 1, file[position - 1]))
    })
}

pub(super) fn read_number(file: &[u8], position: &mut usize, what: &str) -> Result<usize> {
    let start = significant_bytes(file, *position).next().map_or(file.len(), |(at, _)| at);
    *position = start + file[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let digits = String::from_utf8_lossy(&file[start..*position]);
    let fault = if digits.is_empty() { "missing" } else { "too large" };
    digits.parse().map_err(|_| Error::data(format!("its {what} is {fault}")))
}

fn check_digits(file: &[u8], start: usize, pixels: usize) -> Result<()> {
    let mut found = 0;
    for (at, byte) in significant_bytes(file, start) {
        if !matches!(byte, b'0' | b'1') {
            let shown = quoted(&byte.escape_ascii().to_string());
            return Err(Error::data(format!("{shown} at offset {} is not 0 or 1", grouped(at))));
        }
        found += 1;
    }
    if found > pixels {
        let cause = format!("it has {} pixels, but its header gives {}", grouped(found), grouped(pixels));
        return Err(Error::data(cause));
    }
    if found < pixels { Err(cut_short(found, pixels, "pixel")) } else { Ok(()) }
}

pub(super) fn cut_short(found: usize, needed: usize, noun: &str) -> Error {
    Error::data(format!("it ends after {} of {}", grouped(found), counted(needed, noun)))
}
