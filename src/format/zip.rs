//! zip (PKWARE's APPNOTE, section 4.3): entries, each behind a local header, and a directory at the end.

use std::ops::Range;

use super::checksum::{CrcAndLength, expect_same};
use super::definition::Format;
use crate::base::{Error, Result, counted, grouped};

pub static FORMAT: Format =
    Format { name: "zip", has_signature, suffixes: &[("zip", "")], read: None, writer: None };

const LOCAL_HEADER: &[u8] = b"PK\x03\x04";
const DIRECTORY_ENTRY: &[u8] = b"PK\x01\x02";
const DIRECTORY_END: &[u8] = b"PK\x05\x06";
const ZIP64_END: &[u8] = b"PK\x06\x06";
const ZIP64_LOCATOR: &[u8] = b"PK\x06\x07";
const DESCRIPTOR: &[u8] = b"PK\x07\x08";

const IS_ENCRYPTED: u64 = 1;
/// The checksum and the sizes follow the data.
const HAS_DESCRIPTOR: u64 = 8;
/// In a field of four bytes, this says that the number is in the Zip64 extra field.
const IN_ZIP64_FIELD: u64 = 0xFFFF_FFFF;
const ZIP64_FIELD: u64 = 1;

pub const STORED: u16 = 0;
pub const DEFLATE: u16 = 8;

#[derive(Debug)]
pub struct Entry<'a> {
    pub name: &'a [u8],
    pub method: u16,
    pub is_encrypted: bool,
    /// Of the decoded data. `None` if they are in a descriptor after it.
    pub stated: Option<CrcAndLength>,
    /// It reaches to the end of the file if its size is not stated.
    pub data: Result<Range<usize>>,
}

/// A local header, or an entry of the directory.
struct Header<'a> {
    entry: Entry<'a>,
    coded_bytes: u64,
    /// Where the directory places the local header.
    offset: u64,
    /// Up to the end of the extra fields.
    length: usize,
}

pub fn has_signature(start: &[u8]) -> bool {
    start.starts_with(LOCAL_HEADER) || start.starts_with(DIRECTORY_END)
}

pub fn method_name(method: u16) -> String {
    match method {
        STORED => "stored",
        1 => "shrink",
        6 => "implode",
        DEFLATE => "deflate",
        9 => "Deflate64",
        12 => "bzip2",
        14 => "LZMA",
        93 => "Zstandard",
        95 => "xz",
        98 => "PPMd",
        99 => "AES",
        other => return format!("method {other}"),
    }
    .to_owned()
}

/// A little-endian number of `width` bytes.
fn number(bytes: &[u8], at: usize, width: usize) -> Option<u64> {
    let field = bytes.get(at..)?.get(..width)?;
    Some(field.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte)))
}

/// What starts at `at`, if it has this signature.
fn record<'a>(file: &'a [u8], at: u64, signature: &[u8]) -> Option<&'a [u8]> {
    file.get(usize::try_from(at).ok()?..).filter(|rest| rest.starts_with(signature))
}

/// The directory, as its end record describes it.
struct Directory {
    count: u64,
    size: u64,
    offset: u64,
    /// Where the end record really is.
    end: u64,
}

fn find_directory(file: &[u8]) -> Option<Directory> {
    // The end record has 22 bytes, and a comment of up to 65,535 may follow it.
    let mut places = (0..=file.len().checked_sub(22)?).rev().take(1 << 16);
    let at = places.find(|&at| file[at..].starts_with(DIRECTORY_END))?;
    if let Some(locator) = at.checked_sub(20).and_then(|at| record(file, at as u64, ZIP64_LOCATOR)) {
        let end = number(locator, 8, 8)?;
        let field = |offset| number(record(file, end, ZIP64_END)?, offset, 8);
        return Some(Directory { count: field(32)?, size: field(40)?, offset: field(48)?, end });
    }
    let field = |offset, width| number(file, at + offset, width);
    Some(Directory { count: field(10, 2)?, size: field(12, 4)?, offset: field(16, 4)?, end: at as u64 })
}

