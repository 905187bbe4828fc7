//! A zip file: each entry is a member. Those that are not DEFLATE are named and skipped.
//!
//! Entries are decoded until the limit on output is used up. A later one is decoded when it is asked for.

use std::ops::Range;
use std::sync::Arc;

use super::scan::StreamScanner;
use crate::base::bits::low_first::LowFirstReader;
use crate::base::{Error, MAX_BYTES, Result, unknown};
use crate::format::checksum::CrcAndLength;
use crate::format::store::FileStore;
use crate::format::zip::{self, ZipEntry, has_signature};
use crate::input::text::names::NamePage;
use crate::inspect::archive::{Archive, Inspector, MemberChoice};
use crate::inspect::member::{Fragment, Member};

pub static INSPECTOR: Inspector = Inspector {
    search: Some(|file| zip::listed_entries(&FileStore::Memory(Arc::clone(file))).is_some()),
    read_listed: Some(read_listed),
    ..Inspector::new("zip", has_signature, read)
};

fn read(file: &Arc<Vec<u8>>, archive: &mut Archive) -> Result<()> {
    if read_listed(archive)? {
        return Ok(());
    }
    let mut reader = EntryReader { file: archive.file.clone(), scanner: StreamScanner::default(), end: 0 };
    while let Some(entry) = zip::next_entry(file, reader.end as usize) {
        let name = name_of(&entry, archive, NamePage::guess([&entry.name.bytes[..]].into_iter()));
        archive.members.push(reader.read(&entry, name, true)?);
    }
    archive.fault = Some(Error::data(
        "the directory at the end is missing or damaged, so the entries were found by their own headers",
    ));
    Ok(())
}

fn read_listed(archive: &mut Archive) -> Result<bool> {
    let Some(entries) = zip::listed_entries(&archive.file) else { return Ok(false) };
    let doubtful = entries.iter().filter(|entry| entry.name.text.is_none());
    let guess = NamePage::guess(doubtful.map(|entry| &entry.name.bytes[..]));
    let names: Vec<String> = entries.iter().map(|entry| name_of(entry, archive, guess)).collect();
    let only = archive.hints.member.as_ref().map(|choice| index_of(choice, &names)).transpose()?;
    let mut reader = EntryReader { file: archive.file.clone(), scanner: StreamScanner::default(), end: 0 };
    for (index, (entry, name)) in entries.iter().zip(names).enumerate() {
        archive.members.push(reader.read(entry, name, only.is_none_or(|only| only == index))?);
    }
    Ok(true)
}

/// Many programs write UTF-8 without saying so.
fn name_of(entry: &ZipEntry, archive: &Archive, guess: NamePage) -> String {
    let bytes = &entry.name.bytes;
    let as_named = || Some(archive.hints.name_page?.decode(bytes));
    let as_utf8 = || String::from_utf8(bytes.clone()).ok();
    entry.name.text.clone().or_else(as_named).or_else(as_utf8).unwrap_or_else(|| guess.decode(bytes))
}

fn index_of(choice: &MemberChoice, names: &[String]) -> Result<usize> {
    let typed = match choice {
        MemberChoice::Index(index) => return Ok(*index),
        MemberChoice::Typed(typed) => typed,
    };
    let by_number = || typed.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < names.len());
    let found = names.iter().position(|name| name == typed).or_else(by_number);
    found.ok_or_else(|| Error::usage(unknown("member", typed, names.iter().map(String::as_str).take(50))))
}

struct EntryReader {
    file: FileStore,
    scanner: StreamScanner,
    /// The byte at which the data of the current entry ends, as far as is known.
    end: u64,
}

impl EntryReader {
    fn read(&mut self, entry: &ZipEntry, name: String, is_wanted: bool) -> Result<Member> {
        let mut member = self.scanner.new_member(name)?;
        member.method = zip::method_name(entry.method);
        let data = match entry.data.clone() {
            Ok(data) => data,
            Err(error) => return Ok(Member { fault: Some(error), checksum_ok: Some(false), ..member }),
        };
        // Data of no stated size shows its end only by being decoded.
        self.end = if entry.stated.is_some() { data.end } else { data.start };
        let size = entry.stated.map_or(0, |stated| stated.length.max(data.end - data.start));
        match entry.method {
            _ if entry.is_encrypted => member.skipped = Some("encrypted".into()),
            zip::DEFLATE | zip::STORED if size > MAX_BYTES as u64 => {
                member.skipped = Some(format!("larger than the limit of {} MiB", MAX_BYTES >> 20));
            }
            zip::DEFLATE | zip::STORED if !is_wanted || size > self.scanner.room() => {
                member.skipped = Some("decoded only when chosen, as with --member".into());
                member.is_deferred = true;
            }
            zip::DEFLATE => self.read_deflated(entry, data.clone(), &mut member)?,
            zip::STORED => self.read_stored(entry, data.start..self.end, &mut member)?,
            _ => member.skipped = Some(format!("compressed with {}", member.method)),
        }
        if let Some(stated) = entry.stated.filter(|_| member.skipped.is_some()) {
            member.output_bytes = stated.length;
            member.skipped_bytes = data.end - data.start;
        }
        if member.fault.is_some() {
            member.checksum_ok = Some(false);
        }
        Ok(member)
    }

    fn read_deflated(&mut self, entry: &ZipEntry, data: Range<u64>, member: &mut Member) -> Result<()> {
        let (bytes, range) = match &self.file {
            FileStore::Memory(file) => (Arc::clone(file), data.start as usize..data.end as usize),
            FileStore::Disk { .. } => {
                let bytes =
                    self.file.read(data.start, data.end - data.start).ok_or_else(unreadable)?.into_owned();
                member.fragments.push(Fragment { stream_bit: 0, file_bit: 8 * data.start });
                let range = 0..bytes.len();
                (Arc::new(bytes), range)
            }
        };
        let mut unread = &bytes[range.clone()];
        let input = &mut LowFirstReader::new(&mut unread, range.start as u64);
        let mut found = CrcAndLength::default();
        self.scanner.bytes = Arc::clone(&bytes);
        self.scanner.read_stream(input, range.end, member, |bytes| found.add(bytes))?;
        self.end = member.file_bit(input.position()) / 8;

        let descriptor = &bytes[(input.position() / 8) as usize..];
        let in_descriptor = zip::descriptor_crc(descriptor).map(|crc| CrcAndLength { crc, ..found });
        if let Some(stated) = entry.stated.or(in_descriptor) {
            member.verify(input.position(), || zip::check_data(stated, found));
        }
        // Bytes that a member holds without decoding them count too, or they could exhaust the memory.
        self.scanner
            .count_towards_limits(entry.stated.map_or(0, |_| range.len() as u64).saturating_sub(found.length))
    }

    fn read_stored(&mut self, entry: &ZipEntry, data: Range<u64>, member: &mut Member) -> Result<()> {
        let reason = if entry.name.bytes.ends_with(b"/") { "a folder" } else { "stored without compression" };
        member.skipped = Some(reason.into());
        self.scanner.count_towards_limits(data.end - data.start)?;
        if let Some(stated) = entry.stated {
            let mut found = CrcAndLength::default();
            found.add(&self.file.read(data.start, data.end - data.start).ok_or_else(unreadable)?);
            member.verify(8 * data.end, || zip::check_data(stated, found));
        }
        Ok(())
    }
}

fn unreadable() -> Error {
    Error::data("reading failed")
}
