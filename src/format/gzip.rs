//! gzip (RFC 1952): members, each a header, a DEFLATE stream, a CRC-32 and a length.

use std::io::Read;

use super::checksum::{CrcAndLength, expect_same};
use super::definition::{FileEncoder, Format, FormatWriter, Sink, fill};
use crate::base::bits::low_first::LowFirstReader;
use crate::base::{Error, Monitor, Result, Unit, grouped};
use crate::codec::Options;
use crate::families::deflate::compress::Compressor;
use crate::families::deflate::inflate::Inflater;
use crate::families::deflate::{self};

pub static FORMAT: Format = Format {
    name: "gzip",
    has_signature,
    suffixes: &[("gz", ""), ("tgz", "tar"), ("svgz", "svg")],
    read: Some(|input, sink, _| read(input, sink)),
    writer: Some(&WRITER),
};

static WRITER: FormatWriter = FormatWriter {
    about: "DEFLATE, as gzip writes it",
    suffixes: &["gz", "tgz", "svgz"],
    can_be_joined: true,
    codec: Some(&deflate::CODEC),
    prepare,
};

const MAGIC: [u8; 2] = [0x1F, 0x8B];
pub const TRAILER_BITS: u64 = 64;
const DEFLATE: u8 = 8;
const UNKNOWN_SYSTEM: u8 = 255;

const HAS_HEADER_CHECK: u8 = 2;
const HAS_EXTRA: u8 = 4;
const HAS_NAME: u8 = 8;
const HAS_COMMENT: u8 = 16;
const RESERVED: u8 = 0xE0;

const MAX_NAME_BYTES: usize = 1024;

pub fn has_signature(start: &[u8]) -> bool {
    start.starts_with(&MAGIC)
}

fn prepare(options: Options, _: Unit) -> Result<FileEncoder> {
    Ok(Box::new(move |source, sink| write(source, deflate::compressor(&options), sink).map(|()| Vec::new())))
}

/// Writes one member with no name and no date, so that the same input gives the same file.
pub fn write(source: &mut dyn Read, compressor: Compressor, sink: Sink) -> Result<()> {
    sink(&[MAGIC[0], MAGIC[1], DEFLATE, 0, 0, 0, 0, 0, 0, UNKNOWN_SYSTEM])?;
    let mut data = CrcAndLength::default();
    let read = |buffer: &mut [u8]| fill(source, buffer).inspect(|&length| data.add(&buffer[..length]));
    compressor.write_stream(read, &mut *sink, &Monitor::default())?;
    sink(&data.crc.to_le_bytes())?;
    sink(&(data.length as u32).to_le_bytes())
}

fn read(input: &mut LowFirstReader, sink: Sink) -> Result<()> {
    let mut inflater = Inflater::default();
    for number in 1_u64.. {
        let outcome = read_member(input, &mut inflater, sink);
        outcome.map_err(|error| error.at(format!("member {}", grouped(number))))?;
        if !has_another_member(input).map_err(|error| error.at(input.place()))? {
            break;
        }
    }
    Ok(())
}

fn read_member(input: &mut LowFirstReader, inflater: &mut Inflater, sink: Sink) -> Result<()> {
    read_header(input).map_err(|error| error.at(input.place()))?;
    let mut found = CrcAndLength::default();
    inflater.read_stream(input, &mut |bytes: &[u8]| {
        found.add(bytes);
        sink(bytes)
    })?;
    let place = input.place();
    check_trailer(input, found).map_err(|error| error.at(place))
}

/// Returns the member's name, which is empty if it has none.
pub fn read_header(input: &mut LowFirstReader) -> Result<Vec<u8>> {
    let mut header = CrcAndLength::default();
    let mut byte = || input.take(8).map(|byte| byte as u8).inspect(|&byte| header.add(&[byte]));
    let [_, _, method, flags] = [byte()?, byte()?, byte()?, byte()?];
    if method != DEFLATE {
        return Err(Error::data(format!("the header names method {method}, not DEFLATE")));
    } else if flags & RESERVED != 0 {
        return Err(Error::data("the header has flags that gzip does not define"));
    }
    let _time_level_and_system = [byte()?, byte()?, byte()?, byte()?, byte()?, byte()?];
    if flags & HAS_EXTRA != 0 {
        for _ in 0..u16::from_le_bytes([byte()?, byte()?]) {
            byte()?;
        }
    }
    // The name and the comment each end with a zero.
    let mut name = Vec::new();
    if flags & HAS_NAME != 0 {
        while let letter @ 1.. = byte()? {
            name.push(letter);
            name.truncate(MAX_NAME_BYTES);
        }
    }
    if flags & HAS_COMMENT != 0 {
        while byte()? != 0 {}
    }
    if flags & HAS_HEADER_CHECK != 0 {
        expect_same("header's checksum", input.take(16)? as u32, header.crc & 0xFFFF)?;
    }
    Ok(name)
}

pub fn check_trailer(input: &mut LowFirstReader, found: CrcAndLength) -> Result<()> {
    let crc = input.take(32)? as u32;
    let length = input.take(32)? as u32;
    expect_same("CRC-32 checksum", crc, found.crc)?;
    if length == found.length as u32 {
        return Ok(());
    }
    let stated = grouped(length);
    let found = grouped(found.length);
    Err(Error::data(format!("the length is given as {stated} bytes, but the data has {found}")))
}

/// Zeros may pad the end, as on a tape. Any other byte is an error, because it may be a damaged member.
pub fn has_another_member(input: &mut LowFirstReader) -> Result<bool> {
    if has_signature(&input.peek()?.to_le_bytes()) {
        return Ok(true);
    }
    while input.has(8)? {
        if input.peek()? as u8 != 0 {
            return Err(Error::data(
                "what follows the last member is not gzip; 'decompress -o -' gives all before it",
            ));
        }
        input.take(8)?;
    }
    Ok(false)
}
