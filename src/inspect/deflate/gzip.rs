//! A gzip file: one member after another.

use std::sync::Arc;

use super::scan::{StreamScanner, decode_name};
use crate::base::Result;
use crate::base::bits::low_first::LowFirstReader;
use crate::format::checksum::CrcAndLength;
use crate::format::gzip::{self, has_signature};
use crate::inspect::archive::{Archive, Inspector};

pub static INSPECTOR: Inspector = Inspector::new("gzip", has_signature, read);

fn read(file: &Arc<Vec<u8>>, archive: &mut Archive) -> Result<()> {
    let mut scanner = StreamScanner::new(file);
    let mut bytes = &file[..];
    let input = &mut LowFirstReader::new(&mut bytes, 0);
    loop {
        let mut member = scanner.new_member(format!("member {}", archive.members.len() + 1))?;
        let mut found = CrcAndLength::default();
        match gzip::read_header(input) {
            Ok(name) => {
                member.name = if name.is_empty() { member.name } else { decode_name(&name) };
                scanner.read_stream(input, file.len(), &mut member, |bytes| found.add(bytes))?;
            }
            Err(error) => member.fault = Some(error.at(input.place())),
        }
        let stream_end = input.position();
        member.verify(stream_end, || gzip::check_trailer(input, found));
        archive.members.push(member);
        // The next member can be found after a wrong checksum, but not if the trailer was never reached.
        if input.position() != stream_end + gzip::TRAILER_BITS {
            return Ok(());
        }
        let has_another = gzip::has_another_member(input);
        if has_another != Ok(true) {
            archive.fault = has_another.err().map(|error| error.at(input.place()));
            return Ok(());
        }
    }
}
