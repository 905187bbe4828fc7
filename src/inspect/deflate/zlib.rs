//! A zlib stream, as a file of its own or inside another.

use std::sync::Arc;

use simd_adler32::Adler32;

use super::scan::StreamScanner;
use crate::base::Result;
use crate::base::bits::low_first::LowFirstReader;
use crate::format::zlib::{self, has_signature};
use crate::inspect::archive::{Archive, Inspector};
use crate::inspect::member::Fragment;

pub static INSPECTOR: Inspector =
    Inspector { is_signature_weak: true, ..Inspector::new("zlib", has_signature, read) };

fn read(file: &Arc<Vec<u8>>, archive: &mut Archive) -> Result<()> {
    let end = add_stream(archive, "zlib stream", file, Vec::new())?;
    if archive.is_verified() && end < file.len() as u64 {
        archive.fault = Some(zlib::trailing_data().at(archive.members[0].place(8 * end)));
    }
    Ok(())
}

/// Returns how many of the bytes were read.
pub fn add_stream(
    archive: &mut Archive,
    name: &str,
    bytes: &Arc<Vec<u8>>,
    fragments: Vec<Fragment>,
) -> Result<u64> {
    let mut scanner = StreamScanner::new(bytes);
    let mut member = scanner.new_member(name.into())?;
    member.fragments = fragments;
    if zlib::needs_dictionary(bytes) {
        member.skipped = Some("compressed with a preset dictionary".into());
        archive.members.push(member);
        return Ok(0);
    }
    let mut unread = &bytes[..];
    let input = &mut LowFirstReader::new(&mut unread, 0);
    let mut adler = Adler32::new();
    match zlib::read_header(input) {
        Ok(()) => scanner.read_stream(input, bytes.len(), &mut member, |bytes| adler.write(bytes))?,
        Err(error) => member.fault = Some(error.at(member.place(0))),
    }
    member.verify(input.position(), || zlib::check_trailer(input, &adler));
    archive.members.push(member);
    Ok(input.position() / 8)
}
