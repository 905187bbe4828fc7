//! Reads grey and colour pictures: PNG, PGM, PPM and JPEG.

use std::io::Cursor;

use super::pbm::{self, comment_length, cut_short, read_number, significant_bytes};
use super::png::{PNG_SIGNATURE, damaged};
use crate::base::{Error, MAX_BYTES, Result};
use crate::families::lossy::jpeg;
use crate::source::{Picture, Raster};

pub fn is_netpbm(file: &[u8]) -> bool {
    matches!(file, [b'P', b'2' | b'3' | b'5' | b'6', gap, ..] if gap.is_ascii_whitespace() || *gap == b'#')
        && significant_bytes(file, 2).next().is_some_and(|(_, byte)| byte.is_ascii_digit())
}

/// The format's name, if the file starts as a picture does.
pub fn format_of(file: &[u8]) -> Option<&'static str> {
    match file {
        _ if file.starts_with(PNG_SIGNATURE) => Some("PNG"),
        _ if jpeg::file::has_signature(file) => Some("JPEG"),
        _ if pbm::has_signature(file) => Some("PBM"),
        _ if is_netpbm(file) => Some(if matches!(file[1], b'2' | b'5') { "PGM" } else { "PPM" }),
        _ => None,
    }
}

/// `None` if the file is no picture.
pub fn read(file: &[u8], notes: &mut Vec<String>) -> Option<Result<Picture<u8>>> {
    let format = format_of(file)?;
    let picture = match format {
        "PNG" => read_png(file, notes),
        "JPEG" => read_jpeg(file, notes),
        "PBM" => read_bitmap(file),
        _ => read_netpbm(file),
    };
    Some(picture.map_err(|error| error.at(format!("the {format} picture"))))
}

fn read_jpeg(file: &[u8], notes: &mut Vec<String>) -> Result<Picture<u8>> {
    let jpeg = jpeg::file::read(file)?;
    notes.extend(
        jpeg.fault.map(|(fault, _)| {
            format!("The picture is damaged, and taken as far as it could be read: {fault}.")
        }),
    );
    Ok(jpeg::pixels::of(&jpeg.frame))
}

fn read_bitmap(file: &[u8]) -> Result<Picture<u8>> {
    let bitmap = pbm::read(file)?;
    Ok(Picture {
        raster: Raster::checked(bitmap.width, bitmap.height, 1)?,
        values: bitmap.pixels.map(|(_, bit)| 255 * bit).collect(),
    })
}

fn read_png(file: &[u8], notes: &mut Vec<String>) -> Result<Picture<u8>> {
    let mut decoder = png::Decoder::new_with_limits(Cursor::new(file), png::Limits { bytes: MAX_BYTES });
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    let pixels = Raster::checked(width as usize, height as usize, 1)?.pixels();
    let mut reader = decoder.read_info().map_err(damaged)?;
    let stored = reader.output_color_type().0.samples();
    let mut values = vec![0; pixels * stored];
    let frame = reader.next_frame(&mut values).map_err(damaged)?;
    if (frame.width, frame.height) != (width, height) {
        return Err(Error::data("its first frame is smaller than the picture"));
    }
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
    Ok(Picture { raster: Raster::checked(width as usize, height as usize, channels)?, values })
}

/// P2 and P3 have numbers in digits. P5 and P6 have them in one byte, or two if the largest is above 255.
fn read_netpbm(file: &[u8]) -> Result<Picture<u8>> {
    let mut position = 2;
    let width = read_number(file, &mut position, "width")?;
    let height = read_number(file, &mut position, "height")?;
    let raster = Raster::checked(width, height, if matches!(file[1], b'2' | b'5') { 1 } else { 3 })?;
    let largest = read_number(file, &mut position, "largest value")?;
    if !(1..=0xFFFF).contains(&largest) {
        return Err(Error::data("its largest value is not from 1 to 65,535"));
    }
    let scaled = |value: usize| ((value.min(largest) * 255 + largest / 2) / largest) as u8;
    if matches!(file[1], b'2' | b'3') {
        let read = |index: usize| {
            read_number(file, &mut position, "next value")
                .map(scaled)
                .map_err(|error| error.at(format!("value {}", index + 1)))
        };
        return Ok(Picture { raster, values: (0..raster.len()).map(read).collect::<Result<_>>()? });
    }
    let size = 1 + usize::from(largest > 255);
    let rest = &file[file.len().min(position + comment_length(&file[position..]) + 1)..];
    let data =
        rest.get(..size * raster.len()).ok_or_else(|| cut_short(rest.len(), size * raster.len(), "byte"))?;
    Ok(Picture {
        raster,
        values: data
            .chunks(size)
            .map(|bytes| scaled(bytes.iter().fold(0, |value, &byte| value << 8 | usize::from(byte))))
            .collect(),
    })
}
