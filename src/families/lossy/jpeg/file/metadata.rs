//! What a file holds besides its blocks, and what those bytes are spent on.

use std::ops::Range;

use indexmap::IndexMap;

use super::frame_header::CodingProcess;
use super::markers::has_signature;
use super::slots::TableSlots;
use crate::families::lossy::jpeg::frame::ColourSpace;

const SPARE: &str = "spare bytes";
const AFTER_THE_END: &str = "after the end";

/// An MP4 file has this near its start.
const VIDEO_SIGNATURE: &[u8] = b"ftyp";
/// Some phones put a short header of their own before the video.
const MAX_VIDEO_OFFSET: usize = 256;

#[derive(Debug, Default)]
pub struct JpegMetadata {
    pub process: CodingProcess,
    /// As the header states it. The frame is lower if the file is too short to fill that.
    pub stated_height: usize,
    pub tables: TableSlots,
    has_jfif: bool,
    adobe_transform: Option<u8>,
    /// The contents of each Exif and each XMP segment before the first scan. Viewers read no later ones.
    pub exif: Vec<Vec<u8>>,
    pub xmp: Vec<Vec<u8>>,
    /// The bytes outside the blocks, by what they are for.
    pub bytes: IndexMap<&'static str, usize>,
    /// Where the first spare byte is, and in how many places there are any.
    pub first_spare_byte: usize,
    pub spare_places: usize,
    /// What the bytes after the picture start with, if that is known.
    pub appended: Option<&'static str>,
    pub lacks_end_marker: bool,
}

impl JpegMetadata {
    pub fn count(&mut self, purpose: &'static str, bytes: usize) {
        *self.bytes.entry(purpose).or_default() += bytes;
    }

    pub fn spare_bytes(&self) -> usize {
        self.bytes.get(SPARE).copied().unwrap_or(0)
    }

    pub fn bytes_after_the_end(&self) -> usize {
        self.bytes.get(AFTER_THE_END).copied().unwrap_or(0)
    }

    /// Counts bytes that belong to no segment and no block.
    pub(super) fn add_spare(&mut self, bytes: Range<usize>) {
        if bytes.is_empty() {
            return;
        }
        if self.spare_places == 0 {
            self.first_spare_byte = bytes.start;
        }
        self.spare_places += 1;
        self.count(SPARE, bytes.len());
    }

    /// Counts what follows the picture.
    pub(super) fn add_appended(&mut self, rest: &[u8]) {
        self.count(AFTER_THE_END, rest.len());
        if has_signature(rest) {
            self.appended = Some("another JPEG picture");
        } else if rest.windows(4).take(MAX_VIDEO_OFFSET).any(|word| word == VIDEO_SIGNATURE) {
            self.appended = Some("a video");
        }
    }

    /// Reads an application's segment or a comment, and says what it is for.
    pub(super) fn read_segment(&mut self, code: u8, body: &[u8], is_before_scans: bool) -> &'static str {
        match (code, body) {
            (0xE1, [b'E', b'x', b'i', b'f', 0, _, tiff @ ..]) => {
                if is_before_scans {
                    self.exif.push(tiff.to_vec());
                }
                let has_thumbnail = tiff.windows(3).any(has_signature);
                return if has_thumbnail { "Exif, thumbnail" } else { "Exif" };
            }
            _ if !is_before_scans => {}
            (0xE1, _) if body.starts_with(b"http://ns.adobe.com/xap/") => self.xmp.push(body.to_vec()),
            // libjpeg ignores these two if they are shorter than their fixed fields.
            (0xE0, _) if body.starts_with(b"JFIF\0") && body.len() >= 14 => self.has_jfif = true,
            (0xEE, _) if body.starts_with(b"Adobe") && body.len() >= 12 => {
                self.adobe_transform = Some(body[11])
            }
            _ => {}
        }
        "other metadata"
    }

    /// The standard leaves this open. libjpeg asks JFIF's segment, then Adobe's, and then the components' ids.
    pub(super) fn colour_space(&self, ids: &[u8]) -> ColourSpace {
        match (ids.len(), self.adobe_transform) {
            (1, _) => ColourSpace::Grey,
            (3, _) if self.has_jfif => ColourSpace::YCbCr,
            (3, Some(0)) => ColourSpace::Rgb,
            (3, None) if ids == b"RGB" => ColourSpace::Rgb,
            (3, _) => ColourSpace::YCbCr,
            (_, None | Some(0)) => ColourSpace::Cmyk,
            (_, Some(_)) => ColourSpace::Ycck,
        }
    }
}
