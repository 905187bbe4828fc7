//! Picture files: PNG, JPEG, and Netpbm's PBM, PGM and PPM.
//!
//! A lossy codec takes any of them as a [`Picture`], with a byte for each value. A codec of bits takes
//! those in black and white as a [`Bitmap`], which stays packed.

pub mod drawn;
pub mod jpeg;
pub mod netpbm;
pub mod orientation;
mod packed_rows;
pub mod png;
mod png_errors;

use netpbm::NetpbmFormat;

use super::foreign;
use crate::base::{Error, Result, grouped};
use crate::families::lossy::jpeg::file as jpeg_file;
use crate::source::{Bitmap, Content, Picture};

/// Content from a user, which may be a picture file. It is decoded only when a codec asks for pixels.
pub fn with_reader(content: impl Into<Content>) -> Content {
    content.into().with_readers(read_bitmap, read)
}

/// `None` if the file is no picture. One in a format that is not read is an error that names it.
pub fn read(file: &[u8], notes: &mut Vec<String>) -> Option<Result<Picture<u8>>> {
    let (format, picture) = match NetpbmFormat::of(file) {
        Some(format) => (format.name(), netpbm::read(file, format)),
        None if file.starts_with(png::PNG_SIGNATURE) => ("PNG", png::read(file, notes)),
        None if jpeg_file::has_signature(file) => ("JPEG", jpeg::read(file, notes)),
        None => return foreign_name(file).map(|name| Err(not_read(name))),
    };
    Some(picture.map_err(|error| error.at(format!("the {format} picture"))))
}

fn foreign_name(file: &[u8]) -> Option<&'static str> {
    foreign::identify(file).filter(|format| format.is_picture).map(|format| format.name)
}

fn not_read(name: &str) -> Error {
    Error::data(format!("this is {name}, and that format is not read; save it as PNG, JPEG, PGM or PPM"))
}

fn read_bitmap<'a>(file: &'a [u8], notes: &mut Vec<String>) -> Option<Bitmap<'a>> {
    let (format, remark, bitmap) = match NetpbmFormat::of(file) {
        Some(NetpbmFormat::Pbm) => {
            ("PBM", "; the file has them the other way round", netpbm::read_bitmap(file))
        }
        None if file.starts_with(png::PNG_SIGNATURE) => ("PNG", "", png::read_bitmap(file)),
        _ => return None,
    };
    notes.push(match &bitmap {
        Ok(bitmap) => format!(
            "The {format} picture of {} × {} pixels is read row by row, 0 black and 1 white{remark}.",
            grouped(bitmap.width),
            grouped(bitmap.height),
        ),
        Err(error) => format!("The {format} picture is not read as pixels: {error}."),
    });
    bitmap.ok()
}
