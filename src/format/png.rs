//! PNG (ISO 15948, section 5): chunks, of which the `IDAT` ones together hold one zlib stream.

use std::ops::Range;

use super::definition::Format;
use crate::base::{Error, grouped, visible};
use crate::input::picture::png::PNG_SIGNATURE;

pub static FORMAT: Format =
    Format { name: "png", has_signature, suffixes: &[("png", "")], read: None, writer: None };

/// Only the first half is compared, so that damage to the line ends in the second can be named.
pub fn has_signature(start: &[u8]) -> bool {
    start.starts_with(&PNG_SIGNATURE[..4])
}

#[derive(Debug, Default)]
pub struct ImageData {
    /// The bytes of the file that hold it, in order.
    pub ranges: Vec<Range<usize>>,
    /// The CRC-32 of an `IDAT` chunk itself does not match.
    pub has_wrong_crc: bool,
    /// The first thing that is wrong with the chunks.
    pub fault: Option<Error>,
}

impl ImageData {
    fn note_fault(&mut self, byte: usize, cause: &str) {
        self.fault.get_or_insert_with(|| Error::data(cause).at(format!("byte {}", grouped(byte))));
    }
}

/// A chunk is its length, its type, its data, and a CRC-32 of the type and the data.
pub fn image_data(file: &[u8]) -> ImageData {
    let mut found = ImageData::default();
    if !file.starts_with(PNG_SIGNATURE) {
        found.note_fault(4, "the signature is damaged, as by a transfer that changes line ends");
    }
    let mut at = PNG_SIGNATURE.len();
    while let Some([length, kind]) = file.get(at..at + 8).map(|head| head.as_chunks::<4>().0) {
        let end = (at + 8).saturating_add(u32::from_be_bytes(*length) as usize).min(file.len());
        if kind == b"IDAT" {
            found.ranges.push(at + 8..end);
        }
        let Some(&crc) = file[end..].first_chunk() else { break };
        if u32::from_be_bytes(crc) != crc32fast::hash(&file[at + 4..end]) {
            found.has_wrong_crc |= kind == b"IDAT";
            let name = visible(&String::from_utf8_lossy(kind));
            found.note_fault(at, &format!("the CRC-32 of this {name} chunk does not match it"));
        }
        if kind == b"IEND" {
            return found;
        }
        at = end + 4;
    }
    found.note_fault(file.len(), "the file ends before its last chunk");
    found
}
