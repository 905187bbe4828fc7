//! Looks inside compressed files, with one inspector for each format.
//!
//! An inspector reads the file once, to list its members and their blocks and to verify the checksums, and
//! keeps no output. The explorer then has one section of a member decoded again, to show its tokens.

pub mod archive;
pub mod block;
mod deflate;
pub mod member;
pub mod parts;

use std::sync::Arc;

use crate::base::{Error, Result};
use crate::format;
pub use archive::Archive;
use archive::Inspector;

static INSPECTORS: &[&Inspector] = &[
    &deflate::gzip::INSPECTOR,
    &deflate::zlib::INSPECTOR,
    &deflate::zip::INSPECTOR,
    &deflate::png::INSPECTOR,
];

/// The inspector whose signature the file starts with.
pub fn identify(file: &[u8]) -> Option<&'static Inspector> {
    INSPECTORS.iter().copied().find(|inspector| (inspector.has_signature)(file))
}

impl Archive {
    /// Reads a file that the user has asked to inspect.
    pub fn read(file: &Arc<Vec<u8>>) -> Result<Self> {
        if let Some(inspector) = identify(file) {
            return inspector.inspect(file);
        }
        let names = INSPECTORS.iter().map(|inspector| inspector.name).collect::<Vec<_>>().join(", ");
        let refusal = format!("this is in no format that can be inspected ({names})");
        if format::identify(file).is_some() {
            return Err(Error::data(format!("{refusal}; 'bitlens decompress' restores it")));
        }
        let found = INSPECTORS.iter().find(|inspector| inspector.search.is_some_and(|search| search(file)));
        found.ok_or_else(|| Error::data(refusal))?.inspect(file)
    }

    /// Reads a file that may be anything. `None` if it is not clearly a compressed one.
    pub fn recognise(file: &Arc<Vec<u8>>) -> Option<Result<Self>> {
        let inspector = identify(file)?;
        match inspector.inspect(file) {
            Ok(archive) if inspector.is_signature_weak && !archive.is_verified() => None,
            outcome => Some(outcome),
        }
    }
}
