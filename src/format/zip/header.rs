//! A local header, or an entry of the directory. They share most of their fields.

use std::ops::Range;

use crate::base::Result;
use crate::format::checksum::CrcAndLength;

pub const LOCAL_HEADER: &[u8] = b"PK\x03\x04";
pub const LOCAL_HEADER_BYTES: usize = 30;
const LISTING: &[u8] = b"PK\x01\x02";

const IS_ENCRYPTED: u64 = 1;
const HAS_DESCRIPTOR: u64 = 1 << 3;
const HAS_UTF8_NAME: u64 = 1 << 11;

/// In a field of four bytes, this says that the number is in the Zip64 extra field.
const IN_ZIP64_FIELD: u64 = 0xFFFF_FFFF;
const ZIP64_FIELD: u64 = 1;
const UNICODE_PATH_FIELD: u64 = 0x7075;

#[derive(Debug)]
pub struct ZipEntry {
    pub name: EntryName,
    pub method: u16,
    pub is_encrypted: bool,
    /// Of the decoded data. `None` if they are in a descriptor after it.
    pub stated: Option<CrcAndLength>,
    /// It reaches to the end of the file if its size is not stated.
    pub data: Result<Range<u64>>,
}

#[derive(Debug)]
pub struct EntryName {
    pub bytes: Vec<u8>,
    /// Set if the UTF-8 flag or the Unicode Path field leaves no doubt.
    pub text: Option<String>,
}

pub struct ZipHeader {
    pub entry: ZipEntry,
    /// The checksum and the sizes follow the data.
    pub has_descriptor: bool,
    pub coded_bytes: u64,
    /// Where the directory places the local header.
    pub offset: u64,
    /// Of the whole header.
    pub length: usize,
}

/// A little-endian number of `width` bytes.
pub fn number(bytes: &[u8], at: usize, width: usize) -> Option<u64> {
    let field = bytes.get(at..)?.get(..width)?;
    Some(field.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte)))
}

impl ZipHeader {
    pub fn local(bytes: &[u8]) -> Option<Self> {
        Self::read(bytes, LOCAL_HEADER_BYTES, 0).filter(|_| bytes.starts_with(LOCAL_HEADER))
    }

    pub fn listed(bytes: &[u8]) -> Option<Self> {
        // The fields that it shares with a local header lie two bytes further on.
        let header = Self::read(bytes.get(2..)?, 44, number(bytes, 42, 4)?)?;
        let comment_bytes = number(bytes, 32, 2)? as usize;
        bytes.starts_with(LISTING).then_some(Self { length: 2 + header.length + comment_bytes, ..header })
    }

    fn read(bytes: &[u8], name_at: usize, offset: u64) -> Option<Self> {
        let flags = number(bytes, 6, 2)?;
        let extra_at = name_at + number(bytes, 26, 2)? as usize;
        let length = extra_at + number(bytes, 28, 2)? as usize;
        let name = bytes.get(name_at..extra_at)?;
        let extra = bytes.get(extra_at..length)?;
        let numbers = [number(bytes, 22, 4)?, number(bytes, 18, 4)?, offset];
        let [decoded_bytes, coded_bytes, offset] = with_zip64(numbers, extra)?;
        let unicode = if flags & HAS_UTF8_NAME != 0 { Some(name) } else { unicode_path(name, extra) };
        let entry = ZipEntry {
            name: EntryName {
                bytes: name.to_vec(),
                text: unicode.and_then(|text| String::from_utf8(text.to_vec()).ok()),
            },
            method: number(bytes, 8, 2)? as u16,
            is_encrypted: flags & IS_ENCRYPTED != 0,
            stated: Some(CrcAndLength { crc: number(bytes, 14, 4)? as u32, length: decoded_bytes }),
            data: Ok(0..0),
        };
        Some(Self { entry, has_descriptor: flags & HAS_DESCRIPTOR != 0, coded_bytes, offset, length })
    }
}

/// The content of the extra field of this kind.
fn extra_field(mut extra: &[u8], wanted: u64) -> Option<&[u8]> {
    loop {
        let (content, rest) = extra.get(4..)?.split_at_checked(number(extra, 2, 2)? as usize)?;
        if number(extra, 0, 2)? == wanted {
            return Some(content);
        }
        extra = rest;
    }
}

/// Replaces each number that did not fit in four bytes by the next one of the Zip64 extra field.
fn with_zip64(mut numbers: [u64; 3], extra: &[u8]) -> Option<[u64; 3]> {
    if let Some(field) = extra_field(extra, ZIP64_FIELD) {
        for (index, value) in numbers.iter_mut().filter(|value| **value == IN_ZIP64_FIELD).enumerate() {
            *value = number(field, 8 * index, 8)?;
        }
    }
    Some(numbers)
}

/// Section 4.6.9. The field has the plain name's CRC-32, and is stale if an older program has renamed the entry.
fn unicode_path<'a>(name: &[u8], extra: &'a [u8]) -> Option<&'a [u8]> {
    let field = extra_field(extra, UNICODE_PATH_FIELD)?;
    let is_current = number(field, 0, 1)? == 1 && number(field, 1, 4)? == u64::from(crc32fast::hash(name));
    Some(&field[5..]).filter(|path| is_current && !path.is_empty())
}
