//! Picture files. This file reads those in black and white, as bits: PBM and 1-bit PNG.

pub mod drawn;
pub mod pbm;
pub mod photo;
pub mod png;
mod raster;
pub mod write;

use crate::base::grouped;
use crate::source::{Bitmap, Content};

/// Content from a user, which may be a picture file. It is decoded only when a codec asks for pixels.
pub fn with_reader(content: impl Into<Content>) -> Content {
    content.into().with_readers(read, photo::read)
}

fn read<'a>(file: &'a [u8], notes: &mut Vec<String>) -> Option<Bitmap<'a>> {
    let (format, outcome) = match file {
        _ if file.starts_with(png::PNG_SIGNATURE) => ("PNG", png::read(file)),
        _ if pbm::has_signature(file) => ("PBM", pbm::read(file)),
        _ => return None,
    };
    notes.push(match &outcome {
        Ok(bitmap) => format!(
            "The {format} picture of {} × {} pixels is read row by row, 0 black and 1 white{}.",
            grouped(bitmap.width),
            grouped(bitmap.height),
            if format == "PBM" { "; the file has them the other way round" } else { "" }
        ),
        Err(error) => format!("The {format} picture is not read as pixels: {error}."),
    });
    outcome.ok()
}
