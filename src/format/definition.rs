//! What a file format provides: its signature, its suffixes, a reader and a writer.

use std::io::Read;

use crate::base::bits::low_first::{LowFirstReader, read_some};
use crate::base::{Error, Result, Unit};
use crate::codec::{Codec, Options};

/// Takes output piece by piece.
pub type Sink<'a> = &'a mut dyn FnMut(&[u8]) -> Result<()>;

pub struct Format {
    pub name: &'static str,
    /// Is given the first four bytes of a file.
    pub has_signature: fn(&[u8]) -> bool,
    /// Each suffix in lower case, with the suffix that replaces it on the restored file.
    pub suffixes: &'static [(&'static str, &'static str)],
    /// `None` for a format that can only be inspected.
    pub read: Option<FileDecoder>,
    pub writer: Option<&'static FormatWriter>,
}

pub struct FormatWriter {
    /// For the help of `compress --to`.
    pub about: &'static str,
    /// The suffixes of the output that choose this format, in any letter case. The first is the usual one.
    pub suffixes: &'static [&'static str],
    /// The format's only codec, which codes bytes. `None` if it holds any codec, and text units too.
    pub codec: Option<&'static Codec>,
    /// Whether files in a row decode to their contents in a row.
    pub can_be_joined: bool,
    /// Checks the options before any file is opened.
    pub prepare: fn(Options, Unit) -> Result<FileEncoder>,
}

/// Restores a whole file. It may add notes for the user, also before an error.
pub type FileDecoder = fn(&mut LowFirstReader, Sink, &mut Vec<String>) -> Result<()>;

/// Compresses a whole source, and returns notes for the user.
pub type FileEncoder = Box<dyn Fn(&mut dyn Read, Sink) -> Result<Vec<String>>>;

/// Reads until `buffer` is full or the source ends, and returns the number of bytes.
pub fn fill(source: &mut dyn Read, buffer: &mut [u8]) -> Result<usize> {
    let mut filled = 0;
    while filled < buffer.len() {
        match read_some(source, &mut buffer[filled..])? {
            0 => break,
            count => filled += count,
        }
    }
    Ok(filled)
}

/// Appends `count` bytes, or fewer where the source ends.
pub fn append(source: &mut dyn Read, count: usize, out: &mut Vec<u8>) -> Result<()> {
    out.reserve_exact(count);
    let outcome = source.take(count as u64).read_to_end(out);
    outcome.map(drop).map_err(|error| Error::data(format!("reading failed: {error}")))
}
