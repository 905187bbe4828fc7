//! The inspectors of DEFLATE's containers. Each finds its streams, and gives them to the scanner.

pub mod gzip;
pub mod png;
pub mod raw;
mod scan;
mod section;
pub mod zip;
pub mod zlib;
