//! Walks each kind of file from member to member.

use std::ops::Range;
use std::sync::Arc;

use simd_adler32::Adler32;

use super::survey::Surveyor;
use super::{Archive, Member, Stream};
use crate::base::bits::low_first::LowFirstReader;
use crate::base::error::{Error, Result};
use crate::base::wording::grouped;
use crate::format::tally::Tally;
use crate::format::{Container, gzip, png, zip, zlib};
use crate::input::text;

struct Walker<'a> {
    file: &'a Arc<Vec<u8>>,
    surveyor: Surveyor,
    members: Vec<Member>,
}

pub fn read(file: &Arc<Vec<u8>>) -> Result<Archive> {
    let mut walker = Walker { file, surveyor: Surveyor::default(), members: Vec::new() };
    let (container, fault) = match Container::of(file) {
        Some(kind @ Container::Gzip) => (kind, walker.gzip()?),
        Some(kind @ Container::Zip) => (kind, walker.zip()?),
        Some(kind @ Container::Png) => (kind, walker.png()?),
        Some(kind @ Container::Zlib) => (kind, walker.zlib("zlib stream", walker.part(0..file.len()))?),
        Some(Container::Blz | Container::Z) => {
            return Err(Error::data(
                "only gzip, zlib, zip and PNG files are inspected; 'bitlens decompress' restores this one",
            ));
        }
        None if zip::listed_entries(file).is_some() => (Container::Zip, walker.zip()?),
        None => return Err(Error::data("this is no gzip, zlib, zip or PNG file")),
    };
    Ok(Archive { container, file_bytes: file.len(), members: walker.members, fault })
}

