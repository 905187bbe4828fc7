//! gzip (RFC 1952): members, each a header, a DEFLATE stream, a CRC-32 and a length.

use std::io::Read;

use super::tally::Tally;
use super::{Sink, expect_same, fill};
use crate::base::bits::low_first::LowFirstReader;
use crate::base::error::{Error, Result};
use crate::base::monitor::Monitor;
use crate::base::wording::grouped;
use crate::families::deflate::compress::Compressor;
use crate::families::deflate::inflate::Inflater;

pub const MAGIC: [u8; 2] = [0x1F, 0x8B];
pub const TRAILER_BITS: u64 = 64;
const DEFLATE: u8 = 8;
const UNKNOWN_SYSTEM: u8 = 255;

const HAS_HEADER_CHECK: u8 = 2;
const HAS_EXTRA: u8 = 4;
const HAS_NAME: u8 = 8;
const HAS_COMMENT: u8 = 16;
const RESERVED: u8 = 0xE0;

const LONGEST_NAME: usize = 1024;

/// Writes one member with no name and no date, so that the same input gives the same file.
pub fn write(source: &mut dyn Read, compressor: Compressor, sink: Sink) -> Result<()> {
    sink(&[MAGIC[0], MAGIC[1], DEFLATE, 0, 0, 0, 0, 0, 0, UNKNOWN_SYSTEM])?;
    let mut tally = Tally::default();
    let read = |buffer: &mut [u8]| fill(source, buffer).inspect(|&length| tally.add(&buffer[..length]));
    compressor.write_stream(read, &mut *sink, &Monitor::default())?;
    sink([tally.crc(), tally.length as u32].map(u32::to_le_bytes).as_flattened())
}

pub fn read(input: &mut LowFirstReader, sink: Sink) -> Result<()> {
    let mut inflater = Inflater::default();
    let mut read_member = |input: &mut LowFirstReader| {
        let mut tally = Tally::default();
        read_header(input).map_err(|error| error.at(input.place()))?;
        inflater.read_stream(input, &mut |bytes: &[u8]| {
            tally.add(bytes);
            sink(bytes)
        })?;
        let place = input.place();
        check_trailer(input, &tally).map_err(|error| error.at(place))
    };
    for member in 1_u64.. {
        read_member(input).map_err(|error| error.at(format!("member {}", grouped(member))))?;
        if !has_another_member(input).map_err(|error| error.at(input.place()))? {
            break;
        }
    }
    Ok(())
}

/// Returns the name that the member gives, if it gives one.
pub fn read_header(input: &mut LowFirstReader) -> Result<Vec<u8>> {
    let mut tally = Tally::default();
    let mut byte = || input.take(8).map(|byte| byte as u8).inspect(|&byte| tally.add(&[byte]));
    let [_, _, method, flags] = [byte()?, byte()?, byte()?, byte()?];
    if method != DEFLATE {
        return Err(Error::data(format!("the header names method {method}, not DEFLATE")));
    } else if flags & RESERVED != 0 {
        return Err(Error::data("the header has flags that gzip does not define"));
    }
    (0..6).try_for_each(|_| byte().map(drop))?;
    if flags & HAS_EXTRA != 0 {
        (0..u16::from_le_bytes([byte()?, byte()?])).try_for_each(|_| byte().map(drop))?;
    }
    let mut name = Vec::new();
    for field in [HAS_NAME, HAS_COMMENT].into_iter().filter(|field| flags & field != 0) {
        while let letter @ 1.. = byte()? {
            name.extend((field == HAS_NAME && name.len() < LONGEST_NAME).then_some(letter));
        }
    }
    if flags & HAS_HEADER_CHECK != 0 {
        expect_same("header's checksum", input.take(16)? as u32, tally.crc() & 0xFFFF)?;
    }
    Ok(name)
}

pub fn check_trailer(input: &mut LowFirstReader, tally: &Tally) -> Result<()> {
    let (crc, length) = (input.take(32)? as u32, input.take(32)? as u32);
    expect_same("CRC-32 checksum", crc, tally.crc())?;
    let (stated, found) = (grouped(length), grouped(tally.length));
    let wrong = || Error::data(format!("the length is given as {stated} bytes, but the data has {found}"));
    if length == tally.length as u32 { Ok(()) } else { Err(wrong()) }
}

/// Zeros may pad the end, as on a tape. Anything else may be a damaged member, which must not be lost.
pub fn has_another_member(input: &mut LowFirstReader) -> Result<bool> {
    if input.peek()?.to_le_bytes().starts_with(&MAGIC) {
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
