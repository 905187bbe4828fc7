//! A PNG file: its `IDAT` chunks, joined, are the one member.

use std::sync::Arc;

use super::zlib;
use crate::base::{Error, Result};
use crate::format::png::{self, has_signature};
use crate::inspect::archive::{Archive, Inspector};
use crate::inspect::member::Fragment;

pub static INSPECTOR: Inspector = Inspector::new("png", has_signature, read);

fn read(file: &Arc<Vec<u8>>, archive: &mut Archive) -> Result<()> {
    let image = png::image_data(file);
    if image.ranges.is_empty() {
        archive.fault = image.fault.or(Some(Error::data("there is no IDAT chunk")));
        return Ok(());
    }
    let mut joined = Vec::new();
    let mut fragments = Vec::new();
    for range in image.ranges {
        fragments.push(Fragment { stream_bit: 8 * joined.len() as u64, file_bit: 8 * range.start as u64 });
        joined.extend_from_slice(&file[range]);
    }
    // Spare bytes may follow the stream (ISO 15948, section 11.2.4).
    zlib::add_stream(archive, "IDAT", &Arc::new(joined), fragments)?;
    if image.has_wrong_crc {
        archive.members[0].checksum_ok = Some(false);
    }
    archive.fault = image.fault;
    Ok(())
}
