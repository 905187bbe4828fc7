//! A DEFLATE stream with no wrapper. It has no signature, so it is known only by decoding to its last byte.

use std::sync::Arc;

use super::scan::StreamScanner;
use crate::base::bits::low_first::LowFirstReader;
use crate::base::{Error, MAX_BYTES, Result};
use crate::families::deflate::inflate::Inflater;
use crate::inspect::archive::{Archive, Inspector};

pub static INSPECTOR: Inspector =
    Inspector { search: Some(is_one_stream), ..Inspector::new("deflate", |_| false, read) };

fn is_one_stream(file: &Arc<Vec<u8>>) -> bool {
    let mut unread = &file[..];
    let input = &mut LowFirstReader::new(&mut unread, 0);
    let mut size = 0;
    let outcome = Inflater::default().read_stream(input, &mut |bytes: &[u8]| {
        size += bytes.len();
        if size > MAX_BYTES { Err(Error::cancelled()) } else { Ok(()) }
    });
    size > MAX_BYTES || outcome.is_ok() && input.has(8) == Ok(false)
}

fn read(file: &Arc<Vec<u8>>, archive: &mut Archive) -> Result<()> {
    let mut scanner = StreamScanner::new(file);
    let mut member = scanner.new_member("DEFLATE stream".into())?;
    let mut unread = &file[..];
    let input = &mut LowFirstReader::new(&mut unread, 0);
    scanner.read_stream(input, file.len(), &mut member, |_| {})?;
    if member.fault.is_none() && input.has(8)? {
        archive.fault = Some(Error::data("more follows the last block").at(input.place()));
    }
    archive.members.push(member);
    Ok(())
}
