//! PNG files, by the `png` crate.

use std::io::{self, Cursor, Write};

use super::orientation::ExifOrientation;
use super::packed_rows;
use super::png_errors::damaged;
use crate::base::{Error, MAX_BYTES, Result, counted, grouped};
use crate::source::{Bitmap, Picture, Raster};

pub const PNG_SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";

pub fn write(picture: &Picture<u8>, compression: png::Compression, out: &mut dyn Write) -> io::Result<()> {
    let raster = picture.raster;
    let mut encoder = png::Encoder::new(out, raster.width as u32, raster.height as u32);
    encoder.set_color(if raster.channels == 3 { png::ColorType::Rgb } else { png::ColorType::Grayscale });
    encoder.set_compression(compression);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&picture.values)?;
    Ok(writer.finish()?)
}

/// Reads a file of one bit a pixel, in grey or with a palette.
pub(super) fn read_bitmap(file: &[u8]) -> Result<Bitmap<'_>> {
    let mut decoder = decoder(file);
    let header = decoder.read_header_info().map_err(damaged)?;
    if header.bits_per_pixel() != 1 {
        return Err(Error::data(format!("it has {} bits a pixel, not 1", header.bits_per_pixel())));
    }
    let width = header.width as usize;
    let size = packed_rows::size(width, header.height as usize)?;
    check_length(file, header)?;
    let mut reader = decoder.read_info().map_err(damaged)?;
    let palette = match (reader.info().color_type, &reader.info().palette) {
        (png::ColorType::Indexed, Some(colours)) => black_and_white(colours),
        (png::ColorType::Indexed, None) => return Err(Error::data("its palette is missing")),
        _ => [0, 1],
    };
    Ok(packed_rows::unpack(first_frame(&mut reader, size)?.into(), width, palette, 0..file.len()))
}

pub(super) fn read(file: &[u8], notes: &mut Vec<String>) -> Result<Picture<u8>> {
    let mut decoder = decoder(file);
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let header = decoder.read_header_info().map_err(damaged)?;
    let raster = Raster::checked(header.width as usize, header.height as usize, 1)?;
    check_length(file, header)?;
    let mut reader = decoder.read_info().map_err(damaged)?;
    if reader.info().animation_control.is_some_and(|animation| animation.num_frames > 1) {
        notes.push("Of the animation, only the first picture is read.".into());
    }
    let stored = reader.output_color_type().0.samples();
    let mut values = first_frame(&mut reader, raster.pixels() * stored)?;
    let channels = if stored >= 3 { 3 } else { 1 };
    if stored > channels {
        if values.chunks(stored).any(|pixel| pixel[channels] < 255) {
            notes.push("What is transparent in the picture is taken as white.".into());
        }
        let on_white =
            |value: u8, alpha: u8| 255 - ((u32::from(255 - value) * u32::from(alpha) + 127) / 255) as u8;
        values = values
            .chunks(stored)
            .flat_map(|pixel| pixel[..channels].iter().map(move |&value| on_white(value, pixel[channels])))
            .collect();
    }
    let picture = Picture { raster: Raster { channels, ..raster }, values };
    Ok(orientation(&mut reader).unwrap_or_default().apply(picture, notes))
}

/// The `eXIf` chunk may follow the pixels. Damage after them does not matter.
fn orientation(reader: &mut png::Reader<Cursor<&[u8]>>) -> Option<ExifOrientation> {
    let _ = reader.finish();
    let exif = reader.info().exif_metadata.as_deref()?;
    // Some programs keep the name that Exif has in a JPEG file.
    ExifOrientation::of_exif(exif.strip_prefix(b"Exif\0\0").unwrap_or(exif))
}

fn decoder(file: &[u8]) -> png::Decoder<Cursor<&[u8]>> {
    let mut decoder = png::Decoder::new_with_limits(Cursor::new(file), png::Limits { bytes: MAX_BYTES });
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    decoder
}

/// Refuses a picture that the file is too short to hold, before any room is made for it.
fn check_length(file: &[u8], header: &png::Info) -> Result<()> {
    /// At best, DEFLATE spends two bits on a match of 258 bytes.
    const MAX_EXPANSION: u64 = 1032;
    let row_bytes = (u64::from(header.width) * header.bits_per_pixel() as u64).div_ceil(8);
    if row_bytes * u64::from(header.height) <= MAX_EXPANSION * file.len() as u64 {
        return Ok(());
    }
    Err(Error::data(format!(
        "it is cut short or damaged: {} cannot hold {} × {} pixels",
        counted(file.len(), "byte"),
        grouped(header.width),
        grouped(header.height)
    )))
}

fn first_frame(reader: &mut png::Reader<Cursor<&[u8]>>, size: usize) -> Result<Vec<u8>> {
    let mut rows = vec![0; size];
    let frame = reader.next_frame(&mut rows).map_err(damaged)?;
    if (frame.width, frame.height) != reader.info().size() {
        return Err(Error::data("its first frame is smaller than the picture"));
    }
    Ok(rows)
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