/// Each method returns what is wrong with the file apart from its members.
impl Walker<'_> {
    fn part(&self, bytes: Range<usize>) -> Stream {
        Stream { bytes: Arc::clone(self.file), end: bytes.end, parts: Vec::new() }
    }

    fn member(&mut self, name: String, stream: Stream) -> Result<Member> {
        self.surveyor.admit(0)?;
        Ok(Member { name, method: zip::method_name(zip::DEFLATE), stream, ..Member::default() })
    }

    fn gzip(&mut self) -> Result<Option<Error>> {
        let mut bytes = &self.file[..];
        let input = &mut LowFirstReader::new(&mut bytes, 0);
        loop {
            let unnamed = format!("member {}", self.members.len() + 1);
            let (mut member, mut tally) =
                (self.member(unnamed, self.part(0..self.file.len()))?, Tally::default());
            match gzip::read_header(input) {
                Ok(name) => {
                    member.name = if name.is_empty() { member.name } else { name_of(&name) };
                    self.surveyor.read(input, &mut member, |bytes| tally.add(bytes))?;
                }
                Err(error) => member.fault = Some(error.at(input.place())),
            }
            // After a wrong checksum the next member can still be found.
            let end = input.position();
            member.verify(end, || gzip::check_trailer(input, &tally));
            let is_lost = input.position() != end + gzip::TRAILER_BITS;
            self.members.push(member);
            match gzip::has_another_member(input) {
                _ if is_lost => return Ok(None),
                Ok(true) => {}
                outcome => return Ok(outcome.err().map(|error| error.at(input.place()))),
            }
        }
    }

    fn zlib(&mut self, name: &str, stream: Stream) -> Result<Option<Error>> {
        let (joined, mut adler) = (Arc::clone(&stream.bytes), Adler32::new());
        let (mut member, mut bytes) = (self.member(name.into(), stream)?, &joined[..]);
        if zlib::needs_dictionary(bytes) {
            self.members
                .push(Member { skipped: Some("compressed with a preset dictionary".into()), ..member });
            return Ok(None);
        }
        let input = &mut LowFirstReader::new(&mut bytes, 0);
        match zlib::read_header(input) {
            Ok(()) => self.surveyor.read(input, &mut member, |bytes| adler.write(bytes))?,
            Err(error) => member.fault = Some(error.at(member.place(0))),
        }
        member.verify(input.position(), || zlib::check_trailer(input, &adler));
        let surplus = zlib::surplus().at(member.place(input.position()));
        let fault = (member.fault.is_none() && input.has(8)?).then_some(surplus);
        self.members.push(member);
        Ok(fault)
    }

    fn png(&mut self) -> Result<Option<Error>> {
        let (found, mut bytes, mut parts) = (png::image_data(self.file), Vec::new(), Vec::new());
        for part in found.parts {
            parts.push((bytes.len(), part.start));
            bytes.extend_from_slice(&self.file[part]);
        }
        if parts.is_empty() {
            return Ok(found.fault.or(Some(Error::data("there is no IDAT chunk"))));
        }
        let surplus = self.zlib("IDAT", Stream { end: bytes.len(), bytes: Arc::new(bytes), parts })?;
        if found.fault.is_some() {
            self.members[0].checksum_ok = Some(false);
        }
        Ok(found.fault.or(surplus))
    }

    fn zip(&mut self) -> Result<Option<Error>> {
        let file = self.file;
        if let Some(entries) = zip::listed_entries(file) {
            return entries.into_iter().try_for_each(|entry| self.zip_entry(entry).map(drop)).map(|()| None);
        }
        let mut at = 0;
        while let Some(entry) = zip::next_entry(file, at) {
            at = self.zip_entry(entry)?;
        }
        Ok(Some(Error::data(
            "the directory at the end is missing or damaged, so the entries were found by their own headers",
        )))
    }

    /// Returns a byte from which to look for the next entry.
    fn zip_entry(&mut self, entry: zip::Entry) -> Result<usize> {
        let data = entry.data.clone().unwrap_or_default();
        let mut member = self.member(name_of(entry.name), self.part(data.clone()))?;
        member.method = zip::method_name(entry.method);
        // Data of no stated size shows its end only by being decoded.
        let mut end = if entry.stated.is_some() { data.end } else { data.start };
        let data_start = data.start;
        match entry.method {
            _ if entry.data.is_err() => member.fault = entry.data.clone().err(),
            _ if entry.is_encrypted => member.skipped = Some("encrypted".into()),
            zip::DEFLATE => end = self.deflated_entry(&entry, data, &mut member)?,
            zip::STORED => self.stored_entry(&entry, data.start..end, &mut member)?,
            _ => member.skipped = Some(format!("compressed with {}", member.method)),
        }
        if let Some((_, length)) = entry.stated.filter(|_| member.skipped.is_some()) {
            (member.output_bytes, member.skipped_bytes) = (length, (end - data_start) as u64);
        }
        if member.fault.is_some() {
            member.checksum_ok = Some(false);
        }
        self.members.push(member);
        Ok(end)
    }

    /// Returns the byte at which the stream ends.
    fn deflated_entry(
        &mut self,
        entry: &zip::Entry,
        data: Range<usize>,
        member: &mut Member,
    ) -> Result<usize> {
        let (mut bytes, mut tally) = (&self.file[data.clone()], Tally::default());
        let input = &mut LowFirstReader::new(&mut bytes, data.start as u64);
        self.surveyor.read(input, member, |bytes| tally.add(bytes))?;
        let end = (input.position() / 8) as usize;
        let described = || Some((zip::described_crc(self.file, end)?, tally.length));
        if let Some((crc, length)) = entry.stated.or_else(described) {
            member.verify(input.position(), || zip::check_data(crc, length, &tally));
        }
        Ok(end)
    }

    fn stored_entry(&mut self, entry: &zip::Entry, data: Range<usize>, member: &mut Member) -> Result<()> {
        let why = if entry.name.ends_with(b"/") { "a folder" } else { "stored without compression" };
        (member.skipped, member.output_bytes) = (Some(why.into()), data.len() as u64);
        self.surveyor.admit(member.output_bytes)?;
        if let Some((crc, length)) = entry.stated {
            let mut tally = Tally::default();
            tally.add(&self.file[data.clone()]);
            member.verify(8 * data.end as u64, || zip::check_data(crc, length, &tally));
        }
        Ok(())
    }
}

impl Member {
    fn place(&self, bit: u64) -> String {
        format!("byte {}", grouped(self.file_bit(bit) / 8))
    }

    /// Runs the check if the stream was read to its end, which is at `bit`.
    fn verify(&mut self, bit: u64, check: impl FnOnce() -> Result<()>) {
        if self.fault.is_none() {
            self.fault = check().err().map(|error| error.at(self.place(bit)));
        }
        self.checksum_ok = Some(self.fault.is_none());
    }
}

/// Old programs write names in the code page of their machine.
fn name_of(bytes: &[u8]) -> String {
    let guessed = || Some(text::read(bytes.to_vec(), &Default::default()).ok()?.content.text()?.to_owned());
    String::from_utf8(bytes.to_vec())
        .ok()
        .or_else(guessed)
        .unwrap_or_else(|| String::from_utf8_lossy(bytes).into_owned())
}
