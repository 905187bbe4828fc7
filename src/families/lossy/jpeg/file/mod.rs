//! Reads a JPEG file into its blocks, as tolerantly as libjpeg does.
//!
//! `segments` walks from marker to marker, and hands each segment to `frame_header`, `scan_header`, `slots` or
//! `metadata`. `intervals` finds a scan's data between its restart markers, and `blocks` decodes it. The result
//! is in `contents`, and `notes` says what was odd.

mod blocks;
mod contents;
mod frame_header;
mod intervals;
mod markers;
mod metadata;
mod notes;
mod progression;
mod scan;
mod scan_header;
mod segments;
mod slots;

pub use contents::Jpeg;
pub use markers::has_signature;
pub use scan::{Scan, ScanTable};
pub use segments::{read, read_strictly};
pub use slots::{HuffmanDefinition, table_name};
