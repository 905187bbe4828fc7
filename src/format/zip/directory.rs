//! Finds the directory from the end of the file. Other data may stand in front, which shifts every offset.

use std::ops::Range;

use super::header::{LOCAL_HEADER_BYTES, ZipEntry, ZipHeader, number};
use crate::base::{Error, Result, grouped};
use crate::format::store::FileStore;

pub const END: &[u8] = b"PK\x05\x06";
const ZIP64_END: &[u8] = b"PK\x06\x06";
const ZIP64_LOCATOR: &[u8] = b"PK\x06\x07";
const ZIP64_END_BYTES: u64 = 56;
const ZIP64_LOCATOR_BYTES: u64 = 20;
/// The end record, and the longest comment after it.
const MAX_TAIL_BYTES: u64 = 22 + 0xFFFF;
/// A comment may hold the end record's signature too, so a few places are tried.
const MAX_TRIED_ENDS: usize = 8;

/// The directory, as an end record describes it.
struct Directory {
    count: u64,
    size: u64,
    offset: u64,
    /// Where that record really is.
    end: u64,
}

/// `None` if the directory is missing, or does not agree with itself.
pub fn listed_entries(file: &FileStore) -> Option<Vec<ZipEntry>> {
    let tail_start = file.size().saturating_sub(MAX_TAIL_BYTES);
    let tail = file.read(tail_start, MAX_TAIL_BYTES)?;
    let candidates = (0..tail.len()).rev().filter(|&at| tail[at..].starts_with(END));
    candidates.take(MAX_TRIED_ENDS).find_map(|at| {
        let end = tail_start + at as u64;
        let field = |offset, width| number(&tail, at + offset, width);
        let plain = Directory { count: field(10, 2)?, size: field(12, 4)?, offset: field(16, 4)?, end };
        // What looks like the Zip64 locator may be the end of a name.
        zip64_directory(file, end).into_iter().chain([plain]).find_map(|directory| directory.entries(file))
    })
}

fn zip64_directory(file: &FileStore, plain_end: u64) -> Option<Directory> {
    let locator_at = plain_end.checked_sub(ZIP64_LOCATOR_BYTES)?;
    let locator =
        file.read(locator_at, ZIP64_LOCATOR_BYTES).filter(|bytes| bytes.starts_with(ZIP64_LOCATOR))?;
    // The locator's offset is wrong behind other data, but the record nearly always stands just before it.
    [locator_at.checked_sub(ZIP64_END_BYTES)?, number(&locator, 8, 8)?].into_iter().find_map(|end| {
        let record = file.read(end, ZIP64_END_BYTES).filter(|bytes| bytes.starts_with(ZIP64_END))?;
        let field = |offset| number(&record, offset, 8);
        Some(Directory { count: field(32)?, size: field(40)?, offset: field(48)?, end })
    })
}

impl Directory {
    fn entries(&self, file: &FileStore) -> Option<Vec<ZipEntry>> {
        let shift = self.end.checked_sub(self.size)?.checked_sub(self.offset)?;
        // The gap may instead lie between the directory and its end record.
        self.shifted_entries(file, shift).or_else(|| self.shifted_entries(file, 0))
    }

    fn shifted_entries(&self, file: &FileStore, shift: u64) -> Option<Vec<ZipEntry>> {
        let listing = file.read(self.offset + shift, self.size)?;
        let mut unread = &listing[..];
        let mut entries = Vec::new();
        while !unread.is_empty() {
            let header = ZipHeader::listed(unread)?;
            unread = unread.get(header.length..)?;
            let at = header.offset.saturating_add(shift);
            let data =
                find_data(file, at, &header).map_err(|error| error.at(format!("byte {}", grouped(at))));
            entries.push(ZipEntry { data, ..header.entry });
        }
        // Some programs let the count wrap around.
        (entries.len() as u16 == self.count as u16).then_some(entries)
    }
}

/// Finds the data behind the local header at `at`, which must agree with the directory.
fn find_data(file: &FileStore, at: u64, listed: &ZipHeader) -> Result<Range<u64>> {
    let local = local_header(file, at)
        .ok_or_else(|| Error::data("the entry's header is not where the directory says"))?;
    if local.entry.name.bytes != listed.entry.name.bytes || local.entry.method != listed.entry.method {
        return Err(Error::data("the entry's header and the directory give different names or methods"));
    }
    Ok(file.within(at + local.length as u64, listed.coded_bytes))
}

fn local_header(file: &FileStore, at: u64) -> Option<ZipHeader> {
    let start = file.read(at, LOCAL_HEADER_BYTES as u64)?;
    let name_and_extra = number(&start, 26, 2)? + number(&start, 28, 2)?;
    ZipHeader::local(&file.read(at, LOCAL_HEADER_BYTES as u64 + name_and_extra)?)
}
