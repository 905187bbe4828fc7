//! Netpbm's files. `P1` to `P3` have their values as digits, and `P4` to `P6` in binary.

use super::packed_rows;
use crate::base::{Error, Result, counted, grouped, quoted};
use crate::source::{Bitmap, Picture, Raster};

/// The letter P and a digit.
const SIGNATURE_LENGTH: usize = 2;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NetpbmFormat {
    /// Black and white, with 1 for black.
    Pbm,
    Pgm,
    Ppm,
}

impl NetpbmFormat {
    pub fn of(file: &[u8]) -> Option<Self> {
        let format = match file.get(..SIGNATURE_LENGTH)? {
            b"P1" | b"P4" => Self::Pbm,
            b"P2" | b"P5" => Self::Pgm,
            b"P3" | b"P6" => Self::Ppm,
            _ => return None,
        };
        // Prose and tables may start with "P1" too, so the header's numbers have to follow, each after a gap.
        let numbers = if format == Self::Pbm { 2 } else { 3 };
        let mut position = SIGNATURE_LENGTH;
        for index in 0..numbers {
            let Some((start, first)) = significant_bytes(file, position).next() else {
                // A file that ends inside its header is a picture that is cut short.
                return (index > 0).then_some(format);
            };
            if start == position || !first.is_ascii_digit() {
                return None;
            }
            position = start + file[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        }
        let is_decimal = matches!(file[position..], [b'.' | b',', b'0'..=b'9', ..]) && has_digits(file);
        (!is_decimal).then_some(format)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Pbm => "PBM",
            Self::Pgm => "PGM",
            Self::Ppm => "PPM",
        }
    }
}

/// Whether the file is a picture in binary. One may look like text, but must not be converted as text is.
pub fn is_binary_picture(file: &[u8]) -> bool {
    match NetpbmFormat::of(file) {
        Some(NetpbmFormat::Pbm) => !has_digits(file) && read_bitmap(file).is_ok(),
        Some(_) => !has_digits(file),
        None => false,
    }
}

fn has_digits(file: &[u8]) -> bool {
    file[1] <= b'3'
}

pub(super) fn read_bitmap(file: &[u8]) -> Result<Bitmap<'_>> {
    let (width, height, position) = read_size(file)?;
    let size = packed_rows::size(width, height)?;
    if has_digits(file) {
        check_digits(file, position, width * height)?;
        let pixels = significant_bytes(file, position).map(|(at, digit)| (at, u8::from(digit == b'0')));
        return Ok(Bitmap { width, height, pixels: Box::new(pixels) });
    }
    let (start, rows) = binary_values(file, position, size)?;
    Ok(packed_rows::unpack(rows.into(), width, [1, 0], start..file.len()))
}

pub(super) fn read(file: &[u8], format: NetpbmFormat) -> Result<Picture<u8>> {
    if format == NetpbmFormat::Pbm {
        let Bitmap { width, height, pixels } = read_bitmap(file)?;
        let raster = Raster::checked(width, height, 1)?;
        return Ok(Picture { raster, values: pixels.map(|(_, bit)| 255 * bit).collect() });
    }
    let (width, height, mut position) = read_size(file)?;
    let raster = Raster::checked(width, height, if format == NetpbmFormat::Pgm { 1 } else { 3 })?;
    let largest = read_number(file, &mut position, "largest value")?;
    if !(1..=0xFFFF).contains(&largest) {
        return Err(Error::data("its largest value is not from 1 to 65,535"));
    }
    let scaled = |value: usize| ((value.min(largest) * 255 + largest / 2) / largest) as u8;
    let mut values = Vec::new();
    if has_digits(file) {
        for number in 1..=raster.len() {
            let value = read_number(file, &mut position, "next value");
            values.push(scaled(value.map_err(|error| error.at(format!("value {number}")))?));
        }
    } else {
        let size = if largest > 255 { 2 } else { 1 };
        let (_, data) = binary_values(file, position, size * raster.len())?;
        let big_endian = |bytes: &[u8]| bytes.iter().fold(0, |value, &byte| value << 8 | usize::from(byte));
        values.extend(data.chunks(size).map(big_endian).map(scaled));
    }
    Ok(Picture { raster, values })
}

/// The width, the height, and the position after them.
fn read_size(file: &[u8]) -> Result<(usize, usize, usize)> {
    let mut position = SIGNATURE_LENGTH;
    let width = read_number(file, &mut position, "width")?;
    let height = read_number(file, &mut position, "height")?;
    Ok((width, height, position))
}

/// The `size` bytes after the header's last number, which ends at `position`, and where they start.
fn binary_values(file: &[u8], position: usize, size: usize) -> Result<(usize, &[u8])> {
    // The header ends with one blank, or with a comment and its line end.
    let mut start = file.len().min(position + comment_length(&file[position..]) + 1);
    // Some programs end it as they end any line: with CRLF, or with blanks first. The file's length shows that.
    let blanks = file[position..].iter().take_while(|byte| matches!(byte, b' ' | b'\t' | b'\r')).count();
    let next_line = position + blanks + 1;
    let has_lines = file[..position].contains(&b'\n') || file[position..].starts_with(b"\r");
    if has_lines && file.get(next_line - 1) == Some(&b'\n') && file.len() - next_line >= size {
        start = next_line;
    }
    let values = file[start..].get(..size).ok_or_else(|| cut_short(file.len() - start, size, "byte"))?;
    Ok((start, values))
}

/// The length of the comment that `bytes` start with; 0 if there is none.
fn comment_length(bytes: &[u8]) -> usize {
    let line = bytes.iter().take_while(|byte| !matches!(byte, b'\n' | b'\r'));
    if bytes.starts_with(b"#") { line.count() } else { 0 }
}

/// The bytes from `position` on that are neither blank nor in a comment, with their offsets.
fn significant_bytes(file: &[u8], mut position: usize) -> impl Iterator<Item = (usize, u8)> {
    std::iter::from_fn(move || {
        while file.get(position)?.is_ascii_whitespace() || file[position] == b'#' {
            position += comment_length(&file[position..]).max(1);
        }
        position += 1;
        Some((position - 1, file[position - 1]))
    })
}

fn read_number(file: &[u8], position: &mut usize, what: &str) -> Result<usize> {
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

fn cut_short(found: usize, needed: usize, noun: &str) -> Error {
    Error::data(format!("it ends after {} of {}", grouped(found), counted(needed, noun)))
}
