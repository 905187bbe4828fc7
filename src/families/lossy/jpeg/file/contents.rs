//! What was read from a JPEG file.

use super::metadata::JpegMetadata;
use super::scan::Scan;
use crate::base::Error;
use crate::families::lossy::jpeg::frame::JpegFrame;

#[derive(Debug)]
pub struct Jpeg {
    pub frame: JpegFrame,
    pub scans: Vec<Scan>,
    pub metadata: JpegMetadata,
    /// The first damage, and its byte of the file.
    pub fault: Option<(Error, usize)>,
}
