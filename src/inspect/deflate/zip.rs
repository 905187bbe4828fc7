//! A zip file: each entry is a member. Those that are not DEFLATE are named and skipped.

use std::ops::Range;
use std::sync::Arc;

use super::scan::{Scanner, decode_name};
use crate::base::bits::low_first::LowFirstReader;
use crate::base::{Error, Result};
use crate::format::checksum::CrcAndLength;
use crate::format::zip::{self, Entry, has_signature};
use crate::inspect::archive::{Archive, Inspector};
use crate::inspect::member::Member;

pub static INSPECTOR: Inspector = Inspector {
    name: "zip",
    has_signature,
    is_signature_weak: false,
    search: Some(|file| zip::listed_entries(file).is_some()),
    read,
};

fn read(file: &Arc<Vec<u8>>, archive: &mut Archive) -> Result<()> {
    let mut reader = EntryReader { file, scanner: Scanner::new(file), end: 0 };
    if let Some(entries) = zip::listed_entries(file) {
        for entry in entries {
            archive.members.push(reader.read(&entry)?);
        }
        return Ok(());
    }
    while let Some(entry) = zip::next_entry(file, reader.end) {
        archive.members.push(reader.read(&entry)?);
    }
    archive.fault = Some(Error::data(
        "the directory at the end is missing or damaged, so the entries were found by their own headers",
    ));
    Ok(())
}

struct EntryReader<'a> {
    file: &'a [u8],
    scanner: Scanner,
    /// The byte at which the data of the current entry ends, as far as is known.
    end: usize,
}

impl EntryReader<'_> {
    fn read(&mut self, entry: &Entry) -> Result<Member> {
        let mut member = self.scanner.new_member(decode_name(entry.name))?;
        member.method = zip::method_name(entry.method);
        let data = match entry.data.clone() {
            Ok(data) => data,
            Err(error) => return Ok(Member { fault: Some(error), checksum_ok: Some(false), ..member }),
        };
        // Data of no stated size shows its end only by being decoded.
        self.end = if entry.stated.is_some() { data.end } else { data.start };
        match entry.method {
            _ if entry.is_encrypted => member.skipped = Some("encrypted".into()),
            zip::DEFLATE => self.read_deflated(entry, data.clone(), &mut member)?,
            zip::STORED => self.read_stored(entry, data.start..self.end, &mut member)?,
            _ => member.skipped = Some(format!("compressed with {}", member.method)),
        }
        if let Some(stated) = entry.stated.filter(|_| member.skipped.is_some()) {
            member.output_bytes = stated.length;
            member.skipped_bytes = data.len() as u64;
        }
        if member.fault.is_some() {
            member.checksum_ok = Some(false);
        }
        Ok(member)
    }

    fn read_deflated(&mut self, entry: &Entry, data: Range<usize>, member: &mut Member) -> Result<()> {
        let mut bytes = &self.file[data.clone()];
        let input = &mut LowFirstReader::new(&mut bytes, data.start as u64);
        let mut found = CrcAndLength::default();
        self.scanner.read_stream(input, data.end, member, |bytes| found.add(bytes))?;
        self.end = (input.position() / 8) as usize;
        let in_descriptor = zip::descriptor_crc(self.file, self.end).map(|crc| CrcAndLength { crc, ..found });
        if let Some(stated) = entry.stated.or(in_descriptor) {
            member.verify(input.position(), || zip::check_data(stated, found));
        }
        Ok(())
    }

    fn read_stored(&mut self, entry: &Entry, data: Range<usize>, member: &mut Member) -> Result<()> {
        let reason = if entry.name.ends_with(b"/") { "a folder" } else { "stored without compression" };
        member.skipped = Some(reason.into());
        self.scanner.count_towards_limits(data.len() as u64)?;
        if let Some(stated) = entry.stated {
            let mut found = CrcAndLength::default();
            found.add(&self.file[data.clone()]);
            member.verify(8 * data.end as u64, || zip::check_data(stated, found));
        }
        Ok(())
    }
}
