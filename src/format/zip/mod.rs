//! zip (PKWARE's APPNOTE, section 4.3): entries, each behind a local header, and a directory at the end.

mod directory;
mod header;

pub use directory::listed_entries;
pub use header::ZipEntry;
use header::{LOCAL_HEADER, ZipHeader, number};

use super::checksum::{CrcAndLength, expect_same};
use super::definition::Format;
use crate::base::{Error, Result, counted, grouped};

pub static FORMAT: Format =
    Format { name: "zip", has_signature, suffixes: &[("zip", "")], read: None, writer: None };

const DESCRIPTOR: &[u8] = b"PK\x07\x08";
pub const STORED: u16 = 0;
pub const DEFLATE: u16 = 8;

pub fn has_signature(start: &[u8]) -> bool {
    start.starts_with(LOCAL_HEADER) || start.starts_with(directory::END)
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

/// The next entry whose local header lies at or after `from`.
pub fn next_entry(file: &[u8], from: usize) -> Option<ZipEntry> {
    let start = from + file.get(from..)?.windows(4).position(|bytes| bytes == LOCAL_HEADER)?;
    let mut header = ZipHeader::local(&file[start..])?;
    if header.has_descriptor {
        header.entry.stated = None;
        header.coded_bytes = u64::MAX;
    }
    let data_start = (start + header.length) as u64;
    let data = Ok(data_start..data_start.saturating_add(header.coded_bytes).min(file.len() as u64));
    Some(ZipEntry { data, ..header.entry })
}

/// The CRC-32 in the descriptor that these bytes start with. Its signature is optional.
pub fn descriptor_crc(bytes: &[u8]) -> Option<u32> {
    number(bytes.strip_prefix(DESCRIPTOR).unwrap_or(bytes), 0, 4).map(|crc| crc as u32)
}

pub fn check_data(stated: CrcAndLength, found: CrcAndLength) -> Result<()> {
    if stated.length != found.length {
        let stated = counted(stated.length, "byte");
        let found = grouped(found.length);
        return Err(Error::data(format!("its length is given as {stated}, but it has {found}")));
    }
    expect_same("CRC-32 checksum", stated.crc, found.crc)
}