/// `None` if the directory is missing, or does not agree with itself.
pub fn listed_entries(file: &[u8]) -> Option<Vec<Entry<'_>>> {
    let Directory { count, size, offset, end } = find_directory(file)?;
    // A self-extracting archive has a program in front, which shifts every offset.
    let shift =
        if file.starts_with(LOCAL_HEADER) { 0 } else { end.checked_sub(size)?.checked_sub(offset)? };
    let mut unread = file.get(within(file, offset.checked_add(shift)?, size))?;
    let mut entries = Vec::new();
    while !unread.is_empty() {
        let listing = record(unread, 0, DIRECTORY_ENTRY)?;
        // The fields that it shares with a local header lie two bytes further on.
        let header = read_header(listing.get(2..)?, 44, number(listing, 42, 4)?)?;
        let comment_bytes = number(listing, 32, 2)? as usize;
        unread = unread.get(2 + header.length + comment_bytes..)?;
        let at = header.offset.saturating_add(shift);
        let data = find_data(file, at, &header).map_err(|error| error.at(format!("byte {}", grouped(at))));
        entries.push(Entry { data, ..header.entry });
    }
    // Some programs let the count wrap around.
    (entries.len() as u16 == count as u16).then_some(entries)
}

/// Finds the data behind the local header at `at`, which must agree with the directory.
fn find_data(file: &[u8], at: u64, listed: &Header) -> Result<Range<usize>> {
    let local = record(file, at, LOCAL_HEADER).and_then(|header| read_header(header, 30, 0));
    let local = local.ok_or_else(|| Error::data("the entry's header is not where the directory says"))?;
    if local.entry.name != listed.entry.name || local.entry.method != listed.entry.method {
        return Err(Error::data("the entry's header and the directory give different names or methods"));
    }
    Ok(within(file, at + local.length as u64, listed.coded_bytes))
}

/// The next entry whose local header lies at or after `from`.
pub fn next_entry(file: &[u8], from: usize) -> Option<Entry<'_>> {
    let start = from + file.get(from..)?.windows(4).position(|bytes| bytes == LOCAL_HEADER)?;
    let mut header = read_header(&file[start..], 30, 0)?;
    if number(file, start + 6, 2)? & HAS_DESCRIPTOR != 0 {
        header.entry.stated = None;
        header.coded_bytes = u64::MAX;
    }
    let data = Ok(within(file, (start + header.length) as u64, header.coded_bytes));
    Some(Entry { data, ..header.entry })
}

/// The CRC-32 in the descriptor at `at`, whose signature is optional.
pub fn descriptor_crc(file: &[u8], at: usize) -> Option<u32> {
    let skipped = if record(file, at as u64, DESCRIPTOR).is_some() { DESCRIPTOR.len() } else { 0 };
    number(file, at + skipped, 4).map(|crc| crc as u32)
}

/// Reads the fields that both kinds of header share. The name starts at `name_at`.
fn read_header(bytes: &[u8], name_at: usize, offset: u64) -> Option<Header<'_>> {
    let extra_at = name_at + number(bytes, 26, 2)? as usize;
    let length = extra_at + number(bytes, 28, 2)? as usize;
    let numbers = [number(bytes, 22, 4)?, number(bytes, 18, 4)?, offset];
    let [decoded_bytes, coded_bytes, offset] = with_zip64(numbers, bytes.get(extra_at..length)?)?;
    let entry = Entry {
        name: bytes.get(name_at..extra_at)?,
        method: number(bytes, 8, 2)? as u16,
        is_encrypted: number(bytes, 6, 2)? & IS_ENCRYPTED != 0,
        stated: Some(CrcAndLength { crc: number(bytes, 14, 4)? as u32, length: decoded_bytes }),
        data: Ok(0..0),
    };
    Some(Header { entry, coded_bytes, offset, length })
}

/// Replaces each number that did not fit in four bytes by the next one of the Zip64 extra field.
fn with_zip64(mut numbers: [u64; 3], mut extra: &[u8]) -> Option<[u64; 3]> {
    while let Some((kind, length)) = number(extra, 0, 2).zip(number(extra, 2, 2)) {
        if kind == ZIP64_FIELD {
            for (index, value) in numbers.iter_mut().filter(|value| **value == IN_ZIP64_FIELD).enumerate() {
                *value = number(extra, 4 + 8 * index, 8)?;
            }
        }
        extra = extra.get(4 + length as usize..).unwrap_or_default();
    }
    Some(numbers)
}

/// As much of the range as lies in the file.
fn within(file: &[u8], start: u64, length: u64) -> Range<usize> {
    let clamped = |at: u64| at.min(file.len() as u64) as usize;
    clamped(start)..clamped(start.saturating_add(length))
}

pub fn check_data(stated: CrcAndLength, found: CrcAndLength) -> Result<()> {
    if stated.length != found.length {
        let stated = counted(stated.length, "byte");
        let found = grouped(found.length);
        return Err(Error::data(format!("its length is given as {stated}, but it has {found}")));
    }
    expect_same("CRC-32 checksum", stated.crc, found.crc)
}
