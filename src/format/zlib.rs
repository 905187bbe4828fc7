//! zlib (RFC 1950): two bytes, a DEFLATE stream and an Adler-32.

use simd_adler32::Adler32;

use super::checksum::expect_same;
use super::definition::{Format, Sink};
use crate::base::bits::low_first::LowFirstReader;
use crate::base::{Error, Result};
use crate::families::deflate::inflate::Inflater;

pub static FORMAT: Format = Format {
    name: "zlib",
    has_signature,
    suffixes: &[("zz", ""), ("zlib", "")],
    read: Some(|input, sink, _| read(input, sink)),
    writer: None,
};

const NEEDS_DICTIONARY: u8 = 0x20;

/// One pair of bytes in about 2,000 passes by chance, such as the text `x^`.
pub fn has_signature(start: &[u8]) -> bool {
    let [method, flags, ..] = *start else { return false };
    method & 0x8F == 8 && u16::from_be_bytes([method, flags]).is_multiple_of(31)
}

pub fn needs_dictionary(start: &[u8]) -> bool {
    has_signature(start) && start[1] & NEEDS_DICTIONARY != 0
}

fn read(input: &mut LowFirstReader, sink: Sink) -> Result<()> {
    let mut adler = Adler32::new();
    read_header(input).map_err(|error| error.at("byte 0"))?;
    Inflater::default().read_stream(input, &mut |bytes: &[u8]| {
        adler.write(bytes);
        sink(bytes)
    })?;
    let place = input.place();
    check_trailer(input, &adler).map_err(|error| error.at(place))?;
    if input.has(8)? { Err(trailing_data().at(input.place())) } else { Ok(()) }
}

pub fn read_header(input: &mut LowFirstReader) -> Result<()> {
    match (input.take(16)? as u16).to_le_bytes() {
        header if !has_signature(&header) => Err(Error::data("this is not a zlib header")),
        header if needs_dictionary(&header) => {
            Err(Error::data("as a zlib stream, this needs a preset dictionary, which it does not hold"))
        }
        _ => Ok(()),
    }
}

pub fn check_trailer(input: &mut LowFirstReader, adler: &Adler32) -> Result<()> {
    expect_same("Adler-32 checksum", (input.take(32)? as u32).swap_bytes(), adler.finish())
}

pub fn trailing_data() -> Error {
    Error::data("more follows the end of the zlib stream")
}
