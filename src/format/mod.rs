//! File formats: framing and checksums. Those that hold one stream are read and written in fixed memory.

pub mod blz;
pub mod bzip2;
pub mod checksum;
pub mod definition;
pub mod gzip;
pub mod jpeg;
pub mod mp3;
pub mod png;
pub mod store;
pub mod z;
pub mod zip;
pub mod zlib;

use std::io::Read;

use definition::{Format, FormatWriter, Sink};

use crate::base::bits::low_first::LowFirstReader;
use crate::base::{Error, MAX_BYTES, Result};
use crate::input::text::is_text;
use crate::input::{foreign, id3};

pub static FORMATS: &[&Format] = &[
    &blz::FORMAT,
    &gzip::FORMAT,
    &z::FORMAT,
    &bzip2::FORMAT,
    &zlib::FORMAT,
    &zip::FORMAT,
    &png::FORMAT,
    &jpeg::FORMAT,
];

pub fn identify(start: &[u8]) -> Option<&'static Format> {
    FORMATS.iter().copied().find(|format| (format.has_signature)(start))
}

/// The formats that can be written, by name.
pub fn writers() -> impl Iterator<Item = (&'static str, &'static FormatWriter)> {
    FORMATS.iter().filter_map(|format| Some((format.name, format.writer?)))
}

/// Restores a file, and returns the name of its format.
pub fn decompress(source: &mut dyn Read, sink: Sink) -> Result<&'static str> {
    decompress_with_notes(source, sink, &mut Vec::new())
}

/// As [`decompress`]. The notes hold after an error too.
pub fn decompress_with_notes(
    source: &mut dyn Read,
    sink: Sink,
    notes: &mut Vec<String>,
) -> Result<&'static str> {
    let input = &mut LowFirstReader::new(source, 0);
    if !input.has(8)? {
        return Err(Error::data("byte 0: the input is empty"));
    }
    let Some(format) = identify(&input.peek()?.to_le_bytes()[..4]) else {
        let start = read_start(input)?;
        return Err(refusal_by_name(&start).unwrap_or_else(|| unknown_format(&start)));
    };
    let read = format.read.ok_or_else(|| Error::data(inspect_instead(format)))?;
    read(input, sink, notes)?;
    Ok(format.name)
}

/// Why a format that has no reader is refused.
pub fn inspect_instead(format: &Format) -> String {
    format!("this is a {} file, which is not unpacked here; 'bitlens inspect' looks inside it", format.name)
}

/// Why a file in a well-known format that is none of [`FORMATS`] cannot be decompressed.
pub fn refusal_by_name(start: &[u8]) -> Option<Error> {
    if mp3::has_signature(start) {
        return Some(Error::data(
            "this is MPEG audio, of which no sound is made here; 'bitlens inspect' looks inside an MP3 file",
        ));
    }
    let name = foreign::identify(start)?.name;
    Some(Error::data(format!(
        "this is {name}; the formats that can be decompressed are {}",
        readable_names()
    )))
}

fn unknown_format(start: &[u8]) -> Error {
    let kind = if is_text(start) { "text, " } else { "" };
    Error::data(format!("byte 0: this is {kind}in no format that can be decompressed ({})", readable_names()))
}

fn readable_names() -> String {
    let readable = FORMATS.iter().filter(|format| format.read.is_some());
    readable.map(|format| format.name).collect::<Vec<_>>().join(", ")
}

/// Reads enough of a file to name its format: its ID3 tags, and the start of what follows them.
pub fn read_start(input: &mut LowFirstReader) -> Result<Vec<u8>> {
    let mut start = Vec::new();
    // Doubling keeps the tags from being walked again for each piece.
    let mut wanted = foreign::HEAD_BYTES;
    loop {
        while start.len() < wanted && input.has(8)? {
            start.extend_from_slice(input.some_bytes(wanted - start.len())?);
        }
        if start.len() < wanted || wanted >= MAX_BYTES || id3::after_tags(&start).len() >= foreign::HEAD_BYTES
        {
            return Ok(start);
        }
        wanted *= 2;
    }
}
