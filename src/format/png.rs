//! Gathers a PNG file's image data, one zlib stream, from its chunks.

use std::ops::Range;

use crate::base::error::Error;
use crate::base::wording::{grouped, visible};
use crate::source::bitmap::PNG_SIGNATURE;

#[derive(Debug, Default)]
pub struct ImageData {
    /// The bytes of the file that hold it, in order.
    pub parts: Vec<Range<usize>>,
    /// The first thing that is wrong with the chunks.
    pub fault: Option<Error>,
}

pub fn image_data(file: &[u8]) -> ImageData {
    let (mut found, mut at) = (ImageData::default(), PNG_SIGNATURE.len());
    let fault = |at: usize, cause: &str| Some(Error::data(cause).at(format!("byte {}", grouped(at))));
    if !file.starts_with(PNG_SIGNATURE) {
        found.fault = fault(4, "the signature is damaged, as by a transfer that changes line ends");
    }
    while let Some([length, kind]) = file.get(at..at + 8).map(|head| head.as_chunks::<4>().0) {
        let end = (at + 8).saturating_add(u32::from_be_bytes(*length) as usize).min(file.len());
        found.parts.extend((kind == b"IDAT").then_some(at + 8..end));
        let Some(&stated) = file[end..].first_chunk() else { break };
        if found.fault.is_none() && u32::from_be_bytes(stated) != crc32fast::hash(&file[at + 4..end]) {
            let name = visible(&String::from_utf8_lossy(kind));
            found.fault = fault(at, &format!("the CRC-32 of this {name} chunk does not match it"));
        }
        if kind == b"IEND" {
            return found;
        }
        at = end + 4;
    }
    ImageData { fault: found.fault.or(fault(file.len(), "the file ends before its last chunk")), ..found }
}
