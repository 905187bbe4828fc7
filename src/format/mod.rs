//! File formats: framing and checksums. Those that hold one stream are read and written in fixed memory.

pub mod blz;
pub mod gzip;
pub mod png;
pub mod tally;
pub mod z;
pub mod zip;
pub mod zlib;

use std::io::Read;

use crate::base::bits::low_first::{LowFirstReader, read_some};
use crate::base::error::{Error, Result};

/// Takes output piece by piece.
pub type Sink<'a> = &'a mut dyn FnMut(&[u8]) -> Result<()>;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Container {
    Blz,
    Gzip,
    Z,
    Zlib,
    Zip,
    Png,
}

impl Container {
    /// Tells a file by its first four bytes.
    pub fn of(start: &[u8]) -> Option<Self> {
        Some(match start {
            _ if start.starts_with(&blz::MAGIC) => Self::Blz,
            _ if start.starts_with(&gzip::MAGIC) => Self::Gzip,
            _ if start.starts_with(&z::MAGIC) => Self::Z,
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Self::Zip,
            [0x89, b'P', b'N', b'G', ..] => Self::Png,
            &[method, flags, ..] if zlib::is_header([method, flags]) => Self::Zlib,
            _ => return None,
        })
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Blz => "blz",
            Self::Gzip => "gzip",
            Self::Z => "z",
            Self::Zlib => "zlib",
            Self::Zip => "zip",
            Self::Png => "png",
        }
    }
}

/// Restores a file of any format that holds a single stream.
pub fn decompress(source: &mut dyn Read, sink: Sink) -> Result<Container> {
    let input = &mut LowFirstReader::new(source, 0);
    let container = Container::of(&input.peek()?.to_le_bytes()[..4]);
    match container {
        Some(Container::Blz) => blz::read(input, sink)?,
        Some(Container::Gzip) => gzip::read(input, sink)?,
        Some(Container::Z) => z::read(input, sink)?,
        Some(Container::Zlib) => zlib::read(input, sink)?,
        Some(other @ (Container::Zip | Container::Png)) => {
            return Err(Error::data(format!(
                "this is a {} file, which is not unpacked here; 'bitlens inspect' looks inside it",
                other.name()
            )));
        }
        None if input.has(8)? => {}
        None => return Err(Error::data("byte 0: the input is empty")),
    }
    container.ok_or_else(|| Error::data("byte 0: this does not start as a .blz, gzip, zlib or .Z file does"))
}

/// Reads until `buffer` is full or the source ends, and returns the number of bytes.
fn fill(source: &mut dyn Read, buffer: &mut [u8]) -> Result<usize> {
    let mut filled = 0;
    while filled < buffer.len() {
        match read_some(source, &mut buffer[filled..])? {
            0 => break,
            count => filled += count,
        }
    }
    Ok(filled)
}

/// Compares a figure that a file states with the one that its data has.
fn expect_same(what: &str, stated: u32, found: u32) -> Result<()> {
    let wrong =
        || Error::data(format!("the {what} is {stated:08X}, but the data has {found:08X}: it is damaged"));
    if stated == found { Ok(()) } else { Err(wrong()) }
}
