//! PNG files of one bit a pixel, in grey or with a palette.

use std::io::Cursor;

use super::raster;
use crate::base::{Error, MAX_BYTES, Result, visible};
use crate::source::Bitmap;

pub const PNG_SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";

pub fn read(file: &[u8]) -> Result<Bitmap<'_>> {
    let mut decoder = png::Decoder::new_with_limits(Cursor::new(file), png::Limits { bytes: MAX_BYTES });
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let header = decoder.read_header_info().map_err(damaged)?;
    if header.bits_per_pixel() != 1 {
        return Err(Error::data(format!("it has {} bits a pixel, not 1", header.bits_per_pixel())));
    }
    let (width, height) = header.size();
    let size = raster::size(width as usize, height as usize)?;
    let mut reader = decoder.read_info().map_err(damaged)?;
    let palette = match (reader.info().color_type, &reader.info().palette) {
        (png::ColorType::Indexed, Some(colours)) => black_and_white(colours),
        (png::ColorType::Indexed, None) => return Err(Error::data("its palette is missing")),
        _ => [0, 1],
    };
    let mut rows = vec![0; size];
    let frame = reader.next_frame(&mut rows).map_err(damaged)?;
    if (frame.width, frame.height) != (width, height) {
        return Err(Error::data("its first frame is smaller than the picture"));
    }
    Ok(raster::unpack(rows.into(), width as usize, palette, 0..file.len()))
}

pub(super) fn damaged(error: png::DecodingError) -> Error {
    match error {
        png::DecodingError::IoError(_) => Error::data("it is cut short"),
        _ => Error::data(format!("it is damaged ({})", visible(error.to_string().trim_end_matches('.')))),
    }
}

/// The darker of two colours becomes black. A single colour is compared with middle grey.
fn black_and_white(palette: &[u8]) -> [u8; 2] {
    // Luma, with the weights of ITU-R BT.601.
    let luma = |rgb: &[u8]| rgb.iter().zip([299, 587, 114]).map(|(&c, weight)| u32::from(c) * weight).sum();
    let mut lumas = palette.chunks(3).map(luma);
    let first: u32 = lumas.next().unwrap_or(0);
    match lumas.next() {
        Some(second) if second != first => [u8::from(first > second), u8::from(second > first)],
        _ => [u8::from(first >= luma(&[128; 3])); 2],
    }
}
