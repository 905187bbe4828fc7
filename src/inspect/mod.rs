//! Looks inside compressed files, with one inspector for each format.
//!
//! An inspector reads the file once, to list its members and their blocks and to verify the checksums, and
//! keeps no output. The explorer then has one section of a member decoded again, to show its tokens.

pub mod archive;
pub mod block;
mod bzip2;
pub mod contents;
mod deflate;
mod jpeg;
pub mod member;
pub mod mp3;
pub mod parts;

use std::fs::File;
use std::path::Path;
use std::sync::{Arc, Mutex};

pub use archive::Archive;
use archive::{Hints, Inspector, MemberChoice};

use crate::base::{Error, MAX_BYTES, Result};
use crate::format::store::FileStore;
use crate::format::{self};
use crate::input::foreign;
use crate::input::text::{is_plain_text, is_text};

/// A shorter piece of a damaged stream may pass for text in some code page.
const MIN_GUESSED_BYTES: usize = 32;

static INSPECTORS: &[&Inspector] = &[
    &deflate::gzip::INSPECTOR,
    &deflate::zlib::INSPECTOR,
    &deflate::zip::INSPECTOR,
    &deflate::png::INSPECTOR,
    &bzip2::INSPECTOR,
    &jpeg::INSPECTOR,
    &mp3::INSPECTOR,
    &deflate::raw::INSPECTOR,
];

/// The inspector whose signature the file starts with.
pub fn identify(file: &[u8]) -> Option<&'static Inspector> {
    INSPECTORS.iter().copied().find(|inspector| (inspector.has_signature)(file))
}

fn names() -> String {
    INSPECTORS.iter().map(|inspector| inspector.name).collect::<Vec<_>>().join(", ")
}

fn in_no_format() -> String {
    format!("in no format that can be inspected ({})", names())
}

impl Archive {
    /// Reads a file that the user has asked to inspect.
    pub fn read(file: &Arc<Vec<u8>>, hints: &Hints) -> Result<Self> {
        // A file that fails after a weak signature may be in another format.
        let mut doubtful = None;
        if let Some(inspector) = identify(file) {
            let archive = inspector.inspect(file, hints)?;
            if !inspector.is_signature_weak || archive.is_verified() {
                return Ok(archive);
            }
            doubtful = Some(archive);
        }
        if doubtful.is_none() && format::identify(file).is_some() {
            return Err(Error::data(format!("this is {}; 'bitlens decompress' restores it", in_no_format())));
        }
        let found = INSPECTORS.iter().find(|inspector| inspector.search.is_some_and(|search| search(file)));
        if let Some(inspector) = found {
            return inspector.inspect(file, hints);
        }
        if let Some(format) = foreign::identify(file) {
            let name = format.name;
            return Err(Error::data(format!(
                "this is {name}; the formats that can be inspected are {}",
                names()
            )));
        }
        let may_be_guessed = doubtful.is_none() || file.len() >= MIN_GUESSED_BYTES;
        if !file.is_empty() && (is_plain_text(file) || (may_be_guessed && is_text(file))) {
            return Err(Error::data(format!("this is text, {}; 'bitlens explain' codes it", in_no_format())));
        }
        doubtful.ok_or_else(|| Error::data(format!("this is {}", in_no_format())))
    }

    /// Reads bytes that were typed. If they have no wrapper they are DEFLATE, however damaged.
    pub fn read_typed(bytes: &Arc<Vec<u8>>, hints: &Hints) -> Result<Self> {
        let has_wrapper = format::identify(bytes).is_some() || foreign::identify(bytes).is_some();
        match Self::read(bytes, hints) {
            Err(_) if !has_wrapper => deflate::raw::INSPECTOR.inspect(bytes, hints),
            outcome => outcome,
        }
    }

    /// Reads a file that may be anything. `None` if it is not clearly a compressed one.
    pub fn recognise(file: &Arc<Vec<u8>>) -> Option<Result<Self>> {
        let inspector = identify(file)?;
        match inspector.inspect(file, &Hints::default()) {
            Ok(archive) if inspector.is_signature_weak && !archive.is_verified() => None,
            outcome => Some(outcome),
        }
    }

    /// Lists a file that is too large to hold. `None` if it is not, or has no directory.
    pub fn open_large(path: &Path, hints: &Hints) -> Option<Result<Self>> {
        let size = path.metadata().ok()?.len();
        if size <= MAX_BYTES as u64 {
            return None;
        }
        let file = FileStore::Disk { file: Arc::new(Mutex::new(File::open(path).ok()?)), size };
        Self::read_listed(&file, hints)
    }

    /// The same file, with only this member decoded.
    pub fn with_only(&self, member: usize) -> Result<Self> {
        let hints = Hints { member: Some(MemberChoice::Index(member)), ..self.hints.clone() };
        match Self::read_listed(&self.file, &hints).transpose()? {
            Some(again) if again.members.len() == self.members.len() => Ok(again),
            _ => Err(Error::data("the file has changed, or has no directory to find the member by")),
        }
    }

    fn read_listed(file: &FileStore, hints: &Hints) -> Option<Result<Self>> {
        INSPECTORS.iter().find_map(|inspector| inspector.inspect_listed(file, hints))
    }
}
