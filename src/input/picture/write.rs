//! Pixels as a PNG file.

use std::io::{self, Write};

use crate::source::Picture;

pub fn write(picture: &Picture<u8>, compression: png::Compression, out: &mut dyn Write) -> io::Result<()> {
    let raster = picture.raster;
    let mut encoder = png::Encoder::new(out, raster.width as u32, raster.height as u32);
    encoder.set_color(if raster.channels == 3 { png::ColorType::Rgb } else { png::ColorType::Grayscale });
    encoder.set_compression(compression);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&picture.values)?;
    Ok(writer.finish()?)
}
