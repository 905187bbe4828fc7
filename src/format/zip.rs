//! Finds the entries of a zip file: in its directory, or if that is lost, by their own headers.

use std::ops::Range;

use super::expect_same;
use super::tally::Tally;
use crate::base::error::{Error, Result};
use crate::base::wording::{counted, grouped};

const LOCAL_HEADER: &[u8] = b"PK\x03\x04";
const DIRECTORY_ENTRY: &[u8] = b"PK\x01\x02";
const DIRECTORY_END: &[u8] = b"PK\x05\x06";
const WIDE_END: &[u8] = b"PK\x06\x06";
const WIDE_LOCATOR: &[u8] = b"PK\x06\x07";
const DESCRIPTOR: &[u8] = b"PK\x07\x08";

const IS_ENCRYPTED: u64 = 1;
/// The checksum and the sizes follow the data.
const HAS_DESCRIPTOR: u64 = 8;
/// In a field of four bytes, this says that the number is in the Zip64 extra field.
const WIDE: u64 = 0xFFFF_FFFF;

pub const STORED: u16 = 0;
pub const DEFLATE: u16 = 8;

#[derive(Debug)]
pub struct Entry<'a> {
    pub name: &'a [u8],
    pub method: u16,
    pub is_encrypted: bool,
    /// The CRC-32 and the length of the plain data, unless they follow it.
    pub stated: Option<(u32, u64)>,
    /// It reaches to the end of the file if its size is not stated.
    pub data: Result<Range<usize>>,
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

/// A little-endian number.
fn number(bytes: &[u8], at: usize, width: usize) -> Option<u64> {
    Some(bytes.get(at..)?.get(..width)?.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte)))
}

/// What starts at `at`, if it has this signature.
fn record<'a>(file: &'a [u8], at: u64, signature: &[u8]) -> Option<&'a [u8]> {
    file.get(usize::try_from(at).ok()?..).filter(|rest| rest.starts_with(signature))
}

/// `None` if the directory is missing, or does not agree with itself.
pub fn listed_entries(file: &[u8]) -> Option<Vec<Entry<'_>>> {
    // A comment of up to 65,535 bytes may follow the end record.
    let mut places = (0..file.len().checked_sub(21)?).rev().take(1 << 16);
    let end = places.find(|&at| file[at..].starts_with(DIRECTORY_END))?;
    let (count, size, start, follower) = match end
        .checked_sub(20)
        .and_then(|at| record(file, at as u64, WIDE_LOCATOR))
    {
        Some(locator) => {
            let at = number(locator, 8, 8)?;
            let wide = record(file, at, WIDE_END)?;
            (number(wide, 32, 8)?, number(wide, 40, 8)?, number(wide, 48, 8)?, at)
        }
        None => {
            (number(file, end + 10, 2)?, number(file, end + 12, 4)?, number(file, end + 16, 4)?, end as u64)
        }
    };
    // A program that unpacks the archive may stand in front of it, and shift every offset.
    let shift =
        if file.starts_with(LOCAL_HEADER) { 0 } else { follower.checked_sub(size)?.checked_sub(start)? };
    let mut listings = file.get(within(file, start.checked_add(shift)?, size))?;
    let mut entries = Vec::new();
    while !listings.is_empty() {
        let listing = record(listings, 0, DIRECTORY_ENTRY)?;
        let (mut entry, [size, offset], length) = described(listing.get(2..)?, 44, number(listing, 42, 4)?)?;
        listings = listings.get(2 + length + number(listing, 32, 2)? as usize..)?;
        let offset = offset.saturating_add(shift);
        entry.data = data_of(&entry, file, offset, size)
            .map_err(|error| error.at(format!("byte {}", grouped(offset))));
        entries.push(entry);
    }
    // Some programs let the count wrap around.
    (entries.len() as u16 == count as u16).then_some(entries)
}

/// Finds a listed entry's data behind its own header, which must say the same.
fn data_of(listed: &Entry, file: &[u8], offset: u64, size: u64) -> Result<Range<usize>> {
    let header = record(file, offset, LOCAL_HEADER).and_then(|header| described(header, 30, 0));
    let (own, _, length) =
        header.ok_or_else(|| Error::data("the entry's header is not where the directory says"))?;
    if (own.name, own.method) != (listed.name, listed.method) {
        return Err(Error::data("the entry's header and the directory give different names or methods"));
    }
    Ok(within(file, offset + length as u64, size))
}

/// The next entry whose own header lies at or after `from`.
pub fn next_entry(file: &[u8], from: usize) -> Option<Entry<'_>> {
    let start = from + file.get(from..)?.windows(4).position(|bytes| bytes == LOCAL_HEADER)?;
    let (mut entry, [mut size, _], length) = described(&file[start..], 30, 0)?;
    if number(file, start + 6, 2)? & HAS_DESCRIPTOR != 0 {
        (entry.stated, size) = (None, u64::MAX);
    }
    entry.data = Ok(within(file, (start + length) as u64, size));
    Some(entry)
}

/// The CRC-32 in the descriptor at `at`.
pub fn described_crc(file: &[u8], at: usize) -> Option<u32> {
    let skipped = if record(file, at as u64, DESCRIPTOR).is_some() { DESCRIPTOR.len() } else { 0 };
    number(file, at + skipped, 4).map(|crc| crc as u32)
}

/// Reads the fields that both kinds of header share, with the name at `name_at`. Returns the entry, its
/// coded size and its offset, and where the extra fields end.
fn described(header: &[u8], name_at: usize, offset: u64) -> Option<(Entry<'_>, [u64; 2], usize)> {
    let extra_at = name_at + number(header, 26, 2)? as usize;
    let end = extra_at + number(header, 28, 2)? as usize;
    let (name, mut extra) = (header.get(name_at..extra_at)?, header.get(extra_at..end)?);
    let mut numbers = [number(header, 22, 4)?, number(header, 18, 4)?, offset];
    while let Some((kind, length)) = number(extra, 0, 2).zip(number(extra, 2, 2)) {
        for (place, wide) in numbers.iter_mut().filter(|number| kind == 1 && **number == WIDE).enumerate() {
            *wide = number(extra, 4 + 8 * place, 8)?;
        }
        extra = extra.get(4 + length as usize..).unwrap_or_default();
    }
    let [plain, coded, offset] = numbers;
    let (method, is_encrypted) = (number(header, 8, 2)? as u16, number(header, 6, 2)? & IS_ENCRYPTED != 0);
    let stated = Some((number(header, 14, 4)? as u32, plain));
    Some((Entry { name, method, is_encrypted, stated, data: Ok(0..0) }, [coded, offset], end))
}

fn within(file: &[u8], start: u64, length: u64) -> Range<usize> {
    let clamped = |at: u64| at.min(file.len() as u64) as usize;
    clamped(start)..clamped(start.saturating_add(length))
}

/// Compares the CRC-32 and the length that an entry states with those of its data.
pub fn check_data(crc: u32, length: u64, tally: &Tally) -> Result<()> {
    if length != tally.length {
        let (stated, found) = (counted(length, "byte"), grouped(tally.length));
        return Err(Error::data(format!("its length is given as {stated}, but it has {found}")));
    }
    expect_same("CRC-32 checksum", crc, tally.crc())
}
