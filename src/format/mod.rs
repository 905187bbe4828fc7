//! File formats: framing and checksums. Those that hold one stream are read and written in fixed memory.

pub mod blz;
pub mod bzip2;
pub mod checksum;
pub mod definition;
pub mod gzip;
pub mod jpeg;
pub mod png;
pub mod store;
pub mod z;
pub mod zip;
pub mod zlib;

use std::io::Read;

use definition::{Format, FormatWriter, Sink};

use crate::base::bits::low_first::LowFirstReader;
use crate::base::{Error, Result};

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
        let readable = FORMATS.iter().filter(|format| format.read.is_some());
        let names = readable.map(|format| format.name).collect::<Vec<_>>().join(", ");
        return Err(Error::data(format!("byte 0: this is in no format that can be decompressed ({names})")));
    };
    let read = format.read.ok_or_else(|| Error::data(inspect_instead(format)))?;
    read(input, sink, notes)?;
    Ok(format.name)
}

/// Why a format that has no reader is refused.
pub fn inspect_instead(format: &Format) -> String {
    format!("this is a {} file, which is not unpacked here; 'bitlens inspect' looks inside it", format.name)
}
