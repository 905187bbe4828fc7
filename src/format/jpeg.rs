//! JPEG files. The writer takes a picture file, and the reader gives a PNG file.

use std::io::Read;

use super::definition::{FileEncoder, Format, FormatWriter, Sink};
use crate::base::bits::low_first::LowFirstReader;
use crate::base::{Error, MAX_BYTES, Monitor, Result, Unit};
use crate::codec::{Loss, Options};
use crate::families::lossy::jpeg::encode::{self, JpegOptions};
use crate::families::lossy::jpeg::{CODEC, file, pixels};
use crate::input::picture;
use crate::input::picture::orientation::ExifOrientation;
use crate::input::text::{self, ReadOptions};

pub static FORMAT: Format = Format {
    name: "jpeg",
    has_signature: file::has_signature,
    suffixes: &[("jpg", "png"), ("jpeg", "png")],
    read: Some(read),
    writer: Some(&FormatWriter {
        about: "A JFIF file of a picture; the codec is jpeg, which loses detail",
        suffixes: &["jpg", "jpeg"],
        codec: Some(&CODEC),
        can_be_joined: false,
        prepare,
    }),
};

fn too_large() -> Error {
    Error::data("a picture file may have at most 256 MiB")
}

fn prepare(options: Options, _: Unit) -> Result<FileEncoder> {
    let options = JpegOptions::new(&options);
    Ok(Box::new(move |source, sink| {
        let mut bytes = Vec::new();
        source
            .take(MAX_BYTES as u64 + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| Error::data(format!("reading failed: {error}")))?;
        if bytes.len() > MAX_BYTES {
            return Err(too_large());
        }
        let mut notes = Vec::new();
        // A Netpbm file of digits may be saved in any encoding.
        let content = text::read(bytes, &ReadOptions::default())?.content;
        let picture = content.picture(&mut notes).ok_or_else(|| {
            Error::data("this is no picture; JPEG is written from a PNG, PGM, PPM or JPEG file")
        })??;
        if encode::folded(picture.raster) != picture.raster {
            return Err(encode::too_wide());
        }
        let written = options.file(picture)?;
        let restored = pixels::of(&file::read(&written)?.frame);
        let loss = Loss::new(picture.clone().into(), &restored.into(), &Monitor::default())?;
        notes.push(match loss.psnr() {
            Some(psnr) => format!("JPEG is lossy: detail is lost at quality {}. PSNR is {psnr:.2} dB, and the largest error {}.", options.quality, loss.max_error),
            None => "JPEG is lossy, but nothing of this picture is lost.".into(),
        });
        sink(&written).map(|()| notes)
    }))
}

/// Gives the pixels as they are stored. A damaged file gives what could be read, and then its error.
fn read(input: &mut LowFirstReader, sink: Sink, notes: &mut Vec<String>) -> Result<()> {
    let mut bytes = Vec::new();
    while input.has(8)? {
        bytes.extend_from_slice(input.some_bytes(MAX_BYTES)?);
        if bytes.len() > MAX_BYTES {
            return Err(too_large());
        }
    }
    let jpeg = file::read(&bytes)?;
    notes.extend(jpeg.notes());
    if let Some(request) = picture::jpeg::orientation(&jpeg).and_then(ExifOrientation::request) {
        notes.push(format!("The pixels are as stored, and not upright: Exif asks a viewer to {request}."));
    }
    notes.extend(picture::jpeg::xmp_note(&jpeg));
    if jpeg.fault.is_some() {
        notes.push("What could be read of a damaged picture is written only to standard output.".into());
    }
    let mut out = Vec::new();
    picture::png::write(&pixels::of(&jpeg.frame), png::Compression::Fast, &mut out)
        .map_err(|error| Error::data(error.to_string()))?;
    sink(&out)?;
    jpeg.fault.map_or(Ok(()), |(fault, _)| Err(fault))
}
